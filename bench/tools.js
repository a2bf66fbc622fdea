const { documented } = require("../test/support/docs");
const { pack, removePacked } = require("../test/support/packed");
const { compare } = require("./measure");
const { CLI, command, installHost, projectPair, sources } = require("./project");

const compilerOptions = {
  strict: true,
  noEmit: true,
  target: "es2022",
  module: "preserve",
  types: [],
  skipLibCheck: true,
};
const typed = (count) => ({ ...sources(count), "tsconfig.json": { compilerOptions } });
const options = { pairs: 7, warmUps: 1, limit: 1.3 };

function compareTsc(title, count, from) {
  const [ours, ejected] = projectPair(typed(count), ["typescript"], { from });
  compare(
    `${title}, ${count} files / tsc, ejected`,
    command(ours, CLI, ["tsc"]),
    command(ejected, ["typescript", "tsc"], []),
    options,
  );
}

function compareEslint(title, config, status) {
  const withoutUs = config.replace(
    /import loopClauses.*\n|loopClauses\.configs\.recommended,/g,
    "",
  );
  const tools = ["@eslint/js", "eslint", "typescript", "typescript-eslint"];
  const pair = projectPair(typed(200), tools, {
    ours: { "eslint.config.mjs": config },
    theirs: { "eslint.config.mjs": withoutUs },
  });
  compare(
    `${title} / the same, ejected`,
    ...pair.map((project) => command(project, ["eslint"], ["src"], status)),
    options,
  );
}

module.exports = function () {
  pack();
  compareTsc("tsc 6", 200);
  for (const count of [200, 4000]) compareTsc("tsc 7", count, installHost("builders"));
  const config = documented("eslint.config.mjs")["eslint.config.mjs"];
  compareEslint("ESLint with typed rules", config);
  const fixable =
    'rules: { curly: "error", quotes: ["error", "single"], semi: ["error", "never"] },';
  compareEslint(
    "ESLint with many fixable reports",
    config.replace("files:", `${fixable} files:`),
    1,
  );
  removePacked();
};
