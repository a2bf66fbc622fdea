// Keeps lowered text from replacing the user's source.
//
// A tool changes the text between reading and writing, so lowered text cannot always be recognized.
// The rule is the reverse: a file that has clauses may be replaced only by text that has clauses
// too, since lowered text has none. A write in parts is refused, because we cannot see the result.
import fs from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import {
  Interceptor,
  OpenFiles,
  optionOf,
  pathOf,
  type FsFunction,
  type Hook,
} from "../../project/intercept-fs";
import type * as Walk from "../../project/walk";
import { bytesOnDisk, mayHaveClauses, show, type LoweredFile } from "./lowered-files";
import type { Originals } from "./originals";
import { existsSync, realpathSync, statSync } from "./own-fs";
import type * as Resemblance from "./resemblance";

/** Few processes write to a source file, so the others need not load this. */
const isMadeFrom = (file: LoweredFile, bytes: Buffer): boolean =>
  (module.require("./resemblance") as typeof Resemblance).isMadeFrom(file, bytes);

const { O_WRONLY, O_RDWR, O_TRUNC, O_CREAT, O_EXCL, O_APPEND, COPYFILE_EXCL } = fs.constants;

/** What `open` does with flags such as `"r+"`, or with the number that they stand for. */
function effectsOf(flags: unknown): Record<"writes" | "empties" | "creates" | "isNew", boolean> {
  const has = (letters: RegExp, bits: number): boolean =>
    typeof flags === "number"
      ? (flags & bits) !== 0
      : typeof flags === "string" && letters.test(flags);
  return {
    writes: has(/[wa+]/, O_WRONLY | O_RDWR | O_APPEND),
    empties: has(/w/, O_TRUNC),
    creates: has(/[wa]/, O_CREAT),
    isNew: has(/x/, O_EXCL),
  };
}

/** A file that has clauses. */
interface Source extends LoweredFile {
  /** Its name tells the language. */
  readAs: string;
  bytes: Buffer;
}

/** A hard link does not lead to the file's other names, so its content is tried as each language. */
const EXTENSIONS = [".js", ".ts", ".tsx", ".vue", ".svelte", ".astro"];

function sourceAt(path: string): Source | undefined {
  let names: string[];
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    names = [...new Set([path, realpathSync.native(path)])].filter(mayHaveClauses);
    if (stats.nlink > 1) names.push(...EXTENSIONS.map((extension) => path + extension));
  } catch {
    // The write itself will fail, with the right error.
    return undefined;
  }
  const bytes = names.length > 0 && bytesOnDisk(path);
  if (!bytes) return undefined;
  for (const readAs of names) {
    const shown = show(readAs, bytes);
    if (shown.kind === "lowered") return { ...shown, readAs, bytes };
  }
  return undefined;
}

/**
 * It is not enough that the replacement has a clause, because a tool might have added a new loop
 * with clauses to the lowered text.
 */
const keepsClauses = (source: Source, replacement: Buffer | undefined): boolean =>
  replacement !== undefined &&
  show(source.readAs, replacement).kind !== "plain" &&
  !isMadeFrom(source, replacement);

const refusal = (path: string): Error =>
  Object.assign(
    new Error(
      `loop-clauses: Refused to write to ${path}, which has loop clauses. Under \`loop-clauses run\` a tool reads that file as plain code, so the write could replace your source with generated code. Run this tool without \`loop-clauses run\`, or make the change by hand. For Prettier and ESLint, add our plugin. If the file is only a copy, delete it before the run.`,
    ),
    { code: "ERR_LOOP_CLAUSES_WRITE", path },
  );

function bytesOf(data: unknown, options: unknown): Buffer | undefined {
  if (typeof data === "string")
    return Buffer.from(data, (optionOf(options, "encoding") ?? undefined) as BufferEncoding);
  return ArrayBuffer.isView(data)
    ? Buffer.from(data.buffer, data.byteOffset, data.byteLength)
    : undefined;
}

export class WriteGuard {
  private readonly interceptor: Interceptor;
  /** Descriptors that can write to a file with clauses. To open one is harmless, as `touch` does. */
  private readonly openSources = new OpenFiles();
  private readonly shownAsWritten = new Set<string>();

  constructor(
    isOn: () => boolean,
    private readonly originals: Originals,
    private readonly isCalledByEditor: (called: FsFunction) => boolean,
  ) {
    this.interceptor = new Interceptor(isOn);
  }

  noteShownAsWritten(fileName: string): void {
    this.shownAsWritten.add(fileName);
  }

  /** Throws unless `file` may get the content that `replacement` gives. Without one, it is unknown. */
  private check(file: unknown, replacement?: () => Buffer | undefined, isNew = false): void {
    const path = pathOf(file) ?? this.openSources.nameOf(file);
    if (path === undefined) return;
    const source = sourceAt(path);
    if (source) {
      // A write that must make a new file fails by itself.
      if (isNew || keepsClauses(source, replacement?.())) return;
      throw refusal(path);
    }
    const earlier = this.earlierSource(path);
    if (!earlier) return;
    const bytes = replacement?.();
    const current = bytesOnDisk(path);
    if (current) {
      // The user has since taken the clauses out, or is halfway through an edit that does not parse.
      // If their own text looks like lowered text, so will any edit that a tool makes to it.
      if (bytes && isMadeFrom(earlier, bytes) && !isMadeFrom(earlier, current)) throw refusal(path);
    } else if (existsSync(dirname(path)) && !keepsClauses(earlier, bytes)) {
      // Some tools delete a file or a whole folder, and then write it anew. The refusal may end the
      // tool halfway, so we put back all that we can.
      this.originals.putBackIn(dirname(path));
      throw refusal(path);
    }
  }

  /** The file as it was when some process of the run last read it lowered. */
  private earlierSource(path: string): Source | undefined {
    const bytes = this.originals.of(path);
    if (!bytes) return undefined;
    const shown = show(path, bytes);
    return shown.kind === "lowered" ? { ...shown, readAs: path, bytes } : undefined;
  }

  private checkCopy(from: unknown, to: unknown, isNew = false): void {
    this.check(to, () => bytesOnDisk(pathOf(from) ?? ""), isNew);
  }

  private readonly writePart: Hook = ([file]) => this.check(file);

  private readonly writeFile: Hook = ([file, data, options], called) => {
    const path = pathOf(file);
    // With our plugin loaded, ESLint may fix away the last clause of a file.
    if (path && this.shownAsWritten.has(path) && this.isCalledByEditor(called)) return;
    const { empties, isNew } = effectsOf(optionOf(options, "flag") ?? "w");
    this.check(file, path && empties ? () => bytesOf(data, options) : undefined, isNew);
  };

  private readonly open: Hook = ([file, flags]) => {
    const { writes, empties, creates, isNew } = effectsOf(flags);
    const path = writes || empties ? pathOf(file) : undefined;
    if (path === undefined) return undefined;
    if (empties || (creates && !existsSync(path))) this.check(path, undefined, isNew);
    const isSource = !empties && sourceAt(path) !== undefined;
    return (opened) => {
      this.openSources.set(opened, isSource ? path : undefined);
      if (isSource && typeof opened === "object") {
        const methods = ["write", "writev", "writeFile", "appendFile", "truncate"];
        const hooks = Object.fromEntries(methods.map((name) => [name, this.writePart]));
        this.interceptor.interceptHandle(opened as object, hooks);
      }
      return opened;
    };
  };

  /** Whether a copy of a file or a folder could write to a file that has clauses, or had them. */
  private reachesSource(from: unknown, to: unknown, followsLinks?: boolean): boolean {
    const [origin, target] = [pathOf(from), pathOf(to)];
    if (origin === undefined || target === undefined) return false;
    const { walk } = module.require("../../project/walk") as typeof Walk;
    const inside = [...walk(origin, { followsLinks })].map(({ path }) =>
      join(target, relative(origin, path)),
    );
    return [target, ...inside].some((path) => sourceAt(path) ?? this.originals.of(path));
  }

  /** `cp` deletes a file before it copies over it, and may do both in native code. It asks `filter` first. */
  private readonly cp: Hook = (args) => {
    const hasOptions = typeof args[2] !== "function";
    const options = ((hasOptions && args[2]) || {}) as fs.CopyOptions;
    if (typeof options !== "object") return;
    // With a filter, `cpSync` treats links and the modes of folders differently. So we add one only if we must.
    const hasFilter = typeof options.filter === "function";
    if (!hasFilter && !this.reachesSource(args[0], args[1], options.dereference)) return;
    const filter = (from: string, to: string): boolean | Promise<boolean> => {
      const checked = (isCopied: boolean): boolean => {
        if (isCopied) this.checkCopy(from, to, options.force === false);
        return isCopied;
      };
      const answer = options.filter ? options.filter(from, to) : true;
      return typeof (answer as Promise<boolean> | undefined)?.then === "function"
        ? (answer as Promise<boolean>).then(checked)
        : checked(answer as boolean);
    };
    args.splice(2, hasOptions ? 1 : 0, { ...options, filter });
  };

  install(): void {
    const { writePart, writeFile, open, cp } = this;
    // Streams write through `open`, `write` and `writev`.
    this.interceptor.intercept({
      open,
      writeFile,
      appendFile: writePart,
      write: writePart,
      writev: writePart,
      truncate: writePart,
      ftruncate: writePart,
      cp,
      copyFile: ([from, to, mode]) =>
        this.checkCopy(from, to, typeof mode === "number" && (mode & COPYFILE_EXCL) !== 0),
      rename: ([from, to]) => this.checkCopy(from, to),
      link: ([from, to]) => this.checkCopy(from, to, true),
      // A symbolic link's target is relative to the link's own folder.
      symlink: ([from, to]) =>
        this.checkCopy(
          typeof from === "string" ? resolve(pathOf(to) ?? "", "..", from) : from,
          to,
          true,
        ),
    });
  }
}
