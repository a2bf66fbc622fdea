import { createLanguageServicePlugin } from "@volar/typescript/lib/quickstart/createLanguageServicePlugin";
import type * as ts from "typescript";
import { diagnosticMethods } from "./diagnostic-methods";
import { EditorFiles } from "./files";
import { guardMethods } from "./guard-methods";
import { createLanguagePlugin } from "./language";
import { nameMethods } from "./name-methods";
import { outlineMethods } from "./outline-methods";

// Outside the factory, which tsserver calls again whenever a project reloads.
const filesOf = new WeakMap<ts.server.Project, EditorFiles>();
const createVolar = createLanguageServicePlugin((typescript, { project }) => ({
  languagePlugins: [createLanguagePlugin(typescript, filesOf.get(project) as EditorFiles)],
}));

/** Volar shows TypeScript the lowered text and maps the answers. We add what it cannot know. */
function loopClauses(modules: { typescript: typeof ts }): ts.server.PluginModule {
  const volar = createVolar(modules);
  return {
    ...volar,
    create(info) {
      // A project that reloads calls this again, with the service that we returned.
      if (filesOf.has(info.project)) return volar.create(info);
      const files = new EditorFiles(info.project);
      filesOf.set(info.project, files);
      const unmapped = info.languageService;
      const mapped = volar.create(info);
      const ours: Partial<ts.LanguageService> = {
        ...diagnosticMethods(unmapped, files),
        ...guardMethods(mapped, files),
        ...nameMethods(modules.typescript, mapped, files),
        ...outlineMethods(unmapped, files),
      };
      // Later plugins may list the methods of the service, so all of them are its own.
      return {
        ...unmapped,
        ...Object.fromEntries(Object.keys(unmapped).map((key) => [key, Reflect.get(mapped, key)])),
        ...ours,
      };
    },
  };
}

export = loopClauses;
