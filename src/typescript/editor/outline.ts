import { contains, type Range } from "../../compiler/syntax";
import type { OutlinedClause } from "./clauses";

/** How to read and write an item of the outline in a server's protocol. */
export interface OutlineShape<Item> {
  create(clause: OutlinedClause): Item;
  rangeOf(item: Item): Range;
  childrenOf(item: Item): Item[];
  withChildren(item: Item, children: Item[]): Item;
}

/**
 * Adds each clause to TypeScript's outline, as a child of the item around it. The items declared
 * inside the clause become its children.
 */
export function withClauses<Item>(
  outline: Item[],
  clauses: OutlinedClause[],
  shape: OutlineShape<Item>,
): Item[] {
  function insert(items: Item[], clause: OutlinedClause): Item[] {
    const parent = items.find((item) => contains(shape.rangeOf(item), clause));
    if (parent) {
      const children = insert(shape.childrenOf(parent), clause);
      return items.with(items.indexOf(parent), shape.withChildren(parent, children));
    }
    const isHeld = (item: Item): boolean => contains(clause, shape.rangeOf(item));
    return [
      ...items.filter((item) => !isHeld(item)),
      shape.withChildren(shape.create(clause), items.filter(isHeld)),
    ];
  }
  return clauses.reduce(insert, outline);
}
