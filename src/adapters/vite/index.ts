// For Vite, and for Rolldown, Rollup and tsdown, which pass over the hooks that they do not know.
import type { Plugin, Rolldown } from "vite" with { "resolution-mode": "import" };
import { HAS_SCRIPT_BLOCKS, isDependency, SOURCE_FILE } from "../../project/file-names";
import { tsdownConfigResolved, withDeclarations } from "./declarations";
import { loadText, messageOf, readText } from "../../text/reader";
import { esbuildScan } from "./esbuild-scan";
import { loweredText } from "./lower";
import { withGuardedTypeScript } from "./rollup-typescript";
import { serveVue, type VueApi } from "./vue";

const name = "loop-clauses";

/** Rolldown tests these in Rust, and spares us the call. `lower` does not rely on them. */
const filter = {
  id: /\.(?:[cm]?[jt]s|[jt]sx|html?|vue|svelte)(?:\?|$)/i,
  code: /\b(?:for|while|break|continue|empty|nobreak|(?:do|else)\s*(?:\/|as\b))/,
};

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
  const fileName = fileNameOf(id, meta?.moduleType);
  if (fileName === undefined) return null;
  const reading = readText(fileName, code, { purpose: "run" });
  if (reading.kind === "plain") return null;
  if (reading.kind === "mistakes")
    return this.error(messageOf(reading.mistakes[0]), reading.mistakes[0].pos);
  const config = (this as Partial<typeof this>).environment?.config;
  const needsMap = config?.command !== "build" || config.build.sourcemap;
  const map = needsMap ? loadText().sourceMapOf(reading, code, id.replace(/\?.*/, "")) : null;
  return { code: reading.text, map };
}

/** It needs no Babel config. */
function loopClauses(): Plugin {
  // Vite parses a file before normal plugins see it, and some plugins do so before that.
  const transforming = (): Plugin => ({
    name,
    enforce: "pre",
    transform: { order: "pre", filter, handler: lower },
  });
  let plugins: readonly Plugin[] = [];
  return {
    ...transforming(),
    options: async (input) => withGuardedTypeScript((await withDeclarations(input)) ?? input),
    ...{ tsdownConfigResolved },
    // The dependency scan and the bundles of workers each have their own plugins.
    config(this: { meta?: { rolldownVersion?: string } } | undefined) {
      const optimizeDeps = this?.meta?.rolldownVersion
        ? { rolldownOptions: { plugins: [{ name, transform: { filter, handler: lower } }] } }
        : { esbuildOptions: { plugins: [esbuildScan] } };
      return { optimizeDeps, worker: { plugins: () => [transforming()] } };
    },
    configResolved(config) {
      plugins = config.plugins;
      if (Array.isArray(config.worker.plugins))
        config.logger.warn(
          "babel-plugin-loop-clauses needs vite 5.0 or later, and cannot build workers with this one.",
        );
    },
    // Vue's plugin has its compiler by then.
    buildStart: {
      order: "post",
      sequential: true,
      handler: () => plugins.forEach(({ api }) => serveVue(api as VueApi | undefined)),
    },
    // The dev server passes only a page's modules through `transform`.
    transformIndexHtml: {
      order: "pre",
      handler: (page, { filename, server }) =>
        server && loweredText(filename, page, { purpose: "run", skipsModules: true }),
    },
  };
}

export = loopClauses;
