// Runs the real Windows build of Node under Wine. On Windows itself, it runs the Node at hand.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { root } = require("../support/babel");
const { spawn, succeed } = require("../support/packed");

const cache = path.join(root, "node_modules/.cache");

/** The folder with node.exe: the one in NODE_WINDOWS, or else conda-forge's build. */
function windowsNode() {
  if (process.env.NODE_WINDOWS) return path.resolve(process.env.NODE_WINDOWS);
  const prefix = path.join(cache, "node-windows");
  if (fs.existsSync(path.join(prefix, "node.exe"))) return prefix;
  const create = "create --yes --quiet --override-channels --channel conda-forge --no-deps";
  succeed("micromamba", [...create.split(" "), "--platform=win-64", "-p", prefix, "nodejs=22"]);
  return prefix;
}

/** `folder` is for the tests' projects. `run` gives a line to cmd.exe. */
function startWine() {
  const prefix = fs.mkdtempSync(path.join(os.tmpdir(), "loop-clauses-wine-"));
  const env = {
    ...process.env,
    WINEPREFIX: prefix,
    WINEDEBUG: "-all",
    WINEPATH: "C:\\node",
    // Without this, Wine offers to download its .NET and its browser engine.
    WINEDLLOVERRIDES: "mscoree=;mshtml=",
    npm_config_update_notifier: "false",
    NO_COLOR: "1",
  };
  // What `npm run` sets here would mislead the npm that runs there.
  for (const name of Object.keys(env))
    if (/^(?:npm_(?!config_update)|NODE)/.test(name)) delete env[name];
  const quietly = { env, stdio: "ignore" };
  succeed("wineboot", ["--init"], quietly);
  succeed("winecfg", ["-v", "win10"], quietly);
  const folder = path.join(prefix, "drive_c");
  fs.cpSync(windowsNode(), path.join(folder, "node"), { recursive: true });

  return {
    folder,
    run: (line, cwd) => throughBatchFile(line, cwd, ["wine", "cmd", "/c"], env),
    stop() {
      // This ends only the programs of our own prefix.
      spawn("wineserver", ["--kill"], quietly);
      fs.rmSync(prefix, { recursive: true, maxRetries: 5 });
    },
  };
}

function startOnWindows() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "loop-clauses-"));
  return {
    folder,
    run: (line, cwd) => throughBatchFile(line, cwd, ["cmd", "/c"], process.env),
    stop: () => fs.rmSync(folder, { recursive: true }),
  };
}

/** A batch file keeps the line's quotes as typed. Node cannot write to a pipe under Wine. */
function throughBatchFile(line, cwd, [command, ...args], env) {
  // No `call` here: Wine's turns every exit code above 0 into 1.
  const script = `@echo off\r\n${line} <NUL >..\\output.txt 2>&1\r\n`;
  fs.writeFileSync(path.join(cwd, "../line.cmd"), script);
  const { status } = spawn(command, [...args, "..\\line.cmd"], { cwd, env, stdio: "ignore" });
  const output = fs.readFileSync(path.join(cwd, "../output.txt"), "utf8");
  return { status, output: output.replaceAll("\r\n", "\n") };
}

module.exports = { startWindows: process.platform === "win32" ? startOnWindows : startWine };
