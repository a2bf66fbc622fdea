// For CommonJS, tsdown writes declarations in a second build, which has none of the user's plugins.
// The only way into that build is the `inputOptions` setting. Versions of tsdown differ in how they
// merge that setting with their defaults: some join two lists of plugins, and some keep only ours.
// So we never start a list. We add to the one that tsdown or the user has made.
import type { Rolldown } from "vite" with { "resolution-mode": "import" };
import { withDeclarations } from "./declarations";

type Input = Rolldown.InputOptions;
type Customize = (
  defaults: Input,
  ...rest: unknown[]
) => Promise<Input | undefined> | Input | undefined;

interface TsdownConfig {
  dts?: unknown;
  inputOptions?: Input | Customize;
}

const NAME = "loop-clauses:tsdown";

const withOurs = (plugins: Input["plugins"]): Input["plugins"] => [
  plugins,
  { name: NAME, options: withDeclarations },
];

const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === "[object Object]" &&
  [Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null);

/**
 * Merges options as every version of tsdown does, `plugins` aside. Objects are merged key by key,
 * and any other value replaces the default.
 */
function merge(defaults: unknown, own: unknown): unknown {
  if (!isPlainObject(defaults) || !isPlainObject(own)) return own ?? defaults;
  const merged = Object.keys(own).map((key) => [key, merge(defaults[key], own[key])]);
  return { ...defaults, ...Object.fromEntries(merged) };
}

function addOurPlugin(config: TsdownConfig): void {
  const { dts, inputOptions: own } = config;
  if (!dts) return;
  if (typeof own === "object" && own?.plugins) {
    config.inputOptions = { ...own, plugins: withOurs(own.plugins) };
    return;
  }
  // Only a function gets to see tsdown's own list.
  config.inputOptions = async (defaults, ...rest) => {
    const result =
      typeof own === "function" ? await own(defaults, ...rest) : (merge(defaults, own) as Input);
    if (result?.plugins) return { ...result, plugins: withOurs(result.plugins) };
    defaults.plugins = withOurs(defaults.plugins);
    return result;
  };
}

export class Tsdown {
  /** One plugin object can be listed in several configs. */
  private readonly configs: TsdownConfig[] = [];

  /** tsdown calls this on each plugin, as the hook `tsdownConfigResolved`. */
  readonly configResolved = (config: TsdownConfig): void => {
    this.configs.push(config);
    addOurPlugin(config);
  };

  /** tsdown does not promise to use our change to its config. If it did not, it would write `any`. */
  hasIgnoredUs(plugins: Rolldown.Plugin[]): boolean {
    const needsUs = this.configs.length > 0 && this.configs.every(({ dts }) => dts);
    return needsUs && !plugins.some(({ name }) => name === NAME);
  }
}
