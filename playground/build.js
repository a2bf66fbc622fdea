// Writes the site to playground/dist. With `--serve`, it then serves that on this machine.
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const { licencesOf, root, standalone } = require("../scripts/bundle");

const dist = path.join(__dirname, "dist");
const read = (file) => fs.readFileSync(path.join(root, file), "utf8");

/** The first code block on a page of the manual whose opening fence is followed by `info`. */
const block = (page, info) => read(page).split(`\n\`\`\`${info}\n`)[1].split(/^```$/m)[0];

function examples() {
  const names = fs.readdirSync(path.join(root, "examples")).filter((name) => name.endsWith(".js"));
  return {
    "From the README": block("README.md", "js app.cjs"),
    TypeScript: block("docs/language.md", "ts"),
    ...Object.fromEntries(names.map((name) => [name, read(`examples/${name}`)])),
  };
}

/**
 * The reader's `require` calls would bring in the readers of HTML and Vue, and Node's own modules with
 * them. The playground has only scripts, so each of those calls gets the module for scripts.
 */
const scriptsOnly = {
  name: "scripts-only",
  setup(build) {
    const text = path.join(root, "src/text");
    build.onResolve({ filter: /^\.\/(?:index|lower-page)$/ }, ({ importer }) =>
      importer === path.join(text, "reader.ts")
        ? { path: path.join(text, "lower-script.ts") }
        : undefined,
    );
    // A module of src/text that the page does not use is dropped, whatever it does when it loads.
    build.onResolve({ filter: /^\.\// }, async ({ path: name, importer, resolveDir, kind }) =>
      importer === path.join(text, "index.ts")
        ? { ...(await build.resolve(name, { resolveDir, kind })), sideEffects: false }
        : undefined,
    );
    build.onEnd(({ metafile }) => {
      const [left] = Object.values(metafile?.outputs ?? {}).flatMap(({ imports }) => imports);
      if (left) throw new Error(`The page needs ${left.path}, which a browser does not have.`);
    });
  },
};

async function main() {
  fs.rmSync(dist, { recursive: true, force: true });
  const worker = await esbuild.build({
    ...standalone,
    entryPoints: ["playground/worker.ts"],
    write: false,
  });
  const define = {
    EXAMPLES: JSON.stringify(examples()),
    STEPS: JSON.stringify({
      pack: block("README.md", "sh pack"),
      config: block("README.md", "json babel.config.json"),
      install: block("README.md", "sh install"),
    }),
    WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
  };
  const page = await esbuild.build({
    ...standalone,
    entryPoints: ["playground/main.ts", "playground/style.css"],
    plugins: [...standalone.plugins, scriptsOnly],
    outdir: dist,
    define,
  });
  fs.copyFileSync(path.join(__dirname, "index.html"), path.join(dist, "index.html"));
  fs.writeFileSync(path.join(dist, "licences.txt"), licencesOf(page, worker));
  if (!process.argv.includes("--serve")) return console.log(`Wrote ${path.relative(".", dist)}`);

  // Left to itself, esbuild's process can outlive this one.
  process.on("SIGTERM", () => esbuild.stop());
  const server = await esbuild.context({});
  const { port } = await server.serve({
    servedir: dist,
    host: "127.0.0.1",
    port: Number(process.env.PORT) || undefined,
  });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
}

main();
