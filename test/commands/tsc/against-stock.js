// TypeScript 7 runs on a mirror of the project. Nothing may show of that: for each project and command
// here, our output, exit code and files must be those of the stock tsc on the plain twin.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { transform } = require("../../../lib/adapters/transform");
const { createProject } = require("../../support/packed");

const LOOP = `export function find(rows: number[]): number {
  for (const row of rows) {
    if (row > 1) break;
  } if break {
    return 1;
  } else {
    return -1;
  }
}
`;
const BAD = 'export const bad: number = "é😀";\n';
const USE = (from) => `import { find } from "${from}";\nexport const text: string = find([]);\n`;

const config = (options, rest) => ({
  compilerOptions: { lib: ["es5"], skipLibCheck: true, types: [], ...options },
  ...rest,
});
const app = (options, files) => ({
  "tsconfig.json": config({ rootDir: "src", outDir: "out", ...options }, { include: ["src"] }),
  "src/loop.ts": LOOP,
  "src/plain.ts": 'export { find } from "./loop";\n',
  ...files,
});
const wrong = { "src/loop.ts": BAD + LOOP, "src/use.ts": USE("./loop") };
const part = (references = [], options = {}) =>
  config({ composite: true, outDir: "out", ...options }, { references });
const solution = (files) => ({
  "tsconfig.json": { files: [], references: [{ path: "app" }] },
  "base/tsconfig.json": part(),
  "base/loop.ts": LOOP,
  "app/tsconfig.json": part([{ path: "../base" }]),
  "app/main.ts": 'import { find } from "../base/loop";\nexport const found = find([]);\n',
  ...files,
});
const link = (target) => ({ target });
const dependency = (folder, name, types) => ({
  [`${folder}/package.json`]: { name, version: "1.0.0" },
  [`${folder}/index.d.ts`]: types,
});
const INNER = "export interface Inner { a: 1 }";
const OUTER = 'import { Inner } from "inner";\nexport declare function make(): Inner;';
const MAKE = `import { make } from "outer";\nexport const made = make();\n${LOOP}`;

/**
 * A project, and then its steps. A string is a command, which may begin with `FOLDER:`. An object is
 * files to write. ROOT stands for the project's folder. Each ends with what the twin must have printed or written.
 */
const CASES = {
  "JavaScript, declarations and maps": [
    app({ declaration: true, sourceMap: true, declarationMap: true }),
    ["--listEmittedFiles", { "src/loop.ts": LOOP.replace("-1", "-2") }, ""],
    /out\/loop\.d\.ts\.map/,
  ],
  "outputs beside their sources, twice": [
    { "tsconfig.json": config({ emitBOM: true, newLine: "crlf" }), "a b/é.ts": LOOP },
    ["", { "a b/é.ts": LOOP.replace("-1", "-2") }, "--removeComments"],
    /a b\/é\.js/,
  ],
  "errors, in each format": [
    app({}, wrong),
    [
      "",
      "--pretty",
      "--noEmit --quiet",
      "-b -v -q --listEmittedFiles",
      "--noEmitOnError --outDir none",
      "--noEmit --locale de",
    ],
    /Found 2 errors in 2 files/,
  ],
  "a long error, and one in a library": [
    app(
      { pretty: true, noEmit: true },
      {
        "src/loop.ts": `[1].map();\n(() => 0)({\n\ta: 1,\n  b: 2,\n  c: 3,\n  d: 4,\n});\n${LOOP}`,
      },
    ),
    ["--pretty", ""],
    /lib\.es5\.d\.ts[^]*\.\.\./,
  ],
  "a syntax error in a plain file": [app({}, { "src/b.ts": "let = ;" }), [""], /TS1\d{3}/],
  "a plain project that is only checked": [
    app({ noEmit: true }, { "src/loop.ts": BAD }),
    ["", "--pretty", "--listFiles", "--outDir"],
    /Found 2 errors in/,
  ],
  "JavaScript sources": [
    app({ allowJs: true, checkJs: true }, { "src/c.js": LOOP.replace(/: number(\[\])?/g, "") }),
    ["--noImplicitAny false"],
    /out\/c\.js/,
  ],
  "a const enum from another file": [
    app(
      {},
      {
        "src/e.d.ts": "declare const enum E { A = 7 }",
        "src/loop.ts": LOOP.replace("-1", "E.A"),
      },
    ),
    [""],
    /7 \/\* E\.A/,
  ],
  "a config that is cut short, with outputs from before": [
    app({}, { "out/loop.js": "old" }),
    [{ "tsconfig.json": JSON.stringify(app()["tsconfig.json"]).slice(0, -1) }, ""],
    /TS1005/,
  ],
  "outputs in a folder named node_modules, twice": [
    {
      "tsconfig.json": config(
        { rootDir: "src", outDir: "." },
        { files: ["src/node_modules/a/b.ts"] },
      ),
      "src/node_modules/a/b.ts": LOOP,
      "node_modules/a/b.js": "old",
    },
    ["", "-b"],
    /node_modules\/a\/b\.js: export/,
  ],
  "a folder without sources, named like a folder above it or like a source": [
    app({}, { "src/src/a.css": "", "src/loop/b.css": "" }),
    [""],
    /out\/loop\.js: export/,
  ],
  "a config with a mistake, whose outDir only tsc can read": [
    {
      "tsconfig.json": String.raw`{ "compilerOptions": { "lib": ["es5"], "types": [], "rootDir": "src", outDir: 'o\u0075t' } }`,
      "src/loop.ts": LOOP,
      "out/loop.js": "old",
    },
    [""],
    /out\/loop\.js: export/,
  ],
  "mistakes on the command line": [
    app(),
    [
      "--nonsense",
      "-p nowhere",
      "src/loop.ts",
      "--outDir",
      "-b --outDir o",
      "-w --nonsense",
      "-w src/loop.ts",
      "-w -p . src/loop.ts",
      "@no",
    ],
    /TS5023/,
  ],
  "flags that compile nothing": [
    app(),
    ["-v", "--showConfig", "--listFilesOnly", "--init", "-w --listFilesOnly", "-b -w --dry"],
    /"rootDir"/,
  ],
  "flags that explain": [
    app({ noEmit: true }),
    ["--explainFiles", "--listFiles --traceResolution", "--watch false"],
    /was successfully resolved/,
  ],
  "files on the command line, and in a response file": [
    { "a b.ts": LOOP, "use.ts": USE("./a b"), flags: '--lib es5 "a b.ts"\n@more\n', more: "-d\n" },
    ["@flags --outDir ROOT/out", "--lib es5 ROOT/use.ts"],
    /out\/a b\.d\.ts/,
  ],
  "a response file that is too long for a command line on Windows": [
    app({}, { flags: "--pretty false ".repeat(3000) }),
    ["@flags", "-b @flags --force"],
    /out\/loop\.js/,
  ],
  "a run from another folder": [
    app({}, wrong),
    ["src: --noEmit", "src: -p ../tsconfig.json --outDir ../other"],
    /^loop\.ts\(1,14\)/m,
  ],
  "extends and paths, with clauses only outside the project": [
    {
      "node_modules/settings/tsconfig.json": config({ outDir: "${configDir}/out" }),
      "shared/base.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
      "shared/loop.ts": LOOP,
      "app/tsconfig.json": { extends: ["settings/tsconfig.json", "../shared/base"] },
      "app/use.ts": USE("@/loop"),
    },
    ["-p app --rootDir ."],
    /app\/out\/shared\/loop\.js/,
  ],
  "extends of a .jsonc, and of the config that a workspace names": [
    app(
      {},
      {
        "tsconfig.json": { extends: ["./base.jsonc", "settings"], include: ["src"] },
        "base.jsonc": config({ declaration: true }),
        "a,/package.json": { name: "settings", tsconfig: "own.json" },
        "a,/own.json": config({ outDir: "../out", rootDir: "../src" }, { include: ["../src"] }),
        "node_modules/settings": link("../a,"),
      },
    ),
    ["", "-p ROOT/a,/own.json"],
    /out\/loop\.d\.ts/,
  ],
  "absolute paths in a config": [
    app(
      { outDir: "ROOT/out", paths: { "/@/*": ["ROOT/src/*"] }, sourceMap: true, mapRoot: "ROOT/m" },
      { "src/use.ts": USE("/@/loop") },
    ),
    ["", "--sourceRoot /"],
    /TS2322/,
  ],
  "absolute paths in imports": [
    app(
      { declaration: true },
      {
        "src/use.ts": USE("ROOT/src/loop"),
        "src/again.ts": `export * from "ROOT/src/loop.js";\n${LOOP.replace("find", "own")}`,
      },
    ),
    [""],
    /again\.d\.ts: export \* from "ROOT/,
  ],
  "a type from a dependency's dependency": [
    app(
      { declaration: true },
      {
        ...dependency("node_modules/inner", "inner", INNER),
        ...dependency("node_modules/outer", "outer", OUTER),
        "src/loop.ts": MAKE,
      },
    ),
    [""],
    /import\("inner"\)\.Inner/,
  ],
  "the same, as pnpm links it": [
    app(
      { declaration: true },
      {
        ...dependency("node_modules/.pnpm/i/node_modules/inner", "inner", INNER),
        ...dependency("node_modules/.pnpm/o/node_modules/outer", "outer", OUTER),
        "node_modules/.pnpm/o/node_modules/inner": link("../../i/node_modules/inner"),
        "node_modules/outer": link(".pnpm/o/node_modules/outer"),
        "src/loop.ts": MAKE,
      },
    ),
    [""],
    /cannot be named/,
  ],
  "links to a workspace, a folder, a file and the outputs": [
    app(
      { declaration: true },
      {
        "packages/base/package.json": { name: "@our/base", exports: "./loop.ts" },
        "packages/base/loop.ts": BAD + LOOP,
        "node_modules/@our/base": link("../../packages/base"),
        "elsewhere/loop.ts": LOOP,
        "single/loop.ts": LOOP,
        "built/loop.js": "old",
        "apart/loop.js": "old",
        "built/folder": link("../apart"),
        "src/folder": link("../elsewhere"),
        "src/file.ts": link("../single/loop.ts"),
        out: link("built"),
        "src/use.ts": USE("@our/base"),
      },
    ),
    ["", "--preserveSymlinks"],
    /apart\/loop\.js: export/,
  ],
  "--incremental": [
    app({ incremental: true, tsBuildInfoFile: "node_modules/.tmp/a.tsbuildinfo" }, wrong),
    ["", "--listEmittedFiles", { "src/loop.ts": LOOP }, "--listEmittedFiles"],
    /TSFILE: .*loop\.js/,
  ],
  "--build, through a day's work": [
    // tsc compares the times of the two projects' outputs, so the second must take a tick of the clock.
    solution({ "app/tsconfig.json": part([{ path: "../base" }], { lib: ["es5", "dom"] }) }),
    [
      "-b --dry",
      "-b -v",
      "-b -v",
      { "base/loop.ts": LOOP.replace("-1", "-2") },
      "-b -v --listEmittedFiles",
      { "app/main.ts": USE("../base/loop") },
      "-b -v --pretty",
      "-b --force true --sourceMap",
      "-b --clean",
    ],
    /is up to date[^]*would|would[^]*is up to date/,
  ],
  "--build, of a project that is not incremental": [
    app(),
    ["-b", "-b -v", { "src/plain.ts": "export {};" }, "-b -v"],
    /is up to date/,
  ],
  "--build, with its info outside outDir": [
    app({ composite: true, outDir: "out/js" }),
    ["-b", { "src/loop.ts": LOOP.replace("-1", "-2") }, "-b", "-b -v"],
    /is up to date[^]*out\/tsconfig\.tsbuildinfo/,
  ],
  "--build, of declarations that only gain a map": [
    solution(),
    ["-b", "-b --declarationMap"],
    /sourceMappingURL=main\.d\.ts\.map/,
  ],
  "--stopBuildOnErrors": [
    solution({ "base/loop.ts": BAD + LOOP }),
    ["-b -v --stopBuildOnErrors"],
    /Skipping build/,
  ],
  "a reference is read through its declarations, by way of a workspace link": [
    solution({
      "base/tsconfig.json": part([], { rootDir: "src" }),
      "base/package.json": { name: "base", exports: "./src/loop.ts" },
      "base/src/loop.ts": LOOP,
      "base/loop.ts": undefined,
      "node_modules/base": link("../base"),
      "app/main.ts": USE("base") + LOOP.replace("find", "own"),
    }),
    ["-p app", "-b base", "-p app --explainFiles"],
    /TS6305[^]*TS2322/,
  ],
};

function write(root, files, toText) {
  for (const [name, content] of Object.entries(files)) {
    if (content === undefined) continue;
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const text = typeof content === "string" ? toText(content, name) : JSON.stringify(content);
    if (content.target) fs.symlinkSync(content.target, file);
    else fs.writeFileSync(file, text.replaceAll("ROOT", root));
  }
}

/** The twins' sources differ, and so their hashes and mappings, which have tests of their own. */
function filesIn(root, sources, folder = root) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    const name = path.relative(root, file);
    if (entry.isDirectory()) return [name, ...filesIn(root, sources, file)];
    if (!entry.isFile()) return `${name} is a link`;
    const text = fs.readFileSync(file, "utf8");
    if (sources.has(text)) return `${name} is a source`;
    return `${name}: ${text.replace(/"mappings":"[^"]*"|"[\da-f]{32}"/g, "…")}`;
  });
}

exports.tscTwins = function tscTwins(folder, alias) {
  const project = createProject({}, ["@babel/core", `typescript=${alias}`], folder);
  const [ours, stock] = [
    project.bin("babel-plugin-loop-clauses", "loop-clauses"),
    project.bin("typescript", "tsc"),
  ];

  function follow(files, steps, tsc, toText) {
    const root = fs.mkdtempSync(project.at("case-"));
    const scratch = fs.mkdtempSync(project.at("tmp-"));
    const env = { PATH: process.env.PATH, TMPDIR: scratch };
    const neutral = (text) =>
      text
        .replaceAll(root, "ROOT")
        .replace(/\d\d:\d\d:\d\d [AP]M/g, "TIME")
        // Which of several files is the oldest, or the newest, is a matter of chance.
        .replace(/(newest input|older than output|because output) '[^']*'/g, "$1");
    const sources = new Set();
    const toSource = (code, name) => {
      const text = toText(code, name);
      if (code.includes("if break")) sources.add(text.replaceAll("ROOT", root));
      return text;
    };
    write(root, files, toSource);
    return steps.map((step) => {
      if (typeof step !== "string") return write(root, step, toSource);
      const [, cwd = "", line] = /^(?:(\w+): )?(.*)/.exec(step);
      const args = line.match(/\S+/g)?.map((word) => word.replace("ROOT", root)) ?? [];
      const { status, stdout, stderr } = tsc(args, { cwd: path.join(root, cwd), env });
      return {
        step,
        status,
        output: neutral(stdout + stderr),
        files: filesIn(root, sources).map(neutral),
        leftOver: fs.readdirSync(scratch),
      };
    });
  }

  const toPlain = (code, name) =>
    (/\.[jt]s$/.test(name) && transform(code, { filename: name })?.code) || code;
  const compare = ([files, steps, expected]) => {
    const twin = follow(files, steps, stock, toPlain);
    const seen = twin.flatMap((result) => (result ? [result.output, ...result.files] : []));
    assert.ok(
      expected.test(seen.join("\n")),
      `The twin did not show ${expected}: ${twin.map((result) => result?.output)}`,
    );
    const run = (args, options) => ours(["tsc", ...args], options);
    for (const [index, result] of follow(files, steps, run, (code) => code).entries())
      assert.deepEqual(result, twin[index]);
  };
  return Object.fromEntries(
    Object.entries(CASES).map(([title, row]) => [`as on the twin: ${title}`, () => compare(row)]),
  );
};
