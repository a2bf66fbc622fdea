// `"browser": { "./server.js": false }` in a package.json makes esbuild leave server.js out of a
// bundle, but only if no plugin loads that file. esbuild does not tell plugins which files are
// disabled, so we read the field too. Otherwise, server code with clauses would reach the browser.
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Build } from "./types";

function disabledIn(folder: string): string[] {
  try {
    const text = readFileSync(join(folder, "package.json"), "utf8").trim();
    const { browser } = JSON.parse(text) as { browser?: Record<string, unknown> };
    return Object.keys(browser ?? {}).filter((name) => browser?.[name] === false);
  } catch {
    // The folder has no package.json, or has a broken one that esbuild will report.
    return [];
  }
}

export class BrowserField {
  private folders = new Set<string>();
  private disabled = new Set<string>();
  private lookups: Promise<void>[] = [];
  private leftToHost = new Set<string>();
  private importersToLookAt: string[] = [];

  constructor(private readonly build: Build) {
    // If esbuild loads a disabled file after all, it fails on the clauses. This explains why.
    build.onEnd?.(({ errors }) => {
      const root = build.initialOptions?.absWorkingDir ?? "";
      const failed = new Set(errors.map(({ location }) => resolve(root, location?.file ?? "")));
      const reached = [...this.leftToHost].filter((path) => failed.has(path));
      for (const set of [this.folders, this.disabled, this.leftToHost]) set.clear();
      [this.lookups, this.importersToLookAt] = [[], []];
      return {
        errors: reached.map((path) => ({
          text: `${path} is not lowered, because a "browser" field sets it to false, yet an import reaches it by another name. Import it as that field spells it, or take it out of the field.`,
        })),
      };
    });
  }

  /** A module can be disabled by the package.json of any file that imports it. */
  noteImporter(path: string): void {
    this.importersToLookAt.push(path);
  }

  async disables(path: string): Promise<boolean> {
    if ((this.build.initialOptions?.platform ?? "browser") !== "browser") return false;
    for (const importer of this.importersToLookAt.splice(0)) {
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
