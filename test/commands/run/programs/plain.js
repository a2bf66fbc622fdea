// node plain.js: prints, as JSON, what a program without clauses can observe of `fs`.
const fs = require("node:fs");

process.chdir(fs.mkdtempSync("plain-"));

function isInStack(fail) {
  try {
    fail();
  } catch (error) {
    return error.stack.includes(__filename);
  }
}

function spiedCalls(action) {
  const real = { ...fs };
  const calls = [];
  for (const name of ["statSync", "existsSync", "fstatSync", "readSync"])
    fs[name] = (...args) => (calls.push(name), real[name](...args));
  action();
  for (const name of ["statSync", "existsSync", "fstatSync", "readSync"]) fs[name] = real[name];
  return calls;
}

function copied() {
  fs.mkdirSync("from/private", { recursive: true, mode: 0o700 });
  fs.symlinkSync(fs.realpathSync("from/private"), "from/link", "junction");
  fs.cpSync("from", "to", { recursive: true, dereference: true });
  return ["to/private", "to/link"].map((path) => fs.lstatSync(path).mode);
}

console.log(
  JSON.stringify({
    stacks: [
      isInStack(() => fs.readFileSync("missing.json")),
      isInStack(() => fs.appendFileSync("missing/log", Buffer.from("text"))),
    ],
    spied: spiedCalls(() => fs.writeFileSync("a.json", "1")),
    copied: copied(),
  }),
);
