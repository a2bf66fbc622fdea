// The reader's work on a page or a component: each script is lowered, and the markup is copied.
import type { ParseError } from "../compiler/errors";
import type { Range } from "../compiler/syntax";
import { lowerScript } from "./lower-script";
import { examine } from "./parsing/examine";
import { PositionMap } from "./print/position-map";
import { asMistakes, PLAIN, type Reading, type ReadOptions } from "./reading";
import { scriptBlocksOf } from "./pages";
import { hidesNewSyntax } from "./pages/damaged-script";

export function lowerPage(fileName: string, page: string, options: ReadOptions): Reading<never> {
  const map = new PositionMap();
  const mistakes: ParseError[] = [];
  const rewritten: Range[] = [];
  const generatedNames = new Set<string>();
  let [text, copiedUpTo] = ["", 0];
  const copyUpTo = (end: number): void => {
    map.addCopy({ start: copiedUpTo, end }, text.length);
    text += page.slice(copiedUpTo, end);
  };

  for (const { start, end, language, isModule } of scriptBlocksOf(page, fileName)) {
    if (isModule && options.skipsModules) continue;
    // The markup before the script is blanked out, so a position in the script is one in the page.
    const code = page.slice(0, start).replace(/\S/g, " ") + page.slice(start, end);
    const name = `${fileName}.${language}`;
    // Eject refuses a script that it cannot parse. A server's template with no clause must pass.
    if (options.purpose === "eject" && !examine(code, name) && !hidesNewSyntax(code, name))
      continue;
    const script = lowerScript(name, code, { ...options, isInPage: true });
    if (script.kind === "mistakes") mistakes.push(...script.mistakes);
    if (script.kind !== "lowered") continue;
    copyUpTo(start);
    map.append(script.map, start, text.length - start);
    text += script.text.slice(start);
    copiedUpTo = end;
    for (const range of script.rewritten) rewritten.push(range);
    for (const name of script.generatedNames) generatedNames.add(name);
  }
  if (mistakes.length > 0 || copiedUpTo === 0) return asMistakes(mistakes) ?? PLAIN;
  copyUpTo(page.length);
  return { kind: "lowered", facts: undefined as never, text, map, rewritten, generatedNames };
}
