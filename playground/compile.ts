// Turns the source into what the page shows and runs. There is no file name to tell its language.
import { transform } from "sucrase";
import { isParseError, type ParseError } from "../src/compiler/errors";
import { readText } from "../src/text/reader";
import { further, parseFile, parseWith, type ParseAttempt } from "../src/text";
import { forEachNode, type Node } from "../src/compiler/syntax";
import type { Script } from "./messages";

export interface Program {
  code: string;
  fileName: string;
  isTypeScript: boolean;
  reading: ParseAttempt;
}

function findNode(reading: ParseAttempt, test: (node: Node) => boolean): Node | undefined {
  let found: Node | undefined;
  if ("file" in reading) {
    forEachNode(reading.file.program, (node) => {
      if (!found && test(node)) found = node;
    });
  }
  return found;
}

const isTypePlugin = (plugin: unknown): boolean => [plugin].flat()[0] === "typescript";

function recognize(code: string): Program {
  const [ts, tsx] = [parseFile(code, "playground.mts"), parseFile(code, "playground.tsx")];
  const typed = further(ts, tsx);
  const plugins = tsx.options.plugins?.filter((plugin) => !isTypePlugin(plugin));
  const untyped = parseWith(code, { ...tsx.options, plugins });
  // JavaScript can read `f<T>(x)` too, as comparisons.
  const isTypeScript =
    further(untyped, typed) === typed || !!findNode(typed, ({ type }) => type.startsWith("TS"));
  // It runs as a module.
  const extension = !isTypeScript ? "mjs" : typed === ts ? "mts" : "tsx";
  const reading = isTypeScript ? typed : untyped;
  return { code, fileName: `playground.${extension}`, isTypeScript, reading };
}

let last: Program | undefined;

/** Remembers its last result, since the colours and the output both ask on each keystroke. */
export function programOf(code: string): Program {
  if (last?.code !== code) last = recognize(code);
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

const CANNOT_IMPORT = "The playground has only this one file, so it cannot run an import.";

function obstacleAt(node: Node): string | undefined {
  switch (node.type) {
    case "JSXElement":
    case "JSXFragment":
      return "JSX needs a library such as React, which the playground does not have.";
    case "TSModuleDeclaration":
      return node.declare ? undefined : "The playground cannot run a TypeScript namespace.";
    case "ImportDeclaration":
    case "TSImportEqualsDeclaration":
      return node.importKind === "type" ? undefined : CANNOT_IMPORT;
    case "ExportAllDeclaration":
    case "ExportNamedDeclaration":
      return node.source && node.exportKind !== "type" ? CANNOT_IMPORT : undefined;
    case "Import":
    case "ImportExpression":
      return CANNOT_IMPORT;
    default:
      return undefined;
  }
}

/** JavaScript with every line where the source has it, or the reason why the program cannot run. */
export function toRunnable(program: Program): Script | { obstacle: string } {
  const { code, fileName, isTypeScript, reading } = program;
  const node = findNode(reading, (node) => obstacleAt(node) !== undefined);
  if (node) return { obstacle: `Line ${node.loc?.start.line}: ${obstacleAt(node)}` };
  // Helper functions are added to the last line. An extra line keeps them off the user's lines, so
  // that an error in a helper is reported at its caller.
  const toRun = readText(fileName, `${code}\n`, { purpose: "run" });
  const lineCount = code.split("\n").length;
  const text = toRun.kind === "lowered" ? toRun.text : code;
  if (!isTypeScript) return { text, lineCount };
  try {
    return {
      text: transform(text, { transforms: ["typescript"], disableESTransforms: true }).code,
      lineCount,
    };
  } catch (error) {
    return { obstacle: `Its types could not be removed: ${(error as Error).message}` };
  }
}
