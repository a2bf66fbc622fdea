// rollup-plugin-dts, vite-plugin-dts and @rollup/plugin-typescript let TypeScript read files from disk
// to write declarations. Our patch of `ts.sys` shows it text from which it infers the right types.
import type { Rolldown } from "vite" with { "resolution-mode": "import" };
import { isProjectSource, isTypeScript } from "../../project/file-names";
import { textOnDisk } from "../../project/text-on-disk";
import { patchReadFile, showVueFiles, wasReadThroughPatch } from "../../typescript/patch-read-file";
import { refusal, WRITES_ANY } from "./disk-readers";
import { loweredText } from "./lower";

const hadMistakes = new Set<string>();

/** A mistake is thrown. */
const hasClauses = (file: string): boolean =>
  loweredText(file, textOnDisk(file), { purpose: "check" }) !== undefined;

/** Patches `ts.sys` at once. The plugin that it returns fails the build if the patch was not used. */
export function serveTypeScript(): Rolldown.Plugin {
  patchReadFile((file) => hadMistakes.add(file));
  showVueFiles();
  return {
    name: "loop-clauses:typescript",
    buildEnd(error) {
      if (error) return;
      // A mistake cannot be thrown while TypeScript reads a file, so each file that had one is read
      // again here, to throw it. In watch mode, the user may have mended the file since.
      hadMistakes.forEach(hasClauses);
      const sources = [...this.getModuleIds()].filter(isProjectSource);
      if (sources.some(wasReadThroughPatch)) return;
      const file = sources.filter(isTypeScript).find(hasClauses);
      if (file) this.error(refusal(file, WRITES_ANY));
    },
  };
}
