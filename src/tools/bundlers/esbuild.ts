import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { isParseError, type ParseError } from "../../errors";
import { withInlineMap } from "../../print";
import { isDependency } from "../../file-names";
import { Lines, messageOf, rangeOfError, withPosition } from "../../source";
import { transform } from "./transform";

/** The parts of esbuild's types that we use, which Bun's plugins share. */
type Loader = "js" | "jsx" | "ts" | "tsx";
interface Loaded {
  contents?: string;
  loader?: Loader;
  errors?: {
    text: string;
    location: { file: string; line: number; column: number; length: number; lineText: string };
  }[];
}
interface Build {
  initialOptions?: { loader?: Record<string, string> };
  onLoad(
    options: { filter: RegExp; namespace?: string },
    load: (file: { path: string; with?: { type?: string } }) => Loaded | undefined,
  ): void;
}

function toMessage(
  error: ParseError,
  file: string,
  code: string,
): NonNullable<Loaded["errors"]>[number] {
  const { line, column } = error.loc;
  const lineText = new Lines(code).textOf(line - 1).trimEnd();
  const { start, end } = rangeOfError(error, code);
  const [bytesBefore, length] = [lineText.slice(0, column), code.slice(start, end)].map((text) =>
    Buffer.byteLength(text),
  ) as [number, number];
  return {
    text: messageOf(error),
    location: { file, line, column: bytesBefore, length, lineText },
  };
}

function setup(build: Build): void {
  const isBun = "bun" in process.versions;
  build.onLoad(
    { filter: /\.(?:[cm]?[jt]s|[jt]sx)$/, namespace: "file" },
    ({ path, with: attributes }) => {
      const extension = extname(path);
      const usual = isBun && extension === ".js" ? "jsx" : extension.replace(/^\.[cm]?/, "");
      const loader = (build.initialOptions?.loader?.[extension] ?? usual) as Loader;
      if (attributes?.type || !/^[jt]sx?$/.test(loader) || isDependency(path)) return undefined;
      const code = readFileSync(path, "utf8");
      try {
        const lowered = transform(code, { filename: path });
        return lowered ? { contents: withInlineMap(lowered.code, lowered.map), loader } : undefined;
      } catch (error) {
        if (!isParseError(error)) throw error;
        // Bun reads no `errors`.
        if (isBun) throw new SyntaxError(withPosition(error, path), { cause: error });
        return { errors: [toMessage(error, path, code)] };
      }
    },
  );
}

/** For esbuild, tsup and Bun. */
function loopClauses(): { name: string; setup(build: Build): void } {
  return { name: "loop-clauses", setup };
}

export = loopClauses;
