import { createLanguageServicePlugin } from "@volar/typescript/lib/quickstart/createLanguageServicePlugin";
import type * as ts from "typescript";
import { completionMethods } from "./completion-methods";
import { diagnosticMethods } from "./diagnostic-methods";
import { EditorFiles } from "./files";
import { announceFixes, fixMethods } from "./fix-methods";
import { guardMethods } from "./guard-methods";
import { createLanguagePlugin } from "./language";
import { nameMethods } from "./name-methods";
import { outlineMethods } from "./outline-methods";
import { plainMethods } from "./plain-methods";
import { typingMethods } from "./typing-methods";

// Outside the factory, which tsserver calls again whenever a project reloads.
const filesOf = new WeakMap<ts.server.Project, EditorFiles>();
const createVolar = createLanguageServicePlugin((typescript, { project }) => ({
  languagePlugins: [createLanguagePlugin(typescript, filesOf.get(project) as EditorFiles)],
}));

/** Volar shows TypeScript the lowered text and maps the answers. We add what it cannot know. */
function loopClauses(modules: { typescript: typeof ts }): ts.server.PluginModule {
  const { typescript } = modules;

  announceFixes(typescript);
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
      // Later plugins may list the methods of the service, so all of them are its own.
      let service = {
        ...unmapped,
        ...Object.fromEntries(Object.keys(unmapped).map((key) => [key, Reflect.get(mapped, key)])),
      };
      service = {
        ...service,
        ...guardMethods(service, files),
        ...plainMethods(unmapped, service, files),
      };
      return {
        ...service,
        ...completionMethods(typescript, service, files),
        ...diagnosticMethods(unmapped, files),
        ...fixMethods(service, files),
        ...nameMethods(typescript, service, files),
        ...outlineMethods(typescript, unmapped, files),
        ...typingMethods(unmapped, files),
      };
    },
  };
}

export = loopClauses;
