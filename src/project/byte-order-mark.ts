// The mark that some editors, mostly on Windows, put at the start of a file to name its encoding.

export const withoutMark = (text: string): string => (text[0] === "\uFEFF" ? text.slice(1) : text);

/** Which byte of each character comes first. Nothing if the file does not start with a mark of UTF-16. */
export function utf16OrderOf(bytes: Buffer): "low first" | "high first" | undefined {
  const mark = bytes.toString("hex", 0, 2);
  return mark === "fffe" ? "low first" : mark === "feff" ? "high first" : undefined;
}
