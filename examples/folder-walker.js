// The walker asks about each folder before it goes in. `continue send` gives it the answer.
const project = {
  src: { "main.js": null, vendor: { "big.js": null } },
  node_modules: { left: { "pad.js": null } },
  "README.md": null,
};

function* walk(folder, path) {
  for (const [name, children] of Object.entries(folder)) {
    const answer = yield { name, path: path + name, isFolder: children !== null };
    if (children && answer !== "skip") yield* walk(children, `${path}${name}/`);
  }
}

for (const { name, path, isFolder } of walk(project, "")) {
  if (name === "node_modules" || name === "vendor") continue send "skip";
  if (!isFolder) console.log(path);
}
