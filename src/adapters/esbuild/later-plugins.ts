// esbuild asks no more plugins once one has loaded a file. So we ask those listed after us, or their
// work would be missing from each file that has clauses.
import type { Build, File, Loaded } from "./types";

interface Plugin {
  name: string;
  setup?: (build: Build) => void;
}

type Hook = [name: string, ...Parameters<Build["onLoad"]>];

/** By a build's options, since one plugin can serve several builds at once. */
const hooksOf = new WeakMap<object, Hook[]>();
const watched = new WeakSet<Plugin>();

/** For our `setup`, which runs before theirs. */
export function watchLaterPlugins({ initialOptions = {} }: Build, ourName: string): void {
  hooksOf.set(initialOptions, []);
  const plugins = (initialOptions.plugins ?? []) as Plugin[];
  for (const plugin of plugins.slice(plugins.findIndex((one) => one?.name === ourName) + 1)) {
    const { name, setup } = plugin ?? {};
    // Those of Vite's scan only look for imports.
    if (!setup || name?.startsWith(ourName) || name?.startsWith("vite:") || watched.has(plugin))
      continue;
    watched.add(plugin);
    Reflect.set(plugin, "setup", (build: Build) =>
      setup({
        ...build,
        onLoad(options, load) {
          hooksOf.get(build.initialOptions ?? {})?.push([name, options, load]);
          build.onLoad(options, load);
        },
      }),
    );
  }
}

/** What the first of them makes of the file, if any takes it. */
export async function loadWithLaterPlugins(
  build: Build,
  file: File,
): Promise<(Loaded & { pluginName: string }) | undefined> {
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
