import type * as ts from "typescript";
import type { Range } from "../../compiler/syntax";
import { EditorFile, nameToRead } from "../../typescript/editor";

export const toSpan = ({ start, end }: Range): ts.TextSpan => ({ start, length: end - start });
export const toRange = ({ start, length }: ts.TextSpan): Range => ({ start, end: start + length });

const textOf = (snapshot: ts.IScriptSnapshot): string => snapshot.getText(0, snapshot.getLength());

/** The file extension for each `ts.ScriptKind`. */
const EXTENSIONS: Record<number, string> = { 1: ".js", 2: ".jsx", 3: ".ts", 4: ".tsx" };

/** What we know about the current text of each file in a project. */
export class EditorFiles {
  private readonly known = new WeakMap<
    ts.server.ScriptInfo,
    { snapshot: ts.IScriptSnapshot; file?: EditorFile }
  >();

  constructor(private readonly project: ts.server.Project) {}

  /**
   * The user's text, and a name whose extension tells its language. For a file that can have no
   * clauses, such as a dependency, the text is empty and the name is missing.
   */
  sourceOf(fileName: string): { code: string; name?: string } {
    const { script, name } = this.scriptOf(fileName) ?? {};
    return { code: script ? textOf(script.getSnapshot()) : "", name };
  }

  /** Converts a cursor, in any file. Returns undefined inside new syntax. */
  toLowered(fileName: string, offset: number): number | undefined {
    const file = this.get(fileName);
    return file ? file.toLowered(offset) : offset;
  }

  /** Returns undefined for a plain file. */
  get(fileName: string): EditorFile | undefined {
    const { script, name = "" } = this.scriptOf(fileName) ?? {};
    if (!script) return undefined;
    const [snapshot, last] = [script.getSnapshot(), this.known.get(script)];
    if (last?.snapshot === snapshot) return last.file;
    const file = EditorFile.from(textOf(snapshot), name, last?.file);
    this.known.set(script, { snapshot, file });
    return file;
  }

  private scriptOf(fileName: string): { script: ts.server.ScriptInfo; name: string } | undefined {
    const script = this.project.projectService.getScriptInfo(fileName);
    const name = nameToRead(
      fileName,
      script?.isScriptOpen() ? EXTENSIONS[script.scriptKind] : undefined,
    );
    return script && name ? { script, name } : undefined;
  }
}

/** From now on, TypeScript reads each file with new syntax in its lowered form. */
export function showLoweredText(
  typescript: typeof ts,
  host: ts.LanguageServiceHost,
  files: EditorFiles,
): void {
  const [snapshotOf, versionOf] = [
    host.getScriptSnapshot.bind(host),
    host.getScriptVersion.bind(host),
  ];
  // Call the host's own method first: it finds the file and attaches it to the project.
  host.getScriptSnapshot = (fileName) => {
    const snapshot = snapshotOf(fileName);
    const file = files.get(fileName);
    return file ? typescript.ScriptSnapshot.fromString(file.text) : snapshot;
  };
  // Projects share one parsed tree for each version of a file. A project without this plugin must
  // not be given the lowered tree, so that tree gets a version of its own.
  host.getScriptVersion = (fileName) =>
    versionOf(fileName) + (files.get(fileName) ? " lowered" : "");
}
