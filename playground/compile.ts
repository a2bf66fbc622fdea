// Turns the source into what the page shows. There is no file name to tell its language.
import { isParseError, type ParseError } from "../src/compiler/errors";
import { readText } from "../src/text/reader";
import { further, parseFile, parseWith, type ParseAttempt } from "../src/text";
import { forEachNode, type Node } from "../src/compiler/syntax";

export type Language = "js" | "ts";

export interface Source {
  code: string;
  /** The user's choice. Without one, the language is guessed. */
  language?: Language;
}

export interface Program extends Source {
  fileName: string;
  isTypeScript: boolean;
  reading: ParseAttempt;
}

export function nodesOf(reading: ParseAttempt): Node[] {
  const nodes: Node[] = [];
  if ("file" in reading) forEachNode(reading.file.program, (node) => void nodes.push(node));
  return nodes;
}

export const pluginName = (plugin: unknown): string => [plugin].flat()[0] as string;

const BUILT_IN_TYPE = /^TS(Any|BigInt|Boolean|Never|Number|Object|String|Symbol|Unknown)Keyword$/;

/** A word such as `number` does not count if the program also has a variable of that name. */
function namesBuiltInType(nodes: Node[]): boolean {
  const properties = new Set<Node>(
    nodes.flatMap((node) => ("property" in node ? node.property : "key" in node ? node.key : [])),
  );
  const variables = new Set(
    nodes.flatMap((node) => (node.type === "Identifier" && !properties.has(node) ? node.name : [])),
  );
  return nodes.some(({ type }) => {
    const word = BUILT_IN_TYPE.exec(type)?.[1]?.toLowerCase();
    return word !== undefined && !variables.has(word);
  });
}

/** How many errors the parser passed over, such as a variable that is declared twice. */
const errorsPassed = (attempt: ParseAttempt): number =>
  "file" in attempt ? (attempt.file.errors?.length ?? 0) : Infinity;

/**
 * Some texts are valid in both languages: `f(a < b, c > (d))` has two comparisons, or one call with
 * type arguments. Those count as JavaScript, unless they name a built-in type, as in `f<string>(d)`.
 */
const guessTypeScript = (untyped: ParseAttempt, typed: ParseAttempt): boolean =>
  further(untyped, typed) === typed ||
  errorsPassed(typed) < errorsPassed(untyped) ||
  namesBuiltInType(nodesOf(typed));

function recognize({ code, language }: Source): Program {
  const [ts, tsx] = [parseFile(code, "playground.mts"), parseFile(code, "playground.tsx")];
  const typed = further(ts, tsx);
  const plugins = tsx.options.plugins?.filter((plugin) => pluginName(plugin) !== "typescript");
  const untyped = parseWith(code, { ...tsx.options, plugins });
  const isTypeScript = language ? language === "ts" : guessTypeScript(untyped, typed);
  // It runs as a module.
  const extension = !isTypeScript ? "mjs" : typed === ts ? "mts" : "tsx";
  const reading = isTypeScript ? typed : untyped;
  return { code, language, fileName: `playground.${extension}`, isTypeScript, reading };
}

let last: Program | undefined;

/** Remembers its last result, since the colours and the output both ask on each keystroke. */
export function programOf(source: Source): Program {
  if (last?.code !== source.code || last.language !== source.language) last = recognize(source);
  return last;
}

/** The reader does not report the syntax errors of a plain file, so our own parse supplies them. */
export function eject({ code, fileName, reading }: Program): {
  text?: string;
  errors: ParseError[];
} {
  if ("error" in reading) return { errors: [reading.error].filter(isParseError) };
  const ejected = readText(fileName, code, { purpose: "eject" });
  if (ejected.kind === "mistakes") return { errors: ejected.mistakes };
  const text = ejected.kind === "lowered" ? ejected.text : undefined;
  return { text, errors: reading.file.errors ?? [] };
}
