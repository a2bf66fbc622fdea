// What `/jest` hands on, and hands back. test/hosts/jest.js runs it in Jest.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { createTransformer } = require("../../../lib/adapters/jest");
const { transform } = require("../../../lib/adapters/transform");

const rootDir = fs.mkdtempSync(path.join(os.tmpdir(), "loop-clauses-jest-"));
afterAll(() => fs.rmSync(rootDir, { recursive: true }));

const CLAUSES = "for (const a of b) {} empty { c(); }";
const LOWERED = transform(CLAUSES, { filename: "a.js" }).code;
const fileName = path.join(rootDir, "a.js");
const options = { config: { rootDir }, configString: "", cacheFS: new Map() };

let count = 0;
function around(exported, config) {
  const name = `next-${count++}.js`;
  fs.writeFileSync(path.join(rootDir, name), `module.exports = ${exported};`);
  return createTransformer({ transformer: [`<rootDir>/${name}`, config] });
}

test("a plain file, and a dependency, have the other transformer's key and output", async () => {
  const ours = around(
    `{ createTransformer: (config) => ({
      getCacheKey: (code) => code,
      process: (code, _, { transformerConfig }) => ({ code, config, transformerConfig }),
    }) }`,
    { a: 1 },
  );
  for (const [code, file] of [
    ["if (a) for (;;) {} else {}", fileName],
    [CLAUSES, path.join(rootDir, "node_modules/a.js")],
  ]) {
    const output = { code, config: { a: 1 }, transformerConfig: { a: 1 } };
    expect(ours.process(code, file, options)).toEqual(output);
    expect(await ours.processAsync(code, file, options)).toEqual(output);
    expect(ours.getCacheKey(code, file, options)).toBe(code);
    expect(await ours.getCacheKeyAsync(code, file, options)).toBe(code);
  }
});

test.each([
  ["has a key", "getCacheKey: (code, _, options) => JSON.stringify([code, options]),"],
  ["has none", ""],
])("the key follows the text and the options, where the other transformer %s", (_, member) => {
  const ours = around(`{ ${member} process: (code) => ({ code }) }`);
  const keyOf = (code, changes) => ours.getCacheKey(code, fileName, { ...options, ...changes });
  const keys = [
    keyOf(CLAUSES),
    keyOf(CLAUSES.replace("c()", "d()")),
    keyOf(CLAUSES.replace("empty ", "empty  ")),
    keyOf(CLAUSES, { instrument: true }),
    keyOf(CLAUSES, { supportsStaticESM: true }),
    keyOf(CLAUSES, { configString: "other" }),
  ];
  expect(new Set(keys).size).toBe(keys.length);
  expect(keyOf(CLAUSES)).toBe(keys[0]);
});

test("a transformer that counts coverage itself is given our map", () => {
  const ours = around("{ canInstrument: true, process: (code) => ({ code }) }");
  const { code } = ours.process(CLAUSES, fileName, { ...options, instrument: true });
  expect(ours.canInstrument).toBe(true);
  expect(JSON.parse(atob(code.split("base64,")[1])).sourcesContent).toEqual([CLAUSES]);
});

describe("a transformer whose `createTransformer` is asynchronous", () => {
  const LATE = "{ createTransformer: async () => ({ process: (code) => ({ code }) }) }";

  test("is waited for, if its name does not depend on `rootDir`", async () => {
    const transformer = path.join(rootDir, "late.js");
    fs.writeFileSync(transformer, `module.exports = ${LATE};`);
    const ours = await createTransformer({ transformer });
    expect(ours.process(CLAUSES, fileName, options).code).toBe(LOWERED);
  });

  test("and otherwise serves `import`, and says how to serve `require`", async () => {
    const { code } = await around(LATE).processAsync(CLAUSES, fileName, options);
    expect(code).toBe(LOWERED);
    expect(() => around(LATE).process(CLAUSES, fileName, options)).toThrow(/by its full path/);
  });

  test("keeps its error", async () => {
    const ours = around('{ createTransformer: async () => { throw new Error("no licence"); } }');
    await expect(ours.processAsync("", fileName, options)).rejects.toThrow("no licence");
  });
});

test("a wrong set-up is explained", () => {
  const run = (ours) => () => ours.process("", fileName, options);
  expect(() => createTransformer({ useESM: true })).toThrow(/no "useESM"/);
  expect(() => createTransformer({ transformer: {} })).toThrow(/"transformer": "ts-jest"/);
  expect(run(around("{}"))).toThrow(/has no `process`/);
  expect(run(around("new (class TsJestTransformer { process() {} })()"))).toThrow(
    /cannot read the settings of this version of ts-jest/,
  );
  expect(run(around("{ processAsync() {} }"))).toThrow(/only for `import`/);
});
