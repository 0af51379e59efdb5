/** Combines one or more items by halves, so that a long list does not make a deep tree. */
export function reduceBalanced<Item>(
  items: readonly Item[],
  combine: (left: Item, right: Item) => Item,
): Item {
  if (items.length === 1) return items[0]
  const half = items.length >> 1
  return combine(
    reduceBalanced(items.slice(0, half), combine),
    reduceBalanced(items.slice(half), combine),
  )
}
