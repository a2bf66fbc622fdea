const js = require("@eslint/js");
const { defineConfig, globalIgnores } = require("eslint/config");
const globals = require("globals");
const typescript = require("typescript-eslint");
const loopClauses = require("babel-plugin-loop-clauses/eslint");

module.exports = defineConfig(
  // The example project has its own config, and a test lints it with that.
  globalIgnores(["lib/", "fixtures/", "**/dist/", "examples/toolchain/"]),
  loopClauses.configs.recommended,
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
);
