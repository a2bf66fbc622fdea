// The part of Jest's transformer interface that we use, and the loading of the inner transformer.
import { createRequire } from "node:module";
import { join } from "node:path";
import { requirePeer, UsageError } from "../../project/peers";

export interface Options {
  config: { rootDir: string };
  configString: string;
  cacheFS: Map<string, string>;
  instrument?: boolean;
  supportsStaticESM?: boolean;
  transformerConfig?: unknown;
}

export interface Output {
  code: string;
  map?: object | string | null;
}

type Step<Result> = (code: string, fileName: string, options: Options) => Result;

export interface Transformer {
  canInstrument?: boolean;
  getCacheKey?: Step<string>;
  getCacheKeyAsync?: Step<Promise<string>>;
  process?: Step<Output>;
  processAsync?: Step<Promise<Output>>;
}

interface Exports extends Transformer {
  default?: Exports;
  createTransformer?: (config: unknown) => Transformer;
}

/** `name` is a package or a path, as in Jest's own `transform`. */
export function loadTransformer(name: string, config: unknown, rootDir: string): Transformer {
  const from = join(rootDir, "package.json");
  const exports = /^(?:[./]|<rootDir>)/.test(name)
    ? (createRequire(from)(name.replace("<rootDir>", ".")) as Exports)
    : requirePeer<Exports>(name, "", from);
  const main = exports.default ?? exports;
  const transformer = main.createTransformer ? main.createTransformer(config) : main;
  if (transformer.process ?? transformer.processAsync) return transformer;
  throw new UsageError(
    `babel-plugin-loop-clauses/jest cannot hand on to "${name}", which has no \`process\`, and no \`createTransformer\` that returns one at once. Name a Jest transformer, such as "ts-jest" or "@swc/jest".`,
  );
}
