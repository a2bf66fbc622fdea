// After a key, the editor reads one function again. That must tell what reading the whole file does.
const { describe: describeFile } = require("../../lib/typescript/editor/description");
const { update } = require("../../lib/typescript/editor/update");

const FILE = `import { items } from "./items";
export function before() {
  for (const a of items) break one with a; if break one as b { return b; }
}
export class Middle {
  async *search(limit: number) {
    for (const item of items) as steps {} else { return steps; }
    const inner = () => {
      ‸
    };
    ¦
  }
}
outer: for (const c of items) { if (c) break outer; } if break outer { c; } empty {}
`;
const TYPED = `for (const row of items) as walk { if (row.a) break found with [row]; } if break found as [x] { f(x, row); } else { walk.count; }`;

/** Generated names are chosen for each function alone. */
function factsOf({ errors, isHalfTyped, jumpNames, clauses, bodies, lowered }) {
  const { text, map, rewritten } = lowered;
  const nameless = (code) => code.replace(/\b_\w+/g, "_");
  const sorted = (items) => items.map((item) => JSON.stringify(item)).sort();
  return {
    errors: errors.map(({ pos, reasonCode }) => [pos, reasonCode]),
    isHalfTyped,
    lists: [jumpNames, clauses, bodies, rewritten].map(sorted),
    text: nameless(text),
    copies: map.spans.flatMap(({ source, generated, length }) =>
      length > 0 ? [[source, text.slice(generated, generated + length)]] : [],
    ),
    replacements: map.replacements.map(({ role, source, generated }) => [
      role,
      source,
      nameless(text.slice(generated.start, generated.end)),
    ]),
  };
}

const fileWith = (mark, typed) => FILE.replace(mark, typed).replace(/[‸¦]/, "");

test.each(["‸", "¦"])("key by key at %s", (mark) => {
  let base = describeFile(fileWith(mark, ""), "a.ts");
  let updates = 0;
  for (let length = 1; length <= TYPED.length; length++) {
    const typed = TYPED.slice(0, length);
    const open = typed.split("{").length - typed.split("}").length;
    const code = fileWith(mark, typed + "}".repeat(open));
    const [whole, quick] = [describeFile(code, "a.ts"), update(base, code, "a.ts")];
    if (quick) {
      updates++;
      expect([typed, factsOf(quick)]).toEqual([typed, factsOf(whole)]);
    }
    if (whole.errors.length === 0) base = quick ?? whole;
  }
  expect(updates).toBeGreaterThan(TYPED.length / 2);
});

test.each([
  ["a loop object from outside", "steps.index = 1;"],
  ["a name that may be declared outside", "for (const limit of items) {} else { limit; }"],
  ["a brace that ends the function", "}; const other = () => {"],
])("%s takes the whole file", (_, typed) => {
  const base = describeFile(fileWith("‸", ""), "a.ts");
  expect(update(base, fileWith("‸", typed), "a.ts")).toBeUndefined();
});
