// Finds the user's Babel. The playground and the VS Code extension have none, so their builds
// replace this file with scripts/bundled-babel.ts.
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type { Host, ParserOptions } from "../../compiler/parse";
import { requirePeer, requireVersion, resolvePeer } from "../../project/peers";

const hostOfFolder = new Map<string, Host>();

/** Loads the parser that the project's @babel/core uses, but not @babel/core, which is slow to load. */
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
    // Babel itself will report a broken config. We report the file's first syntax error.
    return [];
  }
}
