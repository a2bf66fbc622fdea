import type { Linter, Rule } from "eslint";
import { showAsWrittenTo } from "../../project/view";
import { version } from "../../version";
import { processor } from "./processor";
import { noElseWithoutBreak, preferClause } from "./rules";

showAsWrittenTo("eslint");

interface Plugin {
  meta: { name: string; version: string };
  processors: { "loop-clauses": Linter.Processor };
  rules: Record<"no-else-without-break" | "prefer-clause", Rule.RuleModule>;
  configs: Record<"recommended" | "all", Linter.Config>;
}

const recommended: Linter.Config = {
  name: "loop-clauses/recommended",
  // This says "only these extensions" with `ignores`. Saying it with `files` would make ESLint start
  // to lint files that the user's config has no parser for.
  ignores: ["**/*", "!**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}"],
  processor,
};

const all: Linter.Config = {
  ...recommended,
  name: "loop-clauses/all",
  rules: { "loop-clauses/no-else-without-break": "error", "loop-clauses/prefer-clause": "error" },
};

const meta: Plugin["meta"] = { name: "babel-plugin-loop-clauses", version };
const processors: Plugin["processors"] = { "loop-clauses": processor };
const rules: Plugin["rules"] = {
  "no-else-without-break": noElseWithoutBreak,
  "prefer-clause": preferClause,
};
const configs: Plugin["configs"] = { recommended, all };

// Node finds the named exports of a CommonJS module by looking in its text for an assignment like this
// one. Without it, `import { configs }` would throw.
module.exports = { meta, processors, rules, configs } satisfies Plugin;
const plugin = module.exports as Plugin;

// This must be the same object that users import: ESLint refuses two different plugins under one name.
all.plugins = { "loop-clauses": plugin };

export = plugin;
