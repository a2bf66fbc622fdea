import { readFileSync } from "node:fs";
import type { Plugin, Rolldown } from "vite" with { "resolution-mode": "import" };
import { isParseError } from "../../errors";
import { isDependency, SOURCE_FILE } from "../../file-names";
import { HAS_SCRIPT_BLOCKS, messageOf, scriptBlocksOf } from "../../source";
import { transform } from "./transform";
import esbuildPlugin from "./esbuild";

const name = "loop-clauses";

/** The name that tells a module's language. Nothing for one that is not the user's code. */
function fileNameOf(id: string, moduleType: string = "js"): string | undefined {
  const [file = id, query = ""] = id.split("?");
  if (isDependency(file)) return undefined;
  if (SOURCE_FILE.test(file)) return file;
  if (!HAS_SCRIPT_BLOCKS.test(file)) return undefined;
  // Vite makes a module of each script in a page, and in the dependency scan of each in a component.
  if (/^html-proxy.*\.js$|^id=\d/.test(query)) return `${file}.${moduleType}`;
  return /(?:^|&)(?:type=|raw|url|html-proxy)/.test(query) ? undefined : file;
}

function lower(
  this: Rolldown.TransformPluginContext,
  code: string,
  id: string,
  meta?: { moduleType?: string },
): Rolldown.TransformResult {
  const filename = fileNameOf(id, meta?.moduleType);
  try {
    const lowered = filename === undefined ? null : transform(code, { filename });
    return (
      lowered && {
        code: lowered.code,
        map: { ...lowered.map, sources: [id.replace(/\?.*/, "")] },
      }
    );
  } catch (error) {
    if (!isParseError(error)) throw error;
    return this.error(messageOf(error), error.pos);
  }
}

/** Vite 5 to 7 scan with esbuild, and would hand it the scripts of a page past any plugin. */
const pagesForEsbuild: ReturnType<typeof esbuildPlugin> = {
  name: `${name}-pages`,
  setup: (build) =>
    build.onLoad({ filter: /\.(?:html|vue|svelte)$/ }, ({ path }) => {
      const page = transform(readFileSync(path, "utf8"), { filename: path })?.code;
      if (page === undefined) return undefined;
      const blocks = scriptBlocksOf(page, path);
      const scripts = blocks.map(({ src, start, end }) =>
        src ? `import ${JSON.stringify(src)}` : page.slice(start, end),
      );
      return {
        contents: `${scripts.join(";\n")};\nexport default {}`.replace(
          /export default(?=[^]*export default)/g,
          "void",
        ),
        loader: (blocks.find(({ language }) => language !== "js")?.language ?? "js") as "js",
      };
    }),
};

/** For dev, build and Vitest. It needs no Babel config. */
function loopClauses(): Plugin {
  // Vite parses a file before normal plugins see it, and some plugins do so before that.
  const lowering = (): Plugin => ({
    name,
    enforce: "pre",
    transform: { order: "pre", handler: lower },
  });
  return {
    ...lowering(),
    // The dependency scan and the bundles of workers each have their own plugins.
    config(this: { meta?: { rolldownVersion?: string } } | undefined) {
      const optimizeDeps = this?.meta?.rolldownVersion
        ? { rolldownOptions: { plugins: [{ name, transform: lower }] } }
        : { esbuildOptions: { plugins: [esbuildPlugin(), pagesForEsbuild] } };
      return { optimizeDeps, worker: { plugins: () => [lowering()] } };
    },
    configResolved({ worker, logger }) {
      if (Array.isArray(worker.plugins))
        logger.warn(
          "babel-plugin-loop-clauses needs vite 5.0 or later, and cannot build workers with this one.",
        );
    },
    // Vue's plugin compiles a changed component from this, to see what has changed.
    handleHotUpdate(context) {
      const { file, read } = context;
      if (HAS_SCRIPT_BLOCKS.test(file))
        context.read = async () => {
          const page = await read();
          return transform(page, { filename: file })?.code ?? page;
        };
    },
  };
}

export = loopClauses;
