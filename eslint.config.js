const js = require("@eslint/js");
const { defineConfig, globalIgnores } = require("eslint/config");
const imports = require("eslint-plugin-import-x");
const globals = require("globals");
const typescript = require("typescript-eslint");
const loopClauses = require("babel-plugin-loop-clauses/eslint");

/** Each may import those before it. */
const STAGES = ["scan", "syntax", "parse", "analyze", "lower", "source", "print"];
const TOOLS = [
  "bundlers",
  "doctor",
  "eject",
  "eslint",
  "jest",
  "prettier",
  "register",
  "typescript/lsp",
  "typescript/tsc",
  "typescript/tsserver",
];

const forbid = (target, from, message, except) =>
  from.map((folder) => ({ target: `src/${target}`, from: `src/${folder}`, message, except }));
const throughIndex = (target, stages) =>
  forbid(target, stages, "Import a stage through its index.", ["./index.ts"]);

const zones = [
  ...STAGES.flatMap((stage, index) => [
    ...forbid(stage, [...STAGES.slice(index + 1), "babel", "tools"], "Imports point one way."),
    ...throughIndex(stage, STAGES.slice(0, index)),
  ]),
  ...forbid("babel", ["source", "print", "tools"], "The Babel entry loads no integration."),
  ...throughIndex("babel", STAGES),
  ...throughIndex("tools", STAGES),
  ...TOOLS.flatMap((tool) => {
    const others = TOOLS.filter((other) => other !== tool).map((other) => `tools/${other}`);
    return forbid(`tools/${tool}`, [...others, "tools/cli", "babel"], "No tool imports another.");
  }),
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
    plugins: { "import-x": imports },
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
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { basePath: __dirname, zones }],
    },
  },
);
