// The public function, and the adapter that needs no large tool. The others are in test/hosts.
const { assertExplained, assertMapped, main, MISTAKE, SEARCH } = require("../../support/app");
const { documented } = require("../../support/docs");
const { createProject } = require("../../support/packed");
const { transform } = require("babel-plugin-loop-clauses/transform");

const snippet = (name) => documented(name, "docs/builds.md");

describe("transform", () => {
  test("gives code with its types, and a source map", () => {
    const { code, map, ...rest } = transform(SEARCH, { filename: "search.ts" });
    expect(code).toMatch(
      /^export function search\(items: number\[\]\): string \{[^]*if \(_broke\)/,
    );
    expect(map).toMatchObject({ version: 3, sources: ["search.ts"], sourcesContent: [SEARCH] });
    expect(rest).toEqual({});
  });

  test.each(["for (;;) { if (a) b; else c; }", "for (;;) { if (a) b; else c ¤ d }", ""])(
    "gives null for %j",
    (code) => expect(transform(code, { filename: "a.js" })).toBeNull(),
  );

  test("throws our error", () => {
    expect(() => transform(MISTAKE, { filename: "a.js" })).toThrow(
      expect.objectContaining({
        name: "SyntaxError",
        reasonCode: "UnknownBreakName",
        loc: { line: 2, column: 17, index: 44 },
      }),
    );
  });

  test("says what it takes", () =>
    expect(() => transform("")).toThrow("transform(code, { filename"));

  test("runs as the manual shows", () => {
    expect(
      createProject(snippet("transform.mjs"), ["@babel/core"]).node(["transform.mjs"]).output,
    ).toMatch(/if \(_empty\)[^]* 3\n$/);
  });
});

describe("esbuild", () => {
  const projectOf = (files) =>
    createProject({ "app.ts": main("./search"), "search.ts": SEARCH, ...files }, [
      "@babel/core",
      "esbuild",
    ]);

  test("builds with source maps, and reports a mistake", () => {
    const { node, write } = projectOf(snippet("build.mjs"));
    expect(node(["build.mjs"])).toMatchObject({ status: 0, output: "" });
    assertMapped(node(["--enable-source-maps", "dist/app.js"]));
    write("search.ts", MISTAKE);
    assertExplained(node(["build.mjs"]));
  });

  test("watches, through a mistake", async () => {
    const watch = `require("esbuild").context({ entryPoints: ["app.ts"], bundle: true, outdir: "dist", logLevel: "info", plugins: [require("babel-plugin-loop-clauses/esbuild")()] }).then((build) => build.watch());`;
    const { start, write, read } = projectOf({ "watch.js": watch });
    const { until, stop } = start(["watch.js"]);
    try {
      await until(/build finished/);
      write("search.ts", MISTAKE);
      await until(/fuond[^]*build finished/);
      write("search.ts", SEARCH.replace("checked", "counted"));
      await until(/build finished/);
      expect(read("dist/app.js")).toContain("counted");
    } finally {
      stop();
    }
  });
});

test("every entry has types, and loads from both kinds of module", () => {
  const code = `import type { Plugin as EsbuildPlugin } from "esbuild";
import esbuild from "babel-plugin-loop-clauses/esbuild";
import eslint from "babel-plugin-loop-clauses/eslint";
import loader from "babel-plugin-loop-clauses/loader";
import "babel-plugin-loop-clauses/register";
import { transform } from "babel-plugin-loop-clauses/transform";
import vite from "babel-plugin-loop-clauses/vite";
declare const console: { log(...values: unknown[]): void };
const plugin: EsbuildPlugin = esbuild();
const version: 3 | undefined = transform("for (;;) {} else {}", { filename: "a.js" })?.map.version;
// @ts-expect-error -- it is typed
const wrong: number = loader;
console.log(plugin.name, vite().name, version, typeof wrong, eslint.configs.all.name);
`;
  const compilerOptions = { module: "node16", strict: true, skipLibCheck: true, types: [] };
  const { bin, node } = createProject(
    { "a.cts": code, "b.mts": code, "tsconfig.json": { compilerOptions } },
    ["@babel/core", "esbuild", "eslint", "typescript", "vite"],
  );
  expect(bin("typescript", "tsc")()).toMatchObject({ status: 0, output: "" });
  for (const file of ["a.cjs", "b.mjs"])
    expect(node([file]).output).toBe("loop-clauses loop-clauses 3 function loop-clauses/all\n");
});
