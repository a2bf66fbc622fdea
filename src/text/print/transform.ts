// Code to run, for a host that compiles the rest itself.
import { HAS_SCRIPT_BLOCKS } from "../../project/file-names";
import { examine, scriptBlocksOf } from "../index";
import { lowerToText, type LoweredText } from "./lower-text";
import { PositionMap } from "./position-map";
import { sourceMapOf, type SourceMap } from "./source-map";

export interface Transformed {
  code: string;
  /** Made when it is first read. */
  readonly map: SourceMap;
}

export interface TransformOptions {
  /** For a page whose modules the host takes out and transforms one by one. */
  skipsModules?: boolean;
}

type Lowered = Pick<LoweredText, "text" | "map">;

function lowerScript(
  code: string,
  fileName: string,
  topLevelIsShared: boolean = false,
): Lowered | undefined {
  const { errors: [error] = [], analyzed } = examine(code, fileName, { topLevelIsShared }) ?? {};
  if (error) throw error;
  return analyzed && lowerToText(analyzed, { purpose: "run" });
}

function lowerScriptBlocks(
  page: string,
  fileName: string,
  { skipsModules }: TransformOptions,
): Lowered | undefined {
  const map = new PositionMap();
  let [text, from] = ["", 0];
  const copyUpTo = (end: number): void => {
    map.addCopy({ start: from, end }, text.length);
    text += page.slice(from, end);
  };
  for (const { start, end, language, isModule } of scriptBlocksOf(page, fileName)) {
    if (isModule && skipsModules) continue;
    // With blanks in place of all before it, a position in the script is one in the page.
    const script = page.slice(0, start).replace(/\S/g, " ") + page.slice(start, end);
    // A template, or another script, can read what the top level declares.
    const lowered = lowerScript(script, `${fileName}.${language}`, true);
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
  options: TransformOptions = {},
): Transformed | undefined {
  const lowered = HAS_SCRIPT_BLOCKS.test(fileName)
    ? lowerScriptBlocks(code, fileName, options)
    : lowerScript(code, fileName);
  let map: SourceMap | undefined;
  return (
    lowered && {
      code: lowered.text,
      get map() {
        return (map ??= sourceMapOf(lowered, code, fileName));
      },
    }
  );
}
