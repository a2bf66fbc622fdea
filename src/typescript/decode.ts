/** Decodes a file as TypeScript does: as UTF-16 if a byte-order mark says so, and otherwise as UTF-8. */
export function textOf(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 2);
  if (mark !== "fffe" && mark !== "feff") return bytes.toString().replace(/^\uFEFF/, "");
  const units = Buffer.from(bytes.subarray(2, bytes.length & ~1));
  return (mark === "feff" ? units.swap16() : units).toString("utf16le");
}
