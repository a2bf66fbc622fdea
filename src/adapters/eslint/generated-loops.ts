// In the lowered text, a `try` with `continue try` stands in a generated loop, and a break clause may
// stand inside its own loop. Rules such as `no-await-in-loop` would report code there that, as the
// user wrote it, is in no loop.
import type * as t from "@babel/types";
import { stepsInFunction, type Analysis, type Path } from "../../compiler/analyze";
import { contains, isLoop, rangeOf, type Loop, type Range } from "../../compiler/syntax";

/** Code that is inside a loop in the lowered text. */
interface Repeated extends Range {
  /** The user's nearest loop that repeats this code, if any. */
  loop: Loop | undefined;
}

function loopAround(path: Path): Loop | undefined {
  const step = [...stepsInFunction(path)].find(({ outer }) => isLoop(outer.node));
  return step?.outer.node as Loop | undefined;
}

/** Returns a test for reports that say "this is in a loop" only because of the lowering. */
export function inGeneratedLoop({
  loops,
  retries,
}: Analysis): (ruleId: string, at: Range) => boolean {
  const repeated: Repeated[] = [
    // A report on a loop itself is about the code around that loop, so the range starts 1 later.
    ...loops.map(({ path: { node } }) => ({
      start: rangeOf(node).start + 1,
      end: rangeOf(node).end,
      loop: node,
    })),
    ...[
      ...retries,
      ...loops.flatMap(({ breakClauses }) => breakClauses.map(({ path }) => path)),
    ].map((path) => ({ ...rangeOf(path.node), loop: loopAround(path) })),
  ].sort((a, b) => b.start - a.start);

  return (ruleId, at) => {
    const isAboutAwait = ruleId === "no-await-in-loop";
    const nearest =
      (isAboutAwait || ruleId.endsWith("no-loop-func")) &&
      repeated.find((range) => contains(range, at));
    // `no-await-in-loop` allows `await` in a `for await`, but not in a loop that we put inside one.
    return (
      !!nearest && (!nearest.loop || (isAboutAwait && (nearest.loop as t.ForOfStatement).await))
    );
  };
}
