// Code to run, for a host that compiles the rest itself.
import { examine, HAS_SCRIPT_BLOCKS, scriptBlocksOf } from "../source";
import { lowerToText, type LoweredText } from "./lower-text";
import { PositionMap } from "./position-map";
import { sourceMapOf, type SourceMap } from "./source-map";

export interface Transformed {
  code: string;
  map: SourceMap;
}

function lowerScript(
  code: string,
  fileName: string,
): (LoweredText & { isModule: boolean }) | undefined {
  const { errors: [error] = [], analyzed } = examine(code, fileName) ?? {};
  if (error) throw error;
  return (
    analyzed && {
      ...lowerToText(analyzed, { purpose: "run" }),
      isModule: analyzed.parsed.file.program.sourceType === "module",
    }
  );
}

function lowerScriptBlocks(
  page: string,
  fileName: string,
): Pick<LoweredText, "text" | "map"> | undefined {
  const map = new PositionMap();
  let [text, from] = ["", 0];
  const copyUpTo = (end: number): void => {
    map.addCopy({ start: from, end }, text.length);
    text += page.slice(from, end);
  };
  for (const { start, end, language } of scriptBlocksOf(page)) {
    // With blanks in place of all before it, a position in the script is one in the page.
    const lowered = lowerScript(
      page.slice(0, start).replace(/\S/g, " ") + page.slice(start, end),
      `${fileName}.${language}`,
    );
    if (!lowered) continue;
    copyUpTo(start);
    map.append(lowered.map, start, text.length - start);
    text += lowered.text.slice(start);
    from = end;
  }
  if (from === 0) return undefined;
  copyUpTo(page.length);
  return { text, map };
}

/** Nothing for a file with no new syntax. It throws the first mistake. */
export function transformText(
  code: string,
  fileName: string,
): (Transformed & { isModule: boolean }) | undefined {
  const lowered = HAS_SCRIPT_BLOCKS.test(fileName)
    ? lowerScriptBlocks(code, fileName)
    : lowerScript(code, fileName);
  return (
    lowered && {
      code: lowered.text,
      map: sourceMapOf(lowered, code, fileName),
      isModule: "isModule" in lowered && lowered.isModule === true,
    }
  );
}
