const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { SEARCH } = require("../support/app");
const { documented } = require("../support/docs");
const { folder, projectOf } = require("../support/host");
const { spawn } = require("../support/packed");

const FILES = {
  "documented.mjs": documented("next.config.mjs", "docs/frameworks.md")["next.config.mjs"],
  // Without `run`, Next's own type check must be off.
  "next.config.mjs": `import config from "./documented.mjs";
    export default { ...config, typescript: { ignoreBuildErrors: true } };`,
  "search.ts": SEARCH,
  "app/layout.tsx":
    "export default function Layout({ children }: { children: React.ReactNode }) { return <html><body>{children}</body></html>; }",
  "app/page.tsx":
    'import { search } from "../search";\nexport default function Page() { return <p>{search([1, 2])}</p>; }',
};
const PROXY =
  'export function proxy() { for (const a of []) {} empty { console.log("none"); } }\nexport const config = { matcher: "/admin" };';

/** Turbopack follows no link out of the project, so this one stands in the folder that has Next. */
function build(files, ...flags) {
  const cwd = fs.mkdtempSync(path.join(folder, "project-"));
  try {
    fs.cpSync(projectOf({ ...FILES, ...files }).at(), cwd, { recursive: true });
    const built = spawn(
      process.execPath,
      [path.join(folder, "node_modules/next/dist/bin/next"), "build", ...flags],
      { cwd },
    );
    const page = path.join(cwd, ".next/server/app/index.html");
    return { ...built, page: fs.existsSync(page) ? fs.readFileSync(page, "utf8") : built.output };
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

for (const flag of ["--turbopack", "--webpack"]) {
  test(`a page uses a module with clauses, under ${flag}`, () =>
    assert.match(build({}, flag).page, /<p>checked 2<\/p>/));

  test(`a config that Next could not read fails the build, under ${flag}`, () => {
    const { status, output } = build({ "proxy.ts": PROXY }, flag);
    assert.equal(status, 1, output);
    assert.match(
      output,
      flag === "--webpack"
        ? /proxy\.ts:2:14: Next\.js reads `config`.*loop-clauses run/
        : /proxy\.ts/,
    );
  });
}

test("we know every setting that Next looks for", () => {
  const { unreadSetting } = require("../../lib/adapters/loader/next");
  const schemas = path.join(folder, "node_modules/next/dist/build/segment-config");
  const settings = [
    ...require(`${schemas}/app/app-segment-config`).AppSegmentConfigSchemaKeys,
    ...require(`${schemas}/pages/pages-segment-config`).PagesSegmentConfigSchemaKeys,
  ];
  assert.ok(settings.includes("runtime"));
  const { at } = projectOf(FILES);
  const isKnown = (name) =>
    unreadSetting(`export const ${name} = 1; while (a) {} empty {}`, at("app/page.tsx"), at());
  assert.deepEqual(
    [...settings, "metadata"].filter((name) => !isKnown(name)),
    ["metadata"],
  );
});
