// Ejected TypeScript passes `tsc --strict` whenever its source passed `loop-clauses tsc`.
const fc = require("fast-check");
const { print } = require("../../random/print");
const { toProgram } = require("../../random/program");
const { shapes } = require("../../random/shapes");
const { FLAGS, LABELS } = require("./typed-cases");
const { createProject } = require("../../support/packed");

const WORLD = `interface World {
  log(...values: unknown[]): void;
  coin(): boolean;
  mayRepeat(): boolean;
  again(id: number, size: number): boolean;
  value(id: number): number;
  keys(size: number): Record<string, true>;
  items<Pairs extends boolean>(id: number, size: number, throws: boolean, pairs: Pairs): Generator<Pairs extends true ? [number, number?] : number, number, unknown>;
  asyncItems<Pairs extends boolean>(id: number, size: number, throws: boolean, pairs: Pairs): AsyncGenerator<Pairs extends true ? [number, number?] : number, number, unknown>;
  inspect(object: { index: number }): void;
  later(read: () => unknown): void;
  onClose(run: () => void): void;
  call(body: () => unknown, stopAfter: number): unknown;
  drive(body: () => unknown, stopAfter: number): unknown;
  driveAsync(body: () => unknown, stopAfter: number): unknown;
}`;
const TSCONFIG = {
  "tsconfig.json": {
    compilerOptions: { strict: true, noEmit: true, target: "es2022", lib: ["es2022"], types: [] },
  },
};
const RUNS = Number(process.env.RUNS ?? 200);

test.each([[[]], [["--labels"]]])("random programs, ejected with %j", (flags) => {
  const programs = fc
    .sample(shapes, { seed: 11, numRuns: RUNS })
    .map((shape) => `export ${print(toProgram(shape)).replace("main($)", "main($: World)")}`);
  const { bin, read } = createProject(
    {
      ...Object.fromEntries(programs.map((code, index) => [`src/${index}.ts`, code])),
      "world.d.ts": WORLD,
      ...TSCONFIG,
    },
    ["@babel/core", "typescript"],
  );
  const ours = bin("babel-plugin-loop-clauses", "loop-clauses");
  const errorsOf = ({ stdout }) =>
    Array.from(stdout.matchAll(/^(src\/\d+\.ts)\(.*/gm), ([line, file]) => ({ file, line }));
  const wrong = new Set(errorsOf(ours(["tsc"])).map(({ file }) => file));
  expect(wrong.size).toBeLessThan(RUNS / 3);
  expect(ours(["eject", "--write", ...flags, "src"]).status).toBe(0);
  const added = errorsOf(bin("typescript", "tsc")()).filter(({ file }) => !wrong.has(file));
  expect(added.map(({ file, line }) => `${line}\n${read(file)}`)).toEqual([]);
});

const HAS_LABEL = /\b(?:done|broke|body): \{/;

function ejected(files, tools = ["@babel/core", "typescript"]) {
  const project = createProject(files, tools);
  const ours = project.bin("babel-plugin-loop-clauses", "loop-clauses");
  return { ...project, ours, eject: () => ours(["eject", "--write", "src"]) };
}

describe("cases that a flag hides from TypeScript", () => {
  const fileOf = (name) => `src/${name.replace(/\W+/g, "-")}.ts`;
  const cases = Object.entries({ ...FLAGS, ...LABELS }).map(([name, code]) => [fileOf(name), code]);
  const { read, bin, ours, eject } = ejected({
    ...TSCONFIG,
    ...Object.fromEntries(cases),
    "src/constants.ts": 'export const fast = "fast";',
    "src/both.ts": LABELS["a type guard"] + FLAGS["else throws"].replace("f(", "g("),
  });

  let warnings;

  test("pass before and after, with no warning but about labels", () => {
    expect(ours(["tsc"])).toMatchObject({ status: 0, output: "" });
    const { status, stderr } = eject();
    warnings = stderr.trim().split("\n");
    expect(status).toBe(0);
    expect(warnings.filter((line) => !line.includes("got labelled blocks"))).toEqual([]);
    expect(bin("typescript", "tsc")()).toMatchObject({ status: 0, output: "" });
  });
  test("each loop that got labels is named, by its line in the result", () => {
    const places = warnings.map((warning) => warning.split(":"));
    for (const [file, line] of places) expect(read(file).split("\n")[line - 1]).toMatch(/\bfor /);
    const twice = "two loops for one variable";
    expect(places.map(([file]) => file).sort()).toEqual(
      [...Object.keys(LABELS), twice, "both"].map(fileOf).sort(),
    );
  });
  test.each(Object.keys(FLAGS))("%s needs no label", (name) =>
    expect(read(fileOf(name))).not.toMatch(HAS_LABEL),
  );
  test.each(Object.keys(LABELS))("%s gets labels", (name) =>
    expect(read(fileOf(name))).toMatch(HAS_LABEL),
  );
  test("a loop's neighbour keeps its flag", () =>
    expect(read("src/both.ts")).toMatch(/done: \{[^]*function g[^]*let broke = false/));
});

test("an importer's error is traced to the loop that widened a type", () => {
  const { read, eject } = ejected({
    ...TSCONFIG,
    "src/a.ts": `export function f(xs: number[], value: string | number) {
      for (const x of xs) { if (x && typeof value === "string") break; } if break { return value; }
      return "";
    }`,
    "src/b.ts": 'import { f } from "./a"; export const text: string = f([], 1);',
    "src/c.ts": FLAGS["else throws"],
  });
  expect(eject()).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^src.a\.ts:\d+:\d+: This loop got labelled blocks.*\n$/),
  });
  expect(["a", "c"].map((name) => HAS_LABEL.test(read(`src/${name}.ts`)))).toEqual([true, false]);
});

test("what still fails is written and listed, and an error from before is not", () => {
  const { read, eject } = ejected({
    ...TSCONFIG,
    "src/a.ts": `export function f(xs: number[]) {
  xs.nope();
  for (const x of xs) {
    if (x) break with 0;
  } if break as start {
    const zero: 0 = start;
    let i = start;
    i = 5;
    return zero + i;
  }
}`,
  });
  const { status, stderr } = eject();
  const line = read("src/a.ts").split("\n").indexOf("    const zero: 0 = start;") + 1;
  expect(status).toBe(0);
  expect(stderr.trim().split("\n").slice(1)).toEqual([
    `src/a.ts:${line}:11: TS2322: Type 'number' is not assignable to type '0'.`,
  ]);
});

test("an error from before does not hide a new one on its line", () => {
  const { eject } = ejected({
    ...TSCONFIG,
    "src/a.ts": `for (const x of [1]) break with 0; if break as start {
      const zero: 0 = start, old: string = 1; let i = start; i = 5;
    }`,
  });
  expect(eject().stderr.match(/TS\d+: .*/g)).toEqual([
    "TS2322: Type 'number' is not assignable to type '0'.",
  ]);
});

test("JavaScript under checkJs gets labels where it needs them, and what fails is listed", () => {
  const search = (type, test, use) =>
    `/** @param {${type}[]} all */\nexport function f(all) {\n  for (const a of all) {\n    if (${test}) break;\n  } if break {\n    return ${use};\n  }\n}\n`;
  const { compilerOptions } = TSCONFIG["tsconfig.json"];
  const files = {
    "src/a.js": search("string", "a", "1"),
    "src/b.js": search("string", "a", "a.length"),
    "src/c.js": search("{ b?: string }", "a.b", "a.b.length"),
  };
  const { read, eject } = ejected({
    "tsconfig.json": { compilerOptions: { ...compilerOptions, checkJs: true } },
    ...files,
  });
  expect(
    eject()
      .stderr.match(/^\S+?(?=:\d)|TS\d+|labelled/gm)
      .join(" "),
  ).toBe("src/c.js TS18048 src/b.js labelled src/c.js labelled");
  expect(Object.keys(files).map((name) => HAS_LABEL.test(read(name)))).toEqual([false, true, true]);
});

test("a page in UTF-16 with no BOM is not passed over", () => {
  const page = Buffer.from("<script>while (a) {} else {}</script>", "utf16le");
  expect(ejected({ "src/a.html": page }).eject()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("a.html:1:2: This looks like"),
  });
});

test("with no tsconfig, a clause that receives data gets labels, and eject says so", () => {
  const files = { "src/a.ts": FLAGS["else throws"], "src/b.ts": FLAGS["a loop variable"] };
  const { read, eject } = ejected(files, ["@babel/core"]);
  expect(eject().stderr).toMatch(/a\.ts: The result was not type-checked.*\n.*b\.ts: The result/);
  expect(Object.keys(files).map((name) => HAS_LABEL.test(read(name)))).toEqual([false, true]);
});
