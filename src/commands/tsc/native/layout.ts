// Which real files and folders a mirror needs as its own.
import { basename, dirname, join } from "node:path";
import { isDeclarationFile } from "../../../project/file-names";
import { realPathOf, statOf } from "../../../project/disk";
import { entriesOf, mayHoldSource, walk, type Entry } from "../../../project/walk";
import type { Settings } from "./settings";

/** No other kind of file is looked for, unless a program holds it. */
export const MAY_MATTER = /\.(?:[cm]?[jt]s|[jt]sx|json|map|tsbuildinfo)$/i;

export class Layout {
  readonly folders = new Set<string>();
  readonly files = new Set<string>();
  private readonly seen = new Set<string>();

  /** With all the folders on the way, both as it is named and as it really is. */
  open(folder: string): void {
    if (this.seen.has(folder)) return;
    this.seen.add(folder);
    this.open(dirname(folder));
    const real = realPathOf(folder);
    if (!real) return;
    if (real === folder) this.folders.add(folder);
    else this.open(real);

    // tsc asks for the real paths of packages, and a link that is not ours would lead it out.
    this.hold(join(folder, "package.json"));
    if (basename(folder) !== "node_modules") return this.open(join(folder, "node_modules"));
    for (const { name, path } of entriesOf(folder)) {
      if (name.startsWith("@") && entriesOf(path).some(({ kind }) => kind === "link"))
        this.open(path);
    }
  }

  hold(file: string): void {
    if (this.files.has(file)) return;
    this.open(dirname(file));
    const real = realPathOf(file);
    if (!real || !statOf(real)?.isFile()) return;
    this.open(dirname(real));
    this.files.add(real);
  }

  /** For a folder that tsc may write in, since it would write through a link. */
  holdAll(folder: string, { isDeep }: { isDeep: boolean }): void {
    this.open(folder);
    const enters = (inner: Entry): boolean => isDeep && mayHoldSource(inner);
    for (const entry of walk(folder, { followsLinks: true, enters })) {
      if (entry.kind === "file" && MAY_MATTER.test(entry.path)) this.hold(entry.path);
      if (entry.kind === "folder" && enters(entry)) this.open(entry.path);
    }
  }
}

export function layoutOf(settings: Settings[], files: string[]): Layout {
  const layout = new Layout();
  layout.open(process.cwd());
  for (const file of files) layout.hold(file);
  // Outputs go beside their sources where they have no folder, and build info beside the config.
  const besides = new Set(files.filter((file) => !isDeclarationFile(file)).map(dirname));
  for (const { folder, configs, rootFiles, outputFolders, buildInfo } of settings) {
    for (const file of [...configs, ...rootFiles, ...buildInfo]) layout.hold(file);
    for (const output of outputFolders) layout.holdAll(output, { isDeep: true });
    if (configs.length > 0) besides.add(folder);
  }
  for (const folder of besides) layout.holdAll(folder, { isDeep: false });
  return layout;
}
