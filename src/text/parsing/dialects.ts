// With only a file's name to go by, the syntax to try for it.
import { isAtLeast } from "../../project/peers";
import { isDeclarationFile, isTypeScript } from "../../project/file-names";

/** Those that take nothing away from the language. */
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
  // Without a pragma, Flow's type arguments are comparisons wherever they can be.
  return [
    // The same tree as the next gives, and sooner.
    ...(code.includes("@flow") ? [] : [jsx]),
    [["flow", { enums: true }], ...jsx],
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
