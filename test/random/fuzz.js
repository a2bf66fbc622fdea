const assert = require("node:assert/strict");
const path = require("node:path");
const fc = require("fast-check");
const host = require("../support/babel");
const { listFixtures } = require("../support/fixtures");

const WORDS = [
  ..."if break else empty except as with continue try found walk , ; : { } ( ) do let await yield".split(
    " ",
  ),
  ...[
    "\n",
    "/* */",
    "// \n",
    "if break {}",
    "else {}",
    "empty {}",
    "as walk",
    "for (;;)",
    "break with 1;",
    "continue try;",
    "if (a)",
    "a:",
  ],
];
const SYNTAX = {
  ".ts": ["typescript"],
  ".tsx": ["typescript", "jsx"],
  ".jsx": ["jsx"],
  ".flow": ["flow"],
};

const edit = fc.record({
  at: fc.nat(),
  remove: fc.nat(2),
  insert: fc.constantFrom("", "", "", ...WORDS),
});

function mutate(source, edits, cutAt) {
  const pieces = source.match(/\s*(?:\w+|\S)/g);
  for (const { at, remove, insert } of edits)
    pieces.splice(at % pieces.length, remove, ` ${insert} `);
  const text = pieces.join("");
  return cutAt === null ? text : text.slice(0, cutAt % text.length);
}

/** Damaged fixtures, as `{ code, file, options }`. */
exports.mutants = fc
  .tuple(
    fc.constantFrom(...listFixtures()),
    fc.array(edit, { maxLength: 2 }),
    fc.oneof(fc.constant(null), fc.constant(null), fc.nat()),
  )
  .map(([{ source, file }, edits, cutAt]) => ({
    code: mutate(source, edits, cutAt),
    file,
    options: {
      sourceType: file.endsWith(".cjs") ? "script" : "module",
      parserOpts: { allowReturnOutsideFunction: true, plugins: SYNTAX[path.extname(file)] ?? [] },
    },
  }));

exports.fuzz = function fuzz({ runs, seed }) {
  const counts = { compiled: 0, refused: 0 };
  const property = fc.property(exports.mutants, ({ code, options }) => {
    let output;
    try {
      output = host.compile(code, options);
    } catch (error) {
      assert.equal(error.name, "SyntaxError", error.stack);
      assert.ok(error.reasonCode && error.pos <= code.length, error.stack);
      assert.equal(error.loc.line, code.slice(0, error.pos).split("\n").length);
      counts.refused++;
      return;
    }
    host.parse(output, { ...options, plugins: [] });
    counts.compiled++;
  });
  fc.assert(property, { numRuns: runs, seed });
  return counts;
};
