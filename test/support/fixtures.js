// A fixture is a folder, fixtures/<suite>/<case>, with one of:
//   input.* and output.js   the code that it compiles to
//   input.* and error.txt   the reason code and message that it fails with
//   exec.*                  code that is run, natively and as ES5; it may return a promise
// The extension picks the dialect. With OVERWRITE=1, output.js and error.txt are written.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { root, babel: newest } = require("./babel");

const PRESETS = {
  ".ts": ["typescript"],
  ".tsx": ["typescript", "react"],
  ".jsx": ["react"],
  ".flow": ["flow"],
};

function listFixtures() {
  const folder = path.join(root, "fixtures");
  return fs.readdirSync(folder).flatMap((suite) =>
    fs.readdirSync(path.join(folder, suite)).map((name) => {
      const files = fs.readdirSync(path.join(folder, suite, name));
      const entry = files.find((file) => /^(?:input|exec)\./.test(file));
      const file = path.join(folder, suite, name, entry);
      const kind = entry.startsWith("exec")
        ? "exec"
        : suite.endsWith("errors")
          ? "error"
          : "output";
      return { title: `${suite}/${name}`, kind, file, source: fs.readFileSync(file, "utf8") };
    }),
  );
}

function optionsFor({ file }, host, ...laterPresets) {
  const extension = path.extname(file);
  const presets = (PRESETS[extension] ?? []).map((name) => [
    host.preset(name),
    name === "react" ? { runtime: "classic" } : {},
  ]);
  return {
    filename: file,
    sourceType: extension === ".cjs" ? "script" : "module",
    parserOpts: { allowReturnOutsideFunction: true },
    presets: [...laterPresets, ...presets],
  };
}

function expected(fixture, name, actual) {
  const file = path.join(path.dirname(fixture.file), name);
  if (process.env.OVERWRITE) fs.writeFileSync(file, `${actual}\n`);
  return fs.readFileSync(file, "utf8").trimEnd();
}

/** Each version of Babel has its own layout. */
function normalize(code) {
  const options = { configFile: false, babelrc: false, comments: false, minified: true };
  return newest.transformSync(code, { ...options, sourceType: "unambiguous" }).code;
}

function checkOutput(fixture, host) {
  const actual = host.compile(fixture.source, optionsFor(fixture, host));
  if (host.babel === newest) assert.equal(actual, expected(fixture, "output.js", actual));
  else assert.equal(normalize(actual), normalize(expected(fixture, "output.js", actual)));
}

function checkError(fixture, host) {
  assert.throws(
    () => host.compile(fixture.source, optionsFor(fixture, host)),
    (error) => {
      const [headline, ...frame] = error.message.split("\n");
      const actual = `${error.reasonCode}: ${headline.replace(`${fixture.file}: `, "")}`;
      assert.equal(actual, expected(fixture, "error.txt", actual));
      assert.equal(error.name, "SyntaxError");
      assert.ok(headline.endsWith(`(${error.loc.line}:${error.loc.column})`));
      assert.match(frame.join("\n"), new RegExp(`^> +${error.loc.line} \\|`, "m"));
      return true;
    },
  );
}

/** Runs the compiled code of an `exec` fixture. */
async function execute(code) {
  let checks = 0;
  const same = (actual, wanted) => {
    checks++;
    assert.deepEqual(actual, wanted);
  };
  await new Function("same", code)(same);
  assert.ok(checks > 0, "the fixture checked nothing");
}

async function checkExec(fixture, host) {
  await execute(host.compile(fixture.source, optionsFor(fixture, host)));
  await execute(host.compile(fixture.source, optionsFor(fixture, host, host.es5)));
}

const CHECKS = { output: checkOutput, error: checkError, exec: checkExec };
const runFixture = async (fixture, host) => CHECKS[fixture.kind](fixture, host);

module.exports = { listFixtures, optionsFor, execute, runFixture };
