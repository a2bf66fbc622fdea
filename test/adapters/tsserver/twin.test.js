// Every request of the protocol, about a file with clauses and about its plain twin.
const { protocol } = require("typescript").server;
const { TWINS } = require("../../support/editor-texts");
const { createProject } = require("../../support/packed");
const { startServer } = require("../../support/tsserver");
const { STRICT } = require("../../support/typed");

const WHOLE = { start: 0, length: TWINS.plain.length };
const lines = TWINS.plain.split("\n");
const toLineEnd = ({ line, offset }) => ({
  startLine: line,
  startOffset: offset,
  endLine: line,
  endOffset: lines[line - 1].length + 1,
});

/** The command, and its other arguments. */
const ABOUT_FILE = {
  syntacticDiagnosticsSync: {},
  semanticDiagnosticsSync: {},
  suggestionDiagnosticsSync: {},
  navbar: {},
  navtree: {},
  navto: { searchValue: "t" },
  getOutliningSpans: {},
  outliningSpans: {},
  todoComments: { descriptors: [{ text: "TODO", priority: 1 }] },
  provideInlayHints: WHOLE,
  "encodedSemanticClassifications-full": { ...WHOLE, format: "2020" },
  fileReferences: ({ at }) => ({ file: at("other.ts") }),
  organizeImports: ({ at }) => ({ scope: { type: "file", args: { file: at("a.tsx") } } }),
  getCombinedCodeFix: ({ at }) => ({
    scope: { type: "file", args: { file: at("a.tsx") } },
    fixId: "unusedIdentifier_deleteImports",
  }),
  getEditsForFileRename: ({ at }) => ({ oldFilePath: at("other.ts"), newFilePath: at("new.ts") }),
};
const AT_POSITION = {
  quickinfo: {},
  definition: {},
  definitionAndBoundSpan: {},
  findSourceDefinition: {},
  typeDefinition: {},
  implementation: {},
  references: {},
  rename: {},
  documentHighlights: ({ at }) => ({ filesToSearch: [at("a.tsx")] }),
  signatureHelp: {},
  completionInfo: {},
  completions: { prefix: "s" },
  completionEntryDetails: { entryNames: ["total"] },
  prepareCallHierarchy: {},
  provideCallHierarchyIncomingCalls: {},
  provideCallHierarchyOutgoingCalls: {},
  brace: {},
  braceCompletion: { openingBrace: "{" },
  indentation: {},
  getSpanOfEnclosingComment: {},
  docCommentTemplate: {},
  linkedEditingRange: {},
  nameOrDottedNameSpan: {},
  breakpointStatement: {},
  selectionRange: (_, place) => ({ locations: [place] }),
  toggleLineComment: (_, place) => toLineEnd(place),
  toggleMultilineComment: (_, place) => toLineEnd(place),
  commentSelection: (_, place) => toLineEnd(place),
  uncommentSelection: (_, place) => toLineEnd(place),
};
/** tsserver.test.js has these. */
const ELSEWHERE = [
  "jsxClosingTag",
  "getCodeFixes",
  "getApplicableRefactors",
  "getEditsForRefactor",
  "getMoveToRefactoringFileSuggestions",
];
const range = { line: 1, offset: 1, endLine: 3, endOffset: 1 };
const span = { start: { line: 7, offset: 1 }, end: { line: 8, offset: 1 } };
/** docs/editor.md lists these. The arguments, and the answer. */
const OFF = {
  format: [range, []],
  formatonkey: [{ line: 7, offset: 15, key: ";" }, []],
  preparePasteEdits: [{ copiedTextSpan: [span] }, expect.stringContaining("No content")],
  getPasteEdits: [
    { pastedText: ["spare;"], pasteLocations: [span] },
    { edits: [], fixId: {} },
  ],
  mapCode: [{ mapping: { contents: ["let a;"] } }, []],
  "emit-output": [{}, { emitSkipped: true, outputFiles: [], diagnostics: [] }],
  compileOnSaveEmitFile: [{ richResponse: true }, { emitSkipped: true, diagnostics: [] }],
};
/** They take and give no position, or give those of another request here. */
const OTHERS =
  `applyChangedToOpenFiles applyCodeActionCommand change cleanup close closeExternalProject
  compileOnSaveAffectedFileList compilerOptionsForInferredProjects configure configurePlugin copilotRelated exit
  geterr geterrForProject getSupportedCodeFixes open openExternalProject openExternalProjects projectInfo reload
  reloadProjects saveto status synchronizeProjectList unknown updateOpen watchChange`.split(/\s+/);

let project, server;
beforeAll(async () => {
  const plugins = [{ name: "babel-plugin-loop-clauses/tsserver" }];
  project = createProject(
    {
      "tsconfig.json": { compilerOptions: { ...STRICT, lib: ["es5"], plugins } },
      "a.tsx": "",
      "other.ts": TWINS.other,
    },
    ["@babel/core", "typescript"],
  );
  server = startServer(project);
  const preferences = {
    includeInlayParameterNameHints: "all",
    includeInlayVariableTypeHints: true,
    includeInlayFunctionLikeReturnTypeHints: true,
    interactiveInlayHints: true,
    disableLineTextInReferences: true,
  };
  await server.request("configure", { preferences });
});
afterAll(() => server.stop());

/** The answers for the plain twin, and those for the file with clauses. */
async function answers(command, args, places) {
  const both = [];
  for (const text of [TWINS.plain, TWINS.clauses]) {
    await server.type("a.tsx", text);
    const asked = places.map(async (place) => {
      const rest = typeof args === "function" ? args(project, place) : args;
      const answer = await server
        .request(command, { file: project.at("a.tsx"), ...place, ...rest })
        .catch(({ message }) => message.split("\n")[0]);
      return { place, answer };
    });
    both.push(await Promise.all(asked));
  }
  return both;
}

test("no request of the protocol is left out", () => {
  const known = [ABOUT_FILE, AT_POSITION, OFF].flatMap(Object.keys).concat(ELSEWHERE, OTHERS);
  const all = Object.values(protocol.CommandTypes).filter((name) => !name.endsWith("-full"));
  expect(all.filter((name) => !known.includes(name))).toEqual([]);
});

const flatten = ({ childItems = [], ...item }) => [item, ...childItems.flatMap(flatten)];
const stepsOf = (step) => (step ? [step.textSpan, ...stepsOf(step.parent)] : []);
const [firstLine, lastLine] = TWINS.loopLines.map((line) => line + 1);

/** Takes out what the language itself makes differ. */
const ALIKE = {
  // Clauses are in the outline.
  navtree: (tree) => new Set(flatten(tree).filter(({ kind }) => kind !== "label")),
  // A fold begins with the space before its brace.
  getOutliningSpans: (folds) => folds.map(({ textSpan: { start, end } }) => [start.line, end]),
  outliningSpans: (folds) => folds.map(({ textSpan: { start, length } }) => start + length),
  // A break clause sees the loop's variable.
  completionInfo: (info) => ({
    ...info,
    entries: info.entries?.filter(({ name }) => name !== "row"),
  }),
  // An `else` clause has a head to stop at, like the other clauses.
  breakpointStatement: ({ start } = {}) =>
    start === TWINS.plain.indexOf("else {") ? TWINS.plain.indexOf("const é") : start,
  // The steps from a block of the loop up to the function's body are its own.
  selectionRange: ([step]) =>
    stepsOf(step).filter(
      ({ start, end }) =>
        start.line < firstLine ||
        end.line > lastLine ||
        (start.line === end.line && end.offset > 4),
    ),
};

async function expectTwins(command, args, places) {
  const alike = ALIKE[command] ?? ((answer) => answer);
  const [plain, ours] = (await answers(command, args, places)).map((all) =>
    all.map(({ place, answer }) => ({ place, answer: alike(answer) })),
  );
  expect(ours).toEqual(plain);
  // The request was well formed.
  expect(plain.some(({ answer }) => typeof answer !== "string")).toBe(true);
}

test.each(Object.entries(ABOUT_FILE))("%s", (command, args) => expectTwins(command, args, [{}]));

test.each(Object.entries(AT_POSITION))("%s", (command, args) => {
  const isSlow = /^completion[sIE]|findSource|references|selection/.test(command);
  const places = TWINS.places
    .filter((_, index) => !isSlow || index % 5 === 0)
    .map(({ line, character }) => ({ line: line + 1, offset: character + 1 }))
    // TypeScript highlights a loop's breaks with its keyword, and ours are not in its text.
    .filter(
      ({ line, offset }) =>
        command !== "documentHighlights" || !lines[line - 1].startsWith("for", offset - 1),
    );
  return expectTwins(command, args, places);
});

test.each(Object.entries(OFF))("%s is off", async (command, [args, nothing]) => {
  const [, [{ answer }]] = await answers(command, args, [{}]);
  expect(answer).toEqual(nothing);
});
