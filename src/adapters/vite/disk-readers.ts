// Some plugins read a file from disk and parse it themselves, so they never see what we make of it.
// Those listed here then carry on with a wrong result. A router, for example, takes a page that it
// cannot parse to have no settings, and so drops its login check. `loop-clauses run` shows them plain
// code. Without it, we stop the build.
import type * as t from "@babel/types";
import type { Rolldown } from "vite" with { "resolution-mode": "import" };
import { isProjectSource, isTypeScript } from "../../project/file-names";
import { textOnDisk } from "../../project/text-on-disk";
import { hasView } from "../../project/view";
import { mayHoldSource, walk } from "../../project/walk";
import { readText } from "../../text/reader";
import type * as MacroCalls from "./macro-calls";
import { isRollupTypeScript } from "./plugin-list";

/** Given a module's file and the code that the host has loaded for it, says what would go wrong. */
type Check = (file: string, code: string) => string | undefined;

const hasClauses = (file: string, code: string): boolean =>
  readText(file, code, { purpose: "run" }).kind === "lowered";

export const refusal = (file: string, reason: string): string =>
  `${file} has loop clauses. ${reason}. Put \`loop-clauses run\` before the command that you ran, in package.json or on the command line.`;

/** For a tool that looks in files for calls of these macros. */
function losesCalls(
  tool: string,
  macros: string[],
  hasSettings: (call: t.CallExpression) => boolean = () => true,
): Check {
  return (file, code) => {
    if (!macros.some((macro) => code.includes(macro))) return undefined;
    const lost = (module.require("./macro-calls") as typeof MacroCalls)
      .callsBesideClauses(file, code)
      .find(({ name, call }) => macros.includes(name) && hasSettings(call));
    return (
      lost && `${tool} reads this file from disk, and would lose the settings in \`${lost.name}\``
    );
  };
}

/** TypeScript takes a loop's `else` for a block that always runs, and the plugin only warns. */
const compilesFromDisk: Check = (file, code) => {
  const written = isProjectSource(file) ? textOnDisk(file) : code;
  // If the clauses have reached us, the plugin has left this file alone.
  if (written === code || hasClauses(file, code)) return undefined;
  if (readText(file, written, { purpose: "run" }).kind === "plain") return undefined;
  return "@rollup/plugin-typescript reads this file from disk, and would compile it to something else";
};

export const WRITES_ANY =
  "The plugin that writes declarations reads this file from disk, and would write `any`";

const infersFromDisk: Check = (file, code) =>
  (isTypeScript(file) || file.endsWith(".vue")) && hasClauses(file, code) ? WRITES_ANY : undefined;

const inVueRouter = losesCalls("vue-router", ["definePage", "defineParamParserRaw"]);
const inNuxt = losesCalls("Nuxt", [
  ...["definePageMeta", "defineRouteRules", "defineI18nRoute", "definePayloadPlugin"],
  ...["createUseFetch", "createUseAsyncData"],
]);

/**
 * Nuxt reads a plugin's settings from disk. A plugin that is only a function has none to lose. Any
 * object counts as settings, even one with only a `name`, because another plugin's `dependsOn` may
 * refer to that name.
 */
const inNuxtPlugin = losesCalls(
  "Nuxt",
  ["defineNuxtPlugin"],
  ({ arguments: [plugin, settings] }) =>
    settings !== undefined || !plugin?.type.endsWith("FunctionExpression"),
);

const inAnyHead = losesCalls("Nuxt", ["useHead", "useSeoMeta"]);

/** Nuxt takes these calls out of app.vue, and expects to find them again in the file on disk. */
const inNuxtHead: Check = (file, code) =>
  /[\\/]app\.\w+$/i.test(file) ? inAnyHead(file, code) : undefined;

/** The router only logs its error, and the app is built with the routes that an earlier run found. */
const inTanStack = losesCalls("TanStack Router", ["createFileRoute", "createLazyFileRoute"]);

function checksFor(plugin: Rolldown.Plugin): Check[] {
  const { name } = plugin;
  if (name === "nuxt:head:app-component-head") return [inNuxtHead];
  if (name === "tanstack:router-generator") return [inTanStack];
  if (name?.startsWith("nuxt:")) return [inNuxt, inNuxtPlugin];
  if (name === "vue-router" || name === "unplugin-vue-router") return [inVueRouter];
  return isRollupTypeScript(plugin) ? [compilesFromDisk] : [];
}

export class DiskReaders {
  private readonly checks = new Set<Check>();

  notePlugins(plugins: readonly Rolldown.Plugin[]): void {
    if (hasView()) return;
    for (const check of plugins.flatMap(checksFor)) this.checks.add(check);
  }

  noteDeclarationsFromDisk(): void {
    if (!hasView()) this.checks.add(infersFromDisk);
  }

  /** The message with which to stop, if one of the noted plugins would misread this file. */
  refusalOf(file: string, code: string): string | undefined {
    for (const check of this.checks) {
      const reason = check(file, code);
      if (reason) return refusal(file, reason);
    }
    return undefined;
  }

  /** A route that TanStack Router has left out is never loaded, so we must look for it on disk. */
  refusalOfUnloaded(root: string): string | undefined {
    if (!this.checks.has(inTanStack)) return undefined;
    const enters = (folder: { name: string }): boolean =>
      mayHoldSource(folder) && !folder.name.startsWith(".");
    for (const { kind, path } of walk(root, { enters })) {
      if (kind === "folder" || !isProjectSource(path)) continue;
      const message = this.refusalOf(path, textOnDisk(path));
      if (message) return message;
    }
    return undefined;
  }
}
