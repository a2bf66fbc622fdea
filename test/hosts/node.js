// Some hosts need a Node of their own. `node test/hosts/node.js 24` prints the path of one.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

/** The running Node if it has this major version, then one named by NODE_24 or the like, then conda-forge's. */
function nodeOfVersion(major) {
  if (parseInt(process.versions.node) === major) return process.execPath;
  const named = process.env[`NODE_${major}`];
  if (named) return path.resolve(named);

  const prefix = path.join(__dirname, `../../node_modules/.cache/node-${major}`);
  const node = path.join(prefix, "bin/node");
  if (fs.existsSync(node)) return node;

  const create = "create --yes --quiet --override-channels --channel conda-forge --prefix";
  const { status } = spawnSync("micromamba", [...create.split(" "), prefix, `nodejs=${major}`], {
    stdio: ["ignore", process.stderr, process.stderr],
  });
  if (status === 0) return node;
  throw new Error(
    `This needs Node ${major}, which micromamba did not install. Install micromamba, or set NODE_${major} to the path of that Node.`,
  );
}

if (require.main === module) console.log(nodeOfVersion(Number(process.argv[2])));

module.exports = { nodeOfVersion };
