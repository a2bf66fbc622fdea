const { root } = require("../support/babel");
const { documented } = require("../support/docs");
const { createProject } = require("../support/packed");
const { placeOf } = require("../support/typed");
const { viteChecks } = require("../support/vite-checks");

test.each(Object.entries(viteChecks(root)))("%s", (_, check) => check());

test("Vitest reports a failure at the user's position", () => {
  const text = `import { expect, test } from "vitest";
test("a", () => { for (const a of []) {} empty { expect(1).toBe(2); } });`;
  const { bin } = createProject(
    { ...documented("vite.config.mjs", "docs/builds.md"), "a.test.ts": text },
    ["@babel/core", "vite", "vitest"],
  );
  expect(bin("vitest", "vitest")(["run"]).output).toContain(
    `a.test.ts:2:${placeOf(text, "toBe").column}`,
  );
});
