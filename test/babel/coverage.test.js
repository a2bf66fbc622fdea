const { documented } = require("../support/docs");
const { createProject } = require("../support/packed");

const SEARCH = `export function search(items) {
  for (const item of items) {
    if (item > 1) break found with item;
  } if break found as match {
    return "found " + match;
  } empty {
    return "empty";
  } else {
    return "none";
  }
}
`;
const IGNORE = "/* istanbul ignore next */";

/** Each file, and the arguments that it is called with. */
const CASES = {
  found: [SEARCH, [[2]]],
  notFound: [SEARCH, [[1], []]],
  everyWay: [SEARCH, [[2], [1], []]],
  steered: [
    "export function search(items) {\n  for (const item of items) as walk {\n    [walk];\n  } else as rest {}\n}\n",
    [[1]],
  ],
  everyConstruct: [
    `export function search(items) {
  let tries = 0;
  for (const [item] of items) as walk {
    if (item === 0) walk.skip();
    if (item === 1) continue with [2];
    if (item === 2) continue send item;
    if (item === 3) break;
    try { if (tries++ === 0) throw 0; } catch { continue try; }
  } if break { [item]; } else as rest { [rest]; }
  for (const item of
    items) { continue send item; } else as rest {}
}
`,
    [[[0], [9], [1]], [[3]]],
  ],
  twoWaysOut: [
    "export function search(items) {\n  for (let item of items) as walk {\n    [1].map(() => item++);\n    if (item > 2) break;\n    if (item > 1) break found;\n  } if break found { [item]; }\n  return walk.broken;\n}\n",
    [[0, 1], [2]],
  ],
  ignoredLoop: [SEARCH.replace("for (", `${IGNORE} for (`), [[2]]],
  ignoredFirst: [
    SEARCH.replace("if break", `${IGNORE} if break`).replace(
      "if (item > 1)",
      `${IGNORE} if (item > 1)`,
    ),
    [[1], []],
  ],
  ignoredMiddle: [SEARCH.replace("empty {", `${IGNORE} empty {`), [[2], [1]]],
  ignoredLast: [SEARCH.replace("else {", `${IGNORE} else {`), [[1, 2], []]],
};

const vitest = (provider) => [
  documented("vite.config.mjs", "docs/builds.md"),
  ["vitest", "vite", `@vitest/coverage-${provider}`],
  ["run", "--globals", "--coverage", `--coverage.provider=${provider}`],
];
const babelConfig = {
  plugins: ["loop-clauses"],
  presets: [["@babel/preset-env", { targets: { node: "current" } }]],
};

describe.each([
  [
    "Jest",
    { "babel.config.json": babelConfig },
    ["jest", "@babel/preset-env"],
    ["--coverage", "--no-cache"],
  ],
  ["Vitest with Istanbul", ...vitest("istanbul")],
  ["Vitest with V8", ...vitest("v8")],
])("%s", (_, config, tools, args) => {
  const missed = {};
  beforeAll(() => {
    const { bin, read, write, at } = createProject(config, ["@babel/core", ...tools]);
    const lines = Object.entries(CASES).map(([name, [code, calls]]) => {
      write(`${name}.js`, code);
      return `import { search as ${name} } from "./${name}.js"; test("${name}", () => ${JSON.stringify(calls)}.forEach(${name}));`;
    });
    write("a.test.js", lines.join("\n"));
    expect(bin(tools[0], tools[0])(args)).toMatchObject({ status: 0 });
    const report = JSON.parse(read("coverage/coverage-final.json"));
    for (const name of Object.keys(CASES)) {
      const { statementMap, s, branchMap, b, f } = report[at(`${name}.js`)];
      missed[name] = {
        lines: [
          ...new Set(Object.keys(s).flatMap((id) => (s[id] ? [] : statementMap[id].start.line))),
        ],
        branches: Object.keys(b).flatMap((id) =>
          b[id].flatMap((count, arm) =>
            count ? [] : `${branchMap[id].loc.start.line} ${arm ? "else" : "if"}`,
          ),
        ),
        functions: Object.values(f).filter((count) => !count).length,
      };
    }
  });

  test("a clause that never ran is an uncovered branch", () => {
    expect(missed.found).toEqual({
      lines: [6, 7, 9],
      branches: ["3 else", "4 else", "6 if", "6 else"],
      functions: 0,
    });
    expect(missed.notFound).toEqual({ lines: [3, 5], branches: ["3 if", "4 if"], functions: 0 });
  });

  test.each(Object.keys(CASES).slice(2))("nothing is left to cover in %s", (name) =>
    expect(missed[name]).toEqual({ lines: [], branches: [], functions: 0 }),
  );
});

test("Jest's V8 provider, which reads no hint of ours, misses only the user's code", () => {
  const { bin, read, write, at } = createProject({ "babel.config.json": babelConfig }, [
    "@babel/core",
    "jest",
    "@babel/preset-env",
  ]);
  write(
    "a.js",
    `export async function search(items) {
  for (const item of items) {
    continue send item;
  }
  for (const item of []) {
    items.push(item);
  } empty {}
  for await (const item of items) {
    if (item > 1) break;
  } else as rest {
    return rest;
  }
  return "never";
}
`,
  );
  write("a.test.js", 'import { search } from "./a.js"; test("a", () => search([1]));');
  const args = ["--coverage", "--coverageProvider=v8", "--no-cache"];
  expect(bin("jest", "jest")(args)).toMatchObject({ status: 0 });
  const { branchMap, b, statementMap, s } = JSON.parse(read("coverage/coverage-final.json"))[
    at("a.js")
  ];
  const missed = Object.keys(b).flatMap((id) => (b[id][0] ? [] : branchMap[id].line));
  expect(missed.sort((x, y) => x - y)).toEqual([5, 9, 12]);
  expect(Object.keys(s).flatMap((id) => (s[id] ? [] : statementMap[id].start.line))).toEqual([
    6, 13, 14,
  ]);
});
