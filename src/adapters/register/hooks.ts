// Node's `load` hook. One function serves as the synchronous hook and as the asynchronous one.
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
  /** Node's own step takes this in place of the file, and finds the format from it. */
  source?: string;
}

interface Loaded {
  format?: string | null;
  source?: Source | null;
  responseURL?: string;
}

type NextLoad = (url: string, context: Context) => Loaded | Promise<Loaded>;

/** Yields what it wants the next hook to be asked, and is given the answer. */
type Steps = Generator<Context, Loaded, Loaded>;

const SCRIPT_FORMAT = /^(?:module|commonjs|typescript)/;

/** From this size we hand on the text that we decoded, or Node would make a second copy. */
const LARGE = 2 ** 20;

const isCommonJs = ({ format }: Loaded): boolean => format?.startsWith("commonjs") ?? false;

/** For a hook that reads the file itself, to find the names that it exports, as tsx does. */
function lendToHooks(fileName: string, lowered: string): void {
  if (isHooksThread || hasOtherLoader(fileName)) lendText(fileName, lowered);
  if (!isHooksThread) queueMicrotask(() => takeBack(fileName));
}

/** Runs the hooks below us again, this time on the lowered text. */
function* reload(fileName: string, lowered: string, context: Context): Steps {
  lendToHooks(fileName, lowered);
  let loaded: Loaded;
  try {
    loaded = yield { ...context, source: lowered };
  } catch (error) {
    // Before 4.22, tsx reads the file in the other thread.
    if (!hasOtherLoader(fileName) || !joinHooksThread()) throw error;
    return yield { ...context, source: undefined };
  }
  // Node would have left this to `require`.
  return loaded.format === "commonjs" && loaded.source === lowered
    ? { ...loaded, source: null }
    : loaded;
}

function* loadLowered(url: string, fileName: string, shared: Context): Steps {
  // Node keeps one context for the whole chain, and each hook may change it.
  const context = { ...shared };
  let loaded: Loaded;
  try {
    loaded = yield shared;
  } catch (error) {
    // A compiler below us, or Node as it looks for the format of TypeScript, has met the clauses.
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
    // TypeScript can compile clauses with no complaint, into code that means something else.
    const isCompiled = needsCompiler && typeof source === "string" && responseURL === url;
    const missed = isCompiled ? lowerOnDisk(fileName) : undefined;
    return missed === undefined ? loaded : yield* reload(fileName, missed, context);
  }

  if (!context.format && isCommonJs(loaded)) {
    // Node takes what it cannot parse for CommonJS, so it must look again.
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
