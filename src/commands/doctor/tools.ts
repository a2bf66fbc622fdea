// The tools that doctor knows. A test holds this table to the one in docs/tools.md.

export interface Tool {
  name: string;
  /** Its section of the manual. */
  link: string;
  package: string;
  /** Matches a command that runs it, from the program's name on. */
  command: RegExp;
  /** Matches the settings of another tool that loads it. Their first line is that tool's command. */
  hook?: RegExp;
  /** Its config files without their extensions, in the order that it tries them. */
  configs: string[];
  /** The first version that works. */
  oldest?: string;
  /** It reads only the paths that it is given, which may all be built output. */
  takesPaths?: true;
  /** Whether `loop-clauses run` serves it alone, or is needed beside our adapter. */
  run?: "is enough" | "as well";
  /** A setting with which our adapter is enough after all. */
  insteadOfRun?: RegExp;
  /** Matches its command or configs once our adapter is in place. */
  adapter?: RegExp;
  /**
   * Matches settings with which our adapter needs a certain order or certain options. Doctor does
   * not check those.
   */
  unsure?: RegExp;
  /**
   * Matches settings with which the tool runs Babel. It then needs only our Babel plugin, and no
   * adapter.
   */
  babel?: RegExp;
  /**
   * The config lines that add our adapter. Without them, doctor advises `loop-clauses run`, or an
   * ejected copy if `run` does not serve the tool.
   */
  lines?: string[];
}

const US = "babel-plugin-loop-clauses";
const entry = (name: string): RegExp => new RegExp(`${US}/${name}(?![\\w-])`);
const ALWAYS = /^/;
const starts = (words: string): RegExp => new RegExp(`^(?:${words})(?:\\.[cm]?js)?(?!\\S)`);

/** Commands that parse no source: they move files, call other scripts, or work on built output. */
export const READS_NO_SOURCE = starts(
  [
    "cd|echo|rm|cp|mv|mkdir|chmod|touch|cat|ls|test|true|exit|export|set|sleep|git|tar",
    "rimraf|del-cli|premove|shx|mkdirp|cpy|copyfiles|husky|simple-git-hooks|patch-package|changeset",
    "(?:npm|lerna)(?!.* (?:exec|x) )|node --run|run-[sp]|npm-run-all|turbo|publint|attw",
    "(?:pnpm|yarn)(?: -\\S+)* (?:install|add|publish|pack|version|audit)",
    "(?:serve|http-server) dist|(?:vite|nux[ti]|astro) preview|next (?:start|typegen)",
    "playwright install|svelte-kit sync|(?:c8|nyc) (?:report|check-coverage|merge)",
    "loop-clauses (?:eject|doctor)|node -e .fs\\.rmSync\\S+",
  ].join("|"),
);

/** Most tools have one name for their package, their command and their config. */
function tool(name: string, link: string, more: Partial<Tool> = {}): Tool {
  const id = name.toLowerCase();
  return { name, link, package: id, command: starts(id), configs: [`${id}.config`], ...more };
}
const underRun = (name: string, more: Partial<Tool> = {}): Tool =>
  tool(name, "run.md", { run: "is enough", ...more });
const framework = (name: string, command: string, more: Partial<Tool>): Tool =>
  underRun(name, { link: "frameworks.md", command: starts(command), ...more });
/** A Vite plugin that reads pages from disk itself, and so never sees what our plugin has lowered. */
const router = (name: string, id: string, hook: RegExp): Tool =>
  underRun(name, { link: "frameworks.md", package: id, hook });
/** A plugin of Rollup or Vite that lets TypeScript read the sources during a build. */
const inBuild = (name: string, adapter?: RegExp): Tool =>
  underRun(name, { hook: new RegExp(`^.*(?:rollup|build)[^]*${name}`), adapter });
const plugin = (name: string, setting = "plugins: [loopClauses()]"): Partial<Tool> => ({
  adapter: entry(name),
  lines: [`import loopClauses from "${US}/${name}";`, setting],
});
const onVite = { ...plugin("vite", "vite: { plugins: [loopClauses()] }"), run: "as well" } as const;
const loader: Partial<Tool> = {
  adapter: entry("loader"),
  babel: /babel-loader/,
  lines: [
    `module: { rules: [{ test: /\\.[cm]?[jt]sx?$/, enforce: "pre", loader: "${US}/loader" }] }`,
  ],
};

const [ROLLUP, COPY] = ["builds.md#rolldown-rollup-and-tsdown", "ejecting.md#a-plain-copy"];
const [ESBUILD, WEBPACK] = ["builds.md#esbuild-tsup-and-bun", "builds.md#webpack-and-rspack"];
const registered: Partial<Tool> = {
  adapter: entry("register"),
  unsure: /(?<![.,|])\btsx\b|ts-node|@swc-node|test-coverage/,
  takesPaths: true,
};

export const NODE = underRun("Node", { ...registered, command: starts("node(?! --run)|nodemon") });

export const BABEL = underRun("Babel", {
  link: "babel.md",
  package: "@babel/cli",
  command: starts("babel|babel-node"),
  takesPaths: true,
  configs: ["babel.config", ".babelrc"],
  adapter: /(?:babel-plugin-|["'=,]|--plugins )loop-clauses(?![\w/-]| run)/,
  lines: ['"plugins": ["loop-clauses"]   (in your Babel config)'],
});

export const VITE = tool("Vite", "builds.md#vite", { ...plugin("vite"), oldest: "5.0" });

export const TOOLS: Tool[] = [
  NODE,
  underRun("Mocha", {
    ...registered,
    command: starts("_?mocha"),
    configs: [".mocharc"],
    babel: /@babel\/register/,
  }),
  underRun("tsx", { ...registered, oldest: "4.20" }),
  ...["AVA", "ts-node", "@swc-node/register"].map((name) => underRun(name, registered)),
  // nyc relies on the command that it starts, but reads files itself for `all` and `instrument`.
  underRun("nyc", {
    hook: /^.*\bnyc /,
    configs: [".nycrc", "nyc.config"],
    adapter: ALWAYS,
    unsure: /\ball\b|nyc instrument/,
  }),
  ...["ts-jest", "@swc/jest", "next/jest"].map((name) =>
    underRun(name, { hook: new RegExp(name), adapter: entry("jest") }),
  ),
  underRun("Stryker", { package: "@stryker-mutator/core" }),
  ...["tap", "TypeDoc", "vue-tsc", "svelte-check", "tsd"].map((name) => underRun(name)),
  inBuild("@rollup/plugin-typescript"),
  ...["rollup-plugin-dts", "vite-plugin-dts"].map((name) => inBuild(name, entry("vite"))),

  framework("Playwright", "playwright test", { package: "@playwright/test", configs: [] }),
  framework("Nest", "nest (?:build|start)", { package: "@nestjs/cli", configs: ["nest-cli"] }),
  framework("Angular", "ng (?:build|serve|test)", { package: "@angular/cli" }),
  framework("Nuxt", "nux[ti] (?:dev|build|generate|typecheck)", onVite),
  framework("Astro", "astro (?:dev|build|check)", onVite),
  router("SvelteKit", "@sveltejs/kit", /^.*\bvite\b[^]*@sveltejs\/kit\/vite/),
  router("vue-router", "unplugin-vue-router", /vue-router\/vite/),
  router("TanStack Router", "@tanstack/router-plugin", /@tanstack\/(?:router-|\w+-start\/)plugin/),
  framework("Next.js", "next (?:dev|build)|next(?= -|$)", {
    package: "next",
    configs: ["next.config"],
    run: "as well",
    insteadOfRun: /ignoreBuildErrors\W+true/,
    adapter: entry("loader"),
    lines: [
      `turbopack: { rules: { "*.{js,jsx,ts,tsx}": { condition: { not: "foreign" }, loaders: ["${US}/loader"] } } }`,
    ],
  }),

  BABEL,
  underRun("Jest", {
    link: "babel.md",
    // These transformers are judged in rows of their own, above.
    adapter: /loop-clauses\/jest|ts-jest|(?:@swc|next)\/jest/,
    babel: ALWAYS,
    lines: BABEL.lines,
  }),
  VITE,
  tool("Vitest", "builds.md#vite", {
    ...plugin("vite"),
    configs: ["vitest.config", "vite.config"],
  }),
  tool("Rolldown", ROLLUP, plugin("vite")),
  tool("Rollup", ROLLUP, { ...plugin("vite"), run: "is enough", babel: /@rollup\/plugin-babel/ }),
  tool("tsdown", ROLLUP, plugin("vite")),
  tool("esbuild", ESBUILD, { ...plugin("esbuild"), takesPaths: true, configs: [] }),
  tool("tsup", ESBUILD, plugin("esbuild", "esbuildPlugins: [loopClauses()]")),
  tool("Bun", ESBUILD, { ...plugin("esbuild"), command: starts("bun build") }),
  tool("webpack", WEBPACK, { ...loader, run: "is enough" }),
  tool("Rspack", WEBPACK, { ...loader, package: "@rspack/core" }),
  tool("tsc", "types.md", {
    package: "typescript",
    oldest: "5.0",
    command: starts("(?:loop-clauses )?tsc"),
    adapter: /loop-clauses tsc/,
    lines: ["loop-clauses tsc   (in the place of tsc)"],
  }),
  tool("ESLint", "linting.md#eslint", {
    oldest: "8.40",
    adapter: entry("eslint"),
    lines: [
      `import loopClauses from "${US}/eslint";`,
      "export default [loopClauses.configs.recommended, …];   (in a flat config)",
    ],
  }),
  tool("Prettier", "linting.md#prettier", {
    oldest: "3.0",
    configs: [".prettierrc", "prettier.config"],
    adapter: entry("prettier"),
    lines: [`"plugins": ["${US}/prettier"]`],
  }),

  tool("Biome", COPY, { package: "@biomejs/biome" }),
  ...["oxlint", "Parcel"].map((name) => tool(name, COPY)),
  tool("SWC", COPY, { package: "@swc/cli", takesPaths: true, hook: /^.*\bnest [^]*\bswc\b/ }),
  tool("size-limit", COPY, { takesPaths: true, configs: [".size-limit"] }),
];
