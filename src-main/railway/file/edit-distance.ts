// Optimal string alignment (restricted Damerau–Levenshtein), by dynamic programming.
// Invariant: `table[i][j]` is the distance between the first i letters of one text and the first j of the other.

/** The fewest letters to add, drop, replace or swap with a neighbour, to turn one text into the other. */
export function editDistance(from: string, to: string): number {
  const table = [Array.from({ length: to.length + 1 }, (_, j) => j)]
  for (let i = 1; i <= from.length; i++) {
    const row = (table[i] = [i])
    for (let j = 1; j <= to.length; j++) {
      const replaced = table[i - 1][j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1)
      const isSwap = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1]
      row[j] = Math.min(replaced, table[i - 1][j] + 1, row[j - 1] + 1, isSwap ? table[i - 2][j - 2] + 1 : Infinity)
    }
  }
  return table[from.length][to.length]
}
