// `npm run test:hosts [-- WORD]`. Hosts are installed in folders of their own, because their peers conflict.
const { execFileSync, spawnSync } = require("node:child_process");
const path = require("node:path");
const { nodeOfVersion } = require("./node");

/** The version of Node, the test file, the folder with its tools, and its arguments. */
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
  [22, "jest.js", "runners"],
  [24, "bundlers.js", "builders"],
  [24, "libraries.js", "libraries"],
  [24, "components.js", "builders"],
  [24, "next.js", "builders"],
  [24, "neostandard.js", "neostandard"],
];

const installed = new Set();

function install(folder) {
  if (!installed.has(folder))
    execFileSync("npm", ["ci", "--silent", "--ignore-scripts"], {
      cwd: path.join(__dirname, folder),
      stdio: "inherit",
    });
  installed.add(folder);
}

const chosen = RUNS.filter((run) => run.join(" ").includes(process.argv[2] ?? ""));
if (chosen.length === 0) throw new Error(`No host matches "${process.argv[2]}".`);

const failed = [];
for (const [major, file, folder, ...args] of chosen) {
  install(folder);
  const node = nodeOfVersion(major);
  const title = `${[file, folder, ...args].join(" ")}, on Node ${execFileSync(node, ["--version"])}`;
  console.log(`\n${title}`);
  const command = ["--test-reporter=spec", path.join(__dirname, file), folder, ...args];
  if (spawnSync(node, command, { stdio: "inherit" }).status !== 0) failed.push(title);
}
if (failed.length > 0) {
  console.error(`\nThese failed:\n${failed.join("")}`);
  process.exitCode = 1;
}
