import { createError } from "../errors";
import type { LoopObject } from "../syntax";
import type { Parser } from "./grammar";
import { atWord, here, nodeStart, startsAsName } from "./tokens";

function atLoopObject(parser: Parser): boolean {
  return atWord(parser, "as") && startsAsName(parser, parser.state.start);
}

/** ["as" Identifier] */
export function parseLoopObject(parser: Parser): LoopObject | undefined {
  parser.afterHead = nodeStart(parser);
  if (!atLoopObject(parser)) return undefined;
  parser.findings.constructs.add(nodeStart(parser));
  const node = parser.startNode<LoopObject>();
  parser.next();
  node.id = parser.parseIdentifier();
  // A loop object is a `const`, and even a sloppy script cannot give one this name.
  if (node.id.name === "let") parser.fail(createError("MissingNameAfterAs", node.id));
  return parser.finishNode(node, "LoopObject");
}

export function rejectLoopObjectOnDoWhile(parser: Parser): void {
  if (atLoopObject(parser)) parser.fail(createError("LoopObjectOnDoWhile", here(parser)));
}
