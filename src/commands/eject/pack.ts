// A tarball to publish: what the user's package manager packs, with the clauses ejected.
// Only the package manager knows which files it ships, and what `workspace:^` stands for. So it does
// the packing, and we change nothing but the text of the files that have clauses.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import spawn from "cross-spawn";
import { create, extract, type ReadEntry, type WriteEntry } from "tar";
import { isDependency } from "../../project/file-names";
import { isPackage, readPackage, type Manifest } from "../../project/packages";
import { UsageError } from "../../project/peers";
import { entriesOf } from "../../project/walk";
import { PACKING } from "./arguments";
import { countFiles, ejectFiles } from "./files";
import { isSource } from "./find";

type Packed = Pick<ReadEntry, "path" | "type" | "mode">;

const TARBALL = "ejected.tgz";

/** The time that npm and pnpm give to every file, so that the same files make the same tarball. */
const FIXED_TIME = new Date("1985-10-26T08:15:00Z");

/** Returns the tarball's path. */
function runPack(manager: string, destination: string): string {
  const { status, error } = spawn.sync(manager, ["pack", "--pack-destination", destination], {
    // All its output goes to standard error, since the tarball that it names is only temporary.
    stdio: ["inherit", 2, 2],
    env: { ...process.env, [PACKING]: fs.realpathSync.native(".") },
  });
  if (error) throw new UsageError(`Could not run ${manager}: ${error.message}`);
  if (status !== 0) throw new UsageError(`${manager} pack failed.`);
  const [tarball, ...others] = entriesOf(destination);
  if (tarball && others.length === 0) return tarball.path;
  throw new UsageError(
    `${manager} pack did not write exactly one tarball. Check its settings for dry-run and workspaces.`,
  );
}

function refuseLocalRanges(manifest: Manifest): void {
  const { dependencies, peerDependencies, optionalDependencies } = manifest;
  const local = [dependencies, peerDependencies, optionalDependencies]
    .flatMap((ranges) => Object.entries(ranges ?? {}))
    .find(([, range]) => /^(?:workspace|catalog):/.test(`${range}`));
  if (!local) return;
  throw new UsageError(
    `The packed package.json asks for ${local[0]} at "${local[1]}", which its users cannot install. pnpm resolves such a range: loop-clauses eject --pack pnpm`,
  );
}

/** Writes the same entries in the same order. The modes are the old ones, since Windows keeps none. */
function repack(packed: Packed[], scratch: string): void {
  const modes = new Map(packed.map(({ path, mode }) => [path, mode]));
  const file = join(scratch, TARBALL);
  const options = { gzip: true, portable: true, noDirRecurse: true, mtime: FIXED_TIME };
  const onWriteEntry = ({ path, stat }: WriteEntry): void => {
    stat!.mode = modes.get(path) ?? stat!.mode;
  };
  create({ ...options, file, cwd: scratch, sync: true, onWriteEntry }, [...modes.keys()]);
  const temporary = `.eject-${process.pid}`;
  try {
    // A full disk must not leave half a tarball in the place of the earlier one.
    fs.copyFileSync(file, temporary);
    fs.renameSync(temporary, TARBALL);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

async function ejectTarball(manager: string, scratch: string, labels: boolean): Promise<void> {
  const packed: Packed[] = [];
  extract({
    file: runPack(manager, scratch),
    cwd: scratch,
    sync: true,
    strict: true,
    preserveOwner: false,
    // The package manager may have packed the tarball of an earlier run.
    filter: (path) => path !== `package/${TARBALL}`,
    onReadEntry: ({ path, type, mode }) => packed.push({ path, type, mode }),
  });
  refuseLocalRanges(readPackage(join(scratch, "package")).manifest);

  // A file goes by its path in the project. Messages then name it, and its tsconfig.json is found.
  const { directory } = (manager === "pnpm" && readPackage(".").manifest.publishConfig) || {};
  const sources = new Map(
    packed
      .filter(({ path, type }) => type === "File" && isSource(join(scratch, path)))
      .map(({ path }) => [
        join(directory ?? ".", path.replace(/^package\//, "")),
        join(scratch, path),
      ]),
  );
  const changed = await ejectFiles(
    [...sources.keys()].filter((path) => !isDependency(resolve(path))),
    { labels, writes: false, read: (path) => fs.readFileSync(sources.get(path)!) },
  );
  for (const { path, after } of changed) fs.writeFileSync(sources.get(path)!, after);

  repack(packed, scratch);
  console.error(
    `Packed ${countFiles(packed.length)} into ${TARBALL}, and ejected ${changed.length}.`,
  );
}

export async function pack(manager: string, labels: boolean): Promise<void> {
  if (!isPackage("."))
    throw new UsageError("There is no package.json here. Use --pack in the folder of the package.");
  const scratch = fs.mkdtempSync(join(tmpdir(), "loop-clauses-pack-"));
  try {
    await ejectTarball(manager, scratch, labels);
  } catch (error) {
    if (fs.existsSync(TARBALL))
      console.error(`${TARBALL} is from an earlier run, and does not have your latest changes.`);
    throw error;
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
