import { basename } from "node:path";
import type { ParseError } from "../../compiler/errors";
import { isDependency } from "../../project/file-names";
import { textOnDisk } from "../../project/text-on-disk";
import { asWritten, hasView } from "../../project/view";
import { BrowserField } from "./browser-field";
import type { Build, File, Loaded, Message } from "./types";
import { loadWithLaterPlugins, watchLaterPlugins } from "./later-plugins";
import {
  loadText,
  messageOf,
  rangeOfError,
  readText,
  withoutStack,
  withPosition,
  type Reading,
} from "../../text/reader";
import { serveTsup } from "./tsup";

const NAME = "loop-clauses";
const IS_BUN = "bun" in process.versions;
const LANGUAGE = /^[jt]sx?$/;
const USUAL_LOADERS: Record<string, string> = {
  ...{ ".js": "js", ".cjs": "js", ".mjs": "js", ".jsx": "jsx" },
  ...{ ".ts": "ts", ".cts": "ts", ".mts": "ts", ".tsx": "tsx" },
};

const loadersOf = ({ initialOptions }: Build): Record<string, string> => ({
  ...USUAL_LOADERS,
  ...initialOptions?.loader,
});

/** As in esbuild, the longest extension wins: `.raw.js` is looked up before `.js`. */
function loaderOf(path: string, loaders: Record<string, string>): string | undefined {
  const name = basename(path);
  for (let dot = name.indexOf("."); dot >= 0; dot = name.indexOf(".", dot + 1))
    if (loaders[name.slice(dot)]) return loaders[name.slice(dot)];
  return name.includes(".") ? undefined : loaders[""];
}

/** Matches any folder name but `node_modules`. esbuild runs filters in Go, which has no `(?!…)`. */
const OWN_FOLDER = [..."node_modules"].reduceRight(
  (rest, letter) => String.raw`(?:[^${letter}/\\][^/\\]*|${letter}${rest})?`,
  String.raw`[^/\\]+`,
);

/** The filter is as narrow as it can be, since each match costs a call from esbuild's process. */
function filterOf(build: Build): RegExp {
  const endings = Object.entries(loadersOf(build))
    .filter(([, loader]) => LANGUAGE.test(loader))
    .map(([ending]) => ending.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&") || String.raw`[/\\][^./\\]+`);
  // Where links are not resolved, a path through node_modules may be the user's own workspace.
  const hasRealPaths = !IS_BUN && !build.initialOptions?.preserveSymlinks;
  const start = hasRealPaths ? String.raw`^(?:${OWN_FOLDER}[/\\])*[^/\\]*` : "";
  return new RegExp(`${start}(?:${endings.join("|")})$`);
}

function toMessage(error: ParseError, file: string, code: string): Message {
  const { line, column } = error.loc;
  const lineText = new (loadText().Lines)(code).textOf(line - 1).trimEnd();
  const { start, end } = rangeOfError(error, code);
  const bytesBefore = Buffer.byteLength(lineText.slice(0, column));
  const length = Buffer.byteLength(code.slice(start, end));
  return {
    text: messageOf(error),
    location: { file, line, column: bytesBefore, length, lineText },
  };
}

function toLoaded(build: Build, file: File, code: string, reading: Reading): Loaded | undefined {
  const { path } = file;
  if (reading.kind === "plain") return undefined;
  if (reading.kind === "mistakes") {
    const [mistake] = reading.mistakes;
    // Bun ignores the `errors` that a plugin returns.
    if (IS_BUN) throw withoutStack(new SyntaxError(withPosition(mistake, path)));
    return { errors: [toMessage(mistake, path, code)] };
  }
  const loader = IS_BUN ? (file.loader as Loaded["loader"]) : "default";
  if (!IS_BUN && !build.initialOptions?.sourcemap) return { contents: reading.text, loader };
  const { sourceMapOf, withInlineMap } = loadText();
  // esbuild reads the name of a map's source as a URL.
  const source = IS_BUN ? path : encodeURIComponent(basename(path));
  return { contents: withInlineMap(reading.text, sourceMapOf(reading, code, source)), loader };
}

function setup(build: Build): void {
  // Bun never asks a plugin to load a module that a `browser` field disables.
  const browserField = IS_BUN ? undefined : new BrowserField(build);
  let loaders: Record<string, string> | undefined;
  watchLaterPlugins(build, NAME);

  async function load(
    file: File,
    code: string,
    fileName: string,
    reading: Reading,
  ): Promise<Loaded | undefined> {
    if (await browserField?.disables(file.path)) return undefined;
    const ours = toLoaded(build, file, code, reading);
    const theirs = ours?.contents && (await loadWithLaterPlugins(build, file));
    if (!theirs) return ours;
    if (theirs.loader && !/^(?:[jt]sx?|default)$/.test(theirs.loader)) return theirs;
    // A later plugin that only edits the text leaves the clauses in it, so we lower its result.
    // If the clauses are gone, that plugin has compiled them without understanding them.
    const text = asWritten(file.path, Buffer.from(theirs.contents ?? "").toString());
    const edited = toLoaded(build, file, text, readText(fileName, text, { purpose: "run" }));
    if (edited) return { ...theirs, ...edited, loader: theirs.loader };
    // Under `loop-clauses run`, that plugin has read plain code, so whatever it made of it is right.
    if (hasView()) return theirs;
    const refusal = `The plugin "${theirs.pluginName}" loads ${file.path}, and cannot read its loop clauses. Put \`loop-clauses run\` before the command, or list that plugin first and have it call babel-plugin-loop-clauses/transform.`;
    return { errors: [{ text: refusal }, ...(theirs.errors ?? [])] };
  }

  build.onLoad({ filter: filterOf(build), namespace: "file" }, (file) => {
    const { path } = file;
    // The loaders are read here and not in `setup`, because a later plugin's `setup` may change them.
    const loader = file.loader ?? loaderOf(path, (loaders ??= loadersOf(build))) ?? "";
    if (file.with?.type || !LANGUAGE.test(loader) || isDependency(path)) return undefined;
    browserField?.noteImporter(path);
    const code = textOnDisk(path);
    // The reader tells the language by the name. With `loader: { ".js": "ts" }`, a.js becomes a.js.ts.
    const usual = loaderOf(path, USUAL_LOADERS);
    const isUsual = usual === loader || (usual === "js" && loader === "jsx");
    const fileName = isUsual ? path : `${path}.${loader}`;
    const reading = readText(fileName, code, { purpose: "run" });
    return reading.kind === "plain" ? undefined : load(file, code, fileName, reading);
  });
}

/** For esbuild, tsup and Bun. */
function loopClauses(): { name: string; setup(build: Build): void } {
  serveTsup();
  return { name: NAME, setup };
}

export = loopClauses;
