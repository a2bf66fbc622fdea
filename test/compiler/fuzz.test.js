const { fuzz } = require("../random/fuzz");

test("a cut or mutated fixture compiles to valid code, or gets a positioned error", () => {
  const { compiled, refused } = fuzz({ runs: 3000, seed: 1 });
  expect(compiled).toBeGreaterThan(200);
  expect(refused).toBeGreaterThan(200);
});
