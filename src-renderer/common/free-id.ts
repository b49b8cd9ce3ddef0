/** The first of `X1`, `X2` … that none of these has. */
export function freeId(prefix: string, taken: Iterable<{ id: string }>): string {
  const ids = new Set(Array.from(taken, ({ id }) => id))
  let number = 1
  while (ids.has(`${prefix}${number}`)) number++
  return `${prefix}${number}`
}
