const { Linter } = require("eslint");
const { parser } = require("typescript-eslint");
const plugin = require("babel-plugin-loop-clauses/eslint");

function lint(code, rule, name = "a.js", languageOptions = {}) {
  const config = [
    plugin.configs.recommended,
    { files: ["**/*.ts"], languageOptions: { parser } },
    {
      plugins: { "loop-clauses": plugin },
      rules: { [`loop-clauses/${rule}`]: "error" },
      languageOptions,
    },
  ];
  const messages = new Linter().verify(code, config, name);
  const fatal = messages.find(({ fatal }) => fatal);
  if (fatal) throw new Error(`${name}:${fatal.line}: ${fatal.message}`);
  return messages.filter(({ ruleId }) => ruleId === `loop-clauses/${rule}`);
}

const apply = (code, { fix: { range, text } }) =>
  code.slice(0, range[0]) + text + code.slice(range[1]);

/** Takes one suggestion at a time, as a user does, until there is none. */
function applyAll(
  code,
  { rule = "prefer-clause", messageId = "useClause", name, languageOptions } = {},
) {
  for (let count = 0; ; count++) {
    const suggestion = lint(code, rule, name, languageOptions)
      .flatMap(({ suggestions = [] }) => suggestions)
      .find((found) => found.messageId === messageId);
    if (!suggestion) return { code, count };
    code = apply(code, suggestion);
  }
}

/** As `eslint --fix` with `{ "fix": true }`, and any other rules. */
function fixAll(code, rules) {
  const config = [
    plugin.configs.all,
    { rules: { "loop-clauses/prefer-clause": ["error", { fix: true }], ...rules } },
  ];
  return new Linter().verifyAndFix(code, config, "a.js").output;
}

module.exports = { lint, apply, applyAll, fixAll };
