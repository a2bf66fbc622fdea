import type * as ts from "typescript";
import { completionMethods } from "./completion-methods";
import { diagnosticMethods } from "./diagnostic-methods";
import { announceFixes, editMethods } from "./edit-methods";
import { EditorFiles, showLoweredText } from "./files";
import { layoutMethods } from "./layout-methods";
import { nameMethods } from "./name-methods";
import { outlineMethods } from "./outline-methods";
import { placeMethods } from "./place-methods";
import { refactorMethods } from "./refactor-methods";

// The projects whose service we have wrapped. The set is outside `loopClauses`, because tsserver calls
// that function again whenever a project reloads.
const served = new WeakSet<ts.server.Project>();

/**
 * The tsserver plugin. It makes TypeScript read the lowered text, and wraps the language service so
 * that requests and answers are about the user's text.
 */
function loopClauses({ typescript }: { typescript: typeof ts }): ts.server.PluginModule {
  announceFixes(typescript);
  return {
    create({ project, languageService: service, languageServiceHost }) {
      // A project that reloads calls this again, with the service that we returned.
      if (served.has(project)) return service;
      served.add(project);
      const files = new EditorFiles(project);
      showLoweredText(typescript, languageServiceHost, files);
      const context = { typescript, service, files };
      return {
        ...service,
        ...completionMethods(context),
        ...diagnosticMethods(context),
        ...editMethods(context),
        ...layoutMethods(context),
        ...nameMethods(context),
        ...outlineMethods(context),
        ...placeMethods(context),
        ...refactorMethods(context),
      };
    },
  };
}

export = loopClauses;
