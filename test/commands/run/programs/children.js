// node children.js FILE: starts FILE in each way that could lose the view, and prints, as JSON, what it said.
const {
  exec,
  execFile,
  execFileSync,
  execSync,
  fork,
  spawn,
  spawnSync,
} = require("node:child_process");
const { text } = require("node:stream/consumers");
const { promisify } = require("node:util");
const { SHARE_ENV, Worker } = require("node:worker_threads");

const [node, , file] = process.argv;
const line = `"${node}" ${file}`;
const env = { OWN: "kept" };

const inWorker = (options, Class = Worker) =>
  text(new Class(file, { ...options, stdout: true }).stdout);

const WAYS = {
  spawn: () => text(spawn(node, [file], { env }).stdout),
  spawnSync: () => spawnSync(node, [file], { env: Object.create(env) }).stdout,
  "exec, promised": async () =>
    (await promisify(exec)(line, { env: { ...process.env, ...env } })).stdout,
  "execFile, promised": async () => (await promisify(execFile)(node, [file], { env })).stdout,
  execSync: () =>
    execSync(line, { env: { ...process.env, ...env, NODE_OPTIONS: "--no-warnings" } }),
  fork: () => text(fork(file, { env, execArgv: [], silent: true }).stdout),
  "a worker": () => inWorker({ env }),
  "an imported subclass of Worker": async () =>
    inWorker({ env, execArgv: [] }, class extends (await import("node:worker_threads")).Worker {}),
  "a worker that shares": () => {
    Object.assign(process.env, env);
    return inWorker({ env: SHARE_ENV, execArgv: [] });
  },
  "no options, and a changed process.env": () => {
    delete process.env.NODE_OPTIONS;
    return execFileSync(node, [file], undefined);
  },
  "a worker, when NODE_OPTIONS has what only a process takes": () => {
    process.env.NODE_OPTIONS = "--max-old-space-size=512";
    return inWorker({});
  },
  "only a callback": () => new Promise((resolve) => exec(line, (_, stdout) => resolve(stdout))),
};

async function main() {
  const said = {};
  for (const [name, start] of Object.entries(WAYS)) said[name] = String(await start());
  console.log(JSON.stringify(said));
}

main();
