// Other transforms run on what we leave, and some cannot follow every kind of jump.
const { babel, compile, plugin } = require("../support/babel");

async function logsOf(code, options) {
  const log = jest.fn();
  await new Function(
    "log",
    `${compile(`async function main() { ${code} }`, options)}\nreturn main();`,
  )(log);
  return log.mock.calls.flat();
}

test.each([
  ['for (const n of [0]) { if (n) break; } if break { "hit"; } else { "miss"; }', "miss"],
  [
    'for (const n of [1]) { if (n) break with "hit"; } if break as v { v; } else { "miss"; }',
    "hit",
  ],
  ['for (const n of []) {} empty { "none"; }', "none"],
  ['for (const n of [1]) {} else { "all"; }', "all"],
])("a do-expression has the value of the clause in %s", async (loop, value) => {
  const plugins = [plugin, "@babel/plugin-proposal-do-expressions"];
  expect(await logsOf(`log(do { ${loop} });`, { plugins })).toEqual([value]);
});

test.each([
  ["for (const n of [1]) { if (n) break; } else { 1; }", undefined],
  ["for (const n of [1]) {} empty { 1; }", undefined],
  ["for (const n of [1]) as walk {}", undefined],
  ["for (const n of [1]) { if (n) continue with 0; }", undefined],
  ["for (;;) { break with 7; } if break as v {}", undefined],
  ["a: { for (const n of [1]) { break a; } empty { 1; } }", undefined],
  ["for (const n of [1]) { break; } if break { n + 1; }", 2],
])("`eval` shows nothing of ours for %s", (code, value) => {
  expect(new Function("code", "return eval(code)")(compile(code))).toBe(value);
});

test.each([
  ["[1]", ["hit 1"]],
  ["[0]", ["miss"]],
  ["[]", ["none"]],
])("async-to-promises keeps the ending of a loop over %s", async (items, logs) => {
  const loop = `for (const n of ${items}) { await 0; if (n) break; } if break { log("hit " + n); } empty { log("none"); } else { log("miss"); }`;
  expect(await logsOf(loop, { plugins: [plugin, "transform-async-to-promises"] })).toEqual(logs);
});

test.each([
  "for (const row of rows) { if (row.alias) continue with row.alias; list.push(<b>{row.name}</b>); }",
  "for (const row of rows) as walk { list.push(row.cells.map(() => <b key={walk.index} />)); }",
  "for (const row of rows) { if (row.ok) break with row.name; } if break as name { list.push(name); } empty { return null; }",
  "for (const row of rows) { if (row.ok) continue send 1; } else as total { list.push(total); }",
])("React Compiler compiles a component with %s", (loop) => {
  const code = `export function List({ rows }) { const list = []; ${loop} return <p>{list}</p>; }`;
  const plugins = [plugin, ["react-compiler", { panicThreshold: "all_errors" }]];
  expect(compile(code, { filename: "a.jsx", plugins, parserOpts: { plugins: ["jsx"] } })).toContain(
    "react/compiler-runtime",
  );
});

describe("a plugin that clones the tree", () => {
  const code = `expect(() => {
    // before
    for (const a of b) {} empty { c(); /* inside */ }
  }).toMatchInlineSnapshot();`;
  const clone = ({ ast }) => void (ast.program.body = babel.types.cloneNode(ast.program).body);

  // `cloneNode` drops the flag that keeps our hint for Istanbul from being printed. Our statements share
  // one such comment, and Babel prints a comment only once, so it appears before the first of them.
  const expected = compile(code).replace("let _empty", "/* istanbul ignore next */\n  let _empty");

  test("can do so in `pre`, before ours", () => {
    expect(compile(code, { plugins: [() => ({ pre: clone }), plugin] })).toBe(expected);
  });

  test("and in an earlier pass", () => {
    const presets = [() => ({ plugins: [plugin] })];
    const earlier = () => ({ visitor: { Program: ({ hub }) => clone(hub.file) } });
    expect(compile(code, { passPerPreset: true, plugins: [earlier], presets })).toBe(expected);
  });
});
