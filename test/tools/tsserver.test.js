const { documented } = require("../support/docs");
const { createProject } = require("../support/packed");
const { startServer } = require("../support/tsserver");
const { CORRECT, placeOf, STRICT, WRONG, WRONG_ERRORS } = require("../support/typed");

const SEARCH = `#!/usr/bin/env node
export function search(users: { name: string }[]) {
  for (const user of users) as walk {
    if (user.name === "") break walk;
    if (user.name) break found with user.name;
  } if break found as match {
    return [match.length, { user }];
  } if break {
    return [walk.index, user];
  } else {
    return [];
  }
}
`;

let server;
beforeAll(() => {
  const { compilerOptions } = JSON.parse(documented("tsconfig.json")["tsconfig.json"]);
  const files = {
    "tsconfig.json": { compilerOptions: { ...STRICT, noEmit: true, ...compilerOptions } },
    "a.ts": "export {};",
    "closed.ts": SEARCH,
    "other.ts": "export {};",
    "b.jsx": "export {};",
  };
  server = startServer(createProject(files, ["@babel/core", "typescript"]));
});
afterAll(() => server.stop());

const placeIn = (text, word, from) => {
  const { line, column } = placeOf(text, word, from);
  return { line, offset: column };
};

async function diagnosticsOf(text, name = "a.ts") {
  await server.type(name, text);
  const kinds = ["syntactic", "semantic", "suggestion"];
  const lists = await Promise.all(kinds.map((kind) => server.ask(`${kind}DiagnosticsSync`, name)));
  return lists.flat();
}

const hover = async (word, from) =>
  (await server.ask("quickinfo", "a.ts", word, from)).displayString;

async function renamed(text, word, from) {
  await server.type("a.ts", text);
  const { info, locs } = await server.ask("rename", "a.ts", word, from);
  expect(info.canRename).toBe(true);
  const lines = text.split("\n");
  const places = locs.flatMap((file) => file.locs).sort((a, b) => b.start.offset - a.start.offset);
  for (const { start, end, prefixText = "", suffixText = "" } of places) {
    const line = lines[start.line - 1];
    lines[start.line - 1] =
      `${line.slice(0, start.offset - 1)}${prefixText}NEW${suffixText}${line.slice(end.offset - 1)}`;
  }
  return lines.join("\n");
}

test("a file can gain its first clause, and lose it again", async () => {
  for (const text of ["export {};", SEARCH, CORRECT, "export const a = 1;", SEARCH]) {
    expect(await diagnosticsOf(text)).toEqual([]);
  }
});

test("type errors are at the user's positions", async () => {
  const found = (await diagnosticsOf(WRONG)).map(({ start, code }) => ({ ...start, code }));
  const wanted = WRONG_ERRORS.map(([word, code]) => ({ ...placeIn(WRONG, word), code }));
  expect(found.sort((a, b) => a.line - b.line || a.offset - b.offset)).toEqual(wanted);
});

test("a mistake of ours has our message", async () => {
  const text = SEARCH.replace("break walk", "break fuond");
  expect(await diagnosticsOf(text)).toMatchObject([
    {
      start: placeIn(text, "fuond"),
      category: "error",
      text: expect.stringContaining("`break found`?"),
    },
  ]);
});

test("a JavaScript file is checked too", async () => {
  const text = "export const rows = [1];\nfor (const row of rows) break; if break { row.nope; }";
  expect(await diagnosticsOf(text, "b.jsx")).toMatchObject([
    { code: 2339, start: placeIn(text, "nope") },
  ]);
});

test("it goes on working when the projects are reloaded", async () => {
  await server.type("a.ts", SEARCH);
  await server.ask("reloadProjects", "a.ts");
  expect(await diagnosticsOf(`${SEARCH}\n`)).toEqual([]);
  expect(await hover("match.length")).toBe("const match: string");
});

test("hover", async () => {
  await server.type("a.ts", SEARCH);
  expect(await hover("match.length")).toBe("const match: string");
  expect(await hover("user]")).toMatch(/^const user: \{\s+name: string;\s+\}$/);
  expect(await hover("index")).toBe("(property) index: number");
  expect(await hover("found")).toBe("(break name) found");
  expect(await hover("walk;")).toMatch(/^const walk: \{/);
});

test.each([
  ["a value", "match.length", "match {"],
  ["a loop variable", "user]", "user of"],
  ["a break name", "found with", "found as"],
  ["a loop object", "walk.index", "walk {"],
  ["a loop object as a label", "walk;", "walk {"],
])("go to the definition of %s", async (_, use, declaration) => {
  await server.type("a.ts", SEARCH);
  const wanted = [{ start: placeIn(SEARCH, declaration) }];
  expect(await server.ask("definition", "a.ts", use)).toMatchObject(wanted);
  expect((await server.ask("definitionAndBoundSpan", "a.ts", use)).definitions).toMatchObject(
    wanted,
  );
});

test.each([
  ["user", ["user of", "user.name", "user]"]],
  ["match", ["match {", "match.length"]],
  ["found", ["found with", "found as"]],
  ["walk", ["walk {", "walk;", "walk.index"]],
])("rename %s, from any of its places", async (name, places) => {
  const wanted = SEARCH.replace(new RegExp(`\\b${name}\\b`, "g"), "NEW");
  for (const place of places) expect(await renamed(SEARCH, place)).toBe(wanted);
});

test.each([
  ["found with", ["found with", "found as"]],
  ["walk;", ["walk {", "walk;", "walk.index"]],
])("references from %s", async (use, places) => {
  await server.type("a.ts", SEARCH);
  const { refs } = await server.ask("references", "a.ts", use);
  const found = refs.map(({ start }) => start).sort((a, b) => a.line - b.line);
  expect(found).toEqual(places.map((place) => placeIn(SEARCH, place)));
});

test("rename keeps the key of a shorthand property", async () => {
  const text = (head, use) =>
    `for (const { ${head} } of [{ id: 1 }]) break;\nif break { [{ ${head} }, ${use}]; }\nexport {};`;
  const configure = (providePrefixAndSuffixTextForRename) =>
    server.ask("configure", "a.ts", undefined, undefined, {
      file: undefined,
      preferences: { providePrefixAndSuffixTextForRename },
    });
  await configure(true);
  for (const place of ["id }", "id]"])
    expect(await renamed(text("id", "id"), place)).toBe(text("id: NEW", "NEW"));
  await configure(false);
});

test("a plain file sees into one with clauses that is not open", async () => {
  const text = 'import { search } from "./closed";\nexport const wrong: string = search([]);';
  expect(await diagnosticsOf(text, "other.ts")).toMatchObject([{ code: 2322, start: { line: 2 } }]);
  expect(await server.ask("definition", "other.ts", "search([")).toMatchObject([
    { start: placeIn(SEARCH, "search") },
  ]);
});

describe.each([
  ["a member", "return [walk.index, user];", "user."],
  ["a call", "return [walk.index, user];", "search(users, "],
  ["a clause", "} else {\n    return [];\n  }", "} if break fo"],
  ["a value", "break walk;", "break found with"],
  ["a block", "return [];\n  }\n}", "return [];"],
])("with %s half typed", (_, before, after) => {
  const text = SEARCH.replace(before, after);

  test("there is one syntax error, and hover and rename still work", async () => {
    await server.type("a.ts", text);
    expect(await server.ask("syntacticDiagnosticsSync", "a.ts")).toHaveLength(1);
    expect(await hover("match.length")).toBe("const match: string");
    expect(await renamed(text, "match {")).toBe(text.replaceAll("match", "NEW"));
  });
});

test("completion offers the user's names only", async () => {
  const names = async (text, word) => {
    await server.type("a.ts", text);
    return (await server.ask("completionInfo", "a.ts", word)).entries.map(({ name }) => name);
  };
  expect(await names(SEARCH.replace("return [walk.index, user];", "user./**/"), "/**/")).toEqual([
    "name",
  ]);
  const inClause = await names(SEARCH, "return [match");
  expect(inClause).toEqual(expect.arrayContaining(["match", "user", "walk"]));
  expect(inClause.filter((name) => name.startsWith("_"))).toEqual([]);
});

test("the outline and folding have the user's code only", async () => {
  await server.type("a.ts", SEARCH);
  const [search, ...others] = (await server.ask("navtree", "a.ts")).childItems;
  expect(others).toEqual([]);
  expect(search).toMatchObject({ text: "search", nameSpan: { start: placeIn(SEARCH, "search") } });
  expect(search.childItems.map(({ text }) => text)).toEqual(["match", "user", "user", "walk"]);
  const folds = await server.ask("getOutliningSpans", "a.ts");
  const lines = folds.map(({ textSpan: { start, end } }) => `${start.line}-${end.line}`);
  expect(lines).toEqual(expect.arrayContaining(["2-13", "10-12"]));
});

test("only plain files are offered refactorings and formatting", async () => {
  async function offers(text) {
    await server.type("a.ts", text);
    const all = { line: 1, offset: 1, endLine: 3, endOffset: 1, startLine: 2, startOffset: 1 };
    const ask = (command) =>
      server.ask(command, "a.ts", undefined, undefined, {
        ...all,
        line: command === "format" ? 1 : undefined,
      });
    return [(await ask("getApplicableRefactors")).length > 0, (await ask("format")).length > 0];
  }
  expect(await offers("export {};\nfor (;;)   {}\n")).toEqual([true, true]);
  expect(await offers("export {};\nfor (;;)   {} else {}\n")).toEqual([false, false]);
});
