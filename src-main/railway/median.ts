/** Of an even number of values, the greater of the middle two. */
export function median(values: readonly number[]): number | undefined {
  return values.toSorted((a, b) => a - b).at(values.length >> 1)
}
