// Runs a tool with us on a project, and without us on its plain twin.
const assert = require("node:assert/strict");
const { ejectText } = require("../lib/text/print/eject-text");
const { createProject, pack, removePacked } = require("../test/support/packed");
const { chosen, compare, isChosen, timed } = require("./measure");
const sources = require("./sources");

let isPacked = false;

function project(files, tools, from) {
  if (!isPacked) {
    pack();
    if (!chosen.keep) process.on("exit", removePacked);
    isPacked = true;
  }
  return createProject(files, ["@babel/core", ...tools], from);
}

const ejected = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, code]) => [name, ejectText(code, name).text ?? code]),
  );

/** A whole Node process. One that ends in another way than it should measures nothing. */
function run(project, args, expectedStatus = 0) {
  const { status, output, stdout } = project.node(args);
  assert.equal(status, expectedStatus, output.slice(0, 4000));
  return stdout;
}

/**
 * A row for each of `limits`, which has `plain` and `mixed`.
 * `setUp(isOurs)` gives the `files` to add to the source, and Node's `args`.
 */
function compareTwins({ tool, against, source, tools = [], from, setUp, status, pairs, limits }) {
  for (const [kind, limit] of Object.entries(limits)) {
    const title = `${tool}, ${source}, ${kind} / ${against}`;
    if (!isChosen(title)) continue;
    const code = sources[kind](source);
    const [ours, theirs] = [true, false].map((isOurs) => {
      const { files, args } = setUp(isOurs);
      const twin = project(
        { "package.json": { type: "module" }, ...(isOurs ? code : ejected(code)), ...files },
        tools,
        from,
      );
      if (chosen.keep) console.error(`cd ${twin.at()} && node ${args.join(" ")}`);
      return timed(() => run(twin, args, status));
    });
    // The files have just been written, so the system has them in memory with no warm-up.
    compare(title, ours, theirs, { pairs, warmUps: 0, limit });
  }
}

module.exports = { project, run, compareTwins };
