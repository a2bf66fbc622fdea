const { createProject } = require("../support/packed");

const PATCH = "./node_modules/babel-plugin-loop-clauses/lib/typescript/patch-read-file";

/** As much of TypeScript as the patch touches. The tests of ESLint and tsdown use the real one. */
const typescript = (readFile) => `
const read = (name) => { try { return require("fs").readFileSync(name, "utf8"); } catch {} };
exports.version = "9.9.9";
exports.sys = { readFile: read };
exports.createCompilerHost = () => ({ readFile: (name) => ${readFile}(name) });`;

const { node } = createProject(
  {
    "search.ts": "for (const x of []) {} else { console.log('ran out'); }",
    "early/lib/typescript.js": typescript("exports.sys.readFile"),
    "late/lib/typescript.js": typescript("exports.sys.readFile"),
    "changed/lib/typescript.js": typescript("read"),
  },
  ["@babel/core"],
);

test("it reaches copies of TypeScript that are loaded before it and after it", () => {
  const script = `const early = require("./early/lib/typescript");
    require("${PATCH}").patchReadFile();
    for (const { sys } of [early, require("./late/lib/typescript")])
      eval(sys.readFile("search.ts"));`;
  expect(node(["-e", script]).output).toBe("ran out\nran out\n");
});

test("it stops at a TypeScript that reads files in another way", () => {
  const script = `require("${PATCH}").patchReadFile(); require("./changed/lib/typescript");`;
  expect(node(["-e", script])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("TypeScript 9.9.9 does not read files through"),
  });
});
