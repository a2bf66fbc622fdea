// Node offers most file operations three times: `fs.openSync`, `fs.open` and `fs.promises.open`.
// This lets one hook stand in front of all three.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { realPathOf } from "./disk";

export type FsFunction = (this: unknown, ...args: unknown[]) => unknown;

/**
 * Runs before the operation, and may change `args` or throw. It may return a second function, which
 * replaces the result. `called` is the function that the program called, for `Error.captureStackTrace`.
 */
export type Hook = (args: unknown[], called: FsFunction) => ((result: unknown) => unknown) | void;

type Form = "sync" | "callback" | "promise";

export class Interceptor {
  /** Node builds some operations from others, and hooks use `fs` too. Only the outermost call counts. */
  private isBusy = false;

  constructor(private readonly isOn: () => boolean = () => true) {}

  /** `operations` maps the callback form's name, such as `readFile`, to its hook. */
  intercept(operations: Record<string, Hook>): void {
    for (const [name, hook] of Object.entries(operations)) {
      this.wrap(fs, `${name}Sync`, "sync", hook);
      this.wrap(fs, name, "callback", hook);
      this.wrap(fs.promises, name, "promise", hook);
    }
    syncBuiltinESMExports();
  }

  /** The hook gets the handle as its first argument, as in `fs.promises.readFile(handle)`. */
  interceptHandle(handle: object, methods: Record<string, Hook>): void {
    for (const [name, hook] of Object.entries(methods))
      this.wrap(handle, name, "promise", (args, called) => hook([handle, ...args], called));
  }

  private alone<Result>(action: () => Result): Result {
    const wasBusy = this.isBusy;
    this.isBusy = true;
    try {
      return action();
    } finally {
      this.isBusy = wasBusy;
    }
  }

  private wrap(owner: object, name: string, form: Form, hook: Hook): void {
    const functions = owner as Record<string, FsFunction | undefined>;
    const original = functions[name];
    if (!original) return;

    // A stack trace has room for ten frames, and must still reach the program's own line. So this
    // function calls the original directly, and not through `alone`.
    const wrapper: FsFunction = (...args) => {
      if (this.isBusy || !this.isOn()) return original.apply(owner, args);
      const last = args.findLastIndex((argument) => typeof argument === "function");
      const callback = args[last] as FsFunction | undefined;
      // Node has the right error for a missing callback.
      if (form === "callback" && !callback) return original.apply(owner, args);

      let replace: ReturnType<Hook>;
      try {
        replace = this.alone(() => hook(args, wrapper));
      } catch (error) {
        if (form === "sync") throw error;
        return form === "promise"
          ? Promise.reject(error as Error)
          : process.nextTick(callback as FsFunction, error);
      }
      const finish = replace && ((result: unknown): unknown => this.alone(() => replace(result)));
      if (finish && form === "callback") args[last] = finishingWith(finish, callback as FsFunction);

      let result: unknown;
      this.isBusy = true;
      try {
        result = original.apply(owner, args);
      } finally {
        this.isBusy = false;
      }
      if (!finish || form === "callback") return result;
      return form === "sync" ? finish(result) : (result as Promise<unknown>).then(finish);
    };
    // This keeps the name, the length, and the symbols that `util.promisify` reads.
    functions[name] = Object.defineProperties(wrapper, Object.getOwnPropertyDescriptors(original));
  }
}

const finishingWith =
  (finish: (result: unknown) => unknown, callback: FsFunction): FsFunction =>
  (error, result) => {
    if (error) return callback(error);
    try {
      result = finish(result);
    } catch (thrown) {
      return callback(thrown);
    }
    return callback(null, result);
  };

/** `resolve` alone would drop `link/..`, but the system goes up from where the link leads. */
function absolute(path: string): string {
  const lastUp = path.lastIndexOf("/../");
  const folder = lastUp > 0 && realPathOf(`${path.slice(0, lastUp)}/..`);
  return folder ? resolve(folder, `.${path.slice(lastUp + "/..".length)}`) : resolve(path);
}

/** The absolute path in a string, Buffer or URL. Nothing for other values, which Node will judge. */
export function pathOf(file: unknown): string | undefined {
  try {
    if (typeof file === "string") return absolute(file);
    if (ArrayBuffer.isView(file)) return absolute(Buffer.from(file as Uint8Array).toString());
    return (file as Partial<URL> | null)?.href ? fileURLToPath(file as URL) : undefined;
  } catch {
    // It is no `file:` URL, or the working folder has been deleted.
    return undefined;
  }
}

/** Remembers which file a descriptor or a `FileHandle` was opened on. */
export class OpenFiles {
  private readonly names = new Map<unknown, string>();

  set(opened: unknown, fileName: string | undefined): void {
    if (fileName === undefined) this.names.delete(descriptorOf(opened));
    else this.names.set(descriptorOf(opened), fileName);
  }

  nameOf(opened: unknown): string | undefined {
    const descriptor = descriptorOf(opened);
    const fileName = this.names.get(descriptor);
    if (fileName === undefined) return undefined;
    // We do not hear when a descriptor is closed, and its number may since have been used again.
    try {
      const [open, named] = [fs.fstatSync(descriptor as number), fs.statSync(fileName)];
      return open.ino === named.ino && open.dev === named.dev ? fileName : undefined;
    } catch {
      return undefined;
    }
  }
}

const descriptorOf = (opened: unknown): unknown =>
  (opened as { fd?: number } | null | undefined)?.fd ?? opened;

/** An option of an `fs` function. A string in place of the options stands for the encoding. */
export function optionOf(options: unknown, name: "encoding" | "flag"): unknown {
  if (typeof options === "string") return name === "encoding" ? options : undefined;
  return (options as Record<string, unknown> | null | undefined)?.[name];
}
