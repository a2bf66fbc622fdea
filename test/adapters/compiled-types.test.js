// Under `loop-clauses run`, a framework's own TypeScript checks the text that will run. Nothing filters
// its errors, so it must find the user's and no others.
const ts = require("typescript");
const { readText } = require("../../lib/text/reader");
const { FLAGS, LABELS } = require("../commands/eject/typed-cases");
const TWINS = require("./twin-cases");
const { CORRECT, STRICT, WRONG, WRONG_ERRORS, placeOf } = require("../support/typed");

const steered = (source, head, code = "") => `export async function f<T>(source: ${source}) {
  ${head} { item.toFixed(); if (item) continue send item > 1; ${code} } else as result { return result.length; }
}`;
const HEADS = [
  "for (const item of source)",
  "for (const item of\nsource)",
  "for await (const item of source)",
];
const ASKS = "Generator<number, T[], boolean | undefined>";

const RIGHT = {
  ...FLAGS,
  ...LABELS,
  "every construct": CORRECT,
  "a type on several lines": `export function f(xs: number[]) {
    for (const x of xs) { if (x) break with { kind: "a", x }; } if break as found: {
      kind: "a" // the tag
      x: number
    } { return found.kind; }
    // @ts-expect-error: the line is kept
    return xs.nope;
  }`,
  ...Object.fromEntries(
    HEADS.flatMap((head) => [
      [`${head} over a generic generator`, steered(ASKS, head)],
      [`${head} over any`, steered("any & T", head)],
      [`${head} over a union`, steered(`${ASKS} | Generator<1, string, unknown>`, head)],
      [
        `${head} that always sends`,
        steered("Generator<number, T[], boolean>", head, "continue send true;"),
      ],
    ]),
  ),
  "for await over either kind": steered(`${ASKS} | Async${ASKS}`, HEADS[2]),
};

/** Where the code of an error differs from the one that `loop-clauses tsc` gives. See docs/types.md. */
const DIFFERENT = {
  "an iterator that needs a value from next": [],
  "a value of the wrong type is sent": ["TS1360"],
  "an unused loop object": [],
};

const cases = [
  ...Object.entries(RIGHT).map(([title, code]) => ({ title, code, faults: [] })),
  ...Object.entries(TWINS).map(([title, { ours, faults }]) => ({
    title,
    code: ours,
    faults: DIFFERENT[title] ?? faults.filter((fault) => /^TS/.test(fault)),
  })),
  ...HEADS.map((head) => ({
    title: `${head} with wrong types`,
    code: steered("Generator<T[], number, string | undefined>", head),
    faults: ["TS2339", "TS2365", "TS1360", "TS2339"],
  })),
].map((entry, index) => ({ ...entry, name: `/${index}.ts` }));

const texts = new Map([["/constants.ts", 'export const fast = "fast";']]);
let program;

beforeAll(() => {
  for (const { name, code } of [...cases, { name: "/wrong.ts", code: WRONG }])
    texts.set(name, readText(name, code, { purpose: "compile" }).text);
  const { options } = ts.convertCompilerOptionsFromJson(STRICT, "/");
  const host = ts.createCompilerHost(options);
  const { readFile, fileExists } = host;
  host.readFile = (name) => texts.get(name) ?? readFile(name);
  host.fileExists = (name) => texts.has(name) || fileExists(name);
  program = ts.createProgram([...texts.keys()], options, host);
});

function errorsIn(name) {
  const file = program.getSourceFile(name);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ code, start }) => ({ code, line: file.getLineAndCharacterOfPosition(start).line + 1 }),
  );
}

test.each(cases)("$title", ({ name, code, faults }) => {
  expect(errorsIn(name).map(({ code }) => `TS${code}`)).toEqual(faults);
  expect(texts.get(name).split("\n")).toHaveLength(code.split("\n").length);
});

test("each of the user's errors is on its line", () => {
  expect(errorsIn("/wrong.ts")).toEqual(
    WRONG_ERRORS.map(([word, code]) => ({ code, line: placeOf(WRONG, word).line })),
  );
});

test.each(["compile", "eject"])("steering keeps its types without `strict` (%s)", (purpose) => {
  const code = `function f(source: Generator<number, string>) {
    for (const item of source) { item.toFixed(); item.nope; } else as end { end.trim(); end.nope; }
  }`;
  const { text } = readText("a.ts", code, { purpose });
  const options = {
    strict: false,
    target: ts.ScriptTarget.ES2015,
    lib: ["lib.es2015.d.ts"],
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === "/a.ts" ? text : readFile(name));
  const loose = ts.createProgram(["/a.ts"], options, host);
  expect(
    loose.getSemanticDiagnostics(loose.getSourceFile("/a.ts")).map((d) => d.messageText),
  ).toEqual([
    "Property 'nope' does not exist on type 'number'.",
    "Property 'nope' does not exist on type 'string'.",
  ]);
});

test.each([
  ["a.vue", '<script setup lang="ts">\n', "\n</script>\n"],
  ["a.svelte", '<script lang="ts">\n', "\n</script>\n"],
  ["a.astro", "---\n", "\n---\n"],
])("a script in %s gets the same text", (name, before, after) => {
  const code = LABELS["a nested discriminant"];
  const { text } = readText("a.ts", code, { purpose: "compile" });
  expect(readText(name, before + code + after, { purpose: "compile" }).text).toBe(
    before + text + after,
  );
});
