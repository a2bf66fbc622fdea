const { spawn } = require("node:child_process");
const { version } = require("typescript/package.json");
const { root } = require("../support/babel");
const { createProject } = require("../support/packed");
const { tscChecks } = require("../support/tsc-checks");
const { STRICT } = require("../support/typed");

test.each(Object.entries(tscChecks(root, version)))("%s", (_, check) => check());

test("--watch follows a file from plain to clauses", async () => {
  const config = { compilerOptions: { ...STRICT, noEmit: true } };
  const { at, write } = createProject({ "tsconfig.json": config, "a.ts": "export {};" }, [
    "@babel/core",
    "typescript",
  ]);
  const command = [at("node_modules/babel-plugin-loop-clauses/lib/tools/cli"), "tsc", "--watch"];
  const child = spawn(process.execPath, command, { cwd: at() });
  const nextReport = () =>
    new Promise((resolve) => {
      let printed = "";
      child.stdout.on(
        "data",
        (chunk) => (printed += chunk).includes("Watching") && resolve(printed),
      );
    });
  try {
    expect(await nextReport()).toContain("Found 0 errors");
    write("a.ts", "for (const a of [1]) break; if break { a.b; }\nexport {};");
    expect(await nextReport()).toMatch(/a\.ts\(1,42\): error TS2339[^]*Found 1 error/);
  } finally {
    child.kill();
  }
});
