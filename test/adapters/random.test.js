const { succeed } = require("../support/packed");

test.each([
  ["`eslint --fix`", "eslint", 120],
  ["Prettier", "prettier", 80],
])("random programs keep their meaning after %s, with random settings", (_, route, runs) => {
  expect(succeed(process.execPath, [require.resolve("../random/run"), route, `${runs}`, "3"])).toBe(
    `${runs} programs agree\n`,
  );
});
