// Packs the tsserver plugin and the grammar into editors/vscode/dist/loop-clauses.vsix.
const fs = require("node:fs");
const path = require("node:path");
const { createVSIX } = require("@vscode/vsce");
const { build } = require("esbuild");
const { name, version } = require("../../package.json");
const { licencesOf, standalone } = require("../../scripts/bundle");
const manifest = require("./package.json");

const dist = path.join(__dirname, "dist");
const staged = path.join(dist, "extension");
// Under the package's own name, so that a tsconfig that names the plugin does not load it twice.
const plugin = path.join(staged, "node_modules", name);

async function main() {
  fs.rmSync(dist, { recursive: true, force: true });
  const bundle = await build({
    ...standalone,
    entryPoints: ["src/adapters/tsserver/index.ts"],
    outfile: path.join(plugin, "tsserver/index.js"),
    platform: "node",
  });
  const write = (file, data) => fs.writeFileSync(file, JSON.stringify(data, null, 2));
  write(path.join(plugin, "package.json"), { name, version });
  write(path.join(staged, "package.json"), {
    ...manifest,
    version,
    dependencies: { [name]: version },
  });
  fs.writeFileSync(path.join(staged, "LICENSE"), licencesOf(bundle));
  fs.writeFileSync(path.join(staged, ".vscodeignore"), "");
  for (const file of ["README.md", "../loop-clauses.tmLanguage.json"])
    fs.copyFileSync(path.join(__dirname, file), path.join(staged, path.basename(file)));
  await createVSIX({
    cwd: staged,
    packagePath: path.join(dist, "loop-clauses.vsix"),
    allowMissingRepository: true,
    useYarn: false,
  });
}

main();
