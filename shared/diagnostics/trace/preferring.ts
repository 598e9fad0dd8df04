/** The items that pass a test, unless none does. A single item is not put to the test, which may be costly. */
export function preferring<Item>(items: Item[], test: (item: Item) => boolean): Item[] {
  const passed = items.length > 1 ? items.filter(test) : items
  return passed.length > 0 ? passed : items
}
