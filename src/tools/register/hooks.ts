import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { isProjectSource, isTypeScript } from "../../file-names";
import { lowerModule } from "./lower-module";

interface Context {
  format?: string | null;
}

interface Loaded {
  source?: unknown;
}

/** Serves as Node's synchronous hook and as its asynchronous one. */
export function load(
  url: string,
  context: Context,
  nextLoad: (url: string, context: Context) => Loaded | Promise<Loaded>,
): Loaded | Promise<Loaded> {
  const fileName = url.startsWith("file:") ? fileURLToPath(url) : "";
  const lowered =
    isProjectSource(fileName) && existsSync(fileName)
      ? lowerModule(readFileSync(fileName, "utf8"), fileName)
      : undefined;
  if (!lowered) return nextLoad(url, context);

  // In a package with no `type`, Node would parse the user's text to find the format.
  const kind = lowered.isModule ? "module" : "commonjs";
  const stripsTypes =
    isTypeScript(fileName) && (process.features as { typescript?: unknown }).typescript;
  const isKnown = context.format && context.format !== "typescript";
  const loaded = nextLoad(url, {
    ...context,
    format: isKnown ? context.format : stripsTypes ? `${kind}-typescript` : kind,
  });
  // With no source, CommonJS goes on to its own loader.
  const replace = (loaded: Loaded): Loaded =>
    loaded.source == null ? loaded : { ...loaded, source: lowered.source };
  return loaded instanceof Promise ? loaded.then(replace) : replace(loaded);
}
