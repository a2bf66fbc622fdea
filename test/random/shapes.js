// Random statement trees. They hold bare numbers where a choice depends on what is around;
// program.js turns each into a valid choice, so every shrunken tree is a valid program too.
const fc = require("fast-check");

const pick = fc.nat(23);
const flag = fc.boolean();
const rarely = fc.nat(4).map((n) => n === 4);
const shape = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });
const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const leaf = weighted(
  [3, shape("log", { opening: pick })],
  [8, shape("jump", { pick, withValue: flag, sends: flag, guarded: fc.nat(3).map(Boolean) })],
  [1, shape("exit", { pick })],
  [2, shape("assign", { pick })],
  [1, shape("capture", { pick })],
  [2, shape("object", { pick, use: pick })],
  [1, shape("pause")],
);

function statementsAt(depth) {
  if (depth === 0) return fc.array(leaf, { minLength: 1, maxLength: 2 });
  const body = statementsAt(depth - 1);
  const small = statementsAt(Math.max(0, depth - 2));
  const maybe = (arbitrary, freq = 2) => fc.option(arbitrary, { freq });
  const breakClause = fc.record({
    spelling: pick,
    names: fc.array(pick, { maxLength: 2 }),
    binds: flag,
    body: small,
  });
  const loop = shape("loop", {
    form: pick,
    size: fc.nat(3),
    variable: pick,
    labels: fc.constantFrom(0, 0, 1, 2),
    hasObject: rarely,
    closeThrows: rarely,
    bare: flag,
    plain: rarely,
    destructures: flag,
    assignsInClause: flag,
    body,
    breakClauses: fc.array(breakClause, { maxLength: 3 }),
    empty: maybe(small),
    emptyAt: pick,
    otherwise: maybe(small, 3),
    bindsResult: rarely,
    chain: fc.array(fc.record({ returns: fc.nat(3).map(Boolean), bare: flag }), { maxLength: 2 }),
    opening: pick,
  });
  const statement = weighted(
    [5, leaf],
    [7, loop],
    [
      4,
      shape("try", {
        block: body,
        handler: maybe(small, 3),
        finalizer: maybe(small),
        throws: flag,
      }),
    ],
    [1, shape("switch", { first: body, second: small })],
    [1, shape("if", { bare: flag, then: body, otherwise: maybe(small) })],
    [1, shape("labelled", { body })],
    [1, shape("shadow", { pick, body })],
    [1, shape("function", { pick, body })],
  );
  return fc.array(statement, { minLength: 1, maxLength: 2 });
}

exports.shapes = fc.record({
  body: statementsAt(4),
  functionKind: pick,
  layout: pick,
  comments: fc.array(fc.nat(5), { maxLength: 7 }),
  // Statements of up to this many characters get `// prettier-ignore`.
  ignoresUpTo: fc.constantFrom(0, 0, 0, 60, 200),
  coins: fc.array(flag, { minLength: 1, maxLength: 12, size: "max" }),
});
