const assert = require("node:assert/strict");
const { compile } = require("../test/support/babel");
const { compare, timed } = require("./measure");
const PROGRAMS = require("./programs");

const items = Array.from({ length: 1024 }, (_, index) => index);
const grid = Array.from({ length: 32 }, (_, row) => items.slice(row * 32, row * 32 + 32));

let copies = 0;

/** A function body and a driver of its own, so that the engine shares nothing between two. */
function load(body, calls, padding) {
  const checks = Array.from(
    { length: padding },
    (_, n) => `if (wanted === ${2000 + n * 37}) return ${n};`,
  );
  const source = `// copy ${copies++}
    function* pages(items) { for (let i = 0; i < items.length; i++) yield items[i]; return items.length; }
    function search(items, grid, wanted) { ${checks.join(" ")} ${body} }
    return function () {
      let sum = 0;
      for (let call = 0; call < ${calls}; call++) sum += search(call % 16 === 0 ? none : items, grid, (call * 97) % 1536);
      return sum;
    };`;
  const code = compile(source, { parserOpts: { allowReturnOutsideFunction: true } });
  return new Function("items", "grid", "none", code)(items, grid, items.slice(0, 0));
}

/** A loop's place in memory moves its time by several percent, so each side is many padded copies. */
function measureOf(body, calls) {
  const runs = Array.from({ length: 31 }, (_, copy) => load(body, calls, copy % 16));
  let turn = 0;
  return { result: runs[0](), measure: timed(() => runs[turn++ % runs.length]()) };
}

module.exports = function () {
  const options = { pairs: 465, warmUps: 124 };
  const same = () => measureOf(PROGRAMS["nested search"].ours, 800).measure;
  compare("noise: one program / itself", same(), same(), options);

  for (const [title, { ours, against, beside, limit, calls = 800 }] of Object.entries(PROGRAMS)) {
    const compiled = measureOf(ours, calls);
    for (const [name, body] of Object.entries({ ...against, ...beside })) {
      const other = measureOf(body, calls);
      assert.equal(compiled.result, other.result, `${title} and ${name} disagree`);
      compare(`${title} / ${name}`, compiled.measure, other.measure, {
        ...options,
        limit: name in against ? limit : undefined,
      });
    }
  }
};
