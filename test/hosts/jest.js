const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { assertExplained, MISTAKE, SEARCH } = require("../support/app");
const { documented } = require("../support/docs");
const { projectOf } = require("../support/host");
const { placeOf } = require("../support/typed");

const TOOLS = [
  "jest",
  "ts-jest",
  "@swc/jest",
  "babel-jest",
  "typescript",
  "@jest/globals",
  "@babel/preset-typescript",
  "@babel/plugin-transform-modules-commonjs",
];
const SWC = ["@swc/jest", { jsc: { parser: { syntax: "typescript" } } }];
const through = (transformer, rest) => ({
  transform: { "\\.ts$": ["babel-plugin-loop-clauses/jest", { transformer }] },
  ...rest,
});
const tsconfig = (options) => ({
  compilerOptions: { strict: true, target: "es2022", types: [], rootDir: ".", ...options },
});

const SPEC = `import { expect, test } from "@jest/globals";
import { search } from "./search";
test("runs out", () => expect(search([1, 2])).toBe("checked 2"));
test("breaks", () => { search([-2]); });
`;

function jestOf(files, flags = []) {
  const project = projectOf(
    {
      "tsconfig.json": tsconfig({ isolatedModules: true }),
      "search.ts": SEARCH,
      "a.test.ts": SPEC,
      ...files,
    },
    TOOLS,
  );
  const command = [...flags, "node_modules/jest/bin/jest.js", "-i", "--cacheDirectory=cache"];
  return { ...project, jest: (...args) => project.node([...command, ...args]) };
}

function assertRanAndMapped({ output }) {
  const { line, column } = placeOf(SEARCH, 'new Error("in a clause');
  assert.match(output, /1 failed, 1 passed/);
  // Compilers differ on whether the place is that of `throw` or of `new`.
  assert.match(output, new RegExp(`search\\.ts:${line}:(${column}|${column - 6})\\)`));
}

const missed = ({ s, statementMap }) =>
  Object.keys(s).flatMap((id) => (s[id] ? [] : statementMap[id].start));

function assertCovered(coverageOfSearch) {
  const { line, column } = placeOf(SEARCH, "throw error");
  assert.deepEqual(missed(coverageOfSearch), [{ line, column: column - 1 }]);
}

for (const [name, config] of [
  ["ts-jest", documented("jest.config.json", "docs/node.md")["jest.config.json"]],
  ["@swc/jest", through(SWC)],
]) {
  test(`${name}: positions and coverage`, () => {
    const { jest, read } = jestOf({ "jest.config.json": config, "unused.ts": SEARCH });
    assertRanAndMapped(jest("--coverage", "--collectCoverageFrom={search,unused}.ts"));
    const [search, unused] = Object.values(JSON.parse(read("coverage/coverage-final.json")));
    assertCovered(search);
    assert.ok(missed(unused).length > 5);
  });
}

test("ES modules", () => {
  const config = through(["ts-jest", { useESM: true }], { extensionsToTreatAsEsm: [".ts"] });
  const { jest } = jestOf(
    {
      "jest.config.json": config,
      "tsconfig.json": tsconfig({ isolatedModules: true, module: "esnext" }),
      "search.ts": `${SEARCH}await import.meta.url;`,
    },
    ["--experimental-vm-modules"],
  );
  assertRanAndMapped(jest());
});

test("ts-jest without isolatedModules finds the user's type errors, and no others", () => {
  const { jest, read, write } = jestOf({
    "jest.config.json": through("ts-jest"),
    "tsconfig.json": tsconfig({ lib: ["es2022"], skipLibCheck: true }),
    "a.test.ts": `${SPEC.replace(/.*/, "declare const test: any, expect: any;")}`,
  });
  assertRanAndMapped(jest("--coverage"));
  assertCovered(Object.values(JSON.parse(read("coverage/coverage-final.json")))[0]);
  write("search.ts", SEARCH.replace("throw error", "throw error.nmae"));
  const errors = jest().output.match(/\S+ - error TS\d+/g);
  assert.match(errors.join(), /^search\.ts:5:\d+ - error TS2339$/);
});

test("a transformer that is an ES module, and starts asynchronously", () => {
  const { jest } = jestOf({
    "jest.config.json": through(["<rootDir>/late.mjs", SWC[1]]),
    "late.mjs": `const { default: swc } = await import("@swc/jest");
export default { createTransformer: async (config) => swc.createTransformer(config) };`,
  });
  assertRanAndMapped(jest());
});

test("a mistake", () => {
  assertExplained(jestOf({ "jest.config.json": through(SWC), "search.ts": MISTAKE }).jest());
});

describe("under `loop-clauses run`", () => {
  const RUN = [
    "node_modules/babel-plugin-loop-clauses/lib/commands/index.js",
    "run",
    process.execPath,
  ];
  const BABEL = {
    "babel.config.json": {
      presets: ["@babel/preset-typescript"],
      plugins: ["loop-clauses", "@babel/plugin-transform-modules-commonjs"],
    },
  };

  for (const [name, files] of [
    ["our transformer", { "jest.config.json": through("ts-jest") }],
    ["the Babel plugin", BABEL],
  ]) {
    test(`${name} has the user's positions, and no snapshot saves lowered text`, () => {
      const snapshot = `test("a", () => {\n  for (const a of []) {} empty {}\n  expect(1).toMatchInlineSnapshot();\n});\n`;
      const { jest, read, write } = jestOf(files, RUN);
      assertRanAndMapped(jest("--coverage"));
      assertCovered(Object.values(JSON.parse(read("coverage/coverage-final.json")))[0]);
      write("b.test.ts", snapshot);
      const { status, output } = jest("b.test.ts");
      assert.equal(status, 1);
      assert.match(output, /Refused to write to .*b\.test\.ts/);
      assert.equal(read("b.test.ts"), snapshot);
    });
  }
});
