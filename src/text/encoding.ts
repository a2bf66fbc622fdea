// A file's bytes as text, in a way that gives the same bytes back for all that is not rewritten.
import { isUtf8 } from "node:buffer";

export interface Decoded {
  /** Without a byte-order mark. */
  code: string;
  /** Turns text back into the encoding that the file came in. */
  encode(code: string): Buffer;
  rivals?: Decoded[];
}

interface CodePage {
  /** One character beyond ASCII. */
  character: RegExp;
  /** The one such character that is white space. */
  space: string;
}

const ONE_BYTE: CodePage = { character: /[\x80-\xff]/g, space: "\xa0" };
const ANY_PAIR = /[\x81-\xfe][\x40-\xfe]|[\x80-\xff]/g;
/** Shift JIS, GBK or EUC, and Big5. A second byte may look like a backslash, a backtick or a brace. */
const TWO_BYTES: CodePage[] = [
  { character: /[\x81-\x9f\xe0-\xfc][\x40-\xfc]|[\x80-\xff]/g, space: "\x81\x40" },
  { character: ANY_PAIR, space: "\xa1\xa1" },
  { character: ANY_PAIR, space: "\xa1\x40" },
];

/** The start of a run of 256 letters. */
const FIRST_LETTER = 0x4e00;
const SPACE = "\u3000";

/** Bytes beyond ASCII become letters, which are at home in names, strings and comments. */
function decodeBytes(bytes: Buffer, { character, space }: CodePage): Decoded {
  const toLetter = (byte: string): string => String.fromCharCode(FIRST_LETTER + byte.charCodeAt(0));
  return {
    code: bytes
      .toString("latin1")
      .replace(character, (found) => (found === space ? SPACE : found.replace(/\W/g, toLetter))),
    // Latin-1 keeps the low byte of each character.
    encode: (code) => Buffer.from(code.replaceAll(SPACE, space), "latin1"),
  };
}

/** Nothing says which code page a file is in, so `rivals` are the other ways to read it. */
function decodeCodePage(bytes: Buffer): Decoded {
  const first = decodeBytes(bytes, ONE_BYTE);
  const rivals = TWO_BYTES.map((codePage) => decodeBytes(bytes, codePage));
  return { ...first, rivals: rivals.filter(({ code }) => code !== first.code) };
}

export function decode(bytes: Buffer): Decoded {
  const mark = bytes.toString("hex", 0, 2);
  if ((mark === "fffe" || mark === "feff") && bytes.length % 2 === 0) {
    const inOrder = (units: Buffer): Buffer =>
      mark === "feff" ? Buffer.from(units).swap16() : units;
    return {
      code: inOrder(bytes).toString("utf16le", 2),
      encode: (code) => inOrder(Buffer.from(`\uFEFF${code}`, "utf16le")),
    };
  }
  if (!isUtf8(bytes)) return decodeCodePage(bytes);
  const text = bytes.toString();
  const bom = text.startsWith("\uFEFF") ? "\uFEFF" : "";
  return { code: text.slice(bom.length), encode: (code) => Buffer.from(bom + code) };
}
