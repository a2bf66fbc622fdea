const assert = require("node:assert/strict");
const path = require("node:path");
const { root } = require("../test/support/babel");
const { documented } = require("../test/support/docs");
const { createProject, pack, removePacked, succeed } = require("../test/support/packed");
const { compare, timed } = require("./measure");

const FILES = 200;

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

function sources() {
  return Array.from({ length: FILES }, (_, index) => {
    const write = index % 10 === 0 ? loopWithClauses : plainLoop;
    const functions = Array.from({ length: 10 }, (_, number) => write(`check${number}`));
    const head = `import { check0 as next } from "./module${(index + 1) % FILES}";
interface Order { customer: string; total: number }
export const report = (): string => next([], ${index});`;
    return [`src/module${index}.ts`, [head, ...functions].join("\n\n")];
  });
}

module.exports = function () {
  pack();
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "es2022",
    module: "preserve",
    types: [],
    skipLibCheck: true,
  };
  const files = { ...Object.fromEntries(sources()), "tsconfig.json": { compilerOptions } };
  const tools = ["@babel/core", "@eslint/js", "eslint", "typescript", "typescript-eslint"];
  const config = documented("eslint.config.mjs")["eslint.config.mjs"];
  const withoutUs = config.replace(
    /import loopClauses.*\n|loopClauses\.configs\.recommended,/g,
    "",
  );

  const command = (project, name, bin, ...args) =>
    timed(() => {
      const { status, output } = project.bin(name, bin)(args);
      assert.equal(status, 0, output);
    });
  const cli = ["babel-plugin-loop-clauses", "loop-clauses"];
  function projectsWith(folder) {
    const ours = createProject({ ...files, "eslint.config.mjs": config }, tools, folder);
    const ejected = createProject({ ...files, "eslint.config.mjs": withoutUs }, tools, folder);
    command(ejected, ...cli, "eject", "--write", "src")();
    return { ours, ejected };
  }

  const options = { pairs: 7, warmUps: 1, limit: 1.3 };
  const compareTsc = (title, { ours, ejected }) =>
    compare(title, command(ours, ...cli, "tsc"), command(ejected, "typescript", "tsc"), options);

  const projects = projectsWith(root);
  compareTsc("loop-clauses tsc / tsc 6, ejected", projects);
  const native = path.join(root, "test/hosts/typescript-7");
  succeed("npm", ["ci", "--silent", "--ignore-scripts"], { cwd: native });
  compareTsc("loop-clauses tsc / tsc 7, ejected", projectsWith(native));
  const [ours, ejected] = Object.values(projects).map((project) =>
    command(project, "eslint", "eslint", "src"),
  );
  compare("ESLint with typed rules / the same, ejected", ours, ejected, options);
  removePacked();
};
