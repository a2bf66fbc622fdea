// Once a plugin has loaded a file, esbuild asks no other plugin about it. So for a file with clauses,
// we call the `onLoad` hooks of the plugins listed after ours. Otherwise their work would be missing.
import type { Build, File, Loaded } from "./types";

interface Plugin {
  name: string;
  setup?: (build: Build) => void;
}

type Hook = [name: string, ...Parameters<Build["onLoad"]>];

/** The key is a build's options, because one plugin object can serve several builds at once. */
const hooksOf = new WeakMap<object, Hook[]>();
const watched = new WeakSet<Plugin>();

/** Builds in which we have wrapped a later plugin's `setup`, and no wrapper has been called yet. */
const unconfirmed = new WeakSet<object>();

/** Wraps the `setup` of each later plugin, to record its `onLoad` hooks. Call it from our `setup`. */
export function watchLaterPlugins({ initialOptions = {} }: Build, ourName: string): void {
  hooksOf.set(initialOptions, []);
  const plugins = (initialOptions.plugins ?? []) as Plugin[];
  const ourIndex = plugins.findIndex((one) => one?.name === ourName);
  for (const plugin of plugins.slice(ourIndex + 1)) {
    const { name, setup } = plugin ?? {};
    // The plugins of Vite's dependency scan only look for imports, so nothing is lost without them.
    if (!setup || name?.startsWith(ourName) || name?.startsWith("vite:") || watched.has(plugin))
      continue;
    watched.add(plugin);
    const isWrapped = Reflect.set(plugin, "setup", (build: Build) => {
      unconfirmed.delete(build.initialOptions ?? {});
      return setup({
        ...build,
        onLoad(options, load) {
          hooksOf.get(build.initialOptions ?? {})?.push([name, options, load]);
          build.onLoad(options, load);
        },
      });
    });
    if (isWrapped && ourIndex >= 0) unconfirmed.add(initialOptions);
  }
}

/** The result of the first later plugin that loads the file, if any does. */
export async function loadWithLaterPlugins(
  build: Build,
  file: File,
): Promise<(Loaded & { pluginName: string }) | undefined> {
  if (unconfirmed.has(build.initialOptions ?? {}))
    throw new Error(
      `${file.path} has loop clauses, and this esbuild does not let us pass it on to the plugins listed after ours. List babel-plugin-loop-clauses last, or update it.`,
    );
  for (const [name, { filter, namespace }, load] of hooksOf.get(build.initialOptions ?? {}) ?? []) {
    if ((namespace || "file") !== "file" || file.path.search(filter) < 0) continue;
    try {
      const loaded = await load(file);
      if (loaded?.contents != null || loaded?.errors?.length)
        return { pluginName: name, ...loaded };
    } catch (error) {
      return { pluginName: name, errors: [{ text: String(error) }] };
    }
  }
  return undefined;
}
