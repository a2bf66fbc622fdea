// The address holds the source.

let waiting: { code: string; timer: number } | undefined;

const hashOf = (code: string): string => `#${new URLSearchParams({ code }).toString()}`;

function flush(): void {
  if (!waiting) return;
  clearTimeout(waiting.timer);
  history.replaceState(null, "", hashOf(waiting.code));
  waiting = undefined;
}

/** Browsers limit how often the address may change. */
export function saveSoon(code: string): void {
  clearTimeout(waiting?.timer);
  waiting = { code, timer: window.setTimeout(flush, 150) };
}

/** Back then returns to what was there. */
export function saveAsNewEntry(code: string): void {
  flush();
  history.pushState(null, "", hashOf(code));
}

export const savedCode = (): string | null =>
  new URLSearchParams(location.hash.slice(1)).get("code");
