const { checkRandomPrograms } = require("./check");
const { compile, es5 } = require("../support/babel");

test("random programs do what the reference interpreter does", async () => {
  expect(await checkRandomPrograms(compile, { runs: 400, seed: 1 })).toBe(400);
});

test("and so they do as ES5", async () => {
  const toEs5 = (code) => compile(code, { presets: [es5] });
  expect(await checkRandomPrograms(toEs5, { runs: 100, seed: 2, forEs5: true })).toBe(100);
});
