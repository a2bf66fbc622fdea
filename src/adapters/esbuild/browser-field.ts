// esbuild empties a module that a package's `browser` field sets to false, but only if no plugin
// has loaded it, and does not tell plugins which those are.
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Build } from "./types";

function disabledIn(folder: string): string[] {
  try {
    const text = readFileSync(join(folder, "package.json"), "utf8").trim();
    const { browser } = JSON.parse(text) as { browser?: Record<string, unknown> };
    return Object.keys(browser ?? {}).filter((name) => browser?.[name] === false);
  } catch {
    // There is none, or it is esbuild's to complain about.
    return [];
  }
}

export class BrowserField {
  private folders = new Set<string>();
  private disabled = new Set<string>();
  private lookups: Promise<void>[] = [];
  private leftToHost = new Set<string>();
  private unread: string[] = [];

  constructor(private readonly build: Build) {
    build.onEnd?.(({ errors }) => {
      const root = build.initialOptions?.absWorkingDir ?? "";
      const failed = new Set(errors.map(({ location }) => resolve(root, location?.file ?? "")));
      const reached = [...this.leftToHost].filter((path) => failed.has(path));
      for (const set of [this.folders, this.disabled, this.leftToHost]) set.clear();
      [this.lookups, this.unread] = [[], []];
      return {
        errors: reached.map((path) => ({
          text: `${path} is not lowered, because a "browser" field sets it to false, yet an import reaches it by another name. Import it as that field spells it, or take it out of the field.`,
        })),
      };
    });
  }

  /** The package of any importer can disable a module. */
  noteImporter(path: string): void {
    this.unread.push(path);
  }

  async disables(path: string): Promise<boolean> {
    if ((this.build.initialOptions?.platform ?? "browser") !== "browser") return false;
    for (const importer of this.unread.splice(0)) {
      for (let folder = dirname(importer); !this.folders.has(folder); folder = dirname(folder)) {
        this.folders.add(folder);
        this.lookups.push(...disabledIn(folder).map((name) => this.lookUp(name, folder)));
      }
    }
    await Promise.all(this.lookups);
    if (this.disabled.has(path)) this.leftToHost.add(path);
    return this.disabled.has(path);
  }

  private async lookUp(name: string, resolveDir: string): Promise<void> {
    for (const spelling of name.startsWith(".") ? [name] : [name, `./${name}`]) {
      for (const kind of ["import-statement", "require-call"] as const) {
        const resolved = await this.build.resolve?.(spelling, { resolveDir, kind });
        if (resolved) this.disabled.add(resolved.path);
      }
    }
  }
}
