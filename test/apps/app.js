// One scaffolded app on disk: installing it, writing its files, and running its scripts.
const { spawn: spawnAsync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { documented } = require("../support/docs");
const { spawn, succeed } = require("../support/packed");
const { plain, withClauses } = require("./loops");

const PORT = "4317";
const QUIET = {
  ASTRO_DISABLE_UPDATE_CHECK: "true",
  ASTRO_TELEMETRY_DISABLED: "1",
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NG_CLI_ANALYTICS: "false",
  NO_COLOR: "1",
  NUXT_TELEMETRY_DISABLED: "1",
};

/** The block of docs/frameworks.md that has this tag. */
const fromDocs = (tag) => documented(tag, "docs/frameworks.md")[tag];

const withoutPlugin = (config) =>
  config.replace(/^import loopClauses .*/m, "").replace(/loopClauses\(\),?/g, "");

class App {
  constructor(spec) {
    this.spec = spec;
    this.parent = process.env.LOOP_CLAUSES_APPS ?? process.env.LOOP_CLAUSES_PACKED;
    this.folder = path.join(this.parent, spec.folder);
  }

  at(name) {
    return path.join(this.folder, name);
  }

  install() {
    const { scaffold, packages } = this.spec;
    const options = { cwd: this.folder, env: { ...process.env, ...QUIET } };
    if (!fs.existsSync(this.folder)) {
      if (scaffold)
        succeed("npx", ["--yes", ...scaffold.split(" ")], { ...options, cwd: this.parent });
      else this.put("package.json", '{ "private": true, "type": "module" }');
    }
    const packed = process.env.LOOP_CLAUSES_PACKED;
    const tarball = fs.readdirSync(packed).find((name) => name.endsWith(".tgz"));
    fs.copyFileSync(path.join(packed, tarball), this.at(tarball));
    const all = [...packages.split(" "), `./${tarball}`];
    succeed("npm", ["install", "--ignore-scripts", "--prefer-offline", ...all], options);
  }

  put(name, text) {
    fs.mkdirSync(path.dirname(this.at(name)), { recursive: true });
    fs.writeFileSync(this.at(name), text);
  }

  /** Removes what earlier runs have built, and writes the app's own files. */
  write({ isPlain = false, usesRun = !isPlain }) {
    const { built, files, configs = {}, scripts, scriptsTag } = this.spec;
    for (const name of built) fs.rmSync(this.at(name), { recursive: true, force: true });
    const configFiles = Object.entries(configs).map(([name, tag]) => [
      name,
      isPlain ? withoutPlugin(fromDocs(tag)) : fromDocs(tag),
    ]);
    const own = Object.entries(files(isPlain ? plain : withClauses, isPlain));
    for (const [name, text] of [...configFiles, ...own]) this.put(name, text);

    this.usesRun = usesRun;
    this.scripts = { ...JSON.parse(fromDocs(scriptsTag)).scripts };
    for (const [name, script] of Object.entries(scripts))
      this.scripts[name] = script.replace("$&", this.scripts[name]).replace("$PORT", PORT);
    return this;
  }

  /** Returns the line of the change. */
  edit(name, before, after) {
    const text = fs.readFileSync(this.at(name), "utf8");
    this.put(name, text.replace(before, after));
    return text.slice(0, text.indexOf(before)).split("\n").length;
  }

  /** The arguments for `spawn` that run a script as npm would. */
  command(name, variables) {
    const script = this.scripts[name];
    const PATH = [this.at("node_modules/.bin"), process.env.PATH].join(path.delimiter);
    const env = { ...process.env, ...QUIET, ...variables, PATH, PORT };
    const line = this.usesRun ? script : script.replaceAll("loop-clauses run ", "");
    return ["sh", ["-c", line], { cwd: this.folder, env }];
  }

  run(name) {
    return spawn(...this.command(name));
  }

  succeed(name, variables) {
    return succeed(...this.command(name, variables));
  }

  async serve(name) {
    const [shell, args, options] = this.command(name);
    const child = spawnAsync(shell, args, { ...options, detached: true });
    const closed = once(child, "close");
    let printed = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (chunk) => (printed += chunk));
    async function stop() {
      if (child.exitCode === null) process.kill(-child.pid, "SIGTERM");
      await closed;
    }

    const address = `http://localhost:${PORT}`;
    const deadline = Date.now() + 400_000;
    while (!(await fetch(address).catch(() => undefined))?.ok) {
      if (child.exitCode !== null || Date.now() > deadline) {
        await stop();
        throw new Error(`${args[1]} did not start:\n${printed}`);
      }
      await sleep(1000);
    }
    return { address, stop, output: () => printed };
  }
}

module.exports = { App, fromDocs };
