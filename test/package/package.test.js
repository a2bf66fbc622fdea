const path = require("node:path");
const manifest = require("../../package.json");
const { root } = require("../support/babel");
const { documented } = require("../support/docs");
const { createProject } = require("../support/packed");
const { SESSIONS, typeInto } = require("../support/repl");

const program = `for (const word of ["loop", "clauses"]) {
  if (word.length > 4) break long with word.length;
} if break long as length {
  console.log(word, length);
}
`;
const tools = ["@babel/core", "@babel/cli", "@babel/node"];
const project = createProject(
  { "babel.config.json": { plugins: ["loop-clauses"] }, "main.js": program },
  tools,
);

test("babel compiles a program", () => {
  expect(project.bin("@babel/cli", "babel")(["main.js", "-o", "out.js"]).status).toBe(0);
  expect(project.node(["out.js"]).output).toBe("clauses 7\n");
});

test("the README's example runs as it says", () => {
  const { bin } = createProject(
    { ...documented("app.cjs", "README.md"), ...documented("babel.config.json", "README.md") },
    tools,
  );
  expect(bin("@babel/node", "babel-node")(["app.cjs"]).output).toBe("listening on 8080\n");
});

test("babel-node runs a program", () => {
  expect(project.bin("@babel/node", "babel-node")(["main.js"]).output).toBe("clauses 7\n");
});

test.each(Object.entries(SESSIONS))("the REPL takes %s", async (_, [lines, answer]) => {
  const launcher = project.at("node_modules/@babel/node/bin/babel-node.js");
  expect(await typeInto([launcher], project.at(), lines)).toMatch(answer);
});

test.each([
  ["babel.config.cjs", 'module.exports = { plugins: [require("babel-plugin-loop-clauses")] };'],
  ...Object.entries(documented("babel.config.mjs", "docs/babel.md")),
])("%s can load the plugin itself", (name, config) => {
  const { bin } = createProject({ [name]: config, "main.js": program }, tools);
  expect(bin("@babel/cli", "babel")(["main.js"]).stdout).toContain("if (_long)");
});

test("its types suit Babel's, from both kinds of module", () => {
  const config = `import type { TransformOptions } from "@babel/core";
import loopClauses from "babel-plugin-loop-clauses";
export const config: TransformOptions = { plugins: [loopClauses] };
// @ts-expect-error -- it is typed
export const wrong: number = loopClauses;
`;
  const compilerOptions = { module: "node16", strict: true, noEmit: true, skipLibCheck: true };
  const { bin } = createProject(
    { "a.cts": config, "b.mts": config, "tsconfig.json": { compilerOptions } },
    ["typescript", "@types/babel__core"],
  );
  expect(bin("typescript", "tsc")()).toMatchObject({ status: 0, output: "" });
});

test("the Babel entry loads the compiler only for a file that needs it, and never an integration", () => {
  const loadedFor = (code) => {
    const script = `require("@babel/core").transformSync(${JSON.stringify(code)}, { filename: "a.js" });
      console.log(Object.keys(require.cache).join("\\n"));`;
    return project.node(["-e", script]).stdout;
  };
  expect(loadedFor("for (;;) {}")).toMatch(/lib.babel.parser-hooks/);
  expect(loadedFor("for (;;) {}")).not.toMatch(/lib.compiler.(?:analyze|lower)/);
  expect(loadedFor(program)).toMatch(/lib.compiler.lower/);
  expect(loadedFor(program)).not.toMatch(
    /clauses.lib.(?:project.(?!view)|text|typescript|adapters|commands)|vscode-|parse5/,
  );
});

test("each entry has the named exports that its types promise", () => {
  const ts = require("typescript");
  const entries = Object.entries(manifest.exports).filter(([, file]) => file.endsWith(".js"));
  const typesOf = (file) => path.join(root, file.replace(/\.js$/, ".d.ts"));
  const types = ts.createProgram(
    entries.map(([, file]) => typesOf(file)),
    { noLib: true, types: [], module: ts.ModuleKind.Node16 },
  );
  const checker = types.getTypeChecker();
  const isValue = (symbol) =>
    (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).flags &
    ts.SymbolFlags.Value;
  const promised = entries.map(([entry, file]) => {
    const module = checker.getSymbolAtLocation(types.getSourceFile(typesOf(file)));
    const names = checker.getExportsAndPropertiesOfModule(module).filter(isValue);
    return [manifest.name + entry.slice(1), names.map(({ name }) => name)];
  });
  expect(promised).toContainEqual([`${manifest.name}/eslint`, expect.arrayContaining(["configs"])]);

  const script = `for (const [entry, names] of ${JSON.stringify(promised)}) {
    const found = await import(entry);
    for (const name of names) if (!(name in found)) console.log(entry, name);
  }`;
  const { node } = createProject({}, ["@babel/core", "eslint", "prettier", "typescript", "vite"]);
  expect(node(["--input-type=module", "-e", script]).output).toBe("");
});

test("every Node that `engines` allows is one that our dependencies allow", () => {
  const { subset } = require("semver");
  const narrower = Object.entries(require("../../package-lock.json").packages)
    .filter(
      ([, { dev, peer, devOptional, engines }]) => !dev && !peer && !devOptional && engines?.node,
    )
    .filter(([, { engines }]) => !subset(manifest.engines.node, engines.node));
  expect(narrower.map(([name, { engines }]) => `${name} ${engines.node}`)).toEqual([]);
});
