/**
 * Does what `items.flatMap(expand)` does, in a fraction of the time that V8 takes for it.
 * It is for code that runs once for each loop or statement.
 */
export function flatMap<Item, Result>(
  items: Iterable<Item>,
  expand: (item: Item) => readonly Result[],
): Result[] {
  const results: Result[] = [];
  for (const item of items) for (const result of expand(item)) results.push(result);
  return results;
}
