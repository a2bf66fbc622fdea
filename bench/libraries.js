// What Babel's own libraries would cost in place of our builders, walk and printer.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const { babel, compile, root } = require("../test/support/babel");
const { compare, timed } = require("./measure");

const { parse } = require("@babel/parser");
const { template, traverse, types: t } = babel;
const options = { pairs: 21 };

module.exports = function () {
  const loading = (...names) =>
    timed(() =>
      execFileSync(
        process.execPath,
        ["-e", names.map((name) => `require("@babel/${name}");`).join("")],
        { cwd: root },
      ),
    );
  for (const name of ["types", "template", "generator", "traverse"])
    compare(
      `a process that loads ${name} / only the parser`,
      loading("parser", name),
      loading("parser"),
      options,
    );

  const shape =
    "let FLAG = false; let EMPTY = true; for (const a of b) { EMPTY = false; if (a) { FLAG = true; break; } } if (FLAG) f(); else if (EMPTY) g(); else h();";
  const loops = Array.from(
    { length: 500 },
    (_, index) => `function find${index}() { ${shape} }`,
  ).join("\n");
  const flags = template.statements(shape);
  const fill = () =>
    Array.from({ length: 500 }, () =>
      flags({ FLAG: t.identifier("broke"), EMPTY: t.identifier("empty") }),
    );
  compare(
    "filling 500 templates / compiling 500 loops",
    timed(fill),
    timed(() => compile(loops, { compact: false, plugins: [] })),
    options,
  );

  const large = fs.readFileSync(require.resolve("@babel/parser"), "utf8");
  const crawl = () => {
    const tree = parse(large);
    return timed(() => traverse(tree, { Program: (path) => path.stop() }))();
  };
  compare(
    "one more crawl of scopes / compiling a large file",
    crawl,
    timed(() => compile(large, { compact: false, plugins: [] })),
    options,
  );
};
