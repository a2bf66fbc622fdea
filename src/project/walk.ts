// The one folder walker. It passes over nothing in silence: a link that it does not follow and a
// folder that it cannot read are entries too, and the caller decides what they mean for its job.
import * as fs from "node:fs";
import { join } from "node:path";
import { realPathOf, statOf, unlessUnreadable } from "./disk";

export interface Entry {
  path: string;
  name: string;
  /** A followed link has the kind of its target. `other` is a socket, a pipe or a device. */
  kind: "file" | "folder" | "link" | "other";
}

/** A folder whose contents are missing from the walk. */
export interface Unreadable extends Omit<Entry, "kind"> {
  kind: "unreadable";
  reason: string;
}

export interface WalkOptions {
  /** A link that leads nowhere is still a `link`. */
  followsLinks?: boolean;
  /** Whether to go into a folder. */
  enters?: (folder: Entry) => boolean;
}

/** Installed packages and Git's own files are not the user's source. */
export const mayHoldSource = ({ name }: Pick<Entry, "name">): boolean =>
  name !== "node_modules" && name !== ".git";

function kindOf(entry: fs.Dirent, path: string, followsLinks: boolean): Entry["kind"] {
  // A listing shows the files that OneDrive manages as links. `lstat` knows better.
  const own = entry.isSymbolicLink() ? unlessUnreadable(() => fs.lstatSync(path)) : entry;
  const stats = followsLinks && own?.isSymbolicLink() ? statOf(path) : own;
  if (!stats || stats.isSymbolicLink()) return "link";
  return stats.isDirectory() ? "folder" : stats.isFile() ? "file" : "other";
}

/** `above` has the real paths of the folders around this one, to notice a circle of links. */
function* walkInto(
  folder: Entry,
  options: WalkOptions,
  above: string[],
): Generator<Entry | Unreadable> {
  const { followsLinks = false, enters = mayHoldSource } = options;
  const real = (followsLinks && realPathOf(folder.path)) || folder.path;
  let listing: fs.Dirent[];
  try {
    if (above.includes(real)) throw new Error("it is a link to a folder that holds it");
    listing = fs.readdirSync(folder.path, { withFileTypes: true });
  } catch (error) {
    yield { ...folder, kind: "unreadable", reason: (error as Error).message };
    return;
  }
  for (const listed of listing.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder.path, listed.name);
    const entry = { path, name: listed.name, kind: kindOf(listed, path, followsLinks) };
    yield entry;
    if (entry.kind === "folder" && enters(entry)) yield* walkInto(entry, options, [...above, real]);
  }
}

/** All that is below a folder, by name. Each inner folder is given before it is read. */
export const walk = (path: string, options: WalkOptions = {}): Generator<Entry | Unreadable> =>
  walkInto({ path, name: "", kind: "folder" }, options, []);

/** What is directly in a folder. Nothing, if it cannot be read. */
export const entriesOf = (folder: string): Entry[] =>
  [...walk(folder, { enters: () => false })].filter((entry) => entry.kind !== "unreadable");
