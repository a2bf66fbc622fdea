// An ESLint rule. import-x/no-cycle passes over `import type`, but a reader of the code cannot.
const fs = require("node:fs");
const path = require("node:path");
const { preProcessFile } = require("typescript");

/** The files of ours that a text imports in any way: for values, for types, or on demand. */
function importsIn(file, text) {
  return preProcessFile(text, true, true).importedFiles.flatMap(({ fileName, pos }) => {
    const stem = path.resolve(path.dirname(file), fileName.replace(/\.js$/, ""));
    const target = [`${stem}.ts`, path.join(stem, "index.ts")].find(fs.existsSync);
    return fileName.startsWith(".") && target ? { target, pos } : [];
  });
}

const importsOnDisk = new Map();

function importsOf(file) {
  const { mtimeMs } = fs.statSync(file);
  if (importsOnDisk.get(file)?.mtimeMs !== mtimeMs)
    importsOnDisk.set(file, { mtimeMs, imports: importsIn(file, fs.readFileSync(file, "utf8")) });
  return importsOnDisk.get(file).imports;
}

/** A shortest chain of imports from one file to another, if there is one. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === end) return chain;
    for (const { target } of importsOf(file))
      if (!chains.has(target)) chains.set(target, [...chain, target]);
  }
  return undefined;
}

module.exports = {
  meta: {
    type: "problem",
    schema: [],
    messages: { cycle: "This import leads back here: {{chain}}" },
  },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const chain = chainBetween(target, filename)?.map((file) => path.relative(cwd, file));
        if (!chain) continue;
        const loc = sourceCode.getLocFromIndex(pos);
        context.report({ messageId: "cycle", loc, data: { chain: chain.join(" → ") } });
      }
    },
  }),
};
