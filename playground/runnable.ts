// Turns a program into JavaScript that the worker can run, or says on which line it cannot.
import { transform } from "sucrase";
import { isParseError } from "../src/compiler/errors";
import { rangeOf, type Node } from "../src/compiler/syntax";
import { applyEdits, parseWith } from "../src/text";
import { messageOf, readText } from "../src/text/reader";
import { nodesOf, pluginName, type Program } from "./compile";
import { THROWN_AT, type Script } from "./messages";

const CANNOT_IMPORT = "The playground has only this one file, so it cannot run an import.";

/** The parser's plugins for syntax that a browser runs, or that is removed or refused first. */
const RUNNABLE_SYNTAX = ["typescript", "jsx", "explicitResourceManagement"];

function faultOfPattern(pattern: string, flags: string): string | undefined {
  try {
    return void new RegExp(pattern, flags);
  } catch (error) {
    return (error as Error).message;
  }
}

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
    case "RegExpLiteral":
      return faultOfPattern(node.pattern, node.flags);
    default:
      return undefined;
  }
}

/**
 * Ejecting accepts more than a module may hold, such as a top-level `return`. The browser would
 * refuse that without naming a line, so the program is parsed again by a module's rules.
 */
function moduleError({ code, reading }: Program): string | undefined {
  const plugins = reading.options.plugins?.filter((plugin) =>
    RUNNABLE_SYNTAX.includes(pluginName(plugin)),
  );
  const attempt = parseWith(code, { sourceType: "module", plugins });
  if (!("error" in attempt) || !isParseError(attempt.error)) return undefined;
  const { error } = attempt;
  return "missingPlugin" in error
    ? `Line ${error.loc.line}: The playground cannot run syntax that is only a proposal.`
    : `Line ${error.loc.line}: ${messageOf(error)} The playground runs the program as a module.`;
}

/** A thrown string has no stack, so each `throw` tells the worker its line. */
function withLinesOfThrows({ code, reading }: Program): string {
  const edits = nodesOf(reading).flatMap((node) => {
    if (node.type !== "ThrowStatement") return [];
    const { start, end } = rangeOf(node.argument);
    return [
      { start, end: start, text: ` ${THROWN_AT}(${node.loc?.start.line}, (` },
      // Without a semicolon, a `(` on the next line could go on with the added call.
      { start: end, end, text: rangeOf(node).end > end ? "))" : "));" },
    ];
  });
  return applyEdits(code, edits);
}

/** The script has every line where the source has it. */
export function toRunnable(program: Program): Script | { obstacle: string } {
  const { fileName, isTypeScript, reading } = program;
  const node = nodesOf(reading).find(obstacleAt);
  const obstacle = node
    ? `Line ${node.loc?.start.line}: ${obstacleAt(node)}`
    : moduleError(program);
  if (obstacle) return { obstacle };
  const code = withLinesOfThrows(program);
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
