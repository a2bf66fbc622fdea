// What preset-env gets wrong with no plugin at all. The ES5 random programs leave these out; when
// one of these tests fails, Babel has mended the fault and `forEs5` can let it back in.
const { compile, es5 } = require("../support/babel");

const FAULTS = {
  "a `finally` in a generator": `
    function* g() {
      done: {
        for (var i = 0; i < 2; i++) {
          try { yield; if (i) throw 0; break done; } catch (error) {} finally { if (!i) continue; }
        }
        yield "ran out";
      }
    }
    return Array.from(g());`,
  "a shadowed variable in a generator": `
    const a = 100;
    function* g() {
      for (const a of [1]) { { let a = 2; [() => a]; } }
      { const a = 1; }
      yield a;
    }
    return g().next().value;`,
  "a counter that is assigned while an inner iterator closes": `
    const seen = [];
    outer: for (let i = 0; i < 2; i++) {
      seen.push(i);
      const iterator = { next: () => ({}), return() { i = 5; return {}; } };
      for (const x of { [Symbol.iterator]: () => iterator }) continue outer;
    }
    return seen;`,
  "stacked labels": `
    let turns = 0;
    a: b: for (const x of new Set([1, 2])) { turns++; for (;;) continue a; }
    return turns;`,
};

test.each(Object.entries(FAULTS))("preset-env alone still miscompiles %s", (_, code) => {
  const parserOpts = { allowReturnOutsideFunction: true };
  let asEs5;
  try {
    asEs5 = new Function(compile(code, { plugins: [], presets: [es5], parserOpts }))();
  } catch (error) {
    asEs5 = error;
  }
  expect(asEs5).not.toEqual(new Function(code)());
});
