/** Every choice of at most `size` items, in their order. Undefined where there are more than `limit`. */
export function subsetsOf<Item>(items: readonly Item[], size: number, limit: number): Item[][] | undefined {
  const subsets: Item[][] = [[]]
  for (const item of items) {
    subsets.push(...subsets.filter(subset => subset.length < size).map(subset => [...subset, item]))
    if (subsets.length > limit) return undefined
  }
  return subsets
}
