/** A binary search for the last item of which `hasBegun` holds. It gives 0 if there is none. */
export function latestIndex<Item>(items: readonly Item[], hasBegun: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (hasBegun(items[middle] as Item)) low = middle;
    else high = middle - 1;
  }
  return low;
}

export const latest = <Item>(items: readonly Item[], hasBegun: (item: Item) => boolean): Item =>
  items[latestIndex(items, hasBegun)] as Item;

/** Adds the item to the group that has this key. */
