// For webpack, Rspack and Turbopack.
import { withoutMark } from "../../project/byte-order-mark";
import { isDependency } from "../../project/file-names";
import { asWritten } from "../../project/view";
import type { SourceMap } from "../../text";
import { loadText, lowerOrThrow, readText, withoutStack } from "../../text/reader";
import type * as Next from "./next";

interface LoaderContext {
  resourcePath: string;
  rootContext: string;
  loaderIndex: number;
  sourceMap?: boolean;
  _module?: { type?: string };
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: Buffer | string, map?: unknown, meta?: object): void;
}

/** Joins our source map to that of the loader that ran before us, if it gave one. */
function compose(map: SourceMap, earlier: unknown): object {
  if (!earlier) return map;
  const remap = module.require("@jridgewell/remapping") as (
    maps: unknown[],
    load: () => null,
  ) => object;
  return { ...remap([map, earlier], () => null) };
}

function loopClauses(this: LoaderContext, content: Buffer, map?: unknown, meta?: object): void {
  const { resourcePath: fileName, rootContext } = this;
  const passOn = (): void => this.callback(null, content, map, meta);
  if (isDependency(fileName)) return passOn();
  const given = content.toString();
  const written = asWritten(fileName, given);
  const code = withoutMark(written);

  // Loader 0 runs last. If that is us and the module is an asset, nothing compiles the file, and the
  // user wants its bytes as they are.
  const type = this.loaderIndex === 0 ? (this._module?.type ?? "") : "";
  if (type.startsWith("asset")) {
    if (/\/(?:source|bytes)/.test(type))
      return written === given ? passOn() : this.callback(null, Buffer.from(written), map, meta);
    // Under `loop-clauses run`, the copy is lowered and needs no warning.
    if (readText(fileName, given, { purpose: "check" }).kind !== "plain")
      this.emitWarning(
        withoutStack(
          new SyntaxError(
            `${fileName} is an asset, and is copied with its loop clauses. To run it, import it or start it with \`new Worker(new URL(…))\`.`,
          ),
        ),
      );
    return passOn();
  }

  const lowered = lowerOrThrow(fileName, code);
  if (!lowered) return passOn();
  const problem = (module.require("./next") as typeof Next).unreadSetting(
    code,
    fileName,
    rootContext,
  );
  if (problem) throw withoutStack(new SyntaxError(problem));
  if (this.sourceMap === false) return this.callback(null, lowered.text);
  this.callback(null, lowered.text, compose(loadText().sourceMapOf(lowered, code, fileName), map));
}

// Asks webpack for bytes, because decoding an asset as UTF-8 could change it. A plain assignment would
// make the types promise an export named `raw`, which Node cannot import.
Object.assign(loopClauses, { raw: true });

export = loopClauses;
