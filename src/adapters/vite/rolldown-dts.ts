// rolldown-plugin-dts, which tsdown uses too, has several generators and does not say which it runs.
// Those that can be given our text get it. With any other, a file with clauses fails the build.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import type { Rolldown } from "vite" with { "resolution-mode": "import" };
import { isProjectSource, isTypeScript } from "../../project/file-names";
import { patchReadFile, wasReadThroughPatch } from "../../typescript/patch-read-file";
import { loweredText } from "./lower";

interface Generator {
  transform: { handler: (this: unknown, code: string, id: string) => unknown };
  load: { handler: (this: unknown, id: string) => Promise<{ code: string } | undefined> };
}

export const NAME = "loop-clauses:declarations";

const SPECIFIER = /\b(?:from|import|require)\s*(?:\(\s*)?["']([^"'\n]+)["']/g;

const textOf = (path: string): Promise<string> =>
  isProjectSource(path) ? readFile(path, "utf8").catch(() => "") : Promise.resolve("");

/** Nothing for a plain file. It throws a mistake. */
const textToCheck = (code: string, path: string): string | undefined =>
  loweredText(path, code, { purpose: "check" });

const declarationOf = (file: string): string => file.replace(/\.([cm]?)[jt]sx?$/, ".d.$1ts");

/** Types are also inferred from files that the bundler never loads, as after `import type`. */
async function filesWithClauses(context: Rolldown.PluginContext): Promise<string[]> {
  const found: string[] = [];
  const files = new Set(context.getModuleIds());
  for (const file of files) {
    const code = await textOf(file);
    if (textToCheck(code, file) && (isTypeScript(file) || !existsSync(declarationOf(file))))
      found.push(file);
    for (const { 1: specifier = "" } of code.matchAll(SPECIFIER)) {
      const resolved = await context.resolve(specifier, file).catch(() => null);
      if (resolved) files.add(resolved.id);
    }
  }
  return found;
}

/** Whether it writes declarations from the text that plugins hand it, and not from the disk. */
async function readsWhatItIsGiven(
  transform: Generator["transform"]["handler"],
  { load }: Generator,
  file: string,
): Promise<boolean> {
  const context = { getModuleInfo: () => null, emitFile() {}, load() {} };
  try {
    await transform.call(context, "export declare const loopClausesProbe: 1;", file);
    const loaded = await load.handler.call(context, declarationOf(file));
    return loaded?.code.includes("loopClausesProbe") ?? false;
  } catch {
    return false;
  }
}

const hadMistakes = new Set<string>();
const originals = new WeakMap<Generator, Generator["transform"]["handler"]>();

export function declarationsPlugin(plugin: Rolldown.Plugin): Rolldown.Plugin {
  const generator = plugin as unknown as Generator;
  const original = originals.get(generator) ?? generator.transform.handler;
  originals.set(generator, original);
  // Whichever of us comes first in the list, it must get the text that is for checking.
  generator.transform.handler = async function (code, id) {
    return original.call(this, textToCheck(await textOf(id), id) ?? code, id);
  };
  return {
    name: NAME,
    buildStart: {
      order: "post",
      sequential: true,
      handler: () => patchReadFile((file) => hadMistakes.add(file)),
    },
    buildEnd: {
      order: "pre",
      sequential: true,
      async handler(error) {
        if (error) return;
        // This throws a mistake that is still there.
        for (const file of hadMistakes) textToCheck(await textOf(file), file);
        const ids = [...this.getModuleIds()];
        if (ids.some(wasReadThroughPatch)) return;
        const [file] = await filesWithClauses(this);
        if (file === undefined) return;
        // A generator may pass over JavaScript.
        const probe = [file, ...ids].find((id) => isTypeScript(id) && isProjectSource(id)) ?? file;
        if (await readsWhatItIsGiven(original, generator, probe)) return;
        this.error(
          `${file} has loop clauses, which this generator of declarations cannot read: it would write \`any\`. Turn \`dts\` off and run \`loop-clauses tsc --declaration --emitDeclarationOnly\`, or on TypeScript 7.1 give it \`tsgo: { vfs: true }\`.`,
        );
      },
    },
  };
}
