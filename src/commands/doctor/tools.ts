// The tools that read source. A test holds this table to the one in docs/tools.md.

export interface Tool {
  name: string;
  /** Its section of the manual. */
  link: string;
  packages: string[];
  /** The first version of the first package that works. */
  oldest?: string;
  /** In a command, what runs it. */
  command?: RegExp;
  /** In a command or the settings of what it runs, what loads it. */
  hook?: RegExp;
  /** In a build script, what calls it. */
  api?: RegExp;
  /** Its config files without their extensions, in the order that it tries them. */
  configs?: string[];
  /** Its key in package.json. */
  key?: string;
  readsTsconfig?: boolean;
  /** Once it is set up, its command and settings match all of these. Missing if it cannot be. */
  needs?: RegExp[];
  /** With this in its settings it runs Babel, and is set up if Babel is. */
  babel?: RegExp;
  /** Packages that read the source in its place. */
  unless?: string[];
  /** Other tools load it to read a config such as this, and then it reads no source. */
  loadsConfigs?: RegExp;
  /** What to add. Missing if only a plain copy will do. */
  lines?: string[];
}

const US = "babel-plugin-loop-clauses";
const entry = (name: string): RegExp => new RegExp(`${US}/(?:${name})(?![\\w-])`);
const runs = (name: string): RegExp =>
  new RegExp(`(?<=^|[\\s"']|bin/)(?<!\\brun )(?:${name})(?:\\.[cm]?js)?(?=$|[\\s"'])`);
const imports = (name: string): RegExp =>
  new RegExp(`(?:from|require\\(|import\\()\\s*["']${name}["']`);

/** A tool whose package and command have one name. */
const tool = (name: string, id = name.toLowerCase()): Omit<Tool, "link"> => ({
  name,
  packages: [id],
  command: runs(id),
});
const bundler = (name: string, id = name.toLowerCase()): Omit<Tool, "link"> => ({
  ...tool(name, id),
  api: imports(id),
  configs: [`${id}.config`],
});
const plugin = (name: string, list = "plugins"): Pick<Tool, "needs" | "lines"> => ({
  needs: [entry(name)],
  lines: [`import loopClauses from "${US}/${name}";`, `${list}: [loopClauses()]`],
});

const REGISTER = `${US}/register`;
const RULE = `{ test: /\\.[cm]?[jt]sx?$/, enforce: "pre", loader: "${US}/loader" }`;
/** With `all`, nyc reads files itself, so its own flags or config must load us. */
const NYC_ALL =
  /^(?![^]*(?:\s--all\b|\ball\W+true))|nyc(?: -\S+)* --require\W\S*loop-clauses|\{(?=[^{}]*\ball\W)[^{}]*loop-clauses/;
/** Every script that is named is in dist, and so was built. */
const ONLY_DIST = /^(?=[^]*\bdist\/)(?![^]*["'](?!!?(?:\.\/)?dist\/)[^"'\s]*\.[cm]?[jt]sx?["'])/;

const node = { link: "node.md", needs: [entry("register")] };
const hooks = { ...node, link: "node.md#beside-other-hooks" };
const coverage = { link: "node.md#coverage", needs: [entry("register|jest|vite")] };
const vite = { link: "builds.md#vite", ...plugin("vite") };
const esbuild = { link: "builds.md#esbuild-tsup-and-bun", ...plugin("esbuild") };
const rollup = { link: "builds.md#rolldown-rollup-and-tsdown", ...plugin("vite") };
const webpack = {
  link: "builds.md#webpack-and-rspack",
  needs: [entry("loader")],
  babel: /babel-loader/,
  lines: [`module: { rules: [${RULE}] }`],
};
const inJest = { command: runs("jest"), configs: ["jest.config"], key: "jest" };
const babel = {
  link: "babel.md",
  lines: ['"plugins": ["loop-clauses"]   (in your Babel config)'],
};
const transformer = (name: string, ...needs: RegExp[]): Tool => ({
  name,
  link: "node.md#jest",
  packages: [name],
  hook: new RegExp(name),
  configs: inJest.configs,
  key: inJest.key,
  needs: [entry("jest"), new RegExp(`transformer\\W+${name}`), ...needs],
  lines: [`transform: { "\\\\.[jt]sx?$": ["${US}/jest", { transformer: "${name}" }] }`],
});
const copy = { link: "ejecting.md#a-plain-copy" };
const declarations = (name: string, ...more: string[]): Tool => ({
  name,
  link: "builds.md#declarations",
  packages: [name],
  lines: ["loop-clauses tsc --declaration --emitDeclarationOnly   (in its place)", ...more],
});

export const NODE: Tool = {
  name: "Node",
  ...node,
  packages: [],
  command: /\bnode\s(?:.*\s)?--test(?![\w-])/,
  needs: [...node.needs, /^(?![^]*--experimental-test-coverage)|--enable-source-maps/],
  lines: [`node --import ${REGISTER} …   (for its own coverage, with --enable-source-maps)`],
};

export const BABEL: Tool = {
  name: "Babel",
  ...babel,
  packages: ["@babel/cli", "@babel/node", "@babel/register"],
  command: runs("babel|babel-node"),
  configs: ["babel.config", ".babelrc"],
  key: "babel",
  needs: [/(?:babel-plugin-|["'=,]|--plugins )loop-clauses(?![\w/-])/],
};

export const TOOLS: Tool[] = [
  NODE,
  {
    ...tool("Mocha"),
    ...node,
    command: runs("_?mocha"),
    configs: [".mocharc"],
    key: "mocha",
    babel: /@babel\/register/,
    lines: [`mocha --require ${REGISTER}`],
  },
  {
    ...tool("tsx"),
    ...hooks,
    oldest: "4.20",
    hook: /(?:import|require|loader|\s-r)\b(?:.*[\s"'])?=?tsx(?:\/\w+)?(?![^\s"'])/,
    needs: [/loop-clauses\/register[^]*[\s"'=]tsx\b/],
    lines: [`node --import ${REGISTER} --import tsx …`],
  },
  {
    ...tool("ts-node"),
    ...hooks,
    hook: /\bts-node\b/,
    loadsConfigs: /\.config\.[cm]?ts$/,
    readsTsconfig: true,
    needs: [entry("register"), /transpile-only|transpileOnly\W+true|TRANSPILE_ONLY|\s-T\b/],
    lines: [`--require ${REGISTER} --require ts-node/register/transpile-only`],
  },
  {
    name: "@swc-node/register",
    ...hooks,
    packages: ["@swc-node/register"],
    hook: /@swc-node\/register/,
    lines: [`node --import ${REGISTER} --import @swc-node/register/esm-register …`],
  },
  {
    ...tool("c8"),
    ...coverage,
    command: runs("c8(?! report| check-coverage)"),
    lines: [`c8 mocha --require ${REGISTER}   (or the like, in the command that it runs)`],
  },
  {
    ...tool("nyc"),
    ...coverage,
    command: runs("nyc(?! report| check-coverage| merge)"),
    configs: [".nycrc", "nyc.config"],
    key: "nyc",
    needs: [...coverage.needs, NYC_ALL, /^(?![^]*nyc instrument)/],
    lines: [`nyc --require ${REGISTER} …`, "Its `instrument` command needs a plain copy."],
  },
  {
    ...tool("Jest"),
    ...inJest,
    ...babel,
    needs: [entry("jest")],
    babel: /^/,
    unless: ["ts-jest", "@swc/jest"],
  },
  {
    ...transformer("ts-jest", /isolatedModules\W+true|diagnostics\W+false/),
    readsTsconfig: true,
    lines: [...transformer("ts-jest").lines!, '"isolatedModules": true   (in tsconfig.json)'],
  },
  transformer("@swc/jest"),
  { ...tool("Vite"), ...vite, oldest: "5.0", configs: ["vite.config", "vitest.config"] },
  { ...tool("Vitest"), ...vite, configs: ["vitest.config", "vite.config"] },
  { name: "Vue", ...vite, packages: ["@vitejs/plugin-vue"], configs: ["vite.config"] },
  { name: "Svelte", ...vite, packages: ["@sveltejs/vite-plugin-svelte"], configs: ["vite.config"] },
  { ...bundler("Rolldown"), ...rollup },
  { ...bundler("Rollup"), ...rollup, babel: /@rollup\/plugin-babel/ },
  { ...bundler("tsdown"), ...rollup },
  { ...bundler("esbuild"), ...esbuild },
  { ...bundler("tsup"), ...esbuild, ...plugin("esbuild", "esbuildPlugins") },
  { name: "Bun", ...esbuild, packages: [], command: runs("bun build"), api: /\bBun\.build\(/ },
  { ...bundler("webpack"), ...webpack },
  { ...bundler("Rspack"), ...webpack, packages: ["@rspack/core"], api: imports("@rspack/core") },
  {
    ...tool("Next.js", "next"),
    link: "builds.md#nextjs",
    command: runs("next (?:dev|build)"),
    configs: ["next.config"],
    needs: [entry("loader"), /ignoreBuildErrors/],
    lines: [
      `turbopack: { rules: { "*.{js,jsx,ts,tsx}": { condition: { not: "foreign" }, loaders: ["${US}/loader"] } } },`,
      "typescript: { ignoreBuildErrors: true }",
    ],
  },
  BABEL,
  {
    name: "tsc",
    link: "types.md",
    packages: ["typescript"],
    oldest: "5.0",
    command: runs("tsc"),
    needs: [/loop-clauses tsc/],
    lines: ["loop-clauses tsc   (in a script, in the place of tsc)"],
  },
  {
    ...tool("ESLint"),
    link: "linting.md#eslint",
    oldest: "8.40",
    configs: ["eslint.config"],
    needs: [entry("eslint")],
    lines: [
      `import loopClauses from "${US}/eslint";`,
      "export default [loopClauses.configs.recommended, …];   (in a flat config)",
    ],
  },
  {
    ...tool("Prettier"),
    link: "linting.md#prettier",
    oldest: "3.0",
    configs: [".prettierrc", "prettier.config"],
    key: "prettier",
    needs: [entry("prettier")],
    lines: [`"plugins": ["${US}/prettier"]`],
  },
  declarations("rollup-plugin-dts"),
  declarations("vite-plugin-dts"),
  declarations("@rollup/plugin-typescript", "rollup-plugin-esbuild   (to compile the code)"),
  { ...tool("Biome"), ...copy, packages: ["@biomejs/biome"], configs: ["biome"] },
  { ...tool("oxlint"), ...copy },
  { ...tool("vue-tsc"), ...copy },
  { ...tool("svelte-check"), ...copy },
  { ...tool("TypeDoc"), ...copy, configs: ["typedoc"], key: "typedocOptions" },
  { ...tool("tsd"), ...copy, key: "tsd" },
  {
    ...tool("size-limit"),
    ...copy,
    configs: [".size-limit"],
    key: "size-limit",
    needs: [ONLY_DIST],
  },
  { ...tool("SWC"), ...copy, packages: ["@swc/cli"] },
  { ...tool("Parcel"), ...copy },
];
