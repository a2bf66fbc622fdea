const sources = require("./sources");
const { compareTwins } = require("./twins");

const compilerOptions = {
  strict: true,
  noEmit: true,
  target: "esnext",
  module: "nodenext",
  allowImportingTsExtensions: true,
  exactOptionalPropertyTypes: true,
  skipLibCheck: true,
  types: ["node"],
  paths: { "effect/*": ["./src/*.ts"] },
};

const tsc = (version, include, rest) => ({
  tool: `\`loop-clauses tsc\` on TypeScript ${version}`,
  against: "its own `tsc`",
  source: "Effect",
  tools: ["typescript", "@types/node"],
  setUp: (isOurs) => ({
    args: isOurs
      ? ["node_modules/babel-plugin-loop-clauses/lib/commands/index.js", "tsc"]
      : ["node_modules/typescript/bin/tsc"],
    files: { "tsconfig.json": { compilerOptions, include } },
  }),
  ...rest,
});

const eslint = {
  tool: "ESLint",
  against: "without the plugin",
  source: "three.js",
  tools: ["@eslint/js", "eslint"],
  setUp: (isOurs) => ({
    args: ["node_modules/eslint/bin/eslint.js", "src"],
    files: {
      "eslint.config.js": `import js from "@eslint/js";
        ${isOurs ? 'import loopClauses from "babel-plugin-loop-clauses/eslint";' : ""}
        export default [js.configs.recommended, ${isOurs ? "loopClauses.configs.recommended" : ""}];`,
    },
  }),
  // These rules are not the project's own, so they find problems.
  status: 1,
  pairs: 5,
  limits: { plain: 1.1, mixed: 1.2 },
};

module.exports = function () {
  const rows = [
    tsc(7, ["src/*.ts"], { from: sources.install(), pairs: 9, limits: { plain: 1.1, mixed: 1.3 } }),
    tsc(6, ["src/Effect.ts"], { pairs: 5, limits: { plain: 1.1, mixed: 1.2 } }),
    eslint,
  ];
  for (const row of rows) compareTwins(row);
};
