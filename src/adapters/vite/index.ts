// For Vite, and for Rolldown, Rollup and tsdown, which pass over the hooks that they do not know.
import type { Plugin, Rolldown } from "vite" with { "resolution-mode": "import" };
import { HAS_SCRIPT_BLOCKS, isDependency, SOURCE_FILE } from "../../project/file-names";
import { withDeclarations } from "./declarations";
import { loadText, messageOf, readText } from "../../text/reader";
import { esbuildScan } from "./esbuild-scan";
import { loweredText } from "./lower";
import { withGuardedTypeScript } from "./rollup-typescript";
import { tsdownConfigResolved } from "./tsdown";
import { serveVue, type VueApi } from "./vue";

const name = "loop-clauses";

/** Rolldown tests these patterns in Rust, which saves a call for most files. Older hosts ignore them. */
const filter = {
  id: /\.(?:[cm]?[jt]s|[jt]sx|html?|vue|svelte)(?:\?|$)/i,
  code: /\b(?:for|while|break|continue|empty|nobreak|(?:do|else)\s*(?:\/|as\b))/,
};

/** A file name whose extension gives the module's language. Nothing if it is not the user's code. */
function fileNameOf(id: string, moduleType: string = "js"): string | undefined {
  const [file = id, query = ""] = id.split("?");
  if (isDependency(file)) return undefined;
  if (SOURCE_FILE.test(file)) return file;
  if (!HAS_SCRIPT_BLOCKS.test(file)) return undefined;
  // Vite makes a module of each script in a page (`?html-proxy`). Its dependency scan does the same
  // for each script in a component (`?id=0`).
  if (/^html-proxy.*\.js$|^id=\d/.test(query)) return `${file}.${moduleType}`;
  // A block of a component (`?vue&type=script`) comes from text that is already lowered.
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

/** The plugin for Vite, Rolldown, Rollup and tsdown. It needs no Babel config. */
function loopClauses(): Plugin {
  // We must come before everything that parses: Vite's own plugins, and others marked `pre`.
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
    // Vue's plugin loads its compiler in its own `buildStart`, so this hook waits for that one.
    buildStart: {
      order: "post",
      sequential: true,
      handler: () => plugins.forEach(({ api }) => serveVue(api as VueApi | undefined)),
    },
    // The dev server passes a page's module scripts through `transform`, but not its classic scripts.
    transformIndexHtml: {
      order: "pre",
      handler: (page, { filename, server }) =>
        server && loweredText(filename, page, { purpose: "run", skipsModules: true }),
    },
  };
}

export = loopClauses;
