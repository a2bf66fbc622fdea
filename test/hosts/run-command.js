// `loop-clauses run` on this version of Node. With `installed`, also as pnpm and Yarn PnP install it.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const nodeCases = require("../commands/run/node-cases");
const { saying, withRun } = require("../commands/run/support");
const { folder, projectOf } = require("../support/host");
const { spawn, succeed } = require("../support/packed");

nodeCases(test, projectOf);

const MANAGERS = { pnpm: "pnpm-10/bin/pnpm.cjs", "Yarn PnP": "@yarnpkg/cli-dist/bin/yarn.js" };

for (const [title, script] of Object.entries(process.argv[3] === "installed" ? MANAGERS : {})) {
  test(`a script under ${title}`, () => {
    const packed = process.env.LOOP_CLAUSES_PACKED;
    const tarball = fs.readdirSync(packed).find((name) => name.endsWith(".tgz"));
    const files = {
      "package.json": {
        scripts: { start: "loop-clauses run tool" },
        dependencies: {
          "@babel/core": "^7.24.0",
          "babel-plugin-loop-clauses": `file:${path.join(packed, tarball)}`,
          tool: "workspace:*",
        },
        workspaces: ["tool"],
      },
      "pnpm-workspace.yaml": "packages: [tool]",
      "yarn.lock": "",
      // For its peer, Yarn gives this workspace a virtual path.
      "tool/package.json": {
        name: "tool",
        bin: "main.mjs",
        peerDependencies: { "@babel/core": "*" },
      },
      "tool/main.mjs": `#!/usr/bin/env node
        import fs from "node:fs";
        import "./common.cjs";
        ${saying("main")}
        const self = new URL(import.meta.url);
        try { fs.writeFileSync(self, fs.readFileSync(self)); } catch (error) { console.log(error.code); }
        await fs.promises.writeFile(self, "").catch((error) => console.log(error.code));`,
      "tool/common.cjs": saying("common"),
    };
    const { at, env, read, write } = withRun(projectOf({}));
    for (const [name, text] of Object.entries(files)) write(`two words/${name}`, text);
    fs.rmSync(at("node_modules"), { recursive: true });
    Object.assign(env, {
      YARN_NPM_REGISTRY_SERVER: succeed("npm", ["config", "get", "registry"]).trim(),
      YARN_GLOBAL_FOLDER: at("yarn"),
      YARN_ENABLE_TELEMETRY: "0",
      YARN_ENABLE_IMMUTABLE_INSTALLS: "0",
    });
    const manager = [path.join(folder, "node_modules", script)];
    const options = { cwd: at("two words"), env };
    succeed(process.execPath, [...manager, "install"], options);
    assert.equal(fs.existsSync(at("two words/.pnp.cjs")), title === "Yarn PnP");

    const { status, stdout, output } = spawn(process.execPath, [...manager, "start"], options);
    assert.equal(status, 0, output);
    assert.match(stdout, /common\nmain\n(?:ERR_LOOP_CLAUSES_WRITE\n){2}$/);
    assert.equal(read("two words/tool/main.mjs"), files["tool/main.mjs"]);
  });
}
