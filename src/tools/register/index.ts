// node --import babel-plugin-loop-clauses/register
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { load } from "./hooks";
import { lowerModule } from "./lower-module";

interface Compiles {
  _compile: (code: string, fileName: string, ...rest: unknown[]) => unknown;
}

const { registerHooks } = Module as { registerHooks?: (hooks: { load: typeof load }) => void };

if (registerHooks) {
  registerHooks({ load });
} else {
  // These hooks run in a thread of their own, and see no `require`.
  Module.register("./hooks.js", pathToFileURL(__filename));
  const prototype = Module.prototype as unknown as Compiles;
  const { _compile: compile } = prototype;
  prototype._compile = function (code, fileName, ...rest) {
    return compile.call(this, lowerModule(code, fileName)?.source ?? code, fileName, ...rest);
  };
}
