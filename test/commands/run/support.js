const fs = require("node:fs");
const path = require("node:path");
const { cleanEnvironment, spawn } = require("../../support/packed");

const CLI = "node_modules/babel-plugin-loop-clauses/lib/commands/index.js";

/** A program that prints `said`, from a clause. */
const saying = (said) => `for (const x of []) {} empty { console.log("${said}"); }\n`;

const program = (name) => ({ [name]: fs.readFileSync(path.join(__dirname, "programs", name)) });

/** Adds `run(words)` to a project. In the command, `node` is the Node that runs the test. */
function withRun(project) {
  const env = cleanEnvironment();
  env.PATH = path.dirname(process.execPath) + path.delimiter + process.env.PATH;
  // The copies that `run` keeps are then removed with the project.
  env.TMPDIR = env.TEMP = project.at("temporary");
  fs.mkdirSync(env.TMPDIR);
  const run = (words, { cwd = project.at(), ...options } = {}) =>
    spawn(process.execPath, [project.at(CLI), "run", ...words], {
      cwd,
      ...options,
      env: { ...env, ...options.env },
    });
  return { ...project, env, run };
}

module.exports = { CLI, saying, program, withRun };
