// From the bytes of files to the bytes that they eject to.
import { readFileSync } from "node:fs";
import { isTypeScript, SOURCE_FILE } from "../../project/file-names";
import { UsageError } from "../../project/peers";
import { asciiOfWideText, decode, decodingsOf, type Decoded } from "../../text";
import { convert, placeIn, rewritesTypeScript, type Converted } from "./convert";
import { satisfyTypeScript } from "./convert-types";

export interface Ejected {
  path: string;
  before: Buffer;
  after: Buffer;
}

export interface Options {
  labels: boolean;
  /** Whether the result is for the disk, so that a failure says that nothing was changed. */
  writes: boolean;
  /** For files whose bytes are somewhere else than their path says. */
  read?: (path: string) => Buffer;
}

/** A file in the encoding that was chosen for it, and what it converts to. */
type Candidate = Decoded & Converted;

export const countFiles = (count: number): string => `${count} ${count === 1 ? "file" : "files"}`;

export const needsWork = ({ ejected, problems }: Converted): boolean =>
  !!ejected || problems.length > 0;

function unclearEncoding(path: string, bytes: Buffer, doubtful: RegExp, reason: string): Candidate {
  const decoded = decode(bytes);
  const place = placeIn(path, decoded.code, decoded.code.search(doubtful));
  return { ...decoded, problems: [`${place}: ${reason} Save it as UTF-8.`], warnings: [] };
}

/** Tries each encoding that the file may be in, and takes the one in which it is a program. */
export function convertBytes(path: string, bytes: Buffer, labels: boolean): Candidate {
  const ascii = asciiOfWideText(bytes);
  if (ascii && needsWork(convert(path, ascii, { labels })))
    return unclearEncoding(path, bytes, /\0/, "This looks like UTF-32, or UTF-16 with no BOM.");

  let changed: Candidate | undefined, plain: Candidate | undefined, failed: Candidate | undefined;
  for (const decoded of decodingsOf(bytes)) {
    const candidate = { ...decoded, ...convert(path, decoded.code, { labels }) };
    if (candidate.problems.length > 0) failed ??= candidate;
    else if (!candidate.ejected) plain ??= candidate;
    else if (!changed) changed = candidate;
    else if (!bytesOf(changed).equals(bytesOf(candidate))) {
      const reason = "What this file means depends on its code page.";
      return unclearEncoding(path, bytes, /\P{ASCII}/u, reason);
    }
  }
  return (changed ?? plain ?? failed)!;
}

const bytesOf = ({ encode, ejected }: Candidate): Buffer => encode(ejected!.text);

type Changed = Candidate & Pick<Ejected, "path" | "before">;

/** Gives each file the form that TypeScript accepts, and warns of what it could not settle. */
async function fitTypes(changed: Changed[], plainPaths: string[], options: Options): Promise<void> {
  const { labels, read = readFileSync } = options;
  // JavaScript is included, because it may be under `checkJs`.
  const scripts = changed.filter(({ path }) => SOURCE_FILE.test(path));
  const plain = (scripts.length > 0 ? plainPaths : [])
    .filter(isTypeScript)
    .map((path) => ({ path, code: decode(read(path)).code }));
  const { checked, failures } = await satisfyTypeScript([...scripts, ...plain], labels);
  if (failures.length > 0)
    console.error(["TypeScript has new errors in the result:", ...failures].join("\n"));
  for (const file of changed) {
    const { path, code, ejected } = file;
    if (checked.has(path)) Object.assign(file, checked.get(path));
    else if (rewritesTypeScript(path, code, ejected!))
      console.error(
        `${path}: The result was not type-checked: no tsconfig and TypeScript cover it.`,
      );
  }
}

/**
 * The files that have clauses, with their new bytes. Plain files are not kept in memory.
 * Prints warnings and problems, and throws if there was a problem.
 */
export async function ejectFiles(paths: string[], options: Options): Promise<Ejected[]> {
  const { labels, read = readFileSync, writes } = options;
  const changed: Changed[] = [];
  const plainPaths: string[] = [];
  let failures = 0;
  for (const path of paths) {
    const before = read(path);
    const file = convertBytes(path, before, labels);
    for (const problem of file.problems) console.error(problem);
    if (file.problems.length > 0) failures++;
    else if (file.ejected) changed.push({ ...file, path, before });
    else {
      plainPaths.push(path);
      for (const warning of file.warnings) console.error(warning);
    }
  }
  if (failures > 0) {
    const reason = `${countFiles(failures)} did not compile.`;
    throw new UsageError(writes ? `Nothing was changed, because ${reason}` : reason);
  }

  await fitTypes(changed, plainPaths, options);
  for (const warning of changed.flatMap(({ warnings }) => warnings)) console.error(warning);
  return changed.map((file) => ({ path: file.path, before: file.before, after: bytesOf(file) }));
}
