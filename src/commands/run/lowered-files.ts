// Which files the view lowers, and what it shows for each.
import { isUtf8 } from "node:buffer";
import { extname, join, sep } from "node:path";
import { utf16OrderOf, withoutMark } from "../../project/byte-order-mark";
import {
  HAS_SCRIPT_BLOCKS,
  isDeclarationFile,
  isInFolderOfDependency,
  RUNS_JAVASCRIPT,
  SOURCE_FILE,
} from "../../project/file-names";
import type { Content } from "../../project/intercept-reads";
import type { SourceMap } from "../../text";
import type * as Reader from "../../text/reader";
import { readFileSync, statSync } from "./own-fs";

export interface LoweredFile {
  kind: "lowered";
  /** As the user wrote it, without a byte order mark. */
  code: string;
  text: string;
  generatedNames: ReadonlySet<string>;
  sourceMap: () => SourceMap;
  /** `text`, in the file's encoding and with its byte order mark. */
  content: Content;
}

export type Shown = { kind: "plain" } | { kind: "mistakes"; messages: string[] } | LoweredFile;

const PLAIN: Shown = { kind: "plain" };

/** This package's own code, which is outside `node_modules` when the package is linked. */
const OUR_CODE = join(__dirname, "..", "..", sep);

/** The user's own scripts and pages. A file without an extension may turn out to be a script. */
export function mayHaveClauses(fileName: string): boolean {
  const isSource = SOURCE_FILE.test(fileName) || HAS_SCRIPT_BLOCKS.test(fileName);
  if (isSource ? isDeclarationFile(fileName) : extname(fileName) !== "") return false;
  return !fileName.startsWith(OUR_CODE) && !isInFolderOfDependency(fileName);
}

const isCommand = (fileName: string, content: Content): boolean =>
  fileName === process.argv[1] || RUNS_JAVASCRIPT.test(content.slice(0, 200).toString());

/** A process that reads none of the user's files never loads the scan. */
let reader: typeof Reader | undefined;
const loadReader = (): typeof Reader =>
  (reader ??= module.require("../../text/reader") as typeof Reader);

interface Decoded {
  code: string;
  encode(text: string): Content;
}

/** Nothing for binary data, such as a video whose name ends in `.ts`. */
function decode(content: Content): Decoded | undefined {
  if (typeof content === "string" || isUtf8(content)) {
    const whole = content.toString();
    const code = withoutMark(whole);
    return { code, encode: (text) => whole.slice(0, whole.length - code.length) + text };
  }
  const isText = utf16OrderOf(content) !== undefined || !content.includes(0);
  return isText ? loadReader().loadText().decode(content) : undefined;
}

export const textOf = (bytes: Buffer): string => decode(bytes)?.code ?? "";

/** The latest lowering of each file. It is kept because most tools read a file several times. */
const lastLowered = new Map<string, Omit<LoweredFile, "kind" | "content">>();

export function show(fileName: string, content: Content): Shown {
  if (extname(fileName) === "" && !isCommand(fileName, content)) return PLAIN;
  const decoded = decode(content);
  if (!decoded) return PLAIN;
  const { code } = decoded;
  let lowered = lastLowered.get(fileName);
  if (lowered?.code !== code) {
    const { loadText, readText, withPosition } = loadReader();
    const reading = readText(fileName, code, { purpose: "compile" });
    if (reading.kind === "plain") return PLAIN;
    if (reading.kind === "mistakes") {
      const messages = reading.mistakes.map((mistake) => withPosition(mistake, fileName));
      return { kind: "mistakes", messages };
    }
    const sourceMap = (): SourceMap => loadText().sourceMapOf(reading, code, fileName);
    lowered = { code, text: reading.text, generatedNames: reading.generatedNames, sourceMap };
    lastLowered.set(fileName, lowered);
  }
  return { kind: "lowered", ...lowered, content: decoded.encode(lowered.text) };
}

export const withSourceMap = ({ text, sourceMap }: LoweredFile): string =>
  loadReader().loadText().withInlineMap(text, sourceMap());

/** Nothing for what cannot be read. A pipe or a device is not read, since that would use it up. */
export function bytesOnDisk(fileName: string): Buffer | undefined {
  try {
    return statSync(fileName).isFile() ? readFileSync(fileName) : undefined;
  } catch {
    return undefined;
  }
}

/** The file on disk, if `text` is what the view shows for it. Another process may have read it. */
export function fileShownAs(fileName: string, text: string): LoweredFile | undefined {
  const bytes = mayHaveClauses(fileName) && bytesOnDisk(fileName);
  const shown = bytes ? show(fileName, bytes) : PLAIN;
  return shown.kind === "lowered" && shown.text === withoutMark(text) ? shown : undefined;
}
