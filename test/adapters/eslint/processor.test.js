const fs = require("node:fs");
const path = require("node:path");
const { Linter } = require("eslint");
const plugin = require("babel-plugin-loop-clauses/eslint");
const { root } = require("../../support/babel");
const { documented } = require("../../support/docs");
const { createProject } = require("../../support/packed");
const { CORRECT, placeOf } = require("../../support/typed");

const TOOLS = ["@babel/core", "@eslint/js", "eslint", "typescript", "typescript-eslint"];

function withRules(rules) {
  const config = `import loopClauses from "babel-plugin-loop-clauses/eslint";
    export default [loopClauses.configs.recommended, { rules: ${JSON.stringify(rules)} }];`;
  return { "eslint.config.mjs": config };
}

function lint(files, ...args) {
  const { bin, read } = createProject(files, TOOLS);
  const { stdout, stderr } = bin("eslint", "eslint")(["--format", "json", "src", ...args]);
  expect(stderr).toBe("");
  return { read, messages: JSON.parse(stdout).flatMap(({ messages }) => messages) };
}

const at = (text, word, ruleId) => ({ ...placeOf(text, word), ruleId });
const errors = (...names) => Object.fromEntries(names.map((name) => [name, "error"]));

test("reports are at the user's positions", () => {
  const text = `export function f(rows) {
  for (const row of rows) { if (row == one) break found with two;
    try { f(); } finally { break; }
  } if break found as unused { three(row); } empty {} else { return; f(); }
}`;
  const wanted = [
    at(text, "one", "no-undef"),
    at(text, "two", "no-undef"),
    at(text, "break;", "no-unsafe-finally"),
    at(text, "unused", "no-unused-vars"),
    at(text, "three", "no-undef"),
    at(text, "{} else", "no-empty"),
    at(text, "f(); }\n}", "no-unreachable"),
  ];
  for (const saved of [text, `\uFEFF${text.replaceAll("\n", "\r\n")}`]) {
    expect(lint({ ...documented("eslint.config.mjs"), "src/a.js": saved }).messages).toMatchObject(
      wanted,
    );
  }
});

test("of all ESLint's rules, only those that the user's own code breaks report", () => {
  const names = fs.readdirSync(path.join(root, "examples")).filter((name) => name.endsWith(".js"));
  const files = Object.fromEntries(
    names.map((name) => [`src/${name}`, fs.readFileSync(path.join(root, "examples", name))]),
  );
  const rules = {
    ...require("@eslint/js").configs.all.rules,
    indent: ["error", 2],
    "max-len": ["error", 100],
    ...errors(
      "semi",
      "brace-style",
      "max-statements-per-line",
      "no-multi-spaces",
      "no-trailing-spaces",
      "no-extra-semi",
    ),
  };
  const { messages } = lint({ ...withRules(rules), ...files });
  const reported = new Set(messages.map(({ ruleId }) => ruleId));
  expect([...reported].sort()).toEqual([
    "camelcase",
    "capitalized-comments",
    "curly",
    "func-style",
    "no-await-in-loop",
    "no-console",
    "no-continue",
    "no-magic-numbers",
    "no-param-reassign",
    "no-plusplus",
    "no-undef",
    "one-var",
    "require-await",
    "require-unicode-regexp",
    "sort-keys",
  ]);
});

test("typed rules know the types in clauses, and in imported files", () => {
  const text = `import { load } from "./b";
export function f(jobs: (() => Promise<void>)[]) {
  for (const job of jobs) break with job; if break as first { first(); }
  return load([]).toFixed();
}`;
  const { messages } = lint({
    ...documented("eslint.config.mjs"),
    "tsconfig.json": { compilerOptions: { strict: true, target: "es2022", types: [] } },
    "src/a.ts": text,
    "src/b.ts":
      "export function load(rows: number[]) { for (const row of rows) break with row; if break as n { return n; } else { return 0; } }",
    "src/c.ts": CORRECT,
  });
  expect(messages).toMatchObject([at(text, "first();", "@typescript-eslint/no-floating-promises")]);
});

test("--fix keeps the clauses", () => {
  const text = (kind, semicolon) => `export function f(rows) {
  for (${kind} row of rows) {
    ${kind} cell = row.cell${semicolon}
    if (cell) break found with cell;
  } if break found as match {
    ${kind} pair = [row, match];
    return pair${semicolon}
  }
  for (let turn of rows) break; if break { turn++; f(turn); }
}
`;
  const { messages, read } = lint(
    { ...withRules(errors("prefer-const", "semi", "no-extra-label")), "src/a.js": text("let", "") },
    "--fix",
  );
  expect(messages).toEqual([]);
  expect(read("src/a.js")).toBe(text("const", ";"));
});

describe("under `loop-clauses run`", () => {
  const text = (kind) => `export function load(rows: number[]) {
  for (${kind} row of rows) { break with row; } if break as n { return n; } else { return 0; }
}
`;
  const run = ({ bin }, ...command) => bin("babel-plugin-loop-clauses", "loop-clauses")(command);

  test("--fix writes the user's text, and typed rules see imported files", () => {
    const importer = 'import { load } from "./b";\nexport const n = load([]) as number;\n';
    const project = createProject(
      {
        ...documented("eslint.config.mjs"),
        "tsconfig.json": { compilerOptions: { strict: true, lib: ["es2022"], types: [] } },
        "src/a.ts": importer,
        "src/b.ts": text("let"),
      },
      TOOLS,
    );
    const eslint = project.at("node_modules/eslint/bin/eslint.js");
    expect(run(project, "run", "node", eslint, "--fix", "src")).toMatchObject({ output: "" });
    expect(project.read("src/b.ts")).toBe(text("const"));
    expect(project.read("src/a.ts")).toBe(importer.replace(" as number", ""));
  });

  test("a tool that reads the file itself gets reports at the user's positions, and no fix", () => {
    const code = "for (const a of []) { break; } if break { let b = 1; } else {}\n";
    const project = createProject(
      {
        ...withRules(errors("prefer-const")),
        "a.js": code,
        "tool.cjs": `const text = require("node:fs").readFileSync("a.js", "utf8");
          new (require("eslint").ESLint)({ fix: true })
            .lintText(text, { filePath: "a.js" })
            .then(([result]) => console.log(JSON.stringify(result)));`,
      },
      TOOLS,
    );
    const { messages, output } = JSON.parse(run(project, "run", "node", "tool.cjs").stdout);
    expect(messages).toMatchObject([at(code, "b = 1", "prefer-const")]);
    expect([output, messages[0].fix]).toEqual([undefined, undefined]);
  });
});

test("the plugin and the parser have named exports, beside their default one", () => {
  const script = `import plugin, { meta, processors, rules, configs } from "babel-plugin-loop-clauses/eslint";
    import parser, { parseForESLint } from "babel-plugin-loop-clauses/eslint-parser";
    import assert from "node:assert";
    assert.deepStrictEqual(plugin, { meta, processors, rules, configs });
    assert.strictEqual(configs.all.plugins["loop-clauses"], plugin);
    assert.strictEqual(parser.parseForESLint, parseForESLint);`;
  expect(createProject({ "a.mjs": script }, []).node(["a.mjs"])).toMatchObject({
    status: 0,
    output: "",
  });
});

test("--fix does not hand a loop's else to an if", () => {
  const text = "while (a) { if (b) c(); } else { d(); }\n";
  const { read } = lint({ ...withRules({ curly: ["error", "multi"] }), "src/a.js": text }, "--fix");
  expect(read("src/a.js")).toBe(text);
});

test.each([
  [
    { curly: ["error", "multi"] },
    "for (const a of b) {\n  for (const c of a) f(c);\n} else {\n  f();\n}\n",
  ],
  [errors("prefer-const"), "for (let [a, b] of c) {\n  break;\n} if break {\n  b = a;\n}\n"],
  [
    errors("no-else-return"),
    "function f() {\n  while (a) break;\n  else if (b) {\n    return 1;\n  } else {\n    g();\n  }\n}\n",
  ],
  [{ semi: ["error", "never"] }, 'while (a) {} else b = "c"\n;[d, e] = [e, d]\n'],
  [
    errors("prefer-object-spread"),
    "for (const a of b) {\n  if (a) continue with c\n  Object.assign({}, a).f()\n}\n",
  ],
])("--fix with %j keeps the meaning", (rules, text) => {
  const { read } = lint({ ...withRules(rules), "src/a.js": text }, "--fix");
  expect(read("src/a.js")).toBe(text);
});

test("a true report stays when its fix is withheld", () => {
  const text = "export function f(a) {\n  for (var c of a) {} else { g(c); }\n}\n";
  const { read, messages } = lint({ ...withRules(errors("no-var")), "src/a.js": text }, "--fix");
  expect([read("src/a.js"), messages]).toMatchObject([text, [at(text, "var c", "no-var")]]);
});

test("--fix keeps a semicolon that only the lowered form can spare", () => {
  const text = "while (a) b(); empty { c() }\n";
  const { read, messages } = lint(
    { ...withRules({ semi: ["error", "never"] }), "src/a.js": text },
    "--fix",
  );
  expect([read("src/a.js"), messages]).toEqual([text, []]);
});

describe("rules about a file's bytes and edges report and fix as in its plain twin", () => {
  const onProgram = (context) => ({
    Program: (node) => context.report({ node, message: "a header" }),
  });
  const plugins = { own: { rules: { header: { create: onProgram } } } };
  const LOOPS = [
    "while (a) {\n  if (b) break;\n} else {\n  f();\n}",
    "for (a of b) {\n  if (a) break with 1;\n} if break as c {\n  f(c);\n} else as d {\n  f(d);\n}",
  ];
  // Of the same length, so that the positions are too.
  const TWIN = {
    "while (": "if    (",
    "for (a of": "if  (a in",
    "break;": "yield;",
    "break with 1": "yield   ,  1",
    "if break as c": "else if (ccc)",
    "else as d": "else/**/ ",
  };
  const toTwin = (code) =>
    Object.entries(TWIN).reduce((text, [ours, plain]) => text.replace(ours, plain), code);
  const FILES = LOOPS.flatMap((loop) => [
    `g();\n${loop}`,
    `\uFEFF${loop}\n`,
    `#!/usr/bin/env node\n${loop}\n`,
    `\n\n${loop}\n\n\n`,
    `${loop}\n`.replaceAll("\n", "\r\n"),
    `${loop}\n`.replaceAll("\n", " \n"),
    `// why\n${loop}\ng();`,
    `${loop}\n`.replaceAll("\n", "\n\n\n"),
  ]);

  test.each([
    ["unicode-bom", "never"],
    ["unicode-bom", "always"],
    ["eol-last", "always"],
    ["eol-last", "never"],
    ["linebreak-style", "unix"],
    ["linebreak-style", "windows"],
    ["no-trailing-spaces", {}],
    ["no-multiple-empty-lines", { max: 1, maxBOF: 0, maxEOF: 0 }],
    ["max-lines", 3],
    ["strict", "global"],
    ["own/header"],
  ])("%s %j", (rule, ...options) => {
    const config = [
      plugin.configs.recommended,
      {
        plugins,
        languageOptions: { sourceType: "script" },
        rules: { [rule]: ["error", ...options] },
      },
    ];
    const run = (code) => ({
      reports: new Linter()
        .verify(code, config, "a.js")
        .map(({ message, line, column }) => `${line}:${column} ${message}`),
      fixed: toTwin(new Linter().verifyAndFix(code, config, "a.js").output),
    });
    const twins = FILES.map(toTwin).map(run);
    expect(FILES.map(run)).toEqual(twins);
    expect(twins.flatMap(({ reports }) => reports)).not.toEqual([]);
  });
});

test("for plain files, it loads neither Babel's parser nor the compiler", () => {
  const script = `const { configs } = require("babel-plugin-loop-clauses/eslint");
    const lint = (code) => {
      new (require("eslint").Linter)().verify(code, [configs.all], "a.js");
      console.log(Object.keys(require.cache).some((path) => /@babel|clauses.lib.compiler.(?:parse|lower)\\b/.test(path)));
    };
    lint("let a = true; for (const b of c) { if (b) a = false; else break; } f(a);");
    lint("for (;;) {} else {}");`;
  expect(createProject({}, TOOLS).node(["-e", script]).output).toBe("false\ntrue\n");
});

test("disable comments work", () => {
  const text = `// eslint-disable-next-line no-undef
for (const row of one) as walk {
  // eslint-disable-next-line no-undef
  if (walk.index) break with row + two;
}
// eslint-disable-next-line no-unused-vars
if break as unused {
  three(); // eslint-disable-line no-undef
} /* eslint-disable no-undef */ empty {
  four();
} /* eslint-enable no-undef */ else {
  // eslint-disable-next-line no-unused-vars
  five();
}`;
  const { messages } = lint({
    ...withRules(errors("no-undef", "no-unused-vars")),
    "src/a.js": text,
  });
  expect(messages).toMatchObject([
    { ruleId: null, line: 12, column: 3 },
    at(text, "five", "no-undef"),
  ]);
});

test("a syntax error is a parsing error, with our message if it is ours", () => {
  const files = {
    "src/a.js": "for (;;) {\n} nobreak {}",
    "src/b.js": "for (;;) {",
    "src/c.ts": "not linted",
  };
  expect(lint({ ...withRules({}), ...files }).messages).toMatchObject([
    {
      fatal: true,
      line: 2,
      column: 3,
      message: "Parsing error: `nobreak` is not a loop clause. Write `else { … }`.",
    },
    { fatal: true, line: 1, message: "Parsing error: Unexpected token" },
  ]);
});
