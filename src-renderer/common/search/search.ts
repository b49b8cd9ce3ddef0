export interface SearchCandidate {
  /** Its id. */
  value: string
  label: string
}

/** So that "malmo" finds Malmö. */
const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()

/** The candidates that have every word of the query: exact ids first, then those that begin with it. */
export function search<Found extends SearchCandidate>(candidates: readonly Found[], query: string): Found[] {
  const wanted = fold(query).trim()
  if (wanted === '') return [...candidates]
  const words = wanted.split(/\s+/)
  const ranks: Found[][] = [[], [], []]
  for (const candidate of candidates) {
    const [id, label] = [fold(candidate.value), fold(candidate.label)]
    if (!words.every(word => label.includes(word) || id.includes(word))) continue
    ranks[id === wanted || label === wanted ? 0 : label.startsWith(wanted) ? 1 : 2].push(candidate)
  }
  return ranks.flat()
}
