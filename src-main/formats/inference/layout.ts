// The sections of the network, each with the runs over it, in an order and a direction that follow the railway. Two
// sweeps to the farthest station find the ends of the main line, and a depth-first walk from one of them numbers the
// stations. A section that the file gives keeps its direction.
import { countDays, daysInEither, NO_DAYS } from '../../railway/calendar/day-set'
import { MINUTE, type Duration } from '../../railway/calendar/time'
import { leastBy, pairs, sum } from '../collections'
import type { StatedSection, StatedTimetable } from '../importing/stated-timetable'
import { measureLeeway, type Leeway } from './evidence/leeway'
import type { InferredNetwork } from './network/network'
import type { TimedCall, TimedTrain } from './passing-times'
import { edgeKey, StationGraph } from './station-graph'
import { dayCount, TimeLine, type Pair } from './together'

export interface TimedRun {
  train: TimedTrain
  /** That of `from` among the train's calls. */
  index: number
  from: TimedCall
  to: TimedCall
  forward: boolean
  leeway: Leeway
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
  /** Each run counted on each of its days, and that over the days on which any runs. */
  runDays: number
  runsADay: number
  /** The runs that are on it together, or nearly, before any time is moved. */
  pairs: Pair<TimedRun>[]
}

export interface Layout {
  graph: StationGraph<LayoutEdge>
  edges: LayoutEdge[]
  /** Each station with its distance from the end of the line where the list starts. */
  stations: Map<string, number>
  /** Whether a train cannot wait for another at a point that the file leaves out. */
  listsEveryLoop: boolean
  /** Of the run from each call. */
  leeway: Map<TimedCall, Leeway>
  timeLine: TimeLine
  /** As a section's `pairs`, by the times as they are now. */
  pairsOn: (edge: LayoutEdge) => Pair<TimedRun>[]
}

/** Runs farther apart than this bear on neither tracks nor headways. */
const NEAR: Duration = 4 * MINUTE
const NO_LEEWAY: Leeway = { slack: 0, later: 0, sooner: 0, least: 0 }

export function layOut(stated: StatedTimetable, trains: TimedTrain[], network: InferredNetwork): Layout {
  const graph = new StationGraph<LayoutEdge>()
  const edges: LayoutEdge[] = []
  const given = new Map(stated.sections.map(section => [edgeKey(section.from, section.to), section]))
  const edgeFor = (from: string, to: string): LayoutEdge => {
    const known = graph.get(from, to)
    if (known) return known
    const { km, quickest = 0, usual = 0 } = network.graph.get(from, to) ?? {}
    const size = { km: km ?? quickest * network.kmPerSecond, measured: km !== undefined, usual }
    const edge = {
      from,
      to,
      given: given.get(edgeKey(from, to)),
      ...size,
      runs: [],
      runDays: 0,
      runsADay: 0,
      pairs: [],
    }
    graph.set(from, to, edge)
    edges.push(edge)
    return edge
  }
  for (const { from, to } of stated.sections) edgeFor(from, to)
  const leeway = measureLeeway(trains, network)
  for (const train of trains) {
    pairs(train.calls).forEach(([from, to], index) => {
      const run = { train, index, from, to, forward: true, leeway: leeway.get(from) ?? NO_LEEWAY }
      edgeFor(from.station, to.station).runs.push(run)
    })
  }
  const timeLine = new TimeLine(stated.timezone)
  const pairsOn = ({ runs, given }: LayoutEdge): Pair<TimedRun>[] =>
    timeLine.pairs(
      runs,
      ({ from, to, train }) => ({ begin: from.departure, end: to.arrival, days: train.days }),
      Math.max(NEAR, given?.headway ?? 0),
    )

  const stations = orderStations(graph, stated)
  const rank = new Map([...stations.keys()].map((station, index) => [station, index]))
  const rankOf = (station: string): number => rank.get(station) ?? 0
  for (const edge of edges) {
    if (!edge.given && rankOf(edge.from) > rankOf(edge.to)) [edge.from, edge.to] = [edge.to, edge.from]
    for (const run of edge.runs) run.forward = run.from.station === edge.from
    edge.runs.sort((a, b) => a.from.departure - b.from.departure || a.to.arrival - b.to.arrival)
    edge.pairs = pairsOn(edge)
    edge.runDays = sum(edge.runs.map(({ train }) => dayCount(train)))
    const days = [...new Set(edge.runs.flatMap(({ train }) => train.days ?? []))].reduce(daysInEither, NO_DAYS)
    edge.runsADay = edge.runDays / Math.max(countDays(days), 1)
  }
  if (edges.some(edge => !edge.given)) edges.sort((a, b) => rankOf(a.to) - rankOf(b.to))
  return { graph, edges, stations, listsEveryLoop: stated.lists === 'junctions', leeway, timeLine, pairsOn }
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
