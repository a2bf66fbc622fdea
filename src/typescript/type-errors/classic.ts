// Asks TypeScript 5 or 6. We use its project service, as an editor does, because that finds the
// tsconfig of each file by itself.
import { createRequire } from "node:module";
import { join } from "node:path";
import type * as TypeScript from "typescript";
import type { Compiler } from "../installed";
import { textToCheck } from "../patch-read-file";
import type { Check, TypeProblem } from "./types";

const nothing = (): undefined => undefined;

function createService(ts: typeof TypeScript): TypeScript.server.ProjectService {
  const unwatched = (): TypeScript.FileWatcher => ({ close: nothing });
  const host: TypeScript.server.ServerHost = {
    ...ts.sys,
    readFile(fileName) {
      const code = ts.sys.readFile(fileName);
      return code && textToCheck(fileName, code);
    },
    // The service must run no plugin, write nothing, and start nothing that would keep the process alive.
    require: undefined,
    writeFile: nothing,
    watchFile: unwatched,
    watchDirectory: unwatched,
    setTimeout: nothing,
    clearTimeout: nothing,
    setImmediate: nothing,
    clearImmediate: nothing,
  };
  return new ts.server.ProjectService({
    host,
    logger: new Proxy({} as TypeScript.server.Logger, { get: () => nothing }),
    cancellationToken: { isCancellationRequested: () => false },
    useSingleInferredProject: true,
    useInferredProjectPerProjectRoot: false,
    session: undefined,
  });
}

export function classicCheck({ folder }: Compiler): Check {
  const library = join(folder, "lib/tsserverlibrary.js");
  const ts = createRequire(library)(library) as typeof TypeScript;
  const service = createService(ts);
  let open: string[] = [];

  return (texts) => {
    for (const fileName of open) if (!texts.has(fileName)) service.closeClientFile(fileName);
    for (const [fileName, text] of texts) service.openClientFile(fileName, text);
    open = [...texts.keys()];

    const problems = new Map<string, TypeProblem[]>();
    for (const fileName of open) {
      const name = ts.server.toNormalizedPath(fileName);
      const project = service.getDefaultProjectForFile(name, true);
      if (project?.projectKind !== ts.server.ProjectKind.Configured) continue;
      const language = project.getLanguageService();
      // The language service's semantic diagnostics include the errors of declaration emit.
      const found = [
        ...language.getSyntacticDiagnostics(name),
        ...language.getSemanticDiagnostics(name),
      ];
      problems.set(
        fileName,
        found.map(({ start = 0, code, messageText }) => ({
          start,
          code,
          message: ts.flattenDiagnosticMessageText(messageText, "\n").split("\n")[0] as string,
        })),
      );
    }
    return problems;
  };
}
