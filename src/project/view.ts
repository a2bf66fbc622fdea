// Under `loop-clauses run`, reading a file that has clauses gives its lowered text. We call that
// the view. This file is how the rest of the package gets past the view, and it does nothing when
// there is none.

export interface View {
  asWritten(fileName: string, text: string): string;
  mapToWritten(fileName: string, text: string): object | undefined;
  showAsWrittenTo(packageName: string): void;
  leave(): void;
}

/** The view is kept on the global object, so that every copy of this package finds the same one. */
const VIEW = Symbol.for("babel-plugin-loop-clauses.view");
const holder = globalThis as { [VIEW]?: View };

export const hasView = (): boolean => VIEW in holder;

export function setView(view: View): void {
  Object.defineProperty(holder, VIEW, { value: view });
}

/**
 * Given the lowered text that the view shows for a file, returns the text that the user wrote. Any
 * other text is returned as it is. An adapter calls this on what its host hands it, so that its
 * source maps and positions refer to the real source.
 */
export const asWritten = (fileName: string, text: string): string =>
  holder[VIEW]?.asWritten(fileName, text) ?? text;

/** For an adapter that cannot swap the text: a source map from the view's text to the user's. */
export const mapToWritten = (fileName: string, text: string): object | undefined =>
  holder[VIEW]?.mapToWritten(fileName, text);

/**
 * From now on, code in the named package reads and writes the user's files as they are. This is for
 * a host that edits the text that it read, such as ESLint, once our plugin is loaded in it. The rest
 * of the process keeps the view, since a dev server may run such a host too.
 */
export function showAsWrittenTo(packageName: string): void {
  holder[VIEW]?.showAsWrittenTo(packageName);
}

/** Turns the view off for this process, and for those that it starts. */
export function leaveView(): void {
  holder[VIEW]?.leave();
}
