// Each case is built twice: with clauses and our adapter, and as its plain twin without it.
const fs = require("node:fs");
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const { createProject } = require("../support/packed");

const WITH_CLAUSE =
  'for (const x of []) {} empty { console.log("ran"); }\nthrow new Error("two");\n';
const PLAIN = 'console.log("ran");\nthrow new Error("two");\n';

/** `files` gets the text of a module. The script gets `ours`, and prints JSON. */
function both(files, script, tool) {
  return [WITH_CLAUSE, PLAIN].map((code) => {
    const project = createProject(
      { ...files(code), "build.js": `const ours = ${code === WITH_CLAUSE};\n${script}` },
      ["@babel/core", tool],
    );
    fs.mkdirSync(project.at("linked"), { recursive: true });
    fs.symlinkSync(project.at("linked"), project.at("node_modules/linked"), "junction");
    const { stdout, stderr } = project.node(["build.js"]);
    expect(stderr).toBe("");
    return {
      ...project,
      printed: JSON.parse(stdout.replaceAll(JSON.stringify(code).slice(1, -1), "CODE")),
    };
  });
}

describe("esbuild", () => {
  const CASES = {
    "a disabled file": { entry: 'import "./server.js"', ran: false },
    "one that is disabled under a bare name": { entry: 'import "./bare.js"', ran: false },
    "one that is not there": { entry: 'import "./gone.js"', ran: false },
    "a disabled package of the workspace": { entry: 'import "linked"', ran: false },
    "a file that is disabled only for browsers": {
      entry: 'import "./server.js"',
      options: { platform: "node" },
      ran: true,
    },
    "a virtual module": { entry: 'import "virtual"', ran: true },
    "the longest extension": {
      entry: 'import "./a.raw.js"',
      options: { loader: { ".raw.js": "text" } },
      ran: false,
    },
    "an extension of the user's": {
      entry: 'import "./a.es"',
      options: { loader: { ".es": "ts" } },
      ran: true,
    },
    "TypeScript in a .js file": {
      entry: 'import "./typed.js"',
      options: { loader: { ".js": "ts" } },
      ran: true,
    },
    "odd characters in a path": { entry: 'import "./a#b/c?d %41.js"', ran: true },
    "folders that are almost node_modules": {
      entry: 'import "./node_module/node_modules2/node_modules.js"',
      ran: true,
    },
  };
  const names = [
    "server.js",
    "bare.js",
    "linked/index.js",
    "a.raw.js",
    "a.es",
    "a#b/c?d %41.js",
    "node_module/node_modules2/node_modules.js",
  ];
  const files = (code) => ({
    ...Object.fromEntries(names.map((name) => [name, code])),
    "typed.js": `let a = <number>1;\n${code}`,
    "linked/package.json": {},
    "in.js": "",
    "package.json": {
      browser: { "./server.js": false, "bare.js": false, "./gone.js": false, linked: false },
    },
  });
  const script = `const fs = require("fs");
    const virtual = { name: "virtual", setup(build) {
      build.onResolve({ filter: /^virtual$/ }, () => ({ path: __dirname + "/virtual.js" }));
      build.onLoad({ filter: /virtual/ }, () => ({ contents: 'console.log("ran")' }));
    } };
    (async () => {
      const results = [];
      for (const { entry, options } of ${JSON.stringify([...Object.values(CASES), { entry: 'import "./linked/index.js"' }])}) {
        fs.writeFileSync("in.js", entry);
        const plugins = [...(ours ? [require("babel-plugin-loop-clauses/esbuild")()] : []), virtual];
        results.push(await require("esbuild").build({ entryPoints: ["in.js"], bundle: true, write: false, outdir: "dist", sourcemap: true, logLevel: "silent", plugins, ...options }).then(
          ({ outputFiles: [map, code] }) => {
            let ran = false;
            try { new Function("console", code.text)({ log: () => (ran = true) }); } catch {}
            return { ran, sources: JSON.parse(map.text).sources };
          },
          ({ message }) => message,
        ));
      }
      console.log(JSON.stringify(results));
    })();`;

  let ours, twin;
  beforeAll(() => ([ours, twin] = both(files, script, "esbuild").map(({ printed }) => printed)));

  test.each(Object.keys(CASES).map((title, index) => [title, index]))("%s", (title, index) => {
    expect(ours[index]).toEqual(twin[index]);
    expect(ours[index].ran).toBe(CASES[title].ran);
  });

  test("a disabled file that is reached by another name is explained", () =>
    expect(ours.at(-1)).toMatch(/index\.js is not lowered, because a "browser" field/));
});

describe("an esbuild plugin that is listed after ours", () => {
  const script = `const read = (path) => require("fs").readFileSync(path, "utf8");
    const loaders = {
      declines: () => undefined,
      edits: ({ path }) => ({ contents: read(path).replace("ran", "edited") }),
      quotes: ({ path }) => ({ contents: read(path), loader: "text" }),
      compiles: ({ path }) => ({ contents: require("esbuild").transformSync(read(path)).code }),
      drops: () => ({ contents: "" }),
    };
    Promise.all(Object.entries(loaders).map(async ([name, load]) => {
      const plugin = { name, setup(build) {
        build.onLoad({ filter: /./, namespace: "other" }, () => ({ contents: "" }));
        build.onLoad({ filter: /a\\.js$/ }, load);
      } };
      const plugins = [...(ours ? [require("babel-plugin-loop-clauses/esbuild")()] : []), plugin];
      const build = () => require("esbuild").build({ entryPoints: ["a.js"], write: false, logLevel: "silent", plugins }).then(
        ({ outputFiles: [{ text }] }) => /exports|log\\("\\w+/.exec(text)?.[0],
        ({ errors }) => errors.map(({ text }) => text).join(),
      );
      return [name, await Promise.all([build(), build()])];
    })).then((results) => console.log(JSON.stringify(Object.fromEntries(results))));`;

  let ours, twin;
  beforeAll(() => {
    [ours, twin] = both((code) => ({ "a.js": code }), script, "esbuild").map((one) => one.printed);
  });

  test.each([
    ["declines", 'log("ran'],
    ["edits", 'log("edited'],
    ["quotes", "exports"],
  ])("has its turn if it %s", (name, text) => {
    expect(twin[name]).toEqual([text, text]);
    expect(ours[name]).toEqual(twin[name]);
  });

  test.each(["compiles", "drops"])("is named if it %s the clauses", (name) =>
    expect(ours[name][1]).toContain(`The plugin "${name}" loads`),
  );
});

describe("the loader", () => {
  const LATIN_1 = Buffer.from('\xef\xbb\xbfvar s = "caf\xe9";\n', "latin1");
  const files = (code) => ({
    "banner.js": `module.exports = function (code) {
      this.callback(null, "//\\n//\\n//\\n" + code, { version: 3, sources: [this.resourcePath], sourcesContent: [code], names: [], mappings: ";;;AAAA;AACA" });
    };`,
    "in.js":
      'import text from "./text.js"; f(text, new URL("./old.js", import.meta.url), new URL("./copied.js", import.meta.url)); require("./a.js");',
    "a.js": code,
    "text.js": code,
    "copied.js": code,
    "old.js": LATIN_1,
  });
  const script = `const rules = [
      ours && { test: /\\.js$/, enforce: "pre", loader: "babel-plugin-loop-clauses/loader" },
      { test: /a\\.js$/, enforce: "pre", loader: "./banner.js" },
      { test: /text\\.js$/, type: "asset/source" },
    ];
    require("webpack")(
      { mode: "none", target: "node", devtool: "source-map", entry: "./in.js", output: { assetModuleFilename: "[name][ext]" }, module: { rules } },
      (error, stats) => console.log(JSON.stringify(stats.toJson({ all: false, errors: true, warnings: true }))),
    );`;

  let builds;
  beforeAll(() => (builds = both(files, script, "webpack")));

  test("composes the map of the loader before it", () => {
    for (const { read } of builds) {
      const line =
        read("dist/main.js")
          .split("\n")
          .findIndex((text) => text.startsWith("throw new")) + 1;
      const map = new TraceMap(read("dist/main.js.map"));
      expect(originalPositionFor(map, { line, column: 0 })).toMatchObject({
        source: "webpack:///a.js",
        line: 2,
      });
    }
  });

  test("passes the bytes of assets through", () => {
    const [ours, twin] = builds;
    expect(fs.readFileSync(ours.at("dist/old.js"))).toEqual(
      fs.readFileSync(twin.at("dist/old.js")),
    );
    expect(fs.readFileSync(ours.at("dist/old.js")).includes(0xe9)).toBe(true);
    expect(ours.read("dist/copied.js")).toBe(WITH_CLAUSE);
    expect(ours.read("dist/main.js")).toContain(JSON.stringify(WITH_CLAUSE));
  });

  test("warns of an asset that could not run", () =>
    expect(builds[0].printed).toMatchObject({
      errors: [],
      warnings: [{ message: expect.stringContaining("copied.js is an asset") }],
    }));
});

test("a plain project loads no parser, and none of our stages", () => {
  const plain =
    "export function f(xs) { for (const x of xs) { if (x) break; else continue; } if (xs) f(); else f(); }";
  const script = `const fs = require("fs");
    (async () => {
      await require("esbuild").build({ entryPoints: ["a.js"], write: false, plugins: [require("babel-plugin-loop-clauses/esbuild")()] });
      await (await import("vite")).build({ logLevel: "error", plugins: [require("babel-plugin-loop-clauses/vite")()] });
      await new Promise((resolve) => require("webpack")({ mode: "none", entry: "./a.js", module: { rules: [{ loader: "babel-plugin-loop-clauses/loader" }] } }, resolve));
      require("babel-plugin-loop-clauses/transform").transform(fs.readFileSync("a.js", "utf8"), { filename: "a.js" });
      console.log(Object.keys(require.cache).join("\\n"));
    })();`;
  const { stdout, stderr } = createProject(
    {
      "a.js": plain,
      "index.html": `<p>for (all) else</p><script type="module">import "./a.js"; ${plain}</script>`,
      "build.js": script,
    },
    ["@babel/core", "esbuild", "vite", "webpack"],
  ).node(["build.js"]);
  expect(stderr).toBe("");
  expect(stdout).toMatch(/adapters.loader.index\.js/);
  const heavy =
    /@babel|parse5|clauses.lib.(?:compiler.(?:parse|analyze|lower)|text.(?:parsing|print))\b/;
  expect(stdout.split("\n").filter((path) => heavy.test(path))).toEqual([]);
});

test("an esbuild that calls a later plugin's original `setup` is noticed", async () => {
  const ours = require("babel-plugin-loop-clauses/esbuild")();
  const plugins = [ours, { name: "later", setup() {} }];
  const hooks = [];
  const build = { initialOptions: { plugins }, onLoad: (_, load) => hooks.push(load) };
  for (const setup of plugins.map((plugin) => plugin.setup)) setup(build);
  const path = createProject({ "a.js": WITH_CLAUSE }, []).at("a.js");
  await expect(hooks[0]({ path })).rejects.toThrow(/a\.js has loop clauses.*listed after ours/);
});
