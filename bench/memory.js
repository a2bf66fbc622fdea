// Peak memory for a file just below the size limit, against the stock parser on its plain twin.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const { root } = require("../test/support/babel");
const { compare } = require("./measure");

const LOOP = "for (const x of []) {}";

const TASKS = {
  stock: 'require("@babel/parser").parse(code)',
  transform: 'require("./lib/adapters/transform").transform(code, { filename: "a.js" })',
  check: 'require("./lib/text/reader").lowerOrThrow("a.js", code, { purpose: "check" })',
  eject: 'require("./lib/text/reader").lowerOrThrow("a.js", code, { purpose: "eject" })',
};

const peakOf = (task, input) => () => {
  const script = `const code = require("node:fs").readFileSync(0, "utf8");
    if (!${TASKS[task]}) throw new Error("It was not parsed.");
    console.log(process.resourceUsage().maxRSS);`;
  return Number(execFileSync(process.execPath, ["-e", script], { cwd: root, input }));
};

module.exports = function () {
  const tsc = fs.readFileSync(require.resolve("typescript/lib/_tsc.js"), "utf8");
  const large = `(function () {\n${tsc}\n})();\n`.repeat(3);
  const size = `${Math.round(large.length / 2 ** 20)} MB`;
  const [ours, plain] = [`${large}${LOOP} empty {}`, large + LOOP];
  for (const task of ["transform", "check", "eject"]) {
    const title = `Peak memory to ${task} ${size} / the stock parser`;
    compare(title, peakOf(task, ours), peakOf("stock", plain), {
      pairs: 1,
      warmUps: 0,
      limit: 1.3,
    });
  }
};
