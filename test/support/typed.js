// TypeScript sources for every compiler, and for the editor.

const STRICT = {
  strict: true,
  noUnusedLocals: true,
  noImplicitReturns: true,
  allowUnreachableCode: false,
  allowUnusedLabels: false,
  target: "es2022",
  lib: ["es2022"],
  module: "esnext",
  moduleResolution: "bundler",
  jsx: "preserve",
  types: [],
  skipLibCheck: true,
  checkJs: true,
};

/** `exactly<T>()(x)` is an error unless `x` has the type T. */
const CORRECT = `type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function exactly<T>(): <U>(value: U, ...mismatch: Same<T, U> extends true ? [] : [never]) => void;
interface Link { next: Link | null; name: string }

export function find(names: string[]) {
  for (const name of names) as walk {
    if (name === "a") break found with name.length;
    if (name === "b") break found with true as boolean;
    if (name === "c") break stop;
    if (name === "d") walk.skip(2);
  } if break found as value {
    exactly<number | boolean>()(value);
    exactly<string>()(name);
    return value;
  } except break stop {
    exactly<number>()(walk.index);
    throw new Error(name);
  } empty {
    return "empty" as const;
  } else {
    return null;
  }
}

export function allReturn(count: number): string {
  for (let i = 0; i < count; i++) {
    if (i > 3) break with ["a", i];
  } if break as [letter, index]: ["a" | "b", number] {
    i++;
    return letter + index + i;
  } else {
    return "";
  }
}

export function firstOrNone(names: string[]) {
  for (const name of names) break with name ? [name] : ["none"];
  if break as list {
    for (;;) break with [];
    if break as none {
      exactly<never[]>()(none);
      return list;
    }
  }
  return null;
}

export function follow(links: (Link | null)[]): void {
  for (const link of links) {
    if (link) continue with link.next;
    exactly<null>()(link);
  }
}

export async function drain(pages: AsyncGenerator<number, string>, rows: Generator<number, Date>) {
  for await (const page of pages) exactly<number>()(page);
  else as cursor {
    exactly<string>()(cursor);
  }
  for (const row of rows) exactly<number>()(row);
  else as end {
    return end;
  }
}

export function retry(send: () => number, isDone: () => never): number {
  while (send()) {
    if (send()) break;
  } if break {
    // @ts-expect-error: it takes no argument
    send(1);
  } else {
    isDone();
  }
  try {
    return send();
  } catch {
    continue try;
  } finally {
    send();
  }
}
`;

const CORRECT_JS = `/** @typedef {{ next: Link | null }} Link */
/** @param {Generator<Link | null, number>} links */
export function follow(links) {
  for (const link of links) {
    if (link?.next) continue with link.next;
    if (link) break with link;
  } if break as last {
    return last.next;
  } else as total {
    return total.toFixed();
  }
}
`;

const WRONG = `export function wrong(names: string[]) {
  for (const name of names) as walk { if (name) break with name.size;
    if (walk.cont) break typed with 1;
    if (!name) continue with 2;
  } if break as value { name.toFixed(value); } if break typed as text: string {
    return text;
  } else { const unused = 1; }
  return 0;
  for (;;) {} else {}
}
`;

/** The word that each error in WRONG points at, and its code. */
const WRONG_ERRORS = [
  ["size", 2339],
  ["cont", 2551],
  ["break typed with", 2322],
  ["continue with", 2322],
  ["toFixed", 2551],
  ["unused", 6133],
  ["for (;;)", 7027],
];

/** Line and column, from 1, of the first `word` at or after `from`. */
function placeOf(text, word, from = "") {
  const lines = text.slice(0, text.indexOf(word, text.indexOf(from))).split("\n");
  return { line: lines.length, column: lines.at(-1).length + 1 };
}

module.exports = { STRICT, CORRECT, CORRECT_JS, WRONG, WRONG_ERRORS, placeOf };
