// From the bytes of files to the bytes that they eject to.
import { readFileSync } from "node:fs";
import { decode } from "../../text";
import { convert, type Converted } from "./convert";

export interface Ejected {
  path: string;
  before: Buffer;
  /** Missing if there is nothing to change, or a problem. */
  after?: Buffer;
  problems: string[];
}

type Decoded = ReturnType<typeof decode>;
type Options = Parameters<typeof convert>[1];

/** A file that is in no encoding that we can be sure of. */
function unclear(path: string, { code }: Decoded, doubtful: RegExp, reason: string): string {
  const lines = code.slice(0, code.search(doubtful)).split("\n");
  return `${path}:${lines.length}:${lines.at(-1)!.length + 1}: ${reason} Save it as UTF-8.`;
}

const tryOut = async (path: string, code: string): Promise<Converted> =>
  (await convert([{ path, code }], { labels: false, checksTypes: false })).results[0]!;

/** Of the ways to read a file, the one in which it is a program; or else the problem. */
async function chooseReading(path: string, bytes: Buffer): Promise<Decoded | string> {
  const first = decode(bytes);
  const { code, rivals = [] } = first;
  if (/^\0|^.\0/s.test(code)) {
    const { text, problems } = await tryOut(path, code.replaceAll("\0", ""));
    if (text !== undefined || problems.length > 0)
      return unclear(path, first, /\0/, "This looks like UTF-32, or UTF-16 with no BOM.");
  }
  if (rivals.length === 0) return first;

  const programs: { reading: Decoded; after?: Buffer }[] = [];
  for (const reading of [first, ...rivals]) {
    const { text, problems } = await tryOut(path, reading.code);
    if (problems.length === 0)
      programs.push({ reading, after: text === undefined ? undefined : reading.encode(text) });
  }
  const [changed, ...others] = programs.filter(({ after }) => after);
  if (others.some(({ after }) => !after!.equals(changed!.after!)))
    return unclear(path, first, /\P{ASCII}/u, "What this file means depends on its code page.");
  return (changed ?? programs[0])?.reading ?? first;
}

/** Prints the warnings, which fail nothing. */
export async function ejectFiles(paths: string[], options: Options): Promise<Ejected[]> {
  const files: Ejected[] = [];
  const readable: { file: Ejected; reading: Decoded }[] = [];
  for (const path of paths) {
    const file: Ejected = { path, before: readFileSync(path), problems: [] };
    const reading = await chooseReading(path, file.before);
    if (typeof reading === "string") file.problems.push(reading);
    else readable.push({ file, reading });
    files.push(file);
  }
  const sources = readable.map(({ file, reading }) => ({ path: file.path, code: reading.code }));
  const { results, warnings } = await convert(sources, options);
  for (const [index, { file, reading }] of readable.entries()) {
    const { text, problems } = results[index]!;
    file.after = text === undefined ? undefined : reading.encode(text);
    file.problems = problems;
  }
  for (const warning of warnings) console.error(warning);
  return files;
}
