// Runs `loop-clauses lsp` in front of the real language server of TypeScript 7.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const { after, before, describe, test } = require("node:test");
const { setTimeout: sleep } = require("node:timers/promises");
const { OVER_LIMIT, SEARCH, TWINS } = require("../support/editor-texts");
const { projectOf } = require("../support/host");
const { applyEdits, offsetOf, OURS, positionOf, startEditor, STOCK } = require("../support/lsp");
const { createProject } = require("../support/packed");
const { CORRECT, STRICT, WRONG, WRONG_ERRORS } = require("../support/typed");
const { EXAMPLES, typeOut } = require("../support/typist");

const project = projectOf(
  {
    "tsconfig.json": { compilerOptions: { ...STRICT, noEmit: true } },
    "a.ts": "export {};",
    "twin.tsx": "export {};",
    "other.ts": TWINS.other,
    "lib/closed.ts": SEARCH.replace("search", "find"),
    "user.ts": "export {};",
  },
  ["typescript"],
);
let editor;
before(async () => (editor = await startEditor(project)));
after(async () => assert.deepEqual(await editor.stop(), { status: 0, stderr: "" }));

const at = (text, word) => positionOf(text, text.indexOf(word));
const textAt = (text, { start, end }) => text.slice(offsetOf(text, start), offsetOf(text, end));
const wholeOf = (text) => ({ start: positionOf(text, 0), end: positionOf(text, text.length) });
const startsOf = (places) =>
  places
    .map(({ range, targetSelectionRange = range }) => targetSelectionRange.start)
    .sort((a, b) => a.line - b.line || a.character - b.character);

async function problemsOf(text, name = "a.ts") {
  await editor.type(name, text);
  return (await editor.ask("diagnostic", name)).items;
}

const hover = async (word, name = "a.ts") =>
  (await editor.ask("hover", name, word))?.contents.value;

async function renamed(text, word, newName = "NEW") {
  await editor.type("a.ts", text);
  assert.deepEqual((await editor.ask("prepareRename", "a.ts", word)).range.start, at(text, word));
  const { changes } = await editor.ask("rename", "a.ts", word, { newName });
  return applyEdits(text, changes[editor.uriOf("a.ts")]);
}

async function eventually(check) {
  for (let tries = 300; ; tries--) {
    try {
      return await check();
    } catch (error) {
      if (tries === 0) throw error;
      await sleep(100);
    }
  }
}

test("a file can gain its first clause, and lose it again", async () => {
  for (const text of [
    "export {};",
    SEARCH,
    CORRECT,
    "export const a = 1;",
    SEARCH.replaceAll("\n", "\r\n"),
  ])
    assert.deepEqual(await problemsOf(text), []);
});

test("type errors are at the user's positions, and a mistake of ours has our message", async () => {
  assert.deepEqual(
    startsOf(await problemsOf(WRONG)),
    WRONG_ERRORS.map(([word]) => at(WRONG, word)),
  );
  const text = SEARCH.replace("break walk", "break fuond");
  const [{ range, message }, ...others] = await problemsOf(text);
  assert.deepEqual([textAt(text, range), others], ["fuond", []]);
  assert.match(message, /`break found`\?/);
});

test("an untitled tab goes by its language", async () => {
  assert.deepEqual(await problemsOf(SEARCH, "untitled:Untitled-1"), []);
  assert.equal(await hover("match.length", "untitled:Untitled-1"), "const match: string");
  await editor.close("untitled:Untitled-1");
});

test("hover and definition", async () => {
  await editor.type("a.ts", SEARCH);
  assert.equal(await hover("match.length"), "const match: string");
  assert.equal(await hover("found"), "(break name) found");
  assert.match(await hover("walk;"), /^const walk: \{/);
  assert.equal(await hover("else"), undefined);
  const uses = {
    "match.length": "match {",
    "user]": "user of",
    "found with": "found as",
    "walk.index": "walk {",
    "walk;": "walk {",
  };
  for (const [use, declaration] of Object.entries(uses))
    assert.deepEqual(startsOf(await editor.ask("definition", "a.ts", use)), [
      at(SEARCH, declaration),
    ]);
});

for (const [name, declaration, ...uses] of [
  ["match", "match {", "match.length"],
  ["found", "found as", "found with"],
  ["walk", "walk {", "walk;", "walk.index"],
])
  test(`references, highlights and rename of ${name}, from any of its places`, async () => {
    const sorted = (words) =>
      startsOf(words.map((word) => ({ range: { start: at(SEARCH, word) } })));
    for (const place of [declaration, ...uses]) {
      assert.equal(
        await renamed(SEARCH, place),
        SEARCH.replace(new RegExp(`\\b${name}\\b`, "g"), "NEW"),
      );
      const found = async (method, includeDeclaration) =>
        startsOf(await editor.ask(method, "a.ts", place, { context: { includeDeclaration } }));
      assert.deepEqual(await found("references", true), sorted([declaration, ...uses]));
      assert.deepEqual(await found("references", false), sorted(uses));
      assert.deepEqual(await found("documentHighlight"), sorted([declaration, ...uses]));
    }
  });

test("rename follows a loop variable into a clause that has a copy of it", async () => {
  // Because of its `var`, the clause cannot stand in the loop.
  const text = (head, use) =>
    `for (const { n, ${head} } of [{ n: 0, id: 1 }]) break;\nif break { var n; [{ ${head} }, ${use}]; }\nexport {};`;
  for (const place of ["id }", "id]"])
    assert.equal(await renamed(text("id", "id"), place), text("id: NEW", "NEW"));
});

test("a clause's value can be renamed where its pattern has it", async () => {
  const text = (name) =>
    `for (;;) break with [{ a: 1 }];\nif break as [{ a: ${name} }] { ${name}; }\nexport {};`;
  assert.equal(await renamed(text("first"), "first;"), text("NEW"));
});

test("a rename that would change the meaning is refused", async () => {
  const text = "for (;;) { for (;;) { if (Date) break a; break b; } if break b {} } if break a {}";
  await assert.rejects(renamed(text, "b;", "a"), /cannot be the name/);
  await assert.rejects(renamed(text, "b;", "x y"), /cannot be the name/);
  await assert.rejects(renamed(SEARCH, "index"), /cannot rename/);
});

for (const [what, before, typed] of [
  ["a member", "return [walk.index, user];", "user."],
  ["a call", "return [walk.index, user];", "search(users, "],
  ["a clause", "} else {\n    return [];\n  }", "} if break fo"],
  ["a value", "break walk;", "break found with"],
  ["a block", "return [];\n  }\n}", "return [];"],
])
  test(`with ${what} half typed, there is one syntax error, and the rest works`, async () => {
    const text = SEARCH.replace(before, typed);
    const syntax = (await problemsOf(text)).filter(({ code }) => code < 2000 || code === 100001);
    assert.deepEqual(
      syntax.map(({ source }) => source),
      ["loop-clauses"],
    );
    assert.equal(await hover("match.length"), "const match: string");
    assert.equal(await renamed(text, "match {"), text.replaceAll("match", "NEW"));
    assert.equal(await renamed(text, "found as"), text.replaceAll("found", "NEW"));
  });

async function askAtCaret(method, marked) {
  await editor.type("a.ts", marked.replace("‸", ""));
  return editor.ask(method, "a.ts", undefined, { position: at(marked, "‸") });
}
const inBody = (statement) => SEARCH.replace("break walk;", statement);

test("completion", async () => {
  const labels = async (text) =>
    (await askAtCaret("completion", text)).items.map(({ label }) => label);
  assert.deepEqual(await labels(inBody("break ‸")), ["found", "walk"]);
  assert.deepEqual(await labels(inBody("break found with user.‸")), ["name"]);
  assert.deepEqual(await labels("do {} while (1) e‸"), ["if break", "else"]);
  const inClause = await labels(SEARCH.replace("return [match", "m‸; return [match"));
  assert.ok(["match", "user", "walk"].every((name) => inClause.includes(name)));
  assert.deepEqual(
    inClause.filter((name) => name.startsWith("_")),
    [],
  );
});

test("a completion brings its import, above a loop that begins the file", async () => {
  const text = "for (;;) {} else { spar‸ }\nexport {};\n";
  const { items } = await askAtCaret("completion", text);
  const item = await editor.request(
    "completionItem/resolve",
    items.find(({ label }) => label === "spare"),
  );
  assert.match(
    applyEdits(text, item.additionalTextEdits),
    /^import \{ spare \} from "\.\/other";\s+for \(;;\)/,
  );
});

test("signature help and hints are about the user's calls only", async () => {
  assert.equal(await askAtCaret("signatureHelp", inBody("break found with user‸.name;")), null);
  const { signatures, activeParameter = signatures[0].activeParameter } = await askAtCaret(
    "signatureHelp",
    inBody("break found with user.name.slice(1, ‸"),
  );
  assert.match(signatures[0].label, /^slice\(/);
  assert.equal(activeParameter, 1);
  const text = inBody("break found with user.name.slice(1);");
  await editor.type("a.ts", text);
  const hints = await editor.ask("inlayHint", "a.ts", undefined, { range: wholeOf(text) });
  assert.deepEqual(
    hints.filter(({ kind }) => kind === 2).map(({ position }) => position),
    [at(text, "1)")],
  );
});

test("the outline has each clause, and break names are tokens", async () => {
  await editor.type("a.ts", SEARCH);
  const titles = (items) =>
    items.map(({ name, children }) => (children?.length ? { [name]: titles(children) } : name));
  assert.deepEqual(titles(await editor.ask("documentSymbol", "a.ts")), [
    { search: ["walk", "user", { "if break found": ["match"] }, "if break", "else"] },
  ]);
  const range = { start: at(SEARCH, "found as"), end: at(SEARCH, " as match") };
  const label = editor.capabilities.semanticTokensProvider.legend.tokenTypes.indexOf("label");
  assert.deepEqual((await editor.ask("semanticTokens/range", "a.ts", undefined, { range })).data, [
    5,
    13,
    5,
    label,
    0,
  ]);
});

test("a code lens below a loop with clauses counts its references", async () => {
  const text = "for (const a of [1]) break; if break {} empty {} export function f() {}\nf();";
  await editor.type("a.ts", text);
  const [lens] = await editor.ask("codeLens", "a.ts");
  const { range, command } = await editor.request("codeLens/resolve", lens);
  assert.deepEqual([textAt(text, range), command.title], ["f() {}", "1 reference"]);
});

test("quick fixes, ours and the server's, and no formatting", async () => {
  async function fixed(text) {
    const diagnostics = (await problemsOf(text)).slice(0, 1);
    const actions = await editor.ask("codeAction", "a.ts", undefined, {
      range: diagnostics[0].range,
      context: { diagnostics, only: ["quickfix"] },
    });
    return actions.map(({ edit }) => applyEdits(text, edit.changes[editor.uriOf("a.ts")]));
  }
  assert.equal((await fixed(SEARCH.replace("break found with", "break fuond with")))[0], SEARCH);
  assert.deepEqual(await fixed("for (;;) {\n  break full;\n}"), [
    "for (;;) {\n  break full;\n} if break full {\n}",
  ]);
  const text = (names) =>
    `import { ${names} } from "./other";\nfor (;;)   {} else { scale(spare, 1); }\n`;
  assert.deepEqual(await fixed(text("scale").replace("(;;)", "(;Date;)")), [
    text("scale, spare").replace("(;;)", "(;Date;)"),
  ]);
  assert.equal(
    await editor.ask("formatting", "a.ts", undefined, {
      options: { tabSize: 2, insertSpaces: true },
    }),
    null,
  );
});

test("a file with clauses that is not open is read from disk, and stays current", async () => {
  const lib = (type) =>
    `export function find() {\n  for (const a of [1]) break with ${type};\n  if break as b { return b; } else { throw 0; }\n}`;
  const typeOfImport = (type) =>
    eventually(async () => assert.equal(await hover("result", "user.ts"), `const result: ${type}`));
  const text = 'import { find } from "./lib/closed";\nexport const result = find([]);';
  assert.deepEqual(await problemsOf(text, "user.ts"), []);
  assert.deepEqual(startsOf(await editor.ask("definition", "user.ts", "find([")), [
    at(SEARCH, "search"),
  ]);

  project.write("lib/closed.ts", lib("String(a)"));
  await typeOfImport("string");
  assert.ok(editor.heard.some(({ method }) => method === "workspace/diagnostic/refresh"));
  project.write("lib/closed.ts", "export const find = () => Symbol();");
  await typeOfImport("symbol");
  project.write("lib/closed.ts", lib("a"));
  await typeOfImport("number");

  // The editor's text counts for as long as the file is open.
  await editor.type("lib/closed.ts", lib("!a"));
  await typeOfImport("boolean");
  await editor.close("lib/closed.ts");
  await typeOfImport("number");

  fs.renameSync(project.at("lib"), project.at("moved"));
  await typeOfImport("any");
  project.write("lib/closed.ts", lib("[a]"));
  await typeOfImport("number[]");
  fs.rmSync(project.at("moved"), { recursive: true });

  await editor.type("user.ts", text.replace("{ find }", "{ find as find }"));
  const { changes } = await editor.ask("rename", "user.ts", "find as", { newName: "NEW" });
  assert.equal(
    applyEdits(lib("[a]"), changes[editor.uriOf("lib/closed.ts")]),
    lib("[a]").replace("find", "NEW"),
  );
  await editor.close("user.ts");
});

test("changes that the editor does not report count at once in a rename, and after a rest", async (t) => {
  const lib = (value) => `export function find() { while (0) {} else {} return ${value}; }`;
  const quiet = projectOf(
    {
      // With these, a check takes several batches to reach the source.
      ...Object.fromEntries(Array.from({ length: 400 }, (_, i) => [`assets/${i}.txt`, ""])),
      "clock.js": `const { now } = Date;
        Date.now = () => now() + (require("fs").existsSync("later") ? 3_600_000 : 0);`,
      "tsconfig.json": { compilerOptions: { module: "preserve", lib: ["es5"] } },
      "src/lib.ts": lib(1),
      "src/a.ts": "",
    },
    ["typescript"],
  );
  const other = await startEditor(quiet, { command: ["--require", "./clock.js", ...OURS] });
  t.after(() => other.stop());
  await other.type("src/a.ts", 'import { find as find } from "./lib"; const result = find();');
  const type = async () => (await other.ask("hover", "src/a.ts", "result")).contents.value;
  assert.equal(await type(), "const result: number");

  quiet.write("src/lib.ts", `// A new line\n${lib(1)}`);
  quiet.write("src/new.ts", 'import { find } from "./lib";');
  const { changes } = await other.ask("rename", "src/a.ts", "find as", { newName: "NEW" });
  for (const name of ["src/lib.ts", "src/new.ts"])
    assert.equal(
      applyEdits(quiet.read(name), changes[other.uriOf(name)] ?? []),
      quiet.read(name).replace("find", "NEW"),
    );

  quiet.write("later", "");
  await sleep(1500);
  quiet.write("src/lib.ts", lib("String()"));
  assert.equal(await type(), "const result: string");
});

describe("files with clauses are found", () => {
  const lib =
    "export function f() {\n  for (const a of [1]) break with a;\n  if break as b { return b; } else { throw 0; }\n}";
  const imports = ["../lib/deep/f", "workspace", "@linked/package", "../linked/f"];
  const text = imports
    .map((from, i) => `import { f as f${i} } from "${from}"; export const s${i}: string = f${i}();`)
    .join("\n");
  const linked = projectOf(
    {
      "real/.git/HEAD": "",
      "real/tsconfig.json": { compilerOptions: { strict: true, module: "preserve", lib: ["es5"] } },
      "real/src/a.ts": text,
      "real/lib/deep/f.ts": lib,
      "real/packages/workspace/index.ts": lib,
      "elsewhere/package/index.ts": lib,
      "elsewhere/folder/f.ts": lib,
    },
    ["typescript"],
  );
  fs.mkdirSync(linked.at("real/node_modules/@linked"), { recursive: true });
  for (const [link, target] of Object.entries({
    link: "real",
    "real/linked": "elsewhere/folder",
    "real/node_modules/workspace": "real/packages/workspace",
    "real/node_modules/@linked/package": "elsewhere/package",
  }))
    fs.symlinkSync(linked.at(target), linked.at(link), "junction");

  for (const [title, root, folder] of [
    ["when the root is a link", "link", "link"],
    ["when the root is a link, and a file is opened by its real path", "link", "real"],
    ["when there is no root", null, "real"],
  ])
    test(title, async (t) => {
      const other = await startEditor(linked, { root });
      t.after(() => other.stop());
      const name = `${folder}/src/a.ts`;
      await other.type(name, text);
      const { items } = await other.ask("diagnostic", name);
      assert.deepEqual(
        items.map(({ range, message }) => [range.start.line, message]),
        imports.map((_, line) => [line, "Type 'number' is not assignable to type 'string'."]),
      );
      // An editor would apply both edits to a file that is listed under two paths.
      const { changes } = await other.ask("rename", name, "f as f1", { newName: "NEW" });
      const edited = Object.keys(changes).map((uri) => fs.realpathSync(new URL(uri)));
      assert.deepEqual(edited.sort(), [
        linked.at("real/packages/workspace/index.ts"),
        linked.at("real/src/a.ts"),
      ]);
    });
});

test("no folder costs a watcher", { skip: process.platform !== "linux" }, () => {
  const watches = fs
    .readdirSync(`/proc/${editor.pid}/fdinfo`)
    .filter((fd) => /^inotify/m.test(fs.readFileSync(`/proc/${editor.pid}/fdinfo/${fd}`, "utf8")));
  assert.deepEqual(watches, []);
});

test("a file over 20 MB is passed on with a warning", async () => {
  const big = projectOf({ "closed.ts": OVER_LIMIT }, ["typescript"]);
  const other = await startEditor(big);
  await other.type("a.ts", OVER_LIMIT);
  assert.equal((await other.ask("hover", "a.ts", "first")).contents.value, "const first: 1");
  const { items } = await other.ask("completion", "a.ts", "\n// end of loop");
  assert.ok(!items.some(({ label }) => label === "if break"));
  const { status, stderr } = await other.stop();
  assert.equal(status, 0);
  assert.match(stderr, /a\.ts may have loop clauses, but is larger than 20 MB/);
});

describe("beside the server itself", () => {
  const lineFolding = (capabilities) =>
    (capabilities.textDocument.foldingRange = { lineFoldingOnly: true });
  const range = wholeOf(TWINS.plain);
  const [first, last] = TWINS.loopLines;
  const flatten = (items) =>
    items.flatMap(({ children = [], ...item }) => [item, ...flatten(children)]);
  const stepsOf = (step) => (step ? [step.range, ...stepsOf(step.parent)] : []);
  const sorted = (items) => items.map((item) => JSON.stringify(item)).sort();
  /** The other parameters, and what takes out the differences that the language itself makes. */
  const ABOUT_FILE = {
    diagnostic: [],
    documentSymbol: [
      {},
      (items) => sorted(flatten(items).filter(({ name }) => !/^(?:if break|else)$/.test(name))),
    ],
    foldingRange: [
      {},
      (folds) =>
        folds
          .filter(({ startLine, endLine }) => startLine < endLine)
          .map(({ startLine, endLine }) => [startLine, endLine]),
    ],
    "semanticTokens/full": [],
    inlayHint: [{ range }],
    codeLens: [{}, (lenses) => lenses.map(({ range }) => range)],
    codeAction: [{ range, context: { diagnostics: [], only: ["source.organizeImports"] } }],
  };
  const AT_POSITION = {
    hover: [],
    definition: [],
    typeDefinition: [],
    implementation: [],
    references: [{ context: { includeDeclaration: false } }, sorted],
    prepareRename: [],
    rename: [{ newName: "NEW" }],
    signatureHelp: [],
    linkedEditingRange: [],
    prepareCallHierarchy: [],
    selectionRange: [
      {},
      ([step]) =>
        stepsOf(step).filter(
          ({ start, end }) =>
            start.line < first || end.line > last || (start.line === end.line && end.character > 3),
        ),
    ],
    completion: [
      {},
      (list) =>
        sorted(
          list.items
            .filter(({ label }) => label !== "row")
            .map(({ label, textEdit }) => [label, textEdit]),
        ),
    ],
  };

  async function answers(client, text) {
    await client.type("twin.tsx", text);
    const all = [];
    async function add(method, [rest, alike], position) {
      const params = { position, positions: position && [position], ...rest };
      const answer = await client
        .ask(method, "twin.tsx", undefined, params)
        .catch(({ message }) => message);
      // The server says that there is nothing in several ways.
      const isNothing = !answer || answer.length === 0 || typeof answer === "string";
      all.push({ method, position, answer: isNothing ? null : alike ? alike(answer) : answer });
      if (method === "prepareCallHierarchy" && !isNothing)
        for (const way of ["incomingCalls", "outgoingCalls"])
          all.push({
            method: way,
            position,
            answer: await client.request(`callHierarchy/${way}`, { item: answer[0] }),
          });
    }
    for (const [method, how] of Object.entries(ABOUT_FILE)) await add(method, how);
    for (const [method, how] of Object.entries(AT_POSITION))
      for (const [index, position] of TWINS.places.entries())
        if (index % (/completion|references/.test(method) ? 23 : 3) === 0)
          await add(method, how, position);
    return JSON.parse(JSON.stringify(all));
  }

  test("a plain file passes through, and one with clauses gets the answers of its plain twin", async () => {
    await editor.type("a.ts", "export {};");
    const stock = await startEditor(project, { command: STOCK });
    const wanted = await answers(stock, TWINS.plain).finally(() => stock.stop());
    for (const method of Object.keys({ ...ABOUT_FILE, ...AT_POSITION }))
      assert.ok(
        wanted.some((one) => one.method === method && one.answer),
        method,
      );
    for (const text of [TWINS.plain, TWINS.clauses])
      for (const [index, answer] of (await answers(editor, text)).entries())
        assert.deepEqual(answer, wanted[index]);
  });

  test("an editor that folds whole lines gets each block once", async () => {
    const lines = await startEditor(project, { capabilities: lineFolding });
    const text = SEARCH.replace(
      "} if break found",
      "} empty {\n    users;\n    users;\n  } if break found",
    );
    await lines.type("a.ts", text);
    const folds = await lines.ask("foldingRange", "a.ts").finally(() => lines.stop());
    assert.deepEqual(
      folds.flatMap(({ startLine, endLine }) =>
        startLine < endLine ? `${startLine}-${endLine}` : [],
      ),
      ["1-15", "2-4", "5-7", "8-9", "10-11", "12-13"],
    );
  });
});

test("no completion takes the place of a pattern that is typed", async () => {
  // The tests of tsserver type every example.
  const examples = EXAMPLES.filter(({ code }) => /break as [[{]/.test(code));
  assert.notEqual(examples.length, 0);
  for (const example of examples) {
    const name = "a.ts";
    const faults = await typeOut(example, true, {
      type: (text) => editor.type(name, text),
      async offered(text, offset) {
        const list = await editor.ask("completion", name, undefined, {
          position: positionOf(text, offset),
        });
        return (list?.items ?? []).map(({ label, commitCharacters }) => ({
          name: label,
          commits: commitCharacters ?? [],
        }));
      },
    });
    assert.deepEqual(faults, [], example.title);
  }
});

test("a Babel config that logs does not get into the protocol", async () => {
  const config = 'console.log("loaded"); module.exports = {};';
  const noisy = await startEditor(projectOf({ "babel.config.js": config }, ["typescript"]));
  await noisy.type("a.ts", SEARCH.replace("return [];", "return [;"));
  const { contents } = await noisy.ask("hover", "a.ts", "match.length");
  assert.equal(contents.value, "const match: string");
  assert.deepEqual(await noisy.stop(), { status: 0, stderr: "loaded\n" });
});

test("if the server dies, it says so and exits", async () => {
  const doomed = await startEditor(project);
  const server = execFileSync("pgrep", ["-P", `${doomed.pid}`], { encoding: "utf8" });
  process.kill(Number(server), "SIGKILL");
  const { status, stderr } = await doomed.ended;
  assert.equal(status, 1);
  assert.match(stderr, /^loop-clauses: TypeScript's language server ended with SIGKILL/);
  assert.match(
    doomed.heard.findLast(({ method }) => method === "window/showMessage").params.message,
    /ended with SIGKILL/,
  );
});

test("`exit` without `shutdown` gives exit code 1, and nothing is answered after `shutdown`", async () => {
  const [hasty, orderly] = await Promise.all([startEditor(project), startEditor(project)]);
  await hasty.notify("exit");
  assert.equal((await hasty.ended).status, 1);
  await orderly.request("shutdown");
  await assert.rejects(orderly.request("workspace/symbol", { query: "" }), { code: -32600 });
  await orderly.notify("exit");
  assert.equal((await orderly.ended).status, 0);
});

test("it ends with its input, and refuses other flags and an older TypeScript", () => {
  assert.equal(project.node(OURS, { input: "" }).status, 0);
  assert.match(project.node(OURS.slice(0, 2)).stderr, /loop-clauses lsp --stdio/);
  const { status, stdout, stderr } = createProject({}, ["@babel/core", "typescript"]).node(OURS);
  assert.equal(status, 1);
  assert.match(
    stderr,
    /needs the language server of TypeScript 7, and this project has TypeScript 6/,
  );
  assert.match(stdout, /window\/showMessage.*needs the language server/);
});
