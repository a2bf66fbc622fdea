import { utf16OrderOf, withoutMark } from "../project/byte-order-mark";

/** Decodes a file as TypeScript does: as UTF-16 if a byte-order mark says so, and otherwise as UTF-8. */
export function textOf(bytes: Buffer): string {
  const order = utf16OrderOf(bytes);
  if (!order) return withoutMark(bytes.toString());
  const units = Buffer.from(bytes.subarray(2, bytes.length & ~1));
  return (order === "high first" ? units.swap16() : units).toString("utf16le");
}
