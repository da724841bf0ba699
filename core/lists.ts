/** In the order of first appearance, as are the groups of `groupBy`. */
export const distinct = <Item>(items: readonly Item[]) => [...new Set(items)];

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

const MOST_NAMED = 6;

/** For a message: the first few, and how many more there are. */
export function shortList(names: readonly string[]): string {
  const more = names.length - MOST_NAMED;
  return more > 1 ? `${names.slice(0, MOST_NAMED).join(", ")} and ${more} more` : names.join(", ");
}
