// For webpack, Rspack and Turbopack.
import { isParseError } from "../../errors";
import { isDependency } from "../../file-names";
import { withPosition } from "../../source";
import { unreadSetting } from "./next";
import { transform } from "./transform";

interface LoaderContext {
  resourcePath: string;
  rootContext: string;
  callback(error: Error | null, code?: string, map?: object, meta?: object): void;
}

const withoutStack = (message: string): Error =>
  Object.assign(new SyntaxError(message), { hideStack: true, stack: "" });

function loopClauses(this: LoaderContext, code: string, map?: object, meta?: object): void {
  const { resourcePath: filename, rootContext } = this;
  try {
    const lowered = isDependency(filename) ? null : transform(code, { filename });
    if (!lowered) return this.callback(null, code, map, meta);
    const problem = unreadSetting(code, filename, rootContext);
    this.callback(problem ? withoutStack(problem) : null, lowered.code, lowered.map);
  } catch (error) {
    if (!isParseError(error)) throw error;
    this.callback(withoutStack(withPosition(error, filename)));
  }
}

export = loopClauses;
