// rolldown-plugin-dts, which tsdown uses too, writes declarations with one of several generators, and
// does not say which. TypeScript in this process reads through our patch of `ts.sys`. Oxc, and
// TypeScript 7 with `vfs`, take the text that the plugin's `transform` hook was given. Any other
// generator reads the disk and would write `any`, so with it a file with clauses fails the build.
import { existsSync } from "node:fs";
import type { Rolldown } from "vite" with { "resolution-mode": "import" };
import { isProjectSource, isTypeScript } from "../../project/file-names";
import { textOnDisk } from "../../project/text-on-disk";
import { patchReadFile, wasReadThroughPatch } from "../../typescript/patch-read-file";
import { loweredText } from "./lower";

/** The one of rolldown-plugin-dts's plugins that runs the generator. */
interface Generator {
  transform: { handler: (this: unknown, code: string, id: string) => unknown };
  load: { handler: (this: unknown, id: string) => Promise<{ code: string } | undefined> };
}

type Transform = Generator["transform"]["handler"];

export const NAME = "loop-clauses:declarations";

const SPECIFIER = /\b(?:from|import|require)\s*(?:\(\s*)?["']([^"'\n]+)["']/g;

const textOf = (path: string): string => (isProjectSource(path) ? textOnDisk(path) : "");

/** Nothing for a plain file. A mistake is thrown. */
const textToCheck = (code: string, path: string): string | undefined =>
  loweredText(path, code, { purpose: "check" });

const declarationOf = (file: string): string => file.replace(/\.([cm]?)[jt]sx?$/, ".d.$1ts");

/** It follows imports itself, because the bundler never loads a file that only `import type` names. */
async function filesWithClauses(context: Rolldown.PluginContext): Promise<string[]> {
  const found: string[] = [];
  const files = new Set(context.getModuleIds());
  for (const file of files) {
    const code = textOf(file);
    if (textToCheck(code, file) && (isTypeScript(file) || !existsSync(declarationOf(file))))
      found.push(file);
    for (const { 1: specifier = "" } of code.matchAll(SPECIFIER)) {
      const resolved = await context.resolve(specifier, file).catch(() => null);
      if (resolved) files.add(resolved.id);
    }
  }
  return found;
}

/** Each generator's `transform` hook, as it was before we wrapped it. */
const originals = new WeakMap<Generator, Transform>();

/** The generator may be listed before or after us. Either way, it must get the text for checking. */
function giveTextToCheck(generator: Generator): void {
  if (originals.has(generator)) return;
  const original = generator.transform.handler;
  originals.set(generator, original);
  generator.transform.handler = function (code, id) {
    return original.call(this, textToCheck(textOf(id), id) ?? code, id);
  };
}

/** Hands the generator a made-up text for `file`, and looks for that text in the declarations. */
async function readsWhatItIsGiven(generator: Generator, file: string): Promise<boolean> {
  const context = { getModuleInfo: () => null, emitFile() {}, load() {} };
  try {
    await originals
      .get(generator)
      ?.call(context, "export declare const loopClausesProbe: 1;", file);
    const loaded = await generator.load.handler.call(context, declarationOf(file));
    return loaded?.code.includes("loopClausesProbe") ?? false;
  } catch {
    return false;
  }
}

const hadMistakes = new Set<string>();

/** Patches `ts.sys`, and fails the build if the generator has not seen our text by either way. */
function guardOf(generator: Generator | undefined): Rolldown.Plugin {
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
        // A mistake cannot be thrown while TypeScript reads a file, so each file that had one is
        // read again here, to throw it. In watch mode, the user may have mended the file since.
        for (const file of hadMistakes) textToCheck(textOf(file), file);
        const ids = [...this.getModuleIds()];
        if (generator && ids.some(wasReadThroughPatch)) return;
        const [file] = await filesWithClauses(this);
        if (file === undefined) return;
        // A generator may ignore JavaScript, so the probe takes the name of a TypeScript file.
        const probe = [file, ...ids].find((id) => isTypeScript(id) && isProjectSource(id)) ?? file;
        if (generator && (await readsWhatItIsGiven(generator, probe))) return;
        this.error(
          `${file} has loop clauses, which this generator of declarations cannot read: it would write \`any\`. Turn \`dts\` off and run \`loop-clauses tsc --declaration --emitDeclarationOnly\`, or on TypeScript 7.1 give it \`tsgo: { vfs: true }\`.`,
        );
      },
    },
  };
}

const isGenerator = ({ name, transform }: Rolldown.Plugin): boolean =>
  name === "rolldown-plugin-dts:generate" && typeof transform === "object";

/** The plugins to add to a build that has rolldown-plugin-dts. */
export function declarationsPlugins(plugins: Rolldown.Plugin[]): Rolldown.Plugin[] {
  const generators = plugins.filter(isGenerator) as unknown as Generator[];
  generators.forEach(giveTextToCheck);
  // There is no generator under `dtsInput`, where the plugin only bundles declarations that are
  // already written. If we find none for any other reason, the guard refuses files with clauses.
  return generators.length > 0 ? generators.map(guardOf) : [guardOf(undefined)];
}
