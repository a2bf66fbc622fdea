// TypeScript that passes `loop-clauses tsc`, by the plainest form in which it passes tsc when ejected.

const each = (head, test, clause) =>
  `for (const ${head}) { if (${test}) break; } if break { return ${clause}; } return 0;`;
const body = (parameters, code) => `export function f(${parameters}) {\n  ${code}\n}\n`;
const ACTION = '{ kind: "text"; payload: string } | { kind: "size"; payload: number }';

exports.FLAGS = {
  "else throws": body(
    "date: Date, ok: (date: Date) => boolean",
    'for (let i = 0; i < 9; i++) { if (ok(date)) break; } else { throw new Error("limit"); } return date;',
  ),
  "a loop variable": body("names: string[]", each("name of names", "name", "name.length")),
  "a narrowed loop variable": body(
    "items: (string | number)[]",
    each("item of items", 'typeof item === "string"', "item.length"),
  ),
  "a destructured union, tested at the break": body(
    `actions: (${ACTION})[]`,
    each("{ kind, payload } of actions", 'kind === "text"', "payload.length"),
  ),
  "a number that a let takes": body(
    "xs: number[]",
    "for (const x of xs) { if (x) break with 0; } if break as start { let i = start; i = 5; return i; } return 1;",
  ),
  "a string that a let takes": body(
    "xs: number[]",
    'for (const x of xs) { if (x) break with ""; } if break as start { let s = start; s = "a"; return s; } return 1;',
  ),
  "a number that keeps its literal type": body(
    "xs: number[]",
    "for (const x of xs) { if (x) break with 1; } if break as sign { const one: 1 = sign; return one; } return 0;",
  ),
  "an imported constant": `import { fast } from "./constants";\n${body(
    "xs: number[]",
    'for (const x of xs) { if (x) break with fast; } if break as mode { const m: "fast" = mode; return m; } return 0;',
  )}`,
  "two clauses that want opposite literals": body(
    "xs: number[]",
    `for (const x of xs) { if (x) break a with 1; if (xs[1]) break b with ""; }
  if break a as one { const n: 1 = one; return n; } if break b as text { let s = text; s = "a"; return s; } return 0;`,
  ),
  "directives above lines that are rewritten": body(
    "xs: number[], g: Generator<number, string>",
    `for (const x of xs) {
    // @ts-expect-error: in a value
    if (x) break found with x.legacy;
    // @ts-expect-error: in a value, alone
    break found with x.older;
  } if break found as v {
    return v;
  }
  // @ts-expect-error: all on one line
  for (const x of xs) { if (x) break; } empty { xs.nope(); }
  for (const x of xs) {
    if (x) break with { x };
    // @ts-expect-error: in a pattern
  } if break as { y } {
    return y;
  }
  // @ts-expect-error: in a source that moves
  for (const x of g.nope) {
    x;
  } else as rest {
    return rest;
  }`,
  ),
  "the user's own Iterator, Iterable and Promise": `interface Iterator<T> { hasNext(): T }
interface AsyncIterator { a: 1 }
class Iterable { b = 1 }
class Promise { c = 1 }
export const own: [Iterator<1>, AsyncIterator, Iterable, Promise][] = [];
export async function f(g: Generator<number, string, boolean | undefined>, h: AsyncGenerator<number, Date>) {
  for (const x of g) { if (x) continue send true; } else as r { r.length; }
  for await (const x of h) { x.toFixed(); } else as r { r.getTime(); }
}`,
  "`else as` in a script": `function total(g: Generator<number, string>) {
  for (const _ of g) {} else as r { return r.length; }
}
declare function report(): void
for (const _ of [total]) {} empty { report(); }`,
};

exports.LABELS = {
  "a property that a constructor assigns": `export class A {
  x: number;
  constructor(xs: number[]) { for (const n of xs) { if (n > 0) { this.x = n; break; } } else { throw new Error("none"); } }
}`,
  "a type guard": `declare function looksRight(value: unknown): value is string;\n${body(
    "xs: number[], value: unknown",
    "for (const x of xs) { if (x && looksRight(value)) break; } else { return 0; } return value.length;",
  )}`,
  "two loops for one variable": body(
    "xs: number[]",
    `let y: number;
  if (xs[0]) { for (const x of xs) { if (x) { y = x; break; } } else { y = 0; } }
  else { for (const x of xs) { if (!x) { y = x; break; } } else { y = 1; } }
  return y;`,
  ),
  "an optional call": body(
    "us: { a?: string }[]",
    each("u of us", 'u.a?.startsWith("x")', "u.a.length"),
  ),
  "a nested discriminant": body(
    'us: { s: { k: "c"; r: number } | { k: "d" } }[]',
    each("u of us", 'u.s.k === "c"', "u.s.r"),
  ),
  "a member in for await": `export async function f(us: AsyncIterable<{ a?: string }>) {
  for await (const u of us) { if (u.a) break; } if break { return u.a.length; } return 0;
}`,
  "an element": body(
    "o: Record<string, string | undefined>, keys: string[]",
    each("k of keys", "o[k] !== undefined", "o[k].length"),
  ),
  "an element, in for-in": body(
    "o: Record<string, string | undefined>",
    each("k in o", "o[k] !== undefined", "o[k].length"),
  ),
  "a destructured union, tested in the clause": body(
    `actions: (${ACTION})[]`,
    each(
      "{ kind, payload } of actions",
      "actions[0]",
      'kind === "text" ? payload.length : payload',
    ),
  ),
};
