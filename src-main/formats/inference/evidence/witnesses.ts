// What pairs of runs can prove, and the gaps between the places where they prove it.
import type { Duration } from '../../../railway/calendar/time'
import { pairs, sum } from '../../collections'
import { isInferred } from '../../importing/stated-timetable'
import type { Layout, LayoutEdge, TimedRun } from '../layout'
import type { TimedCall, TimedTrain } from '../passing-times'
import type { Pair } from '../together'

export type RunPair = Pair<TimedRun>

/** So many pairs of trains, by their stated times, leave no doubt. */
export const PROOF = 8
/** Where no more trains run than this, none of them is the odd one. */
const FEW_RUNS = 3
const SIMILAR_TRAFFIC = 0.7

/** A train that runs differently on some days is still one train. */
const nameOf = ({ number, id }: TimedTrain): string => number ?? id

/** How many of the pairs have no train in common, taken greedily. */
export function countApart(found: readonly Pair<{ train: TimedTrain }>[]): number {
  const seen = new Set<string>()
  return found.filter(({ a, b }) => {
    const names = [nameOf(a.train), nameOf(b.train)]
    if (names.some(name => seen.has(name))) return false
    for (const name of names) seen.add(name)
    return true
  }).length
}

/** Whether the pairs are more than one odd train or a few slips: `share` of the section's runs, or more. */
export function isRepeated(found: readonly RunPair[], edge: LayoutEdge, share: number): boolean {
  return countApart(found) >= (edge.runs.length <= FEW_RUNS ? 1 : 2) && shareOfRuns(found, edge) >= share
}

export const shareOfRuns = (found: readonly RunPair[], edge: LayoutEdge): number =>
  sum(found.map(({ days }) => days)) / edge.runDays

export const areStated = (a: TimedCall, b: TimedCall, field: 'arrival' | 'departure'): boolean =>
  !isInferred(a, field) && !isInferred(b, field)

/** The sections on either side, as far as a junction. */
export function nearby({ graph }: Layout, edge: LayoutEdge, within: Duration): LayoutEdge[] {
  const found = new Set([edge])
  for (let station of [edge.from, edge.to]) {
    for (let time = 0; time < within && graph.around(station).size === 2;) {
      const next = [...graph.around(station)].find(([, other]) => !found.has(other))
      if (!next) break
      station = next[0]
      found.add(next[1])
      time += next[1].usual
    }
  }
  return [...found].slice(1)
}

/** A plain stretch of even traffic, with the number of its ends at which one of the found lines carries that on. */
interface Gap {
  sections: LayoutEdge[]
  runsADay: number
  time: Duration
  ends: number
}

/** A regular timetable has its meets at the same few places, and may have none between them. */
export function withGapsFilled(
  { graph, edges }: Layout,
  found: Iterable<LayoutEdge>,
  fills: (gap: Gap) => boolean,
): Set<LayoutEdge> {
  const filled = new Set(found)
  const shown = new Set(filled)
  const seen = new Set<LayoutEdge>()
  for (const edge of edges) {
    if (shown.has(edge) || seen.has(edge)) continue
    const { runsADay } = edge
    const similar = (other: LayoutEdge): boolean =>
      Math.min(other.runsADay, runsADay) >= SIMILAR_TRAFFIC * Math.max(other.runsADay, runsADay)
    const stations = graph.stretch(edge.from, edge.to, other => !shown.has(other) && similar(other))
    const stretch = pairs(stations).flatMap(([a, b]) => graph.get(a, b) ?? [])
    for (const member of stretch) seen.add(member)
    const ends = [stations[0], stations[stations.length - 1]].filter(end =>
      [...graph.around(end).values()].some(other => shown.has(other) && runsADay >= SIMILAR_TRAFFIC * other.runsADay),
    )
    if (fills({ sections: stretch, runsADay, time: sum(stretch.map(({ usual }) => usual)), ends: ends.length }))
      for (const member of stretch) filled.add(member)
  }
  return filled
}
