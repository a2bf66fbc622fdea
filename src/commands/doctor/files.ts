// A project's files, read as text. None is run.
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { isDependency } from "../../project/file-names";
import { decode } from "../../text";

export const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
};

/** Many tools ask about the same files. */
function remembered<Answer>(ask: (path: string) => Answer): (path: string) => Answer {
  const answers = new Map<string, Answer>();
  return (path) => {
    if (!answers.has(path)) answers.set(path, ask(path));
    return answers.get(path)!;
  };
}

const STRING_OR_COMMENT =
  /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`|\\.)|\/\/.*|\/\*[^]*?\*\/|(?<=^|\s)#\s.*/gm;
const BINDING =
  /^(?:import ([\w$]+) from|(?:const|let|var) ([\w$]+) = require\()\s*["'][\w-]*loop-clauses[\w/-]*["']/gm;

/** Without what has no effect: comments, and an import of ours that nothing uses. */
export const settingsIn = remembered((path) => {
  const text = decode(readFileSync(path)).code.replace(STRING_OR_COMMENT, "$1");
  const words = new Set(text.replace(BINDING, "").match(/[\w$]+/g));
  return text.replace(BINDING, (line, imported?: string, required?: string) =>
    words.has((imported ?? required)!) ? line : "",
  );
});

const ENDINGS = ["", ".js", ".cjs", ".mjs", ".ts", ".cts", ".mts", ".jsx", ".tsx", ".json"];

/** The file that a path means to Node, a bundler or TypeScript. */
export function fileAt(path: string): string | undefined {
  return [path, path.replace(/js(x?)$/, "ts$1"), join(path, "index")]
    .flatMap((stem) => ENDINGS.map((ending) => stem + ending))
    .find(isFile);
}

function imported(specifier: string, from: string): string | undefined {
  if (specifier.startsWith(".")) return fileAt(resolve(dirname(from), specifier));
  if (specifier.startsWith("babel-plugin-loop-clauses")) return undefined;
  try {
    // A workspace may share its settings as a package.
    return fileAt(createRequire(from).resolve(specifier));
  } catch {
    return undefined;
  }
}

const SPECIFIER = /(?:\bfrom|\bimport\(?|\brequire\(|\bextends"?:)\s*["']([^"'\n]+)["']/g;

const importsOf = remembered((path) =>
  Array.from(settingsIn(path).matchAll(SPECIFIER))
    .flatMap(([, specifier]) => imported(specifier!, path) ?? [])
    .filter((file) => !isDependency(file)),
);

/** These files, and all of the project's that they import. */
export function withImports(paths: string[]): string[] {
  const reached = new Set(paths);
  for (const path of reached) for (const next of importsOf(path)) reached.add(next);
  return [...reached];
}

export { hasClauses } from "../../text/has-clauses";
