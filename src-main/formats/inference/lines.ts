// The sections of the network, each with the runs over it, in an order and a direction that follow the railway.
import type { Duration } from '../../railway/calendar/time'
import { leastBy, pairs } from '../collections'
import type { Draft, DraftSection } from '../draft'
import { Graph, linkKey } from './graph'
import { ASSUMED_KM_PER_SECOND, type Network } from './network'
import type { TimedCall, TimedTrain } from './passing-times'

export interface Run {
  from: TimedCall
  to: TimedCall
  forward: boolean
}

export interface Line {
  from: string
  to: string
  given?: DraftSection
  km: number
  /** False where `km` comes from running times. */
  measured: boolean
  usual: Duration
  /** In order of entry. */
  runs: Run[]
}

export interface Layout {
  graph: Graph<Line>
  lines: Line[]
  /** Each station with its distance from the end of the line where the list starts. */
  stations: Map<string, number>
}

export const durationOf = (run: Run): Duration => run.to.arrival - run.from.departure

export function layOut(draft: Draft, trains: TimedTrain[], network: Network): Layout {
  const graph = new Graph<Line>()
  const lines: Line[] = []
  const given = new Map(draft.sections.map(section => [linkKey(section.from, section.to), section]))
  const lineFor = (from: string, to: string): Line => {
    const known = graph.get(from, to)
    if (known) return known
    const { km, quickest = 0, usual = 0 } = network.graph.get(from, to) ?? {}
    const size = { km: km ?? quickest * ASSUMED_KM_PER_SECOND, measured: km !== undefined, usual }
    const line = { from, to, given: given.get(linkKey(from, to)), ...size, runs: [] }
    graph.set(from, to, line)
    lines.push(line)
    return line
  }
  for (const { from, to } of draft.sections) lineFor(from, to)
  for (const { calls } of trains) {
    for (const [from, to] of pairs(calls)) lineFor(from.station, to.station).runs.push({ from, to, forward: true })
  }

  const stations = orderStations(graph, draft)
  const rank = new Map([...stations.keys()].map((station, index) => [station, index]))
  const rankOf = (station: string): number => rank.get(station) ?? 0
  for (const line of lines) {
    if (!line.given && rankOf(line.from) > rankOf(line.to)) [line.from, line.to] = [line.to, line.from]
    for (const run of line.runs) run.forward = run.from.station === line.from
    line.runs.sort((a, b) => a.from.departure - b.from.departure || a.to.arrival - b.to.arrival)
  }
  if (lines.some(line => !line.given)) lines.sort((a, b) => rankOf(a.to) - rankOf(b.to))
  return { graph, lines, stations }
}

/** Walks each network from one end of its longest line, busiest branch first. */
function orderStations(graph: Graph<Line>, draft: Draft): Map<string, number> {
  const order = new Map<string, number>()
  // A stray train or two must not make the main line.
  const length = (line: Line): number => (line.runs.length > 2 ? line.km : line.km / 1000)
  const farthest = (from: string): string => [...graph.reach(from, length)].at(-1)?.station ?? from
  for (const seed of graph.stations()) {
    if (order.has(seed)) continue
    const end = farthest(seed)
    const ends = [farthest(end), end]
    const root = leastBy(ends, station => draft.stations.get(station)?.km ?? 0) ?? seed
    const stack: [string, number][] = [[root, 0]]
    for (let top = stack.pop(); top; top = stack.pop()) {
      const [station, km] = top
      if (order.has(station)) continue
      order.set(station, km)
      const branches = [...graph.around(station)].sort(([, a], [, b]) => a.runs.length - b.runs.length)
      for (const [next, line] of branches) stack.push([next, km + line.km])
    }
  }
  return order
}
