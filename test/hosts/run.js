// `npm run test:hosts [-- WORD]`. Hosts are installed in folders of their own, because their peers conflict.
const { execFile } = require("node:child_process");
const { availableParallelism } = require("node:os");
const path = require("node:path");
const { promisify } = require("node:util");
const { nodeOfVersion } = require("./node");

/** The version of Node, the test file, the folder with its tools, and its arguments. The slowest come first. */
const RUNS = [
  [20, "babel.js", "babel-7.24"],
  [24, "babel.js", "babel-8"],
  [20, "tsc.js", "oldest", "typescript", "5.0"],
  [20, "tsc.js", "oldest", "typescript-5.9", "5.9"],
  [20, "tsc.js", "oldest", "typescript-6", "6"],
  [20, "tsc.js", "oldest", "typescript-7.0", "7.0"],
  [20, "tsc.js", "builders", "typescript", "7"],
  [20, "lsp.js", "builders"],
  [22, "oldest.js", "oldest"],
  [20, "register.js", "builders"],
  [22, "register.js", "builders"],
  [24, "register.js", "builders"],
  [20, "register-twins.js", "runners"],
  [22, "register-twins.js", "runners", "alone"],
  [24, "register-twins.js", "runners"],
  [22, "run-command.js", "managers"],
  [24, "run-command.js", "managers", "installed"],
  [22, "jest.js", "runners"],
  [22, "caches.js", "runners"],
  [24, "bundlers.js", "builders"],
  [24, "libraries.js", "libraries"],
  [24, "publish.js", "managers"],
  [24, "components.js", "builders"],
  [24, "routers.js", "builders"],
  [24, "next.js", "builders"],
  [24, "neostandard.js", "neostandard"],
];

/** These are too slow for CI. Each runs only if WORD is the name of its folder. */
const ON_REQUEST = [
  [24, "expo.js", "expo"],
  [24, "stryker.js", "stryker"],
];

const execute = promisify(execFile);
const installs = new Map();

function install(folder) {
  const cwd = path.join(__dirname, folder);
  // On Windows npm is a batch file, which only a shell can start.
  const npm = () => execute("npm ci --silent --ignore-scripts", { cwd, shell: true });
  if (!installs.has(folder)) installs.set(folder, npm());
  return installs.get(folder);
}

const failed = [];

/** Runs take turns on the cores, so each prints its output in one piece when it ends. */
async function takeRuns(waiting) {
  for (const [major, file, folder, ...args] of waiting) {
    await install(folder);
    const command = ["--test-reporter=spec", path.join(__dirname, file), folder, ...args];
    const start = Date.now();
    const outcome = await execute(nodeOfVersion(major), command, { maxBuffer: 2 ** 28 }).catch(
      (error) => error,
    );
    const title = `${[file, folder, ...args].join(" ")}, on Node ${major}`;
    const seconds = Math.round((Date.now() - start) / 1000);
    console.log(`\n${title} (${seconds} s)\n${outcome.stdout}${outcome.stderr}`);
    if (outcome instanceof Error) failed.push(title);
  }
}

async function main(word = "") {
  const chosen = [
    ...RUNS.filter((run) => run.join(" ").includes(word)),
    ...ON_REQUEST.filter(([, , folder]) => folder === word),
  ];
  if (chosen.length === 0) throw new Error(`No host matches "${word}".`);
  const waiting = chosen.values();
  await Promise.all(Array.from({ length: availableParallelism() }, () => takeRuns(waiting)));
  if (failed.length === 0) return;
  console.error(`\nThese failed:\n${failed.join("\n")}`);
  process.exitCode = 1;
}

main(process.argv[2]);
