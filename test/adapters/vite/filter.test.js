const loopClauses = require("babel-plugin-loop-clauses/vite");
const { mayHaveNewSyntax } = require("../../../lib/compiler/scan");
const { listFixtures } = require("../../support/fixtures");

test("the filter that Vite applies for us passes all that the scan would", () => {
  const { code: filter } = loopClauses().transform.filter;
  // A line alone has fewer words that could let it pass by chance.
  const suspects = listFixtures()
    .flatMap(({ source }) => [source, ...source.split("\n")])
    .filter((code) => mayHaveNewSyntax(code));
  expect(suspects.length).toBeGreaterThan(200);
  expect(suspects.filter((code) => !filter.test(code))).toEqual([]);
});

test("an Astro page passes the filter, and its front matter is lowered", () => {
  const { filter, handler } = loopClauses().transform;
  const loop = "for (const n of []) {} empty {}";
  expect("/src/a.astro").toMatch(filter.id);
  const { code } = handler.call({}, `---\n${loop}\n---\n<p>${loop}</p>`, "/src/a.astro");
  const [, frontMatter, , markup] = code.split("\n");
  expect(frontMatter).toMatch(/^(?!.*empty \{\}).*for \(const n of/);
  expect(markup).toBe(`<p>${loop}</p>`);
});
