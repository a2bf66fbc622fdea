const { readdirSync } = require("node:fs");
const js = require("@eslint/js");
const { defineConfig, globalIgnores } = require("eslint/config");
const imports = require("eslint-plugin-import-x");
const globals = require("globals");
const typescript = require("typescript-eslint");
const loopClauses = require("babel-plugin-loop-clauses/eslint");
const noImportCycle = require("./scripts/no-import-cycle");

/** Each may import only those before it. CONTRIBUTING.md says what each is for. */
const LAYERS = ["compiler", "project", "text", "typescript", "adapters", "commands"];
const STAGES = ["scan", "syntax", "parse", "analyze", "lower"].map((name) => `compiler/${name}`);

const foldersIn = (layer) =>
  readdirSync(`${__dirname}/src/${layer}`, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `${layer}/${name}`);
const TOOLS = ["adapters", "commands"].flatMap(foldersIn);

const forbid = (target, from, message, except) =>
  from.map((folder) => ({ target: `src/${target}`, from: `src/${folder}`, message, except }));
const oneWay = (folders) =>
  folders.flatMap((folder, index) =>
    forbid(folder, folders.slice(index + 1), "Imports point one way."),
  );
const without = (list, folder) => list.filter((other) => other !== folder);

const zones = [
  ...oneWay(LAYERS),
  ...oneWay(STAGES),
  ...["index.ts", "babel"].flatMap((plugin) => [
    ...forbid(plugin, LAYERS.slice(1), "The Babel plugin loads only the compiler.", ["./view.ts"]),
    ...LAYERS.flatMap((layer) => forbid(layer, [plugin], "Nothing imports the Babel plugin.")),
  ]),
  ...[...STAGES, "babel", ...LAYERS.slice(1)].flatMap((folder) =>
    forbid(folder, without(STAGES, folder), "Import a stage through its index.", ["./index.ts"]),
  ),
  ...LAYERS.slice(LAYERS.indexOf("text") + 1).flatMap((layer) =>
    forbid(layer, ["text"], "Import text/reader or text.", [
      "./index.ts",
      "./reader.ts",
      // These two call the reader, which loads the index, so the index cannot export them.
      "./has-clauses.ts",
      "./unread-scripts.ts",
    ]),
  ),
  ...TOOLS.flatMap((tool) =>
    forbid(tool, without(TOOLS, tool), "No adapter or command imports another."),
  ),
];

module.exports = defineConfig(
  // The example project has its own config, and a test lints it with that.
  globalIgnores(["lib/", "fixtures/", "**/dist/", "examples/toolchain/"]),
  loopClauses.configs.recommended,
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  { files: ["test/browser/**"], languageOptions: { globals: globals.browser } },
  {
    files: ["{src,playground,scripts}/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    plugins: { "import-x": imports, local: { rules: { "no-import-cycle": noImportCycle } } },
    languageOptions: {
      parserOptions: {
        project: ["tsconfig.json", "playground/tsconfig.json"],
        tsconfigRootDir: __dirname,
      },
    },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/resolver-next": [imports.createNodeResolver({ extensions: [".ts"] })],
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "local/no-import-cycle": "error",
      "import-x/no-restricted-paths": ["error", { basePath: __dirname, zones }],
    },
  },
);
