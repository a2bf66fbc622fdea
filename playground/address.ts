// Keeps the source and its language in the page's address, so that a link shares them.
import type { Language, Source } from "./compile";

let waiting: { source: Source; timer: number } | undefined;

const hashOf = ({ code, language }: Source): string =>
  `#${new URLSearchParams(language ? { language, code } : { code }).toString()}`;

function flush(): void {
  if (!waiting) return;
  clearTimeout(waiting.timer);
  history.replaceState(null, "", hashOf(waiting.source));
  waiting = undefined;
}

/** Saves after a pause in typing, because browsers limit how often the address may change. */
export function saveSoon(source: Source): void {
  clearTimeout(waiting?.timer);
  waiting = { source, timer: window.setTimeout(flush, 150) };
}

/** Saves as a new entry of the history, so that the Back button returns to the earlier source. */
export function saveAsNewEntry(source: Source): void {
  flush();
  history.pushState(null, "", hashOf(source));
}

export const asLanguage = (name: string | null): Language | undefined =>
  name === "js" || name === "ts" ? name : undefined;

export function savedSource(): Source | undefined {
  const saved = new URLSearchParams(location.hash.slice(1));
  const code = saved.get("code");
  return code === null ? undefined : { code, language: asLanguage(saved.get("language")) };
}
