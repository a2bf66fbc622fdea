// Published source, which projects/package.json pins.
const fs = require("node:fs");
const path = require("node:path");
const { filesIn } = require("../test/support/corpus");
const { succeed } = require("../test/support/packed");
const { dependencies } = require("./projects/package.json");

const folder = path.join(__dirname, "projects");

const PACKAGES = { "three.js": "three", Effect: "effect", "react-admin": "ra-ui-materialui" };

function isInstalled([name, version]) {
  const manifest = path.join(folder, "node_modules", name, "package.json");
  return fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest)).version === version;
}

/** Returns the folder that has the packages in its `node_modules`. */
function install() {
  if (!Object.entries(dependencies).every(isInstalled))
    succeed("npm", ["ci", "--silent", "--ignore-scripts"], { cwd: folder });
  return folder;
}

const rootOf = (project) => path.join(install(), "node_modules", PACKAGES[project]);
const filesOf = (project) => filesIn(path.join(rootOf(project), "src"), /(?<!\.d)\.[jt]sx?$/);

/** The text of each source file, by its path in the package. */
function plain(project) {
  const root = rootOf(project);
  return Object.fromEntries(
    filesOf(project).map((file) => [path.relative(root, file), fs.readFileSync(file, "utf8")]),
  );
}

const search = (name, isTyped) => `
export function ${name}(${isTyped ? "sizes: number[], limit: number" : "sizes, limit"}) {
  for (const size of sizes) {
    if (size > limit) break with size - limit;
  } if break as excess {
    return \`\${size} is over by \${excess}\`;
  } empty {
    return "no sizes";
  } else {
    return "all within the limit";
  }
}
`;

/** The same, with a loop that has clauses at the end of every twentieth file. */
const mixed = (project) =>
  Object.fromEntries(
    Object.entries(plain(project)).map(([name, code], index) => [
      name,
      index % 20 === 0 ? code + search(`checkSizes${index}`, !name.endsWith(".js")) : code,
    ]),
  );

module.exports = { PROJECTS: Object.keys(PACKAGES), install, filesOf, plain, mixed };
