// Vite 5 to 7 look for dependencies with esbuild, which runs none of Vite's plugins.
import { HAS_SCRIPT_BLOCKS, isDependency } from "../../project/file-names";
import { textOnDisk } from "../../project/text-on-disk";
import { loadText } from "../../text/reader";
import { loweredText } from "./lower";

interface Loaded {
  contents: string;
  loader: "js" | "jsx" | "ts" | "tsx" | "default";
}

interface Build {
  onLoad(
    options: { filter: RegExp; namespace?: string },
    load: (file: { path: string }) => Loaded | undefined,
  ): void;
}

/** A page's scripts as one module, which is how Vite itself shows a page to esbuild. */
function scriptsOf(page: string, path: string): Loaded {
  // Astro's front matter is the one block that follows no tag. It never runs in the browser.
  const blocks = loadText()
    .scriptBlocksOf(page, path)
    .filter(({ start }) => page[start - 1] === ">");
  const scripts = blocks.map(({ src, start, end }) =>
    src ? `import ${JSON.stringify(src)}` : page.slice(start, end),
  );
  const allButLastDefault = /export default(?=[^]*export default)/g;
  return {
    contents: `${scripts.join(";\n")};\nexport default {}`.replace(allButLastDefault, "void"),
    loader: (blocks.find(({ language }) => language !== "js")?.language ?? "js") as "js",
  };
}

function setup(build: Build): void {
  build.onLoad({ filter: /\.(?:[cm]?[jt]s|[jt]sx|html?|vue|svelte|astro)$/ }, ({ path }) => {
    const isPage = HAS_SCRIPT_BLOCKS.test(path);
    if (!isPage && isDependency(path)) return undefined;
    const text = loweredText(path, textOnDisk(path));
    if (text === undefined) return undefined;
    if (isPage) return scriptsOf(text, path);
    return { contents: text, loader: "default" };
  });
}

export const esbuildScan = { name: "loop-clauses", setup };
