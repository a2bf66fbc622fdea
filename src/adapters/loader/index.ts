// For webpack, Rspack and Turbopack.
import { isDependency } from "../../project/file-names";
import type { Result } from "../transform";
import { lowering, mayNeedLowering, withoutStack, withPositionInMessage } from "../../text/reader";

interface LoaderContext {
  resourcePath: string;
  rootContext: string;
  loaderIndex: number;
  sourceMap?: boolean;
  _module?: { type?: string };
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: Buffer | string, map?: unknown, meta?: object): void;
}

/** One map through ours and that of the loader before us. */
function compose(map: Result["map"], earlier: unknown): object {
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
  const code = content.toString().replace(/^\uFEFF/, "");
  if (!mayNeedLowering(code, fileName)) return passOn();
  const { examineForChecker, transformText, unreadSetting } = lowering();

  // An asset that no other loader compiles is wanted as it is.
  const type = this.loaderIndex === 0 ? (this._module?.type ?? "") : "";
  if (type.startsWith("asset")) {
    if (!/\/(?:source|bytes)/.test(type) && examineForChecker(code, fileName))
      this.emitWarning(
        withoutStack(
          `${fileName} is an asset, and is copied with its loop clauses. To run it, import it or start it with \`new Worker(new URL(…))\`.`,
        ),
      );
    return passOn();
  }

  const lowered = withPositionInMessage(fileName, () => transformText(code, fileName));
  if (!lowered) return passOn();
  const problem = unreadSetting(code, fileName, rootContext);
  if (problem) throw withoutStack(problem);
  this.callback(
    null,
    lowered.code,
    this.sourceMap === false ? undefined : compose(lowered.map, map),
  );
}

/** Asks for bytes. As text, those of an asset would be changed. */
loopClauses.raw = true;

export = loopClauses;
