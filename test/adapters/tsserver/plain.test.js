// A file with no new syntax gets the answers that it gets without the plugin.
const { createProject } = require("../../support/packed");
const { startServer } = require("../../support/tsserver");
const { STRICT } = require("../../support/typed");

const PLAIN = {
  valid: `import { empty } from "./other";
export function first(rows: string[][],   full = 1) {
  outer: for (const row of rows) {
    for (const cell of row) if (cell) break outer; else continue outer;
  }
  while (full) {}
  empty
  { const unused = rows as unknown; }
}
`,
  "with an unknown label": "export const fullest = 1;\nfor (;;) {\n  break full;\n}\n",
  "half typed": "for (const row of [[1]]) {\n  if (row) row.\n  else break ;\n",
};
const ABOUT_FILE = [
  "syntacticDiagnosticsSync",
  "semanticDiagnosticsSync",
  "suggestionDiagnosticsSync",
  "navtree",
  "getOutliningSpans",
];
const AT_POSITION = [
  "quickinfo",
  "completionInfo",
  "definitionAndBoundSpan",
  "references",
  "rename",
  "signatureHelp",
  "getApplicableRefactors",
  "format",
];

async function answers(text, plugins) {
  const compilerOptions = { ...STRICT, lib: ["es5"], plugins };
  const project = createProject(
    { "tsconfig.json": { compilerOptions }, "a.ts": text, "other.ts": "export const empty = 0;" },
    ["@babel/core", "typescript"],
  );
  const server = startServer(project);
  const ask = (command, place) =>
    server.ask(command, "a.ts", undefined, undefined, place).catch(({ message }) => message);
  try {
    await server.type("a.ts", text);
    const all = [];
    for (const command of ABOUT_FILE) all.push(await ask(command));
    for (const [index, line] of text.split("\n").entries()) {
      for (const { index: column } of line.matchAll(/\b|$/g)) {
        const place = {
          line: index + 1,
          offset: column + 1,
          endLine: index + 1,
          endOffset: line.length + 1,
        };
        for (const command of AT_POSITION) all.push([command, place, await ask(command, place)]);
      }
    }
    const isActive = await server
      .type("a.ts", "for (;;) {} else {}")
      .then(() => ask("syntacticDiagnosticsSync"));
    expect(isActive.length === 0).toBe(plugins.length > 0);
    return JSON.parse(JSON.stringify(all).replaceAll(project.at(), ""));
  } finally {
    server.stop();
  }
}

test.each(Object.entries(PLAIN))("a plain file, %s", async (_, text) => {
  const [ours, stock] = await Promise.all([
    answers(text, [{ name: "babel-plugin-loop-clauses/tsserver" }]),
    answers(text, []),
  ]);
  expect(ours).toEqual(stock);
});
