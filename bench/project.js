// A project whose files each have ten functions, and a tenth of them clauses.
const assert = require("node:assert/strict");
const path = require("node:path");
const { root } = require("../test/support/babel");
const { createProject, succeed } = require("../test/support/packed");
const { timed } = require("./measure");

const plainLoop = (name) => `export function ${name}(orders: Order[], limit: number): string {
  for (const order of orders) {
    if (order.total > limit) return order.customer.toUpperCase();
  }
  return orders.length === 0 ? "no orders" : "all within the limit";
}`;

const loopWithClauses = (name) => `export function ${name}(orders: Order[], limit: number): string {
  for (const order of orders) {
    if (order.total > limit) break with order.customer;
  } if break as customer {
    return customer.toUpperCase();
  } empty {
    return "no orders";
  } else {
    return "all within the limit";
  }
}`;

function sources(count, extension = "ts") {
  const files = Array.from({ length: count }, (_, index) => {
    const write = index % 10 === 0 ? loopWithClauses : plainLoop;
    const functions = Array.from({ length: 10 }, (_, number) => write(`check${number}`));
    const head = `import { check0 as next } from "./module${(index + 1) % count}.js";
interface Order { customer: string; total: number }
export const report = (): string => next([], ${index});`;
    const code = [head, ...functions].join("\n\n");
    return [
      `src/module${index}.${extension}`,
      extension === "ts" ? code : code.replace(/interface.*\n|: (?:Order\[\]|number|string)/g, ""),
    ];
  });
  return Object.fromEntries(files);
}

const CLI = ["babel-plugin-loop-clauses", "loop-clauses"];

function succeeded({ status, output }, expected = 0) {
  assert.equal(status, expected, output);
}

/** The project with clauses and `ours` for configs, and the ejected one with `theirs`. */
function projectPair(files, tools, { ours = {}, theirs = {}, from } = {}) {
  const pair = [ours, theirs].map((configs) =>
    createProject({ ...files, ...configs }, ["@babel/core", ...tools], from),
  );
  succeeded(pair[1].bin(...CLI)(["eject", "--write", "src"]));
  return pair;
}

const command = (project, [name, bin = name], args, status) =>
  timed(() => succeeded(project.bin(name, bin)(args), status));
const script = (project, ...args) => timed(() => succeeded(project.node(args)));

function installHost(name) {
  const cwd = path.join(root, "test/hosts", name);
  succeed("npm", ["install", "--silent", "--ignore-scripts"], { cwd });
  return cwd;
}

module.exports = { CLI, sources, projectPair, command, script, installHost };
