// The milliseconds that `loop-clauses lsp` adds to an answer of TypeScript 7's own server, which gets the ejected file.
const assert = require("node:assert/strict");
const { existsSync } = require("node:fs");
const path = require("node:path");
const { startEditor, positionOf, STOCK } = require("../test/support/lsp");
const { createProject, pack, removePacked, succeed } = require("../test/support/packed");
const { isChosen, printRow } = require("./measure");

const LIMIT = 20;
const [WARM_UPS, PAIRS] = [30, 31];
const NAME = "orders.ts";

const check = (number) => `
export function check${number}(orders: Order[], limit: number): string {
  for (const order of orders) {
    if (order.total > limit) break with order.customer;
  } if break as customer {
    return customer.toUpperCase();
  } empty {
    return "no orders";
  } else {
    return "all within the limit";
  }
}
`;
/** 1,000 lines, in which every function has clauses. */
const CODE = `interface Order { customer: string; total: number }
${Array.from({ length: 84 }, (_, number) => check(number)).join("")}`;

const whole = (text) => ({
  range: { start: positionOf(text, 0), end: positionOf(text, text.length) },
});
/** In the middle of the file. */
const WORD = "check42(";
const typedInto = (text, typed) => text.replace(/check42\(.*\n/, `$&  ${typed}\n`);

/** The title, the request, its place and parameters, and what is typed before each. */
const ANSWERS = [
  ["hover", "hover", "‸orders"],
  ["definition", "definition", "‸Order[]"],
  ["references", "references", "‸total", () => ({ context: { includeDeclaration: true } })],
  ["rename", "rename", "‸total", () => ({ newName: "sum" })],
  ["completion", "completion", "> l‸imit"],
  ["signature help", "signatureHelp", "toUpperCase(‸"],
  ["symbols", "documentSymbol"],
  ["folding", "foldingRange"],
  ["semantic tokens", "semanticTokens/full"],
  ["inlay hints", "inlayHint", undefined, whole],
  ["problems, after a key", "diagnostic", undefined, undefined, (key) => `limit += ${key};`],
  [
    "problems, after a key, half typed",
    "diagnostic",
    undefined,
    undefined,
    (key) => `check1(orders, ${key} +`,
  ],
  [
    "completion, after a key, half typed",
    "completion",
    "].‸",
    undefined,
    (key) => `orders[${key}].`,
  ],
];

module.exports = async function () {
  pack();
  const compilerOptions = { strict: true, noEmit: true, target: "es2022", types: [] };
  const files = { [NAME]: CODE, "tsconfig.json": { compilerOptions } };
  const cwd = path.join(__dirname, "../test/hosts/builders");
  if (!existsSync(path.join(cwd, "node_modules")))
    succeed("npm", ["ci", "--silent", "--ignore-scripts"], { cwd });
  const projects = [0, 1].map(() => createProject(files, ["@babel/core", "typescript"], cwd));
  const eject = projects[1].bin("babel-plugin-loop-clauses", "loop-clauses");
  assert.equal(eject(["eject", "--write", NAME]).status, 0);
  const editors = [
    await startEditor(projects[0]),
    await startEditor(projects[1], { command: STOCK }),
  ];
  const texts = projects.map((project) => project.read(NAME));

  for (const [what, method, word, rest, typed] of ANSWERS) {
    const title = `lsp adds to ${what} / tsc --lsp, ejected`;
    if (!isChosen(title)) continue;
    async function measure(side, key) {
      const text = typed ? typedInto(texts[side], typed(key)) : texts[side];
      const offset =
        word && text.indexOf(word.replace("‸", ""), text.indexOf(WORD)) + word.indexOf("‸");
      const params = { position: word && positionOf(text, offset), ...rest?.(text) };
      const start = performance.now();
      if (typed || key === 0) await editors[side].type(NAME, text);
      const answer = await editors[side].ask(method, NAME, undefined, params);
      const time = performance.now() - start;
      assert.ok(answer, title);
      return time;
    }
    const added = [];
    for (let pair = 0; pair < WARM_UPS + PAIRS; pair++) {
      const times = [];
      for (const side of pair % 2 === 0 ? [0, 1] : [1, 0]) times[side] = await measure(side, pair);
      added.push(times[0] - times[1]);
    }
    const median = added.slice(WARM_UPS).sort((a, b) => a - b)[PAIRS >> 1];
    printRow(title, `${median.toFixed(1)} ms`, `${LIMIT} ms`, median > LIMIT);
  }
  await Promise.all(editors.map((editor) => editor.stop()));
  removePacked();
};
