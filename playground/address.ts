// Keeps the source in the page's address, so that a link shares it.

let waiting: { code: string; timer: number } | undefined;

const hashOf = (code: string): string => `#${new URLSearchParams({ code }).toString()}`;

function flush(): void {
  if (!waiting) return;
  clearTimeout(waiting.timer);
  history.replaceState(null, "", hashOf(waiting.code));
  waiting = undefined;
}

/** Saves after a pause in typing, because browsers limit how often the address may change. */
export function saveSoon(code: string): void {
  clearTimeout(waiting?.timer);
  waiting = { code, timer: window.setTimeout(flush, 150) };
}

/** Saves as a new entry of the history, so that the Back button returns to the earlier source. */
export function saveAsNewEntry(code: string): void {
  flush();
  history.pushState(null, "", hashOf(code));
}

export const savedCode = (): string | null =>
  new URLSearchParams(location.hash.slice(1)).get("code");
