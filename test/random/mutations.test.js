// The random programs are only evidence if they notice a wrong lowering. Each case breaks a copy
// of the built plugin in one place.
const fs = require("node:fs");
const { compile } = require("../support/babel");
const { createProject } = require("../support/packed");
const { checkRandomPrograms } = require("./check");

const MUTATIONS = {
  "a break runs `else`": ["jumps.js", "if (mustSkipCode)", "if (false)"],
  "a clause falls into the next": ["loop.js", "if (fallsThrough)", "if (false)"],
  "`empty` runs after a body": ["body.js", "(loop.emptyClause ?", "(false ?"],
  "a retry captures a break": ["jumps.js", "!fromFinally && analysis.retries.has(path)", "false"],
  "a shadowing variable is copied": [
    "../analyze/loop-variables.js",
    "scopes.resolve(id.name, path)?.id !== id",
    "false",
  ],
  "`index` starts at 0": ["loop-object.js", "(-1)", "(0)"],
};

test.each(Object.entries(MUTATIONS))(
  "random programs notice when %s",
  async (_, [file, right, wrong]) => {
    const { at } = createProject({}, []);
    const target = at("node_modules/babel-plugin-loop-clauses/lib/lower", file);
    const code = fs.readFileSync(target, "utf8");
    expect(code).toContain(right);
    fs.writeFileSync(target, code.replace(right, wrong));
    const plugins = [require(at("node_modules/babel-plugin-loop-clauses"))];
    const run = checkRandomPrograms((source) => compile(source, { plugins }), {
      runs: 2000,
      seed: 1,
      shrink: false,
    });
    await expect(run).rejects.toThrow(/disagrees[^]*(?:to be strictly deep-equal|does not end)/);
  },
);
