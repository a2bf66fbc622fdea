import type { Plugin, Rolldown } from "vite" with { "resolution-mode": "import" };
import { lowerToText, sourceMapOf } from "../../print";
import { examine, messageOf, SOURCE_FILE } from "../../source";

const name = "loop-clauses";

function transform(
  this: Rolldown.TransformPluginContext,
  code: string,
  id: string,
): Rolldown.TransformResult {
  const [file = id] = id.split("?");
  if (!SOURCE_FILE.test(file) || file.includes("/node_modules/")) return null;
  const { errors = [], analyzed } = examine(code, file) ?? {};
  for (const error of errors) this.error(messageOf(error), error.pos);
  if (!analyzed) return null;
  const lowered = lowerToText(analyzed, { purpose: "run" });
  return { code: lowered.text, map: sourceMapOf(lowered, code, file) };
}

/** For dev, build and Vitest. It needs no Babel config. */
function loopClauses(): Plugin {
  // Vite parses a file before normal plugins see it.
  const lowering = (): Plugin => ({ name, enforce: "pre", transform });
  return {
    ...lowering(),
    // The dependency scan and the bundles of workers each have their own plugins.
    config: () => ({
      optimizeDeps: { rolldownOptions: { plugins: [{ name, transform }] } },
      worker: { plugins: () => [lowering()] },
    }),
  };
}

export = loopClauses;
