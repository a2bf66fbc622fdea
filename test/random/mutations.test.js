// The random programs are only evidence if they notice a fault. Each case breaks a copy of the built
// package, and names the route on which that must show.
const fs = require("node:fs");
const { createProject, spawn } = require("../support/packed");

const TRUSTS_EVERY_FIX = [
  "text/meaning/edit-check.js",
  "if (!edits.some(",
  "if (true || !edits.some(",
];

const MUTATIONS = {
  "a break runs `else`": [
    "babel",
    ["compiler/lower/flags/index.js", "loop.elseClause !== undefined", "false"],
  ],
  "a cancelled break sets its flag": [
    "babel",
    [
      "compiler/lower/flags/index.js",
      "(hasFlag(exit, plan) && exit.breaks",
      "(false && exit.breaks",
    ],
  ],
  "a labelled break runs `else`": [
    "labels",
    ["compiler/lower/labels/index.js", 'type !== "EmptyClause"', "false"],
  ],
  "a labelled clause falls into the next": [
    "labels",
    ["compiler/lower/engine/landings.js", "if (fallsThrough)", "if (false)"],
  ],
  "a clause in its loop runs before the iterator is closed": [
    "typescript-forms",
    ["compiler/lower/labels/inside.js", "[...close, ", "["],
  ],
  "`empty` runs after a body": [
    "eject",
    ["compiler/lower/engine/steering.js", "loop.emptyClause ?", "false ?"],
  ],
  "a retry captures a break": [
    "babel",
    ["compiler/lower/engine/jumps.js", "!fromFinally && retries.has(path)", "false"],
  ],
  "a shadowing variable is copied": [
    "babel",
    ["compiler/analyze/loop-variables.js", "scopes.resolve(id.name, path)?.id !== id", "false"],
  ],
  "`index` starts at 0": ["babel", ["compiler/lower/engine/loop-object.js", "? -1 :", "? 0 :"]],
  "a value is sent twice": [
    "babel",
    [
      "compiler/lower/iterators/protocol.js",
      "(hasSent), (0, build_1.boolean)(false)",
      "(hasSent), (0, build_1.boolean)(true)",
    ],
  ],
  "`curly` hands a clause to an inner loop": ["curly", TRUSTS_EVERY_FIX],
  "`prefer-const` overlooks what a clause assigns": [
    "prefer-const",
    TRUSTS_EVERY_FIX,
    ["compiler/lower/index.js", "? for_checkers_1.clausesInLoop", "? in_order_1.inOrder"],
  ],
};

test.each(Object.entries(MUTATIONS))("random programs notice when %s", (_, [route, ...changes]) => {
  const { at } = createProject({}, ["@babel/core", "eslint"]);
  const folder = at("node_modules/babel-plugin-loop-clauses");
  for (const [file, right, wrong] of changes) {
    const code = fs.readFileSync(`${folder}/lib/${file}`, "utf8");
    expect(code).toContain(right);
    fs.writeFileSync(`${folder}/lib/${file}`, code.replace(right, wrong));
  }
  const { stderr } = spawn(process.execPath, [
    require.resolve("./run"),
    route,
    "2000",
    "1",
    folder,
  ]);
  expect(stderr).toMatch(/disagrees[^]*(?:to be strictly deep-equal|does not end)/);
});
