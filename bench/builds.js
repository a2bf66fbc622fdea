const { compare, isChosen } = require("./measure");
const sources = require("./sources");
const { compareTwins, project, run } = require("./twins");

const ENTRIES = {
  "three.js": ["Three.js", "Three.WebGPU.js", "Three.TSL.js"],
  "react-admin": ["index.ts"],
};
const mainOf = (source) =>
  ENTRIES[source].map((name, n) => `export * as part${n} from "./src/${name}";`).join("\n");

const withPlugin = (isOurs, name, config) =>
  isOurs
    ? `import loopClauses from "babel-plugin-loop-clauses/${name}";\n${config("[loopClauses()]")}`
    : config("[]");

const vite = (source) => ({
  tool: "Vite",
  against: "without the plugin",
  source,
  tools: ["vite"],
  setUp: (isOurs) => ({
    args: ["node_modules/vite/bin/vite.js", "build"],
    files: {
      "main.js": mainOf(source),
      "vite.config.js": withPlugin(
        isOurs,
        "vite",
        (plugins) => `export default { plugins: ${plugins}, build: {
          lib: { entry: "main.js", formats: ["es"], fileName: "all" },
          rolldownOptions: { external: /^[@a-z][^:]*$/ } } };`,
      ),
    },
  }),
  pairs: 21,
  limits: { plain: 1.15, mixed: 1.4 },
});

const esbuild = (source) => ({
  tool: "esbuild",
  against: "without the plugin",
  source,
  tools: ["esbuild"],
  setUp: (isOurs) => ({
    args: ["build.js"],
    files: {
      "main.js": mainOf(source),
      "build.js": withPlugin(
        isOurs,
        "esbuild",
        (plugins) => `import { build } from "esbuild";
          await build({ entryPoints: ["main.js"], bundle: true, minify: true, format: "esm",
            packages: "external", outdir: "dist", plugins: ${plugins} });`,
      ),
    },
  }),
  pairs: 31,
  limits: { plain: 1.3, mixed: 1.7 },
});

const RULE = { enforce: "pre", loader: "babel-plugin-loop-clauses/loader" };
const webpack = {
  tool: "webpack",
  against: "without the loader",
  source: "three.js",
  tools: ["webpack"],
  setUp: (isOurs) => ({
    args: ["build.js"],
    files: {
      "main.js": mainOf("three.js"),
      "build.js": `import webpack from "webpack";
        const rules = ${isOurs ? `[{ test: /\\.js$/, ...${JSON.stringify(RULE)} }]` : "[]"};
        webpack({ mode: "production", entry: "./main.js", output: { library: "all" }, module: { rules } },
          (error, stats) => { if (error || stats.hasErrors()) throw error ?? stats.toString(); });`,
    },
  }),
  pairs: 7,
  limits: { plain: 1.1, mixed: 1.2 },
};

/** The cheapest kind of hook that this Node has. */
const IDLE_HOOK = {
  "idle.mjs": `import module from "node:module";
    import { load } from "./idle-hook.mjs";
    if (module.registerHooks) module.registerHooks({ load });
    else module.register("./idle-hook.mjs", import.meta.url);`,
  "idle-hook.mjs": "export const load = (url, context, next) => next(url, context);",
};
const hookArgs = (isOurs) => [
  "--import",
  isOurs ? "babel-plugin-loop-clauses/register" : "./idle.mjs",
  "main.js",
];

const register = {
  tool: "`register`",
  against: "a hook that does nothing",
  source: "three.js",
  setUp: (isOurs) => ({
    args: hookArgs(isOurs),
    files: { ...IDLE_HOOK, "main.js": mainOf("three.js") },
  }),
  pairs: 11,
  limits: { plain: 1.15, mixed: 1.5 },
};

const CLI = "node_modules/babel-plugin-loop-clauses/lib/commands/index.js";

const launcher = {
  tool: "`loop-clauses run`",
  against: "bare Node",
  source: "three.js",
  setUp: (isOurs) => ({
    args: [...(isOurs ? [CLI, "run", process.execPath] : []), "main.js"],
    files: { "main.js": mainOf("three.js") },
  }),
  pairs: 31,
  limits: { plain: 1.25, mixed: 1.9 },
};

function compareMemory() {
  const title = "Peak memory of `register`, a plain file of 20 MB / a hook that does nothing";
  if (!isChosen(title)) return;
  const asFunction = (code) =>
    `(() => {\n${code.trimStart().replace(/^(?:import|export [*{])[^;]*;|^export (?:default )?/gm, "")}\n});\n`;
  const once = Object.values(sources.plain("three.js")).map(asFunction).join("");
  const large = once.repeat(Math.ceil(20e6 / once.length));
  const files = { ...IDLE_HOOK, "main.js": `${large}console.log(process.resourceUsage().maxRSS);` };
  const folder = project(files, []);
  const peak = (isOurs) => () => Number(run(folder, hookArgs(isOurs)));
  compare(title, peak(true), peak(false), { pairs: 1, warmUps: 0 });
}

module.exports = function () {
  const bundlers = [vite, esbuild].flatMap((tool) => Object.keys(ENTRIES).map(tool));
  for (const row of [...bundlers, webpack, register, launcher]) compareTwins(row);
  compareMemory();
};
