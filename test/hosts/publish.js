// `eject --pack` ships the files that the package manager's own `pack` would. Nothing is published.
const assert = require("node:assert/strict");
const { exec } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const { after, test } = require("node:test");
const tar = require("tar");
const { documented } = require("../support/docs");
const { folder, projectOf } = require("../support/host");
const { cleanEnvironment } = require("../support/packed");

const LOOP = 'for (const x of []) {} empty { console.log("none"); }\n';
const inManual = (tag) => documented(tag, "docs/ejecting.md")[tag];
const [PACK, PUBLISH] = inManual("publish").split("\n");

/** An empty registry, because even a dry run asks which versions exist. */
const registry = http.createServer((_, response) => response.writeHead(404).end("{}"));
const listening = once(registry.listen(0, "127.0.0.1"), "listening");
after(() => registry.close());

const SCRIPTS = {
  npm: { npm: "npm-12/bin/npm-cli.js", npx: "npm-12/bin/npx-cli.js" },
  "pnpm 10": { pnpm: "pnpm-10/bin/pnpm.cjs" },
  "pnpm 12": { pnpm: "pnpm-12/bin/pnpm.mjs" },
};

/** A monorepo with the package `lib`. Returns a shell in that package's folder. */
async function workspaceWith(title, manifest, files) {
  await listening;
  const host = `//127.0.0.1:${registry.address().port}/`;
  const project = projectOf({
    "package.json": { private: true, workspaces: ["my packages/*"] },
    "pnpm-workspace.yaml": "packages:\n  - my packages/*\nverifyDepsBeforeRun: false\n",
    ".gitignore": ".env\n",
    ".npmrc": `registry=http:${host}\n${host}:_authToken=none\nupdate-notifier=false\n`,
    LICENSE: "The root's licence",
    "outside/private.js": LOOP,
    "my packages/other/package.json": { name: "other", version: "2.0.0" },
    "my packages/lib/package.json": { name: "lib", version: "1.0.0", ...manifest },
  });
  const at = (...parts) => project.at("my packages/lib", ...parts);
  for (const [name, text] of Object.entries(files)) project.write(`my packages/lib/${name}`, text);
  fs.mkdirSync(at("node_modules"));
  fs.symlinkSync("../../other", at("node_modules/other"));

  const bin = project.at("node_modules/.bin");
  const commands = { ...SCRIPTS.npm, ...SCRIPTS[title] };
  for (const name in commands) commands[name] = path.join(folder, "node_modules", commands[name]);
  commands["loop-clauses"] = `${bin}/../babel-plugin-loop-clauses/lib/commands/index.js`;
  for (const [name, script] of Object.entries(commands)) {
    project.write(
      `node_modules/.bin/${name}`,
      `#!/bin/sh\nexec "${process.execPath}" "${script}" "$@"\n`,
    );
    fs.chmodSync(path.join(bin, name), 0o755);
  }
  const env = { ...cleanEnvironment(), PATH: bin + path.delimiter + process.env.PATH };
  for (const name of Object.keys(env)) if (/^p?npm_/i.test(name)) delete env[name];
  const shell = (line) =>
    new Promise((resolve) =>
      exec(line, { cwd: at(), env }, (error, stdout, stderr) =>
        resolve({ failed: !!error, output: stdout + stderr }),
      ),
    );
  const succeed = async (line) => {
    const { failed, output } = await shell(line);
    assert.equal(failed, false, output);
    return output;
  };
  return { at, shell, succeed };
}

function entriesOf(file) {
  const entries = {};
  const onReadEntry = (entry) => {
    const found = { mode: entry.mode & 0o777, text: "" };
    entries[entry.path.replace("package/", "")] = found;
    entry.on("data", (chunk) => (found.text += chunk));
  };
  tar.list({ file, sync: true, onReadEntry });
  return entries;
}

/** Compares with the package manager's own tarball: only the text of the files in `ejected` differs. */
async function packBothWays(manager, { at, succeed }, ejected) {
  await succeed(`${manager} pack --pack-destination "${at("..")}"`);
  fs.writeFileSync(at("ejected.tgz"), "An earlier tarball, which must not be packed.");
  await succeed(PACK.replace(/npm$/, manager));
  const [own, ours] = [at("../lib-1.0.0.tgz"), at("ejected.tgz")].map(entriesOf);
  for (const name of ejected) {
    assert.doesNotMatch(ours[name].text, /empty \{/);
    own[name].text = ours[name].text;
  }
  assert.deepEqual(ours, own);
  return ours;
}

for (const title of Object.keys(SCRIPTS)) {
  const [manager] = title.split(" ");
  const forManager = (line) => line.replace(/\bnpm\b/, manager);

  test(`${title}: the tarball has the same files, and runs without us`, async () => {
    const dependencies = { other: manager === "npm" ? "^2.0.0" : "workspace:^" };
    const lib = await workspaceWith(
      title,
      { dependencies, bin: "bin/tool" },
      {
        "index.js": LOOP,
        "bin/tool": `#!/usr/bin/env node\n${LOOP}`,
        ".env": "SECRET=1",
        ".npmignore": "test",
        "test/unfinished.js": "for (;;) {} nobreak {}",
        [`${"long/".repeat(30)}é.md`]: LOOP,
      },
    );
    fs.chmodSync(lib.at("bin/tool"), 0o755);
    fs.symlinkSync("../../outside", lib.at("linked"));
    const shipped = await packBothWays(manager, lib, ["index.js", "bin/tool"]);
    if (manager === "npm") assert.equal(shipped[".env"], undefined);
    assert.equal(shipped["linked/private.js"], undefined);
    assert.deepEqual(JSON.parse(shipped["package.json"].text).dependencies, { other: "^2.0.0" });
    assert.equal(fs.readFileSync(lib.at("index.js"), "utf8"), LOOP);

    tar.extract({ file: lib.at("ejected.tgz"), cwd: lib.at("../../outside"), sync: true });
    assert.equal(await lib.succeed("node ../../outside/package/index.js"), "none\n");
  });

  test(`${title}: the manual's prepack stops the source, and lets --pack through`, async () => {
    const lib = await workspaceWith(title, JSON.parse(inManual("guarded.json")), {
      "index.js": LOOP,
    });
    const { failed, output } = await lib.shell(`${manager} pack`);
    assert.equal(failed, true);
    assert.match(output, /index\.js/);
    await lib.succeed(forManager(PACK));
    assert.match(await lib.succeed(`${forManager(PUBLISH)} --dry-run`), /lib@1\.0\.0/);
  });
}

test("pnpm packs the directory that publishConfig names", async () => {
  const lib = await workspaceWith(
    "pnpm 10",
    { publishConfig: { directory: "out" } },
    {
      "out/package.json": { name: "lib", version: "1.0.0" },
      "out/a.js": LOOP,
      "a.js": "",
    },
  );
  await packBothWays("pnpm", lib, ["a.js"]);
});

for (const [title, manifest, code, message] of [
  ["a mistake", {}, "for (;;) {} nobreak {}", /^index\.js:1:13: /m],
  ["a range for pnpm", { dependencies: { other: "workspace:^" } }, LOOP, /--pack pnpm/],
  ["a failed prepack", { scripts: { prepack: "exit 1" } }, LOOP, /npm pack failed/],
]) {
  test(`after ${title} an earlier tarball stays, and is said to be old`, async () => {
    const { at, shell } = await workspaceWith("npm", manifest, {
      "index.js": code,
      "ejected.tgz": "old",
    });
    const { failed, output } = await shell("loop-clauses eject --pack npm");
    assert.equal(failed, true);
    assert.match(output, message);
    assert.match(output, /ejected\.tgz is from an earlier run/);
    assert.equal(fs.readFileSync(at("ejected.tgz"), "utf8"), "old");
  });
}
