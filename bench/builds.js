const { createProject, pack, removePacked } = require("../test/support/packed");
const { compare } = require("./measure");
const { command, projectPair, script, sources } = require("./project");

const options = { pairs: 21, warmUps: 1 };
const modules = sources(200, "js");
const names = Object.keys(modules);
const entry = names.map((name, index) => `export * as module${index} from "./${name}";`).join("\n");

function compareBuilds(title, tool, configWith, measure, limit) {
  const files = { ...modules, "main.js": entry };
  const pair = projectPair(files, [tool], {
    ours: { "config.cjs": configWith(true) },
    theirs: { "config.cjs": configWith(false) },
  });
  compare(`${title} / the same, ejected`, ...pair.map(measure), { ...options, limit });
}

const pluginList = (isOurs, name) =>
  isOurs ? `[require("babel-plugin-loop-clauses/${name}")()]` : "[]";

module.exports = function () {
  pack();
  const asCommonJs = (code) =>
    code
      .replace(/import \{ check0 as next \} from (".*")/, "const next = () => require($1)")
      .replace(/export /g, "");
  const commonJs = createProject(
    {
      ...Object.fromEntries(names.map((name) => [name, asCommonJs(modules[name])])),
      "main.js": names.map((name) => `require("./${name}");`).join("\n"),
      "babel.config.json": { plugins: ["loop-clauses"] },
    },
    ["@babel/core", "@babel/register"],
  );
  const esModules = createProject(
    { ...modules, "main.js": entry, "package.json": { type: "module" } },
    ["@babel/core"],
  );
  for (const [kind, project] of [
    ["CommonJS", commonJs],
    ["ES modules", esModules],
  ]) {
    compare(
      `register, ${kind} / @babel/register, CommonJS`,
      script(project, "--import", "babel-plugin-loop-clauses/register", "main.js"),
      script(commonJs, "--require", "@babel/register", "main.js"),
      { ...options, limit: 1 },
    );
  }

  const rules = '[{ test: /\\.js$/, enforce: "pre", loader: "babel-plugin-loop-clauses/loader" }]';
  const webpack = (
    isOurs,
  ) => `require("webpack")({ mode: "production", entry: "./main.js", output: { library: "all" }, module: { rules: ${isOurs ? rules : "[]"} } },
    (error, stats) => (process.exitCode = error || stats.hasErrors() ? 1 : 0));`;
  compareBuilds("webpack", "webpack", webpack, (project) => script(project, "config.cjs"), 1.15);

  const vite = (isOurs) =>
    `module.exports = { plugins: ${pluginList(isOurs, "vite")}, build: { lib: { entry: "main.js", formats: ["es"], fileName: "all" } } };`;
  compareBuilds(
    "Vite",
    "vite",
    vite,
    (project) => command(project, ["vite"], ["build", "--config", "config.cjs"]),
    1.15,
  );

  const esbuild = (isOurs) =>
    `require("esbuild").build({ entryPoints: ["main.js"], bundle: true, minify: true, format: "esm", outdir: "dist", plugins: ${pluginList(isOurs, "esbuild")} });`;
  compareBuilds("esbuild", "esbuild", esbuild, (project) => script(project, "config.cjs"));
  removePacked();
};
