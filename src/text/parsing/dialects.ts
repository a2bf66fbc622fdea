// Most tools give us a file's name but no Babel config. This file chooses the parser plugins to try.
import { isAtLeast } from "../../project/peers";
import { isDeclarationFile, isTypeScript } from "../../project/file-names";

/** Proposals that are safe to turn on for every file, because they change no standard code. */
const PROPOSALS = [
  "asyncDoExpressions",
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "destructuringPrivate",
  "doExpressions",
  "explicitResourceManagement",
  "exportDefaultFrom",
  "functionSent",
  "moduleBlocks",
  "sourcePhaseImports",
  "throwExpressions",
];

function importAssertions(babelVersion: string): unknown[] {
  // Babel 8 cannot read them, and prints a warning when it is asked to.
  if (isAtLeast(babelVersion, "8.0")) return [];
  return isAtLeast(babelVersion, "7.26")
    ? ["deprecatedImportAssert"]
    : [["importAttributes", { deprecatedAssertSyntax: true }]];
}

function typeSystemsOf(code: string, fileName: string): unknown[][] {
  const jsx = /\.[cm]?ts$/i.test(fileName) ? [] : ["jsx"];
  if (isTypeScript(fileName))
    return [[["typescript", { dts: isDeclarationFile(fileName) }], ...jsx]];
  return [
    // Most files have no Flow types, and the parser is faster without that plugin.
    ...(code.includes("@flow") ? [] : [jsx]),
    [["flow", { enums: true }], ...jsx],
    // Without `all` or a `@flow` comment, `f<T>(x)` is read as two comparisons.
    [["flow", { enums: true, all: true }], ...jsx],
    ["functionBind", ...jsx],
  ];
}

/** Lists of parser plugins, the likeliest first. Each reads something that the others refuse. */
export function dialectsOf(code: string, fileName: string, babelVersion: string): unknown[][] {
  const decorators = code.includes("@") ? ["decorators", "decorators-legacy"] : ["decorators"];
  const pipelines = code.includes("|>")
    ? [{ proposal: "hack", topicToken: "%" }, { proposal: "fsharp" }]
    : [];
  const operators = [[], ...pipelines.map((options) => [["pipelineOperator", options]])];
  return operators.flatMap((operator) =>
    typeSystemsOf(code, fileName).flatMap((types) =>
      decorators.map((decorator) => [
        ...types,
        decorator,
        ...operator,
        ...importAssertions(babelVersion),
        ...PROPOSALS,
      ]),
    ),
  );
}
