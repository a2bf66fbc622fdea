// A small program for every way of running and building.
const assert = require("node:assert/strict");
const { placeOf } = require("./typed");

const SEARCH = `export function search(items: number[]): string {
  for (const item of items) as walk {
    if (item < 0) break with new Error("in the body");
  } if break as error {
    if (item === -1) throw error;
    throw new Error("in a clause");
  } else {
    return "checked " + walk.count;
  }
}
`;

/** With its types blanked out, so that positions stay. */
const SEARCH_JS = SEARCH.replace(/: (?:number\[\]|string)/g, (type) => " ".repeat(type.length));

const main = (from) => `import { search } from "${from}";
console.log(search([1, 2]));
for (const items of [[-1], [-2]]) try { search(items); } catch (error) { console.log((error as Error).stack); }
`;
const mainJs = (from) => main(from).replace(" as Error", "");

const MISTAKE = "export function search() {\n  for (;;) break fuond;\n}\n";

function assertRan({ output }) {
  assert.match(output, /^checked 2$/m);
}

/** A tool that drops our map has the right lines, but not the columns. */
function assertMapped(result, { columns = true } = {}) {
  assertRan(result);
  for (const message of ["in the body", "in a clause"]) {
    const { line, column } = placeOf(SEARCH, `new Error("${message}`);
    assert.match(
      result.output,
      new RegExp(`${message}\\n +at .*search\\.\\w+:${line}:${columns ? column : "\\d+"}\\)`),
    );
  }
}

/** Some tools count columns from 0. */
function assertExplained({ status, output }) {
  assert.notEqual(status, 0, output);
  assert.match(output, /search\.\w+(?::| \()2:1[78]/);
  assert.match(output, /No clause lists `fuond`/);
}

/** Its types are all inferred through clauses, one of them in a file that has none. */
const LIBRARY = {
  "tsconfig.json": {
    compilerOptions: {
      strict: true,
      target: "es2022",
      module: "preserve",
      types: [],
      noUnusedLocals: true,
      allowUnreachableCode: false,
      ignoreDeprecations: "6.0",
    },
  },
  "index.ts": `import { pick } from "./pick.js";
export { pick };
export const picked = pick([2]);`,
  "pick.ts": `export function pick(xs: number[]) {
  for (const x of xs) as walk { if (x > 1) break with { x }; } if break as hit { return hit; } else { return walk.count; }
}`,
};

function assertTyped(declarations) {
  const text = declarations.replace(/\s+/g, " ");
  assert.match(text, /function pick\(xs: number\[\]\): number \| \{ x: number; \};/);
  assert.match(text, /const picked: number \| \{ x: number; \};/);
}

module.exports = {
  LIBRARY,
  assertTyped,
  SEARCH,
  SEARCH_JS,
  MISTAKE,
  main,
  mainJs,
  assertRan,
  assertMapped,
  assertExplained,
};
