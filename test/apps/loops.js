// The loop that each app has in a page, in server code and in a test, and its plain twin.

/** Both set the variable `name` to "NAME 20 after 2". */
const withClauses = (name) => `let ${name} = "";
for (const n of [1, 2, 3]) as ${name}Walk {
  if (n > 1) break with n * 10;
} if break as found {
  ${name} = \`${name} \${found.toFixed()} after \${${name}Walk.count}\`;
} else {
  ${name} = "none";
}`;

const plain = (name) => `let ${name} = "none";
for (const [index, n] of [1, 2, 3].entries()) {
  if (n <= 1) continue;
  const found = n * 10;
  ${name} = \`${name} \${found.toFixed()} after \${index + 1}\`;
  break;
}`;

/** An edit that only a checker that knows the type of `found` can object to. */
const FAULT = ["found.toFixed", "found.trim"];

const playwright = (loop) => ({
  "playwright.config.ts": `export default { testDir: "e2e", reporter: "list" };`,
  "e2e/home.spec.ts": `import { expect, test } from "@playwright/test";
test("home", async ({ request }) => {
${loop("spec")}
  expect(spec).toBe("spec 20 after 2");
  await expect(await request.get(process.env.ADDRESS ?? "")).toBeOK();
});`,
});

module.exports = { withClauses, plain, FAULT, playwright };
