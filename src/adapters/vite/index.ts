// For Vite, and for Rolldown, Rollup and tsdown, which pass over the hooks that they do not know.
import type { ConfigEnv, Plugin, Rolldown } from "vite" with { "resolution-mode": "import" };
import { HAS_SCRIPT_BLOCKS, isDependency, SOURCE_FILE } from "../../project/file-names";
import { asWritten, hasView } from "../../project/view";
import { loadText, messageOf, readText, withoutStack } from "../../text/reader";
import { withDeclarations } from "./declarations";
import { DiskReaders } from "./disk-readers";
import { esbuildScan } from "./esbuild-scan";
import { loweredText } from "./lower";
import { flatten } from "./plugin-list";
import { Tsdown } from "./tsdown";
import { loadRaw, withRealSources } from "./under-run";
import { serveVue, type VueApi } from "./vue";

const name = "loop-clauses";

/** Rolldown tests these patterns in Rust, which saves a call for most files. Older hosts ignore them. */
const filter = {
  id: /\.(?:[cm]?[jt]s|[jt]sx|html?|vue|svelte|astro)(?:\?|$)/i,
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
  context: Rolldown.TransformPluginContext,
  fileName: string,
  loaded: string,
  id: string,
): Rolldown.TransformResult {
  const code = asWritten(fileName, loaded);
  const reading = readText(fileName, code, { purpose: "run" });
  if (reading.kind === "plain") return null;
  if (reading.kind === "mistakes")
    return context.error(messageOf(reading.mistakes[0]), reading.mistakes[0].pos);
  const config = (context as Partial<typeof context>).environment?.config;
  const needsMap = config?.command !== "build" || config.build.sourcemap;
  const map = needsMap ? loadText().sourceMapOf(reading, code, id.replace(/\?.*/, "")) : null;
  // The dev server drops the source map of a script whose text no plugin has changed. Under
  // `loop-clauses run` it may have loaded exactly our result, so we add a line break.
  const mustDiffer =
    config?.command !== "build" && reading.text === loaded && SOURCE_FILE.test(fileName);
  return { code: mustDiffer ? `${reading.text}\n` : reading.text, map };
}

/** The part of the plugin that lowers modules. It is all that a worker's bundle needs. */
function transforming(diskReaders?: DiskReaders): Plugin {
  return {
    name,
    // We must come before everything that parses: Vite's own plugins, and others marked `pre`.
    enforce: "pre",
    transform: {
      order: "pre",
      filter,
      handler(code, id, meta) {
        const fileName = fileNameOf(id, meta?.moduleType);
        if (fileName === undefined) return null;
        const refusal = diskReaders?.refusalOf(fileName, code);
        return refusal ? this.error(refusal) : lower(this, fileName, code, id);
      },
    },
    ...(hasView() && { load: loadRaw }),
  };
}

function createPlugin(): Plugin {
  const diskReaders = new DiskReaders();
  const tsdown = new Tsdown();
  let plugins: readonly Plugin[] = [];
  let isPreview = false;
  return {
    ...transforming(diskReaders),
    // rollup-plugin-dts reads the files in its own `options` hook, so this one must come first.
    options: {
      order: "pre",
      async handler(input) {
        const listed = await flatten(input.plugins);
        diskReaders.notePlugins(listed);
        if (tsdown.hasIgnoredUs(listed)) diskReaders.noteDeclarationsFromDisk();
        if (hasView() && !this.meta.rolldownVersion) input = await withRealSources(input);
        return (await withDeclarations(input)) ?? input;
      },
    },
    ...{ tsdownConfigResolved: tsdown.configResolved },
    // The dependency scan and the bundles of workers each have their own plugins.
    config(this: { meta?: { rolldownVersion?: string } } | undefined, _, environment?: ConfigEnv) {
      isPreview = environment?.isPreview === true;
      const optimizeDeps = this?.meta?.rolldownVersion
        ? { rolldownOptions: { plugins: [transforming()] } }
        : { esbuildOptions: { plugins: [esbuildScan] } };
      return { optimizeDeps, worker: { plugins: () => [transforming()] } };
    },
    configResolved(config) {
      plugins = config.plugins;
      diskReaders.notePlugins(plugins);
      // `vite preview` only serves what was built.
      const refusal = isPreview ? undefined : diskReaders.refusalOfUnloaded(config.root);
      if (refusal) throw withoutStack(new Error(refusal));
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
        server &&
        (loweredText(filename, page, { purpose: "run", skipsModules: true }) ??
          asWritten(filename, page)),
    },
  };
}

/**
 * The plugin for Vite, Rolldown, Rollup and tsdown. It needs no Babel config.
 * Its type names no hooks, because each of those tools rejects the others' types for them.
 */
function loopClauses(): { name: string; enforce?: "pre" | "post" } {
  return createPlugin();
}

export = loopClauses;
