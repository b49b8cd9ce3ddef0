/** Groups items that share a key, directly or through others. Groups and their items keep the order given. */
export function connected<Item>(items: readonly Item[], keysOf: (item: Item) => Iterable<unknown>): Item[][] {
  const parents = items.map((_, index) => index)
  const rootOf = (index: number): number => {
    while (parents[index] !== index) index = parents[index] = parents[parents[index]]
    return index
  }
  const holders = new Map<unknown, number>()
  items.forEach((item, index) => {
    for (const key of keysOf(item)) {
      const other = holders.get(key)
      if (other === undefined) holders.set(key, index)
      else parents[rootOf(index)] = rootOf(other)
    }
  })
  const groups = new Map<number, Item[]>()
  items.forEach((item, index) => {
    const group = groups.get(rootOf(index))
    if (group) group.push(item)
    else groups.set(rootOf(index), [item])
  })
  return [...groups.values()]
}
