import type { Report } from "../errors";
import type { Node } from "../syntax";
import type { LoopInfo } from "./model";
import type { Scopes } from "./scopes";
import type { Survey } from "./survey";

export interface Context {
  survey: Survey;
  scopes: Scopes;
  /** By the loop's node, the node that holds its clauses, and each of its label statements. */
  loopOf: Map<Node, LoopInfo>;
  report: Report;
}
