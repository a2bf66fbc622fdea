// The write guard stops only Node code. A shell can still put lowered text over the source, as in
// `prettier a.js > new.js && mv new.js a.js`. So when the command has ended, the launcher looks at
// each file that was shown lowered.
//
// We cannot know who changed a file, and it is most often the user, in an editor or with git. So we
// undo only a text that nobody would have typed. In doubt, we leave the file and keep a copy.
import fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { bytesOnDisk, show } from "./lowered-files";
import { hasGeneratedNames, hasSameWords } from "./resemblance";

/** Returns the path of the copy. */
function keepCopy(path: string, bytes: Buffer): string {
  const copy = join(fs.mkdtempSync(join(tmpdir(), "loop-clauses-kept-")), basename(path));
  fs.writeFileSync(copy, bytes);
  return copy;
}

/** Returns whether the file had to be put back. Neither text is ever thrown away. */
function recoverFile(path: string, original: Buffer): boolean {
  const current = bytesOnDisk(path);
  if (!current || current.equals(original)) return false;
  const shown = show(path, original);
  if (shown.kind !== "lowered") return false;
  const [hasNames, isSame] = [hasGeneratedNames(shown, current), hasSameWords(shown, current)];

  if (hasNames && isSame) {
    const copy = keepCopy(path, current);
    fs.writeFileSync(path, original);
    console.error(
      `loop-clauses: ${path} was overwritten with generated code, so your source has been put back. What was written is in ${copy}. Run the tool that wrote it without \`loop-clauses run\`.`,
    );
    return true;
  }
  if ((hasNames || isSame) && show(path, current).kind === "plain")
    console.error(
      `loop-clauses: ${path} now seems to hold generated code in place of its loop clauses. If you did not mean that, its earlier text is in ${keepCopy(path, original)}.`,
    );
  return false;
}

/** Returns whether any file had to be put back. */
export const recover = (originals: ReadonlyMap<string, Buffer>): boolean =>
  [...originals].filter(([path, original]) => recoverFile(path, original)).length > 0;
