import { isUtf8 } from "node:buffer";

export interface Decoded {
  /** Without a byte-order mark. */
  code: string;
  /** Into the encoding that the file came in. */
  encode(code: string): Buffer;
}

const HIGH_BYTE = /[\x80-\xff]/g;
/** The start of a run of 256 letters. */
const STAND_INS = 0x4e00;

/**
 * Without a mark, nothing says which code page a file is in. Its bytes above ASCII become letters,
 * which are at home in names, strings and comments. A no-break space stays one.
 */
function decodeBytes(bytes: Buffer): Decoded {
  const toLetter = (byte: string): string =>
    byte === "\xa0" ? byte : String.fromCharCode(STAND_INS + byte.charCodeAt(0));
  // Latin-1 keeps the low byte of each character.
  return {
    code: bytes.toString("latin1").replace(HIGH_BYTE, toLetter),
    encode: (code) => Buffer.from(code, "latin1"),
  };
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
  if (!isUtf8(bytes)) return decodeBytes(bytes);
  const text = bytes.toString();
  const bom = text.startsWith("\uFEFF") ? "\uFEFF" : "";
  return { code: text.slice(bom.length), encode: (code) => Buffer.from(bom + code) };
}
