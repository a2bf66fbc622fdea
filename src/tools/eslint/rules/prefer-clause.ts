import type { LoopInfo } from "../../../analyze";
import { loopObjectsOf } from "../../../syntax";
import { findFlagTest } from "./flag-tests";
import { findOuterContinue } from "./outer-continues";
import { defineRule } from "./rule";

/** Braces that we add would hide a loop object in the body from the code after it. */
const canTakeClauses = ({ clauses, path }: LoopInfo): boolean =>
  clauses.length === 0 && loopObjectsOf(path.node.body).length === 0;

export const preferClause = defineRule({
  description: "Suggest loop clauses in place of flags and labels",
  type: "suggestion",
  messages: {
    flag: "This flag only says how the loop ended. A clause on the loop can say that.",
    outerContinue:
      "This only skips the code after the inner loop. A `break`, with that code in `else`, can say that.",
    useClause: "Rewrite it with a clause.",
  },
  mayConcern: (code) =>
    /\b(?:for|while)\b/.test(code) && /=\s*(?:true|false)\b|\bcontinue[ \t]+[^\s;]/.test(code),
  find: (file) =>
    file.analysis.loops
      .filter(canTakeClauses)
      .flatMap((loop) => [...findFlagTest(loop, file), ...findOuterContinue(loop, file)]),
});
