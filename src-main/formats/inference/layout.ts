// The sections of the network, each with the runs over it, in an order and a direction that follow the railway. Two
// sweeps to the farthest station find the ends of the main line, and a depth-first walk from one of them numbers the
// stations. A section that the file gives keeps its direction.
import type { Duration } from '../../railway/calendar/time'
import { leastBy, pairs } from '../collections'
import type { StatedSection, StatedTimetable } from '../importing/stated-timetable'
import { ASSUMED_KM_PER_SECOND, type InferredNetwork } from './network'
import type { TimedCall, TimedTrain } from './passing-times'
import { edgeKey, StationGraph } from './station-graph'

export interface TimedRun {
  from: TimedCall
  to: TimedCall
  forward: boolean
}

export interface LayoutEdge {
  from: string
  to: string
  given?: StatedSection
  km: number
  /** False where `km` comes from running times. */
  measured: boolean
  usual: Duration
  /** In order of entry. */
  runs: TimedRun[]
}

export interface Layout {
  graph: StationGraph<LayoutEdge>
  edges: LayoutEdge[]
  /** Each station with its distance from the end of the line where the list starts. */
  stations: Map<string, number>
}

export const durationOf = (run: TimedRun): Duration => run.to.arrival - run.from.departure

export function layOut(stated: StatedTimetable, trains: TimedTrain[], network: InferredNetwork): Layout {
  const graph = new StationGraph<LayoutEdge>()
  const edges: LayoutEdge[] = []
  const given = new Map(stated.sections.map(section => [edgeKey(section.from, section.to), section]))
  const edgeFor = (from: string, to: string): LayoutEdge => {
    const known = graph.get(from, to)
    if (known) return known
    const { km, quickest = 0, usual = 0 } = network.graph.get(from, to) ?? {}
    const size = { km: km ?? quickest * ASSUMED_KM_PER_SECOND, measured: km !== undefined, usual }
    const edge = { from, to, given: given.get(edgeKey(from, to)), ...size, runs: [] }
    graph.set(from, to, edge)
    edges.push(edge)
    return edge
  }
  for (const { from, to } of stated.sections) edgeFor(from, to)
  for (const { calls } of trains) {
    for (const [from, to] of pairs(calls)) edgeFor(from.station, to.station).runs.push({ from, to, forward: true })
  }

  const stations = orderStations(graph, stated)
  const rank = new Map([...stations.keys()].map((station, index) => [station, index]))
  const rankOf = (station: string): number => rank.get(station) ?? 0
  for (const edge of edges) {
    if (!edge.given && rankOf(edge.from) > rankOf(edge.to)) [edge.from, edge.to] = [edge.to, edge.from]
    for (const run of edge.runs) run.forward = run.from.station === edge.from
    edge.runs.sort((a, b) => a.from.departure - b.from.departure || a.to.arrival - b.to.arrival)
  }
  if (edges.some(edge => !edge.given)) edges.sort((a, b) => rankOf(a.to) - rankOf(b.to))
  return { graph, edges, stations }
}

/** Walks each network from one end of its longest line, busiest branch first. */
function orderStations(graph: StationGraph<LayoutEdge>, stated: StatedTimetable): Map<string, number> {
  const order = new Map<string, number>()
  // A stray train or two must not make the main line.
  const length = (edge: LayoutEdge): number => (edge.runs.length > 2 ? edge.km : edge.km / 1000)
  const farthest = (from: string): string => [...graph.reach(from, length)].at(-1)?.station ?? from
  for (const seed of graph.stations()) {
    if (order.has(seed)) continue
    const end = farthest(seed)
    const ends = [farthest(end), end]
    const root = leastBy(ends, station => stated.stations.get(station)?.km ?? 0) ?? seed
    const stack: [string, number][] = [[root, 0]]
    for (let top = stack.pop(); top; top = stack.pop()) {
      const [station, km] = top
      if (order.has(station)) continue
      order.set(station, km)
      const branches = [...graph.around(station)].sort(([, a], [, b]) => a.runs.length - b.runs.length)
      for (const [next, edge] of branches) stack.push([next, km + edge.km])
    }
  }
  return order
}
