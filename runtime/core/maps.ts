/** A `Map` or a `WeakMap`. */
type Cache<Key, Item> = { get(key: Key): Item | undefined; set(key: Key, item: Item): unknown };

/** The standard's `Map.prototype.getOrInsertComputed`, which Node 20 lacks. */
export function getOrInsert<Key, Item>(map: Cache<Key, Item>, key: Key, create: (key: Key) => NoInfer<Item>): Item {
  let item = map.get(key);
  if (item === undefined) {
    item = create(key);
    map.set(key, item);
  }
  return item;
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  getOrInsert(groups, key, () => []).push(item);
}
