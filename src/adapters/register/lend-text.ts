// A loader such as tsx reads the file itself, past every hook. While it loads a file that has
// clauses, its one read of that file gets the lowered text.
import type * as Reads from "../../project/intercept-reads";

/** Lowered text, by path. */
const lent = new Map<string, string>();
let isIntercepting = false;

export function lendText(fileName: string, text: string): void {
  lent.set(fileName, text);
  if (isIntercepting) return;
  isIntercepting = true;
  (module.require("../../project/intercept-reads") as typeof Reads).interceptReads({
    isOn: () => lent.size > 0,
    covers: (path) => lent.has(path),
    onRead(path) {
      const shown = lent.get(path);
      takeBack(path);
      return () => shown;
    },
  });
}

/**
 * Ends the loan of a file's lowered text. If the user's program reads the file later, it must get
 * the real text.
 */
export function takeBack(fileName: string): void {
  lent.delete(fileName);
}
