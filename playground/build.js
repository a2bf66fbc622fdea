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

async function main() {
  fs.rmSync(dist, { recursive: true, force: true });
  const worker = await esbuild.build({
    ...standalone,
    entryPoints: ["playground/worker.ts"],
    write: false,
  });
  const define = {
    EXAMPLES: JSON.stringify(examples()),
    INSTALL: JSON.stringify(block("README.md", "sh install").trim()),
    WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
  };
  const page = await esbuild.build({
    ...standalone,
    entryPoints: ["playground/main.ts", "playground/style.css"],
    outdir: dist,
    define,
  });
  fs.copyFileSync(path.join(__dirname, "index.html"), path.join(dist, "index.html"));
  fs.writeFileSync(path.join(dist, "licences.txt"), licencesOf(page, worker));
  if (!process.argv.includes("--serve")) return console.log(`Wrote ${path.relative(".", dist)}`);

  const server = await esbuild.context({});
  const { port } = await server.serve({
    servedir: dist,
    host: "127.0.0.1",
    port: Number(process.env.PORT) || undefined,
  });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
}

main();
