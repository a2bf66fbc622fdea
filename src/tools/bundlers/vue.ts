import { isDependency } from "../../file-names";
import { transformText, withPositionInMessage } from "./quick";

export interface VueApi {
  options?: { compiler?: { parse?(source: string, options?: { filename?: string }): unknown } };
}

const served = new WeakSet<object>();

/** Vue's plugin also reads a component from disk, to tell which of its blocks an edit has changed. */
export function serveVue(api: VueApi | undefined): void {
  const own = api?.options?.compiler;
  if (!api || typeof own !== "object" || !own || !("compileScript" in own) || served.has(own))
    return;
  const compiler: typeof own = {
    ...own,
    parse(source, options) {
      const file = options?.filename ?? "";
      const lowered =
        file.endsWith(".vue") && !isDependency(file)
          ? withPositionInMessage(file, () => transformText(source, file))
          : undefined;
      return own.parse?.(lowered?.code ?? source, options);
    },
  };
  served.add(compiler);
  api.options = { ...api.options, compiler };
}
