// `npm run test:windows`: the packed package on Windows, in a path with spaces, on files with CRLF.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { after, test } = require("node:test");
const tar = require("tar");
const manifest = require("../../package.json");
const { documented } = require("../support/docs");
const { pack, removePacked, succeed } = require("../support/packed");
const { startWindows } = require("./wine");

const windows = startWindows();
after(windows.stop);
const home = path.join(windows.folder, "My Projects");
fs.mkdirSync(home);

pack();
after(removePacked);
const tarball = path.join(
  process.env.LOOP_CLAUSES_PACKED,
  `${manifest.name}-${manifest.version}.tgz`,
);
fs.writeFileSync(path.join(home, "package.json"), "{}");
const forWindows = ["--os=win32", "--cpu=x64", "--ignore-scripts", "--no-bin-links"];
const tools = ["@babel/core@7", `typescript@${manifest.devDependencies.typescript}`];
succeed("npm", ["install", "--silent", ...forWindows, tarball, ...tools], { cwd: home });
// A script finds a command through a .cmd file. npm's own use a trick with `goto` at which Wine's
// cmd.exe stops, so we write the simple kind that Yarn does.
fs.mkdirSync(path.join(home, "node_modules/.bin"), { recursive: true });
for (const [command, script] of [
  ["loop-clauses", `${manifest.name}/${manifest.bin["loop-clauses"]}`],
  ["tsc", "typescript/bin/tsc"],
]) {
  const text = `@node "%~dp0..\\${path.win32.normalize(script)}" %*\r\n`;
  fs.writeFileSync(path.join(home, `node_modules/.bin/${command}.cmd`), text);
}

const SEARCH = `for (const port of [80, 8080]) {
  if (port > 1024) break;
} if break {
  console.log("port", port);
} else {
  console.log("none");
}
`;

/** `script` runs a line as an npm script, which is how users run our commands. */
function createProject(files) {
  const folder = fs.mkdtempSync(path.join(home, "a project "));
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text.replaceAll("\n", "\r\n"));
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  const read = (name) => fs.readFileSync(path.join(folder, name), "utf8");
  function script(line, settings = {}) {
    const scripts = { ...settings.scripts, it: line };
    write("package.json", JSON.stringify({ ...settings, scripts }));
    return windows.run("npm run --silent it", folder);
  }
  return { folder, read, script };
}

test("it is the Windows build of Node", () => {
  const { script } = createProject({});
  assert.deepEqual(script("node -p process.platform"), { status: 0, output: "win32\n" });
});

test("register runs both kinds of module", () => {
  const { script } = createProject({
    "main.mjs": `import "./lib/other.cjs";\n${SEARCH}`,
    "lib/other.cjs": SEARCH,
  });
  assert.deepEqual(script("node --import babel-plugin-loop-clauses/register main.mjs"), {
    status: 0,
    output: "port 8080\nport 8080\n",
  });
});

test("run passes on arguments and the exit code, and reaches a child process", () => {
  const { script } = createProject({
    "main.mjs": `import { execSync } from "node:child_process";
${SEARCH}
execSync("node child.cjs", { stdio: "inherit" });
console.log(JSON.stringify(process.argv.slice(2)));
process.exitCode = 3;`,
    "child.cjs": SEARCH,
  });
  assert.deepEqual(script('loop-clauses run node main.mjs "a b" "c&d"'), {
    status: 3,
    output: 'port 8080\nport 8080\n["a b","c&d"]\n',
  });
});

test("run finds a package's .cmd file, and names a command that is missing", () => {
  const { script } = createProject({ "main.ts": `${SEARCH}const wrong: string = 1;\n` });
  const checked = script("loop-clauses run tsc --noEmit main.ts");
  assert.match(checked.output, /^main\.ts\(8,7\): error TS2322: [^\n]*\n$/);
  assert.equal(checked.status, 2);
  const missing = script("loop-clauses run no-such-tool");
  assert.match(missing.output, /There is no command "no-such-tool" in node_modules/);
  assert.equal(missing.status, 127);
});

test("run does not call a command missing because one that it starts is", () => {
  const { script } = createProject({ "outer.cmd": "@exit 9009\n" });
  const { status, output } = script("loop-clauses run outer");
  assert.equal(output, "");
  assert.notEqual(status, 0);
});

test("the manual's script for a plain copy works in cmd.exe, and deletes the earlier copy", () => {
  const { folder, script } = createProject({ "main.js": SEARCH, ".plain/stale.js": "" });
  const { scripts } = JSON.parse(
    documented("plain-copy.json", "docs/ejecting.md")["plain-copy.json"],
  );
  const { status, output } = script(scripts.lint.replace("biome lint", "node main.js"), {
    scripts,
  });
  assert.match(output, /port 8080\n$/);
  assert.equal(status, 0);
  assert.deepEqual(fs.readdirSync(path.join(folder, ".plain")).sort(), ["main.js", "package.json"]);
});

test("run refuses to write lowered text over the source, however the path is spelled", () => {
  const { script, read } = createProject({
    "lib/search.js": SEARCH,
    "format.cjs": `const fs = require("fs");
fs.writeFileSync("LIB/Search.js", fs.readFileSync("lib\\\\search.js"));`,
  });
  const { status, output } = script("loop-clauses run node format.cjs");
  assert.match(output, /search\.js/i);
  assert.notEqual(status, 0);
  assert.match(read("lib/search.js"), /if break/);
});

test("eject copies a folder, rewrites one in place, and keeps the line ends", () => {
  const { script, read } = createProject({ "src/deep/main.js": SEARCH });
  assert.equal(script("loop-clauses eject --check src").status, 1);
  assert.equal(script('loop-clauses eject --out-dir "plain copy" src').status, 0);
  assert.equal(script('node "plain copy/deep/main.js"').output, "port 8080\n");
  const written = script("loop-clauses eject --write src");
  assert.equal(written.status, 0, written.output);
  assert.equal(read("src/deep/main.js"), read("plain copy/deep/main.js"));
  assert.doesNotMatch(read("src/deep/main.js"), /[^\r]\n|if break/);
});

test("eject --pack writes a tarball without clauses", () => {
  const { folder, script } = createProject({ "main.js": SEARCH, ".env": "SECRET=1\n" });
  const packed = script("loop-clauses eject --pack npm", {
    name: "a",
    version: "1.0.0",
    files: ["main.js"],
  });
  assert.equal(packed.status, 0, packed.output);
  tar.extract({ file: path.join(folder, "ejected.tgz"), cwd: folder, sync: true });
  assert.deepEqual(fs.readdirSync(path.join(folder, "package")).sort(), [
    "main.js",
    "package.json",
  ]);
  assert.equal(script("node package/main.js").output, "port 8080\n");
});

test("doctor sends a framework to run, and is content once it is there", () => {
  const { script } = createProject({ "main.js": SEARCH });
  const withBuild = (build) =>
    script("loop-clauses doctor", { scripts: { build }, devDependencies: { nuxt: "*" } });
  const before = withBuild("nuxt build");
  assert.match(before.output, /loop-clauses run nuxt build/);
  assert.equal(before.status, 1);
  assert.doesNotMatch(withBuild("loop-clauses run nuxt build").output, /run nuxt build/);
});

test("tsc reports the user's error, and emits code that runs", () => {
  const { script } = createProject({
    "src/main.ts": `${SEARCH}const wrong: string = 1;\n`,
    "tsconfig.json": JSON.stringify({
      compilerOptions: { strict: true, rootDir: "src", outDir: "dist", skipLibCheck: true },
    }),
  });
  assert.match(script("loop-clauses tsc").output, /^src\/main\.ts\(8,7\): error TS2322: [^\n]*\n$/);
  assert.equal(script("node dist/main.js").output, "port 8080\n");
});
