// Brings what tsc wrote in the mirror into the project.
import { existsSync, mkdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { UsageError } from "../../../project/peers";
import { isRunnable, withUsersPositions, type Origin } from "../outputs";
import { realPathOf, withSlashes } from "../../../project/disk";
import type { Mirror, Written } from "./mirror";
import type { MirroredFile } from "./mirrored-file";

export interface Emit {
  mirror: Mirror;
  /** By real path. */
  mirroredFiles: ReadonlyMap<string, MirroredFile>;
  /** All the files of the programs. */
  files: string[];
  /** Has tsc emit once more in the mirror, without checking. */
  emitAgain(): Promise<string>;
}

export const MARK = "loop-clauses mirrored file ";

function sharedLength(first: string, second: string): number {
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  return length;
}

/**
 * The source that a declaration map was made from. Under `sourceRoot` or `mapRoot`, the map has only
 * the end of that path, so we take the file with that ending which is nearest to the map.
 */
function sourceOfMap({ path, bytes }: Written, files: string[]): string | undefined {
  const { sourceRoot, sources } = JSON.parse(bytes.toString()) as {
    sourceRoot?: string;
    sources: string[];
  };
  const [source = ""] = sources;
  const beside = resolve(dirname(path), source);
  if (!sourceRoot && existsSync(beside)) return beside;
  const end = `/${source.replace(/^(?:file:)?(?:\.*\/)+/, "")}`;
  return files
    .filter((file) => withSlashes(file).endsWith(end))
    .sort((a, b) => sharedLength(b, path) - sharedLength(a, path) || a.length - b.length)[0];
}

const mapped = (output: Written, text: string, origin: Origin): Written => ({
  ...output,
  bytes: Buffer.from(withUsersPositions(output.path, text, [origin])),
});

const isBuildInfo = (path: string): boolean => path.endsWith(".tsbuildinfo");

const isUnchanged = ({ path, bytes }: Written): boolean =>
  existsSync(path) && readFileSync(path).equals(bytes);

/** Returns each output with its final content. The outputs of a file with mistakes are left out. */
export async function finishOutputs(emit: Emit): Promise<Written[]> {
  const { mirror, mirroredFiles, files } = emit;
  const outputs = mirror.written();
  const unmirrored = ({ path, bytes }: Written): Buffer => {
    const text = bytes.toString();
    const real = isBuildInfo(path) ? mirror.unmirroredInfo(path, text) : mirror.unmirrored(text);
    return real === text ? bytes : Buffer.from(real);
  };

  const origins = new Map<string, MirroredFile>();
  for (const { path, bytes } of outputs) {
    if (!/\.[cm]?[jt]sx?$/.test(path) || !bytes.includes(MARK)) continue;
    const origin = [...mirroredFiles.values()].find(({ mark }) => bytes.includes(`"${mark}"`));
    if (origin) origins.set(path, origin).set(`${path}.map`, origin);
  }

  // JavaScript from the checker's text must never run, so tsc compiles those files a second time.
  const marks = new Set([...origins.values()].map(({ mark }) => mark));
  const toRun = [...mirroredFiles].filter(([, { file, mark }]) => file.toCheck && marks.has(mark));
  for (const [path, { file }] of toRun) mirror.replace(path, file.toRun.text);
  const complaints = toRun.length > 0 ? await emit.emitAgain() : "";

  return outputs.flatMap((output) => {
    const { path } = output;
    const origin = origins.get(path);
    if (origin && !origin.file.toCheck) return [];
    if (origin && isRunnable(path)) {
      const text = mirror.unmirrored(readFileSync(mirror.pathOf(path), "utf8"));
      if (text.includes(origin.mark))
        throw new UsageError(`tsc would not emit ${path}, so nothing was written.\n${complaints}`);
      return mapped(output, text, origin.file.originOf("toRun"));
    }
    const plain = { ...output, bytes: unmirrored(output) };
    // If tsc only changed a map's time, the map already has the user's positions.
    if (!/\.d\.[cm]?ts\.map$/.test(path) || isUnchanged(plain)) return plain;
    const mirrored = mirroredFiles.get(realPathOf(sourceOfMap(plain, files) ?? "") ?? "");
    if (!mirrored?.file.toCheck) return plain;
    return mapped(output, plain.bytes.toString(), mirrored.file.originOf("toCheck", mirrored));
  });
}

/** `--build` compares times, so an output gets the time that tsc gave it in the mirror. */
function writeOutput(output: Written): void {
  const { path, bytes, time } = output;
  const isSame = isUnchanged(output);
  mkdirSync(dirname(path), { recursive: true });
  if (!isSame) writeFileSync(path, bytes);
  try {
    utimesSync(path, time, time);
  } catch (error) {
    // Only a file's owner may choose its time. Writing the file dates it now, which is late enough.
    if ((error as NodeJS.ErrnoException).code !== "EPERM") throw error;
    if (isSame) writeFileSync(path, bytes);
  }
}

/** Build info goes last, so that after a failed write the next build does not seem up to date. */
export function writeOutputs(outputs: Written[]): void {
  const isInfo = ({ path }: Written): number => Number(isBuildInfo(path));
  outputs.toSorted((a, b) => isInfo(a) - isInfo(b)).forEach(writeOutput);
}
