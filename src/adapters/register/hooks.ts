// Node's `load` hook. Node has synchronous and asynchronous hooks, so the logic is written once as a
// generator, and `load` drives it with whichever kind of answer the next hook gives.
import { fileURLToPath } from "node:url";
import { lendText, takeBack } from "./lend-text";
import {
  isOwnScript,
  lowerModule,
  lowerOnDisk,
  NEEDS_COMPILER,
  textOf,
  type Source,
} from "./lower-module";
import { forImport, hasOtherLoader } from "./require-hook";
import { isHooksThread, joinHooksThread } from "./thread";

interface Context {
  format?: string | null;
  /** If this is given, Node's built-in loader does not read the file, and detects the format from this. */
  source?: string;
}

interface Loaded {
  format?: string | null;
  source?: Source | null;
  responseURL?: string;
}

type NextLoad = (url: string, context: Context) => Loaded | Promise<Loaded>;

/** Each `yield context` calls the next hook in the chain, and evaluates to that hook's result. */
type Steps = Generator<Context, Loaded, Loaded>;

const SCRIPT_FORMAT = /^(?:module|commonjs|typescript)/;

/** Above this many bytes we pass on the string that we decoded, so that Node does not decode a second copy. */
const LARGE = 2 ** 20;

const isCommonJs = ({ format }: Loaded): boolean => format?.startsWith("commonjs") ?? false;

/** Some hooks, such as tsx's, read the file from disk again, for example to find the names that it exports. */
function lendToHooks(fileName: string, lowered: string): void {
  if (isHooksThread || hasOtherLoader(fileName)) lendText(fileName, lowered);
  if (!isHooksThread) queueMicrotask(() => takeBack(fileName));
}

/** Runs the rest of the chain of hooks again, this time on the lowered text. */
function* reload(fileName: string, lowered: string, context: Context): Steps {
  lendToHooks(fileName, lowered);
  let loaded: Loaded;
  try {
    loaded = yield { ...context, source: lowered };
  } catch (error) {
    // Before 4.22, tsx reads the file in the hooks thread, so our hook must be registered there too.
    if (!hasOtherLoader(fileName) || !joinHooksThread()) throw error;
    return yield { ...context, source: undefined };
  }
  // For CommonJS, Node normally gives no source and lets `require` load the file. We keep it that way.
  return loaded.format === "commonjs" && loaded.source === lowered
    ? { ...loaded, source: null }
    : loaded;
}

function* loadLowered(url: string, fileName: string, shared: Context): Steps {
  // Node passes one context object down the whole chain, and a hook may change it. A retry needs the original.
  const context = { ...shared };
  let loaded: Loaded;
  try {
    loaded = yield shared;
  } catch (error) {
    // Loading may have failed because of clauses: a later hook may have tried to compile the file,
    // and Node itself parses TypeScript to detect its format. So try again with the lowered text.
    const lowered = lowerOnDisk(fileName);
    if (lowered === undefined) throw error;
    return yield* reload(fileName, lowered, context);
  }
  const { format, source, responseURL = url } = loaded;
  if (format && !SCRIPT_FORMAT.test(format)) return loaded;

  const needsCompiler = NEEDS_COMPILER.test(fileName);
  const isLarge =
    !isHooksThread && typeof source === "object" && source && source.byteLength > LARGE;
  if (isLarge) loaded = { ...loaded, source: textOf(source) };
  const lowered =
    loaded.source == null ? lowerOnDisk(fileName) : lowerModule(loaded.source, fileName);
  if (lowered === undefined) {
    // The text is plain, but a later hook may have compiled it: TypeScript turns clauses into code that
    // means something else, and reports nothing. So we look at the file on disk.
    const isCompiled = needsCompiler && typeof source === "string" && responseURL === url;
    const missed = isCompiled ? lowerOnDisk(fileName) : undefined;
    return missed === undefined ? loaded : yield* reload(fileName, missed, context);
  }

  if (!context.format && isCommonJs(loaded)) {
    // Node assumes CommonJS for a file that it cannot parse. It must detect the format from the lowered text.
    const again = yield { ...context, source: lowered };
    if (!isCommonJs(again))
      return source == null ? again : { ...loaded, format: again.format, source: lowered };
  }
  if (isCommonJs(loaded)) lendToHooks(fileName, lowered);
  if (source == null) return needsCompiler ? loaded : { ...loaded, source: forImport(lowered) };
  return { ...loaded, source: typeof source === "string" ? lowered : Buffer.from(lowered) };
}

export function load(url: string, context: Context, nextLoad: NextLoad): Loaded | Promise<Loaded> {
  const fileName = url.startsWith("file:") ? fileURLToPath(url) : undefined;
  if (!fileName || !isOwnScript(fileName)) return nextLoad(url, context);

  const steps = loadLowered(url, fileName, context);
  const answer = (loaded: Loaded): Loaded | Promise<Loaded> => run(steps.next(loaded));
  const fail = (error: unknown): Loaded | Promise<Loaded> => run(steps.throw(error));
  function run(step: IteratorResult<Context, Loaded>): Loaded | Promise<Loaded> {
    if (step.done) return step.value;
    let loaded;
    try {
      loaded = nextLoad(url, step.value);
    } catch (error) {
      return fail(error);
    }
    return loaded instanceof Promise ? loaded.then(answer, fail) : answer(loaded);
  }
  return run(steps.next());
}
