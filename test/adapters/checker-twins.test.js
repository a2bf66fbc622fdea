// A checker says of clauses what it says of the same logic in plain code.
const { createProject } = require("../support/packed");
const TWINS = require("./twin-cases");
const { STRICT } = require("../support/typed");

const ESLINT_CONFIG = `import js from "@eslint/js";
import loopClauses from "babel-plugin-loop-clauses/eslint";
import typescript from "typescript-eslint";
export default [js.configs.all, ...typescript.configs.all, loopClauses.configs.recommended, { languageOptions: { parserOptions: { projectService: true } } }];`;
/** Rules about layout and size, and one about a word that only the twin can do without. */
const EXCEPTIONS = /^(?:max-|complexity$|one-var$|no-continue$)/;

const pairs = Object.entries(TWINS).map(([title, pair], index) => ({ title, index, ...pair }));
const reports = {};
const note = (file, report) => (reports[/\w+(?=\.ts)/.exec(file)] ??= []).push(report);
let project;

function check(run) {
  const { stdout } = run();
  return Array.from(stdout.matchAll(/^(\S+)\(\d+,\d+\): error (TS\d+)/gm), ([, file, code]) => [
    file,
    code,
  ]);
}

beforeAll(() => {
  const files = pairs.flatMap(({ index, ours, twin }) => [
    [`src/ours${index}.ts`, ours],
    [`src/twin${index}.ts`, twin],
  ]);
  project = createProject(
    {
      ...Object.fromEntries(files),
      "tsconfig.json": { compilerOptions: { ...STRICT, noEmit: true }, include: ["src"] },
      "eslint.config.mjs": ESLINT_CONFIG,
    },
    ["@babel/core", "@eslint/js", "eslint", "typescript", "typescript-eslint"],
  );
  for (const [file, code] of check(() =>
    project.bin("babel-plugin-loop-clauses", "loop-clauses")(["tsc"]),
  ))
    note(file, code);
  for (const { filePath, messages } of JSON.parse(
    project.bin("eslint", "eslint")(["src", "--format", "json"]).stdout,
  ))
    for (const { ruleId } of messages) if (!EXCEPTIONS.test(ruleId)) note(filePath, ruleId);
});

test.each(pairs)("$title", ({ index, faults }) => {
  const [ours, twin] = ["ours", "twin"].map((side) => (reports[side + index] ?? []).sort());
  expect(ours).toEqual(twin);
  expect(ours).toEqual(expect.arrayContaining(faults));
  expect(ours.filter((report) => /^TS/.test(report))).toEqual(
    faults.filter((fault) => /^TS/.test(fault)),
  );
});

test.each([[[]], [["--labels"]]])(
  "those that pass also pass the stock tsc, once ejected with %j",
  (flags) => {
    const right = pairs.filter(({ faults }) => !faults.some((fault) => /^TS/.test(fault)));
    const { bin, read } = createProject(
      {
        ...Object.fromEntries(right.map(({ index, ours }) => [`${index}.ts`, ours])),
        "tsconfig.json": { compilerOptions: { ...STRICT, noEmit: true } },
      },
      ["@babel/core", "typescript"],
    );
    bin("babel-plugin-loop-clauses", "loop-clauses")(["eject", "--write", ...flags, "."]);
    expect(bin("typescript", "tsc")()).toMatchObject({ status: 0, output: "" });
    const escapes = (code) => code.match(/\bany\b|@ts-/g);
    for (const { index, ours } of right)
      expect(escapes(read(`${index}.ts`))).toEqual(escapes(ours));
  },
);
