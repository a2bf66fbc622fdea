// The reader's work on one script that the scan could not rule out.
import { examine, examineHalfTyped } from "./parsing/examine";
import type * as Eject from "./print/eject-text";
import { lowerToText } from "./print/lower-text";
import { asMistakes, PLAIN, type Lowered, type Reading, type ReadOptions } from "./reading";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- a build never ejects, so it need not load this
const loadEject = (): typeof Eject => require("./print/eject-text") as typeof Eject;

export interface ScriptOptions<Facts> extends ReadOptions<Facts> {
  /** A template, or another script of the page, can read what the top level declares. */
  isInPage?: boolean;
}

export function lowerScript<Facts>(
  fileName: string,
  code: string,
  { purpose, inspect, isInPage, labels, choose, onLabels }: ScriptOptions<Facts>,
): Reading<Facts> {
  if (purpose === "eject")
    return loadEject().ejectText(code, fileName, { isInPage, labels, choose, onLabels });

  const willRun = purpose === "run" || purpose === "compile";
  const examined =
    purpose === "edit"
      ? examineHalfTyped(code, fileName)
      : examine(code, fileName, { topLevelIsShared: isInPage, leavesLabelsToHost: !willRun });
  const mistakes = asMistakes(examined?.errors ?? []);
  const analyzed = examined?.analyzed;
  if (!analyzed || (mistakes && willRun)) return mistakes ?? PLAIN;

  const lowered: Lowered<Facts> = {
    kind: "lowered",
    facts: inspect?.(analyzed) as Facts,
    ...lowerToText(analyzed, {
      purpose: willRun ? purpose : "check",
      offersVariables: purpose === "edit",
    }),
  };
  return mistakes ? { ...mistakes, bestEffort: lowered } : lowered;
}
