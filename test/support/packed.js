// Projects that have the packed package installed, beside tools linked from this repository.
const { spawn: spawnAsync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { stripVTControlCharacters } = require("node:util");
// Unlike Node's own, this can start npm on Windows, where it is a batch file.
const { sync: spawnSync } = require("cross-spawn");
const tar = require("tar");

const root = path.resolve(__dirname, "../..");
const manifest = require("../../package.json");

/** Packs the built package once, for all the projects of a run. */
function pack() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "loop-clauses-")));
  // npm runs `prepare` even under --ignore-scripts, which would rebuild lib/ under other tests.
  const staged = path.join(folder, "staged");
  for (const entry of [...manifest.files, "LICENSE"]) {
    fs.cpSync(path.join(root, entry), path.join(staged, entry), { recursive: true });
  }
  fs.writeFileSync(path.join(staged, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  succeed("npm", ["pack", "--silent", staged], { cwd: folder });
  const tarball = `${manifest.name}-${manifest.version}.tgz`;
  tar.extract({ file: path.join(folder, tarball), cwd: folder, sync: true });
  process.env.LOOP_CLAUSES_PACKED = folder;
}

function removePacked() {
  fs.rmSync(process.env.LOOP_CLAUSES_PACKED, { recursive: true });
}

function cleanEnvironment() {
  const env = {
    ...process.env,
    BABEL_DISABLE_CACHE: "1",
    NODE_REPL_HISTORY: "",
    NO_COLOR: "1",
    NEXT_TELEMETRY_DISABLED: "1",
  };
  // These would change how the tools behave.
  for (const name of ["NODE_ENV", "JEST_WORKER_ID", "NODE_TEST_CONTEXT", "FORCE_COLOR", "CI"])
    delete env[name];
  return env;
}

function spawn(command, args, options) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    env: cleanEnvironment(),
    maxBuffer: 2 ** 28,
    timeout: 900_000,
    ...options,
  });
  if (error) throw error;
  return {
    status,
    stdout: `${stdout}`,
    stderr: `${stderr}`,
    bytes: stdout,
    output: stripVTControlCharacters(`${stdout}${stderr}`),
  };
}

function succeed(command, args, options) {
  const { status, stdout, output } = spawn(command, args, options);
  if (status !== 0)
    throw new Error(`${command} ${args.join(" ")} ended with ${status}:\n${output}`);
  return stdout;
}

/**
 * `tools` are taken from the folder `from` if it has them, and else from the repository. `vite=vite-7`
 * takes one that is installed under another name.
 */
function createProject(files, tools, from = root) {
  const folder = fs.mkdtempSync(path.join(process.env.LOOP_CLAUSES_PACKED, "project-"));
  const at = (...parts) => path.join(folder, ...parts);
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    const isData = typeof text === "object" && !Buffer.isBuffer(text);
    fs.writeFileSync(at(name), isData ? JSON.stringify(text) : text);
  };

  fs.cpSync(at("../package"), at("node_modules", manifest.name), { recursive: true });
  for (const tool of [...Object.keys(manifest.dependencies), ...tools]) {
    const [name, alias = name] = tool.split("=");
    const installed = [from, root]
      .map((base) => path.join(base, "node_modules", alias))
      .find((candidate) => fs.existsSync(candidate));
    fs.mkdirSync(path.dirname(at("node_modules", name)), { recursive: true });
    fs.symlinkSync(installed, at("node_modules", name), "junction");
  }
  for (const [name, text] of Object.entries({ "package.json": {}, ...files })) write(name, text);

  const node = (args, options) => spawn(process.execPath, args, { cwd: folder, ...options });
  /** Runs `command` from the `bin` of the package `name`. */
  const bin =
    (name, command) =>
    (args = [], options = {}) => {
      const { bin } = JSON.parse(fs.readFileSync(at("node_modules", name, "package.json")));
      return node([at("node_modules", name, bin[command] ?? bin), ...args], options);
    };
  /** Starts a watcher. `until` resolves to what it prints from now up to a match. */
  function start(args) {
    const child = spawnAsync(process.execPath, args, {
      cwd: folder,
      env: cleanEnvironment(),
      timeout: 120_000,
    });
    let printed = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (chunk) => (printed += chunk));
    async function until(pattern) {
      while (!pattern.test(printed)) {
        if (child.exitCode !== null || child.killed)
          throw new Error(`It ended before ${pattern}:\n${printed}`);
        await sleep(50);
      }
      const seen = stripVTControlCharacters(printed);
      printed = "";
      // A watcher may need a moment before it sees the next change.
      await sleep(500);
      return seen;
    }
    return { until, stop: () => child.kill() };
  }
  return { at, write, start, read: (name) => fs.readFileSync(at(name), "utf8"), node, bin };
}

module.exports = { pack, removePacked, createProject, cleanEnvironment, spawn, succeed };
