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
  const { compilerOptions } = JSON.parse(
    documented("tsconfig.json", "docs/editor.md")["tsconfig.json"],
  );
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

describe("completion", () => {
  async function offered(text) {
    await server.type("a.ts", text.replace("‸", ""));
    const { entries = [] } = await server.ask(
      "completionInfo",
      "a.ts",
      undefined,
      undefined,
      placeIn(text, "‸"),
    );
    return entries.map(({ name }) => name);
  }
  const nested = (statement) => `export function f(rows: { cells: number[]; id(): string }[]) {
  rows: for (const row of rows) as walk {
    for (const cell of row.cells) {
      if (cell) break found with 1;
      ${statement}
    }
  } if break found as n {}
}`;

  test.each([
    ["break ‸", ["found", "walk", "rows"]],
    ["break fu‸;", ["found", "walk", "rows"]],
    ["break ‸if (cell) f([]);", ["found", "walk", "rows"]],
    ["break f‸ with 2;", ["found", "walk", "rows"]],
    ["continue ‸;", ["walk", "rows"]],
    ["break found with row.‸", ["cells", "id"]],
    ["break found with row.‸;", ["cells", "id"]],
    ["if (cell) break found with rows[0]?.‸", ["cells", "id"]],
    ["continue rows with row.c‸;", ["cells", "id"]],
  ])("in %s", async (statement, names) => expect(await offered(nested(statement))).toEqual(names));

  test.each([
    ["for (const a of [1]) {\n} ‸\n", ["if break", "empty", "else", "else as result"]],
    ["do {} while (1) e‸", ["if break", "else"]],
    [
      "while (1) { break full with 1; } if br‸\n",
      ["if break full as value", "if break", "empty", "else"],
    ],
    ["while (1) { break full; } if break f‸\n", ["if break full", "if break", "empty", "else"]],
    ["while (1) {} if break {} empty {} ‸", ["else"]],
  ])("after the loop in %j", async (text, names) => expect(await offered(text)).toEqual(names));

  test("not after an `else`, or after a block that is no loop", async () => {
    for (const text of ["while (1) {} else {} ‸", "if (1) {} ‸"])
      expect(await offered(text)).not.toContain("empty");
  });

  test("a break clause offers a loop variable that it does not use yet", async () => {
    expect(await offered("for (const seat of [1]) break;\nif break { se‸ }")).toContain("seat");
  });
});

describe("quick fixes", () => {
  /** The text after each fix that is offered for the file's first error. */
  async function fixed(text) {
    const [{ start, end, code }] = await diagnosticsOf(text);
    expect(await server.request("getSupportedCodeFixes", null)).toContain(`${code}`);
    const range = {
      startLine: start.line,
      startOffset: start.offset,
      endLine: end.line,
      endOffset: end.offset,
    };
    const fixes = await server.ask("getCodeFixes", "a.ts", undefined, undefined, {
      ...range,
      errorCodes: [code],
    });
    const offsetOf = ({ line, offset }) =>
      text
        .split("\n")
        .slice(0, line - 1)
        .join("\n").length +
      offset -
      (line > 1 ? 0 : 1);
    return fixes.map(({ changes: [{ textChanges }] }) =>
      textChanges.reduceRight(
        (result, { start, end, newText }) =>
          result.slice(0, offsetOf(start)) + newText + result.slice(offsetOf(end)),
        text,
      ),
    );
  }

  test("for a misspelt name", async () => {
    expect((await fixed(SEARCH.replace("break found with", "break fuond with")))[0]).toBe(SEARCH);
  });

  test.each([
    ["for (;;) {\n  break full;\n}", "for (;;) {\n  break full;\n} if break full {\n}"],
    [
      "while (1) {\n  break full with 1;\n} else {}",
      "while (1) {\n  break full with 1;\n} if break full as value {\n} else {}",
    ],
  ])("for a name with no clause, in %j", async (text, wanted) =>
    expect(await fixed(text)).toEqual([wanted]),
  );

  test("TypeScript's own work in a clause", async () => {
    expect(await fixed(SEARCH.replace("match.length", "match.lenght"))).toEqual([SEARCH]);
  });

  test("but none that would drop a clause", async () => {
    const text = "export function f() {\n  return;\n  f();\n  for (;;) {} else { f(); }\n  f();\n}";
    expect(await fixed(text)).toEqual([]);
  });
});

test("a JSX tag is closed in a clause", async () => {
  await server.type("b.jsx", "for (;;) {} else { <li>/**/ }");
  expect(await server.ask("jsxClosingTag", "b.jsx", "/**/")).toMatchObject({ newText: "</li>" });
});

test("the outline and folding have the user's code, and each clause", async () => {
  await server.type("a.ts", SEARCH);
  const [search, ...others] = (await server.ask("navtree", "a.ts")).childItems;
  expect(others).toEqual([]);
  expect(search).toMatchObject({ text: "search", nameSpan: { start: placeIn(SEARCH, "search") } });
  const titles = ({ childItems = [] }) =>
    childItems.map((item) => (item.childItems?.length ? { [item.text]: titles(item) } : item.text));
  expect(titles(search)).toEqual([
    "user",
    "walk",
    { "if break found": ["match", "user"] },
    "if break",
    "else",
  ]);
  const folds = await server.ask("getOutliningSpans", "a.ts");
  const lines = folds.flatMap(({ textSpan: { start, end } }) =>
    start.line < end.line ? `${start.line}-${end.line}` : [],
  );
  expect(lines.sort()).toEqual(["10-12", "2-13", "3-6", "6-8", "8-10"]);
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
