import type { CodeMapping, LanguagePlugin, Mapping, VirtualCode } from "@volar/language-core";
import type {} from "@volar/typescript";
import type * as ts from "typescript";
import type { LoweredText } from "../../../print";
import { isTypeScript } from "../../../file-names";
import type { Range } from "../../../syntax";
import type { EditorFiles } from "./files";

const LANGUAGE = "loop-clauses";
const COPIED = {
  verification: true,
  completion: true,
  semantic: true,
  navigation: true,
  structure: true,
};

/** The edit for the head must come from the head, which may be a shorthand property. */
const COPY_OF_VARIABLE = { navigation: { shouldRename: (): boolean => false } };

function mapping<Data>(from: Range, to: Range, data: Data): Mapping<Data> {
  return {
    sourceOffsets: [from.start],
    generatedOffsets: [to.start],
    lengths: [from.end - from.start],
    generatedLengths: [to.end - to.start],
    data,
  };
}

const rangeAt = (start: number, length: number): Range => ({ start, end: start + length });

function mappingsOf({ map }: LoweredText, sourceLength: number): CodeMapping[] {
  const copies = map.spans
    .filter(({ source }) => source <= sourceLength)
    .map(({ source, generated, length }) => {
      // A repair may have added text behind the end.
      const inSource = Math.min(length, sourceLength - source);
      return mapping(rangeAt(source, inSource), rangeAt(generated, inSource), COPIED);
    });
  const standIns = map.standIns
    .filter(({ role }) => role === "variable")
    .map(({ source, generated }) => mapping(source, generated, COPY_OF_VARIABLE));
  return [...copies, ...standIns];
}

/** To TypeScript a loop variable and its copy in a clause are two variables. */
function linksOf({ map }: LoweredText): Mapping[] {
  return map.standIns.flatMap(({ role, source, generated }) => {
    const declaration = role === "variable" ? map.toGenerated(source.start) : undefined;
    return declaration === undefined
      ? []
      : mapping(rangeAt(declaration, source.end - source.start), generated, undefined);
  });
}

export function createLanguagePlugin(
  typescript: typeof ts,
  files: EditorFiles,
): LanguagePlugin<string> {
  const { ScriptKind, ScriptSnapshot } = typescript;
  return {
    // Volar starts afresh when this changes, as it does with a file's first clause. So plain files
    // need no virtual code, and lose none of the editor's features.
    getLanguageId: (fileName) => (files.get(fileName)?.lowered ? LANGUAGE : undefined),

    createVirtualCode(fileName, languageId): VirtualCode | undefined {
      const { code = "", lowered } = files.get(fileName) ?? {};
      if (languageId !== LANGUAGE || !lowered) return undefined;
      return {
        id: "lowered",
        languageId: isTypeScript(fileName) ? (fileName.endsWith("x") ? "tsx" : "ts") : "js",
        // Volar puts blank lines first, and a hashbang may only stand at the very start.
        snapshot: ScriptSnapshot.fromString(lowered.text.replace(/^#!/, "//")),
        mappings: mappingsOf(lowered, code.length),
        linkedCodeMappings: linksOf(lowered),
      };
    },

    typescript: {
      extraFileExtensions: [],
      getServiceScript: (code) => ({
        code,
        extension: `.${code.languageId}`,
        scriptKind: { ts: ScriptKind.TS, tsx: ScriptKind.TSX }[code.languageId] ?? ScriptKind.JS,
      }),
    },
  };
}
