const { minify } = require("terser");
const { checkRandomPrograms } = require("../random/check");
const { compile } = require("../support/babel");
const { documented } = require("../support/docs");
const { createProject } = require("../support/packed");

const search = `function search(items) {
  for (const item of items) {
    if (item > 1) break found with item;
  } if break found as match {
    return "found " + match;
  } empty {
    return "empty";
  } else {
    return "none";
  }
}
`;
const config = { "babel.config.json": { plugins: ["loop-clauses"] } };
const bundled = {
  ...config,
  "search.js": `export ${search}`,
  "main.js":
    'import { search } from "./search.js";\nconsole.log(search([2]), search([]), search([1]));',
};

test("webpack with babel-loader", () => {
  const { node } = createProject(bundled, ["@babel/core", "babel-loader", "webpack"]);
  const options = {
    mode: "production",
    entry: "./main.js",
    module: { rules: [{ use: "babel-loader" }] },
  };
  const build = `require("webpack")(${JSON.stringify(options)}, (error, stats) => console.log(error ?? stats.toString("errors-only")))`;
  expect(node(["-e", build]).output.trim()).toBe("");
  expect(node(["dist/main.js"]).output).toBe("found 2 empty none\n");
});

test("Rollup", () => {
  const rollupConfig = `import { babel } from "@rollup/plugin-babel";
    export default { input: "main.js", output: { file: "out.js" }, plugins: [babel({ babelHelpers: "bundled" })] };`;
  const { bin, node } = createProject({ ...bundled, "rollup.config.mjs": rollupConfig }, [
    "@babel/core",
    "rollup",
    "@rollup/plugin-babel",
  ]);
  expect(bin("rollup", "rollup")(["-c"]).status).toBe(0);
  expect(node(["out.js"]).output).toBe("found 2 empty none\n");
});

test("a minifier after us", async () => {
  const minified = async (code) => (await minify(compile(code))).code;
  // Terser refuses `a: b: for (;;) continue a;` in plain code.
  const options = { runs: 60, seed: 4, stacksLabels: false };
  expect(await checkRandomPrograms(minified, options)).toBe(60);
});

describe("babel-jest", () => {
  const jestIn = (files) =>
    createProject({ ...config, "package.json": { jest: { prettierPath: null } }, ...files }, [
      "@babel/core",
      "jest",
      "jest-snapshot",
    ]);

  const body = "for (const n of [1]) { break; } if break { return n; }";

  test("writes an inline snapshot beside clauses", () => {
    const { bin, read } = jestIn({
      "a.test.js": `function f() { ${body} }\ntest("a", () => {\n  expect(f()).toMatchInlineSnapshot();\n});\n`,
    });
    expect(bin("jest", "jest")(["--no-cache"]).status).toBe(0);
    expect(read("a.test.js")).toContain(body);
    expect(read("a.test.js")).toContain("toMatchInlineSnapshot(`1`)");
  });

  test("and does so through Prettier, with our plugin", () => {
    const { bin, read } = createProject(
      {
        ...config,
        ...documented(".prettierrc.json"),
        "package.json": { jest: {} },
        "a.test.js": `function f() { ${body} }\ntest("a", () => expect(f()).toMatchInlineSnapshot());\n`,
      },
      ["@babel/core", "jest", "prettier"],
    );
    expect(bin("jest", "jest")(["--no-cache"]).status).toBe(0);
    expect(read("a.test.js")).toMatch(/\} if break \{[^]*toMatchInlineSnapshot\(`1`\)/);
  });

  test("refuses to write one over generated code, whatever the matcher's name", () => {
    const custom = `expect.extend({ toLookLike(...args) {
      return require("jest-snapshot").toMatchInlineSnapshot.call(this, ...args);
    } });`;
    const sources = {
      "new.test.js": `test("a", () => {\n  expect((() => { ${body} })()).toMatchInlineSnapshot();\n});\n`,
      "old.test.js": `test("a", () => expect(() => { ${body.replace("return n", "throw Error(n)")} }).toThrowErrorMatchingInlineSnapshot("old"));`,
      "index.test.js": `test("a", () => { for (const n of [1]) as walk expect(walk.index).toMatchInlineSnapshot(); });`,
      "custom.test.js": `${custom} test("a", () => expect((() => { ${body} })()).toLookLike());`,
    };
    const variable = `test("a", () => { for (const n of [1]) break; if break { expect(n).toMatchInlineSnapshot(); } });`;
    const { bin, read } = jestIn({ ...sources, "variable.test.js": variable });
    const { status, output } = bin("jest", "jest")(["--no-cache", "--runInBand", "-u"]);
    expect(status).toBe(1);
    // Written or refused, the loop variable keeps the user's name.
    expect(read("variable.test.js").replace("`1`", "")).toBe(variable);
    for (const [name, source] of Object.entries(sources)) {
      expect(read(name)).toBe(source);
      expect(output.split(`FAIL ./${name}`)[1].split("FAIL")[0]).toMatch(
        /snapshot on line \d would replace your loop clauses/,
      );
    }
  });
});
