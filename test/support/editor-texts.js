// What the tests of both editor servers type.

const SEARCH = `#!/usr/bin/env node
export function search(users: { name: string }[]) {
  for (const user of users) as walk {
    if (user.name === "") break walk;
    if (user.name) break found with user.name;
  } if break found as match {
    return [match.length, { user }];
  } if break {
    return [walk.index, user];
  } else {
    return [];
  }
}
`;

const clauses = `import { scale, unused } from "./other";
// TODO: before
export interface Row { cells: number[]; label(width: number): string }

/** Adds up, unlike {@link show}. */
export function total(rows: Row[], limit: number) {
  let sum = 0;
  for (const row of rows) {
    const first = scale(row.cells[0] ?? 0, limit);
    if (first > limit) break;
    sum += row.label(first + 1).length;
  } if break {
    // TODO: inside
    const text = show([sum,
      limit]);
    text.lenght;
  } else {
    const é = "😀", half = scale(sum, 2);

    show([half, é.length]);
  }
  return sum;
}

function show(values: number[]) {
  const twice = values.length * 2;
  const view = <p><b>{twice + total([], 1)}</b></p>;
  const twice = 1;
  return \`\${view}\`;
}
`;

const TWINS = {
  clauses,
  /** As long, so that all else is in the same place. */
  plain: clauses.replace("if break", "if (NaN)"),
  other: "export const scale = (size: number, by: number) => size * by, unused = 0, spare = 1;\n",
  /** Counted from 0, like the places. */
  loopLines: [7, 20],
  /** The start of each word and bracket, and each line's end, but for our own syntax. */
  places: clauses
    .split("\n")
    .flatMap((text, line) =>
      Array.from(text.matchAll(/(if break \{|else \{| break;$)|\w+|[{}()]|$/g)).flatMap(
        ({ 1: head, index }) =>
          head || /break;$/.test(text.slice(0, index)) ? [] : { line, character: index },
      ),
    ),
};

/** Too large to lower. A comment is the padding that costs TypeScript least. */
const OVER_LIMIT = `export const first = 1;
for (const a of [1]) {} \n// end of loop
while (first) {} else {}
/*${" ".repeat(20 * 2 ** 20)}*/`;

module.exports = { OVER_LIMIT, SEARCH, TWINS };
