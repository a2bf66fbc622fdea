const { documented } = require("../../support/docs");
const { OVER_LIMIT, SEARCH } = require("../../support/editor-texts");
const { createProject } = require("../../support/packed");
const { startServer } = require("../../support/tsserver");
const { CORRECT, placeOf, STRICT, WRONG, WRONG_ERRORS } = require("../../support/typed");
const { EXAMPLES, typeOut } = require("../../support/typist");

let project, server;
beforeAll(() => {
  const { compilerOptions } = JSON.parse(
    documented("tsconfig.json", "docs/editor.md")["tsconfig.json"],
  );
  const files = {
    "tsconfig.json": {
      compilerOptions: { ...STRICT, noEmit: true, ...compilerOptions },
      exclude: ["typed"],
    },
    "a.ts": "export {};",
    "closed.ts": SEARCH,
    "other.ts": "export {};",
    "b.jsx": "export {};",
    "typed/js.js": "",
    "typed/ts.ts": "",
    "typed/tsconfig.json": {
      compilerOptions: { allowJs: true, types: [], moduleDetection: "force" },
    },
  };
  // As the extension loads it, for the files that have no tsconfig.
  const flags = ["--globalPlugins", compilerOptions.plugins[0].name];
  project = createProject(files, ["@babel/core", "typescript"]);
  server = startServer(project, flags);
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

test("a diagnostic that tsserver locates through its tree is on the user's line", async () => {
  const text = "for (const a of [1]) break; if break {} empty {}\n\nexport const b: string = 1;";
  await server.type("a.ts", text);
  const { startLocation } = (
    await server.ask("semanticDiagnosticsSync", "a.ts", undefined, 0, { includeLinePosition: true })
  ).at(-1);
  expect(startLocation).toEqual(placeIn(text, "b: "));
});

test("only a plain file has its visible part checked first", async () => {
  const ranges = [{ startLine: 2, startOffset: 8, endLine: 2, endOffset: 18 }];
  async function eventsFor(clause) {
    await server.type("a.ts", `export {};\nwhile (Date.now()) {} ${clause}${"\n".repeat(600)}`);
    return server.eventsOfCheck([{ file: project.at("a.ts"), ranges }]);
  }
  expect(await eventsFor("")).toContain("regionSemanticDiag");
  expect(await eventsFor("else {}")).not.toContain("regionSemanticDiag");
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

test.each(["^/untitled/ts-nul-authority/Untitled-1", "/bin/no-extension"])(
  "%s has the language that the editor says",
  async (file) => {
    const openFiles = [{ file, fileContent: SEARCH, scriptKindName: "TS" }];
    await server.request("updateOpen", { openFiles });
    for (const kind of ["syntactic", "semantic"])
      expect(await server.request(`${kind}DiagnosticsSync`, { file })).toEqual([]);
    const place = { file, ...placeIn(SEARCH, "match.length") };
    expect((await server.request("quickinfo", place)).displayString).toBe("const match: string");
    expect(await server.request("getOutliningSpans", { file })).not.toEqual([]);
    await server.request("updateOpen", { closedFiles: [file] });
  },
);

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

// With the `var`, the clause cannot stand in the loop, and gets a copy of `id`.
test.each(["", "var n;"])("rename keeps the key of a shorthand property %s", async (first) => {
  const text = (head, use) =>
    `for (const { n, ${head} } of [{ n: 0, id: 1 }]) break;\nif break { ${first} [{ ${head} }, ${use}]; }\nexport {};`;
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
    ["break found with row.‸\n      for (const a of []) {}", ["cells", "id"]],
    ["row.‸\n      break found with 2;", ["cells", "id"]],
    ["break found with row.‸;", ["cells", "id"]],
    ["if (cell) break found with rows[0]?.‸", ["cells", "id"]],
    ["continue rows with row.c‸;", ["cells", "id"]],
  ])("in %s", async (statement, names) => expect(await offered(nested(statement))).toEqual(names));

  test.each([
    ["for (const a of [1]) {\n} ‸\n", ["if break", "empty", "else", "else as result"]],
    ["do {} while (1) e‸", ["if break", "else"]],
    ["while (1) { break full with 1; } if br‸\n", ["if break full as value", "if break"]],
    ["while (1) { break full; } if break f‸\n", ["if break full"]],
    ["while (1) { break full with 1; } if break f‸ as v {}", ["if break full"]],
    ["while (1) { break; } if break ‸\n", []],
    ["while (1) {} if break {} empty {} ‸", ["else"]],
  ])("after the loop in %j", async (text, names) => expect(await offered(text)).toEqual(names));

  test("no character accepts a clause where a statement may be meant", async () => {
    await server.type("a.ts", "while (0) {} else {}\nwhile (0) {}\nel\n");
    const { entries } = await server.ask("completionInfo", "a.ts", undefined, undefined, {
      line: 3,
      offset: 3,
    });
    expect(entries[0]).toMatchObject({ name: "if break", commitCharacters: [] });
  });

  test("not after an `else`, or after a block that is no loop", async () => {
    for (const text of ["while (1) {} else {} ‸", "if (1) {} ‸"])
      expect(await offered(text)).not.toContain("empty");
  });

  test.each([
    "for (;;) {} if break as [k‸",
    "for (;;) {} if break as [key, v‸]",
    "for (;;) {} if break found, lost as { a: [b = 1, ...c‸] } {}",
    "for (;;) {} except break as {\n  a, // why\n  b‸",
    "for (;;) {} if break found, l‸",
    "for (const a of []) {} else as r‸",
    'function f() { for (const a of f(")", /[(]/)) as w‸',
    "while (1) as ‸ {}",
    "if (1 { for (;;) {} if break as v‸",
  ])("nothing where %j declares a name", async (text) => expect(await offered(text)).toEqual([]));

  test.each([
    "for (;;) break with [1]; if break as [a = D‸] {}",
    "for (;;) break with {}; if break as { [D‸]: a } {}",
    "for (;;) break with 1; if break as a: D‸ {}",
    "for (;;) break with 1; if break as a { D‸ }",
    'for (;;) Symbol.for("a") as D‸',
    "// or else as\nD‸",
    "// see if break works\nD‸",
  ])("but names are used in %j", async (text) => expect(await offered(text)).toContain("Date"));

  test("a break clause offers a loop variable that it does not use yet", async () => {
    expect(await offered("for (const seat of [1]) break;\nif break { se‸ }")).toContain("seat");
  });
});

describe.each([
  ["closes brackets", true],
  ["does not", false],
])("in an editor that %s", (_, closesBrackets) => {
  test.each(EXAMPLES)("$title comes out as it is typed", async (example) => {
    const name = `typed/${example.language}.${example.language}`;
    const faults = await typeOut(example, closesBrackets, {
      type: (text) => server.type(name, text),
      async offered(text, offset) {
        const place = placeIn(`${text.slice(0, offset)}‸`, "‸");
        const info = await server
          .ask("completionInfo", name, undefined, undefined, place)
          .catch(({ message }) => expect(message).toMatch("No content"));
        return (info?.entries ?? []).map(
          ({ name, commitCharacters = info.defaultCommitCharacters }) => ({
            name,
            commits: commitCharacters?.length ? [...commitCharacters, "("] : commitCharacters,
          }),
        );
      },
    });
    expect(faults).toEqual([]);
  });
});

/** The text after the changes to it. */
function changed(text, [{ textChanges }]) {
  const offsetOf = ({ line, offset }) =>
    text.split("\n", line - 1).reduce((sum, { length }) => sum + length + 1, offset - 1);
  return textChanges.reduceRight(
    (result, { start, end, newText }) =>
      result.slice(0, offsetOf(start)) + newText + result.slice(offsetOf(end)),
    text,
  );
}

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
    return fixes.map(({ changes }) => changed(text, changes));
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

describe("refactorings", () => {
  const text = `${SEARCH}export function area(side: number) {\n  return side * side + 1;\n}\n`;

  /** Each that is offered for the selection, by its description. */
  async function offered(selected) {
    await server.type("a.ts", text);
    const [start, end] = [0, selected.length].map((shift) =>
      placeIn(`${text.slice(0, text.indexOf(selected) + shift)}‸`, "‸"),
    );
    const range = {
      startLine: start.line,
      startOffset: start.offset,
      endLine: end.line,
      endOffset: end.offset,
    };
    const ask = (command, rest) =>
      server.ask(command, "a.ts", undefined, undefined, { ...range, ...rest });
    const all = {};
    for (const { name: refactor, actions } of await ask("getApplicableRefactors"))
      for (const { name: action, description } of actions)
        all[description] = await ask("getEditsForRefactor", { refactor, action });
    return all;
  }

  test.each([
    [
      "far from a loop",
      "side * side",
      "Extract to function in module scope",
      "return newFunction(side) + 1;",
    ],
    [
      "in a loop",
      'user.name === ""',
      "Extract to function in module scope",
      "if (newFunction(user)) break walk;",
    ],
    [
      "in a clause",
      "{ user }",
      "Extract to constant in enclosing scope",
      "return [match.length, newLocal];",
    ],
  ])("%s", async (_, selected, description, wanted) => {
    const { edits, renameLocation } = (await offered(selected))[description];
    const result = changed(text, edits);
    expect(result).toContain(wanted);
    expect(result.split("\n")[renameLocation.line - 1].slice(renameLocation.offset - 1)).toMatch(
      /^new[FL]/,
    );
    expect(await diagnosticsOf(result)).toEqual([]);
  });

  test("a plain function can move to a new file, and one with clauses is not offered that", async () => {
    await server.request("configure", { preferences: { allowTextChangesInNewFiles: true } });
    expect(await offered(text.slice(SEARCH.length, -1))).toHaveProperty(["Move to a new file"]);
    const withClauses = await offered(SEARCH.slice(SEARCH.indexOf("export"), -1));
    expect(withClauses).toHaveProperty(["Infer function return type"]);
    expect(withClauses).not.toHaveProperty(["Move to a new file"]);
  });
});

test("Expand Selection goes through a value, its break, the loop and its clauses", async () => {
  await server.type("a.ts", SEARCH);
  const locations = [placeIn(SEARCH, "name;")];
  const steps = [];
  let [step] = await server.ask("selectionRange", "a.ts", undefined, undefined, { locations });
  for (; step; step = step.parent) {
    const { start, end } = step.textSpan;
    steps.push(
      start.line === end.line
        ? SEARCH.split("\n")[start.line - 1].slice(start.offset - 1, end.offset - 1)
        : `${start.line}-${end.line}`,
    );
  }
  expect(steps.slice(0, 7)).toEqual([
    "name",
    "user.name",
    "break found with user.name;",
    "if (user.name) break found with user.name;",
    "3-6",
    "3-6",
    "3-12",
  ]);
});

test("hints and signatures are about the user's calls only", async () => {
  const text = SEARCH.replace("with user.name;", "with user.name.slice(1);");
  await server.type("a.ts", text);
  await server.request("configure", { preferences: { includeInlayParameterNameHints: "all" } });
  const all = { start: 0, length: text.length };
  expect(await server.ask("provideInlayHints", "a.ts", undefined, undefined, all)).toMatchObject([
    { text: "start:", position: placeIn(text, "1)") },
  ]);
  expect((await server.ask("signatureHelp", "a.ts", "1)")).items[0].parameters[0].name).toBe(
    "start",
  );
  await expect(server.ask("signatureHelp", "a.ts", "slice")).rejects.toThrow("No content");
});

test("a member of a loop object cannot be renamed", async () => {
  await server.type("a.ts", SEARCH);
  expect((await server.ask("rename", "a.ts", "index")).info.canRename).toBe(false);
});

test("a file over 20 MB is left to TypeScript", async () => {
  await server.type("a.ts", OVER_LIMIT);
  expect(await hover("first")).toBe("const first: 1");
  const { entries } = await server.ask("completionInfo", "a.ts", "\n// end of loop");
  expect(entries.map(({ name }) => name)).not.toContain("if break");
  await server.type("a.ts", "");
});
