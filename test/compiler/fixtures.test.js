const { catalogue } = require("../../lib/compiler/errors");
const host = require("../support/babel");
const { listFixtures, runFixture } = require("../support/fixtures");

const fixtures = listFixtures();

for (const fixture of fixtures) test(fixture.title, () => runFixture(fixture, host));

test("every reason code has a fixture", () => {
  const covered = fixtures.map(({ title }) => title.split("/")[1].split("-")[0]);
  // Its input is too long to keep; limits.test.js makes one.
  expect(Object.keys(catalogue).filter((code) => !covered.includes(code))).toEqual([
    "NestingTooDeep",
  ]);
});
