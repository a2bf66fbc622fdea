// The user's Babel. The builds for the browser and the editor put a parser of their own in its place.
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type { Host, ParserOptions } from "../../compiler/parse";
import { requirePeer, requireVersion, resolvePeer } from "../../project/peers";

const hostOfFolder = new Map<string, Host>();

/** The parser of the Babel that a file's project has, without the rest of it. */
export function babelParser(fileName?: string): Host {
  const folder = fileName === undefined ? "" : dirname(fileName);
  let host = hostOfFolder.get(folder);
  if (host) return host;
  const requireFromCore = createRequire(resolvePeer("@babel/core", "/package.json", fileName));
  const { version } = requireFromCore("./package.json") as Pick<Host, "version">;
  requireVersion("@babel/core", version);
  host = { parse: (requireFromCore("@babel/parser") as Pick<Host, "parse">).parse, version };
  hostOfFolder.set(folder, host);
  return host;
}

interface LoadedOptions {
  parserOpts?: ParserOptions;
  plugins: { manipulateOptions?(options: LoadedOptions, parserOptions: ParserOptions): void }[];
}

/** The syntax that the project's Babel config gives a file, if any. */
export function configuredSyntax(fileName: string): unknown[] {
  const babel = requirePeer<{ loadOptionsSync(options: object): LoadedOptions | null }>(
    "@babel/core",
    "",
    fileName,
  );
  const filename = resolve(fileName);
  try {
    const loaded = babel.loadOptionsSync({
      filename,
      cwd: dirname(filename),
      rootMode: "upward-optional",
      babelrcRoots: true,
    });
    const parserOpts = { ...loaded?.parserOpts, plugins: [...(loaded?.parserOpts?.plugins ?? [])] };
    for (const plugin of loaded?.plugins ?? [])
      plugin.manipulateOptions?.(
        { ...loaded, parserOpts, generatorOpts: {} } as LoadedOptions,
        parserOpts,
      );
    return parserOpts.plugins;
  } catch {
    // The config is Babel's to complain about. The file then gets the error that it had without it.
    return [];
  }
}
