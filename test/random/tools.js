// Random programs through the tools that rewrite a user's file.
const assert = require("node:assert/strict");
const { Linter } = require("eslint");
const { builtinRules } = require("eslint/use-at-your-own-risk");
const fc = require("fast-check");
const { compile } = require("../support/babel");

/** Options that change what a fix writes. Every other rule gets the words that its schema lists. */
const OPTIONS = {
  curly: [[], ["multi"], ["multi"], ["multi-line"], ["multi-or-nest"], ["multi", "consistent"]],
  indent: [[2], ["tab"]],
  "no-else-return": [[], [{ allowElseIf: false }]],
  "one-var": [["always"], ["never"], ["consecutive"]],
  "prefer-const": [[], [{ destructuring: "all" }]],
  semi: [["always"], ["never"], ["always", { omitLastInOneLineBlock: true }]],
  "padding-line-between-statements": ["always", "never"].map((blankLine) => [
    { blankLine, prev: "*", next: "*" },
  ]),
};

function optionsOf(name, { schema }) {
  const words =
    schema?.[0]?.enum ?? schema?.[0]?.oneOf?.[0]?.enum ?? schema?.anyOf?.[0]?.items?.[0]?.enum;
  return OPTIONS[name] ?? words?.map((word) => [word]) ?? [[]];
}

const fixable = [...builtinRules].filter(([, { meta }]) => meta.fixable);
const setting = ([name, { meta }]) =>
  fc.constantFrom(...optionsOf(name, meta)).map((options) => ["error", ...options]);
// Most fixable rules are about spaces, and would crowd out those that move code.
const movesCode = ([, { meta }]) => meta.type !== "layout";
const ruleSets = fc.record(
  Object.fromEntries(
    fixable.map((rule) => [
      rule[0],
      fc.oneof(
        { weight: movesCode(rule) ? 1 : 5, arbitrary: fc.constant("off") },
        { weight: 1, arbitrary: setting(rule) },
      ),
    ]),
  ),
);

const prettierOptions = fc.record({
  parser: fc.constantFrom("babel", "babel-ts", "typescript", "flow", "acorn", "meriyah"),
  semi: fc.boolean(),
  useTabs: fc.boolean(),
  printWidth: fc.constantFrom(1, 30, 80, 400),
  arrowParens: fc.constantFrom("always", "avoid"),
  trailingComma: fc.constantFrom("all", "none"),
});

/** The same program always gets the same settings, so that a failure can be shrunk. */
const settingsFor = (arbitrary, code) => fc.sample(arbitrary, { seed: code.length, numRuns: 1 })[0];

exports.throughEslint = (plugin, rules) => (code) => {
  const config = [plugin.configs.recommended, { rules: rules ?? settingsFor(ruleSets, code) }];
  const { output, messages } = new Linter().verifyAndFix(code, config, "a.js");
  assert.deepEqual(
    messages.filter(({ fatal }) => fatal),
    [],
  );
  return compile(output);
};

exports.throughPrettier = (prettier, plugin) => async (code) =>
  compile(
    await prettier.format(code, { ...settingsFor(prettierOptions, code), plugins: [plugin] }),
  );
