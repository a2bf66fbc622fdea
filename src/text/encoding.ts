// A file's bytes as text, in a way that gives the same bytes back for all that is not rewritten.
import { isUtf8 } from "node:buffer";
import { utf16OrderOf } from "../project/byte-order-mark";

export interface Decoded {
  /** Without a byte-order mark. */
  code: string;
  /** Turns text back into the encoding that the file came in. */
  encode: (code: string) => Buffer;
}

interface CodePage {
  /** Whether this byte and the next are one character. */
  startsPair: (byte: number) => boolean;
  /** The one character beyond ASCII that is white space. */
  space: Buffer;
}

const ONE_BYTE: CodePage = { startsPair: () => false, space: Buffer.of(0xa0) };
const isLeadByte = (byte: number): boolean => byte > 0x80 && byte < 0xff;
const isShiftJisLead = (byte: number): boolean =>
  (byte > 0x80 && byte < 0xa0) || (byte >= 0xe0 && byte <= 0xfc);
/** Shift JIS, GBK or EUC, and Big5. A second byte may look like a backslash, a backtick or a brace. */
const TWO_BYTES: CodePage[] = [
  { startsPair: isShiftJisLead, space: Buffer.of(0x81, 0x40) },
  { startsPair: isLeadByte, space: Buffer.of(0xa1, 0xa1) },
  { startsPair: isLeadByte, space: Buffer.of(0xa1, 0x40) },
];

/** The start of a run of 256 Chinese letters, one for each value of a byte. */
const FIRST_LETTER = 0x4e00;
const WIDE_SPACE = 0x3000;

/**
 * We need not know what a character beyond ASCII means, only that it is no punctuation. So each of its
 * bytes becomes a letter, which is valid in names, strings and comments, and whose low byte is that byte.
 * The text is built in a buffer, because Node keeps a large string that comes from one off the heap.
 */
function decodeBytes(bytes: Buffer, { startsPair, space }: CodePage): Decoded {
  const units = Buffer.alloc(bytes.length * 2);
  let end = 0;
  for (let at = 0; at < bytes.length; at++) {
    const [byte, next] = [bytes[at]!, bytes[at + 1] ?? 0];
    if (byte === space[0] && (space.length === 1 || next === space[1])) {
      end = units.writeUInt16LE(WIDE_SPACE, end);
      at += space.length - 1;
      continue;
    }
    end = units.writeUInt16LE(byte < 0x80 ? byte : FIRST_LETTER + byte, end);
    if (startsPair(byte) && next >= 0x40 && next < 0xff) {
      const isWordCharacter = next < 0x80 && /\w/.test(String.fromCharCode(next));
      end = units.writeUInt16LE(isWordCharacter ? next : FIRST_LETTER + next, end);
      at++;
    }
  }
  const wideSpace = String.fromCharCode(WIDE_SPACE);
  return {
    code: units.toString("utf16le", 0, end),
    // Latin-1 keeps the low byte of each character.
    encode: (code) => Buffer.from(code.replaceAll(wideSpace, space.toString("latin1")), "latin1"),
  };
}

/**
 * Each way to read a file, the likeliest first. There are several only for a file in a code page,
 * because nothing says which one. They come one at a time, so that a large file is not held four times.
 */
export function* decodingsOf(bytes: Buffer): Generator<Decoded, void> {
  const order = utf16OrderOf(bytes);
  if (order && bytes.length % 2 === 0) {
    const inOrder = (units: Buffer): Buffer =>
      order === "high first" ? Buffer.from(units).swap16() : units;
    yield {
      code: inOrder(bytes).toString("utf16le", 2),
      encode: (code) => inOrder(Buffer.from(`\uFEFF${code}`, "utf16le")),
    };
  } else if (isUtf8(bytes)) {
    const bom = bytes.toString("hex", 0, 3) === "efbbbf" ? "\uFEFF" : "";
    const code = bytes.toString("utf8", Buffer.byteLength(bom));
    yield { code, encode: (code) => Buffer.from(bom + code) };
  } else {
    const first = decodeBytes(bytes, ONE_BYTE);
    yield first;
    for (const codePage of TWO_BYTES) {
      const rival = decodeBytes(bytes, codePage);
      if (rival.code !== first.code) yield rival;
    }
  }
}

/** The likeliest way to read a file. */
export const decode = (bytes: Buffer): Decoded => decodingsOf(bytes).next().value!;

/**
 * The ASCII in a file that looks like UTF-32, or like UTF-16 with no byte-order mark. That is enough to
 * tell whether the file has clauses, but not to write it back. Nothing for any other file.
 */
export function asciiOfWideText(bytes: Buffer): string | undefined {
  const start = utf16OrderOf(bytes) ? 2 : 0;
  const isWide = start === 0 ? bytes[0] === 0 || bytes[1] === 0 : bytes[2] === 0 && bytes[3] === 0;
  if (!isWide) return undefined;
  const ascii = Buffer.alloc(bytes.length);
  let end = 0;
  for (const byte of bytes) if (byte > 0 && byte < 0x80) ascii[end++] = byte;
  return ascii.toString("latin1", 0, end);
}
