// The links between stations as they are reduced to a railway. Each link that gave way remembers its path, so every
// train's calls stay joined.
import type { Duration } from '../../../railway/calendar/time'
import { pairs, sum } from '../../collections'
import type { StatedTimetable } from '../../importing/stated-timetable'
import { distanceBetween, edgeKey, type StationGraph } from '../station-graph'
import type { CallLink, Links } from './links'

/** How much slower and longer than a link a path may be, and still be the way that its trains took. */
export interface Allowance {
  factor: number
  margin: Duration
  detour: number
}

/** For a path that some train is seen to take, one that is pieced together, and the way of a train that is alone. */
export const SEEN: Allowance = { factor: 1.4, margin: 120, detour: Infinity }
export const PIECED: Allowance = { factor: 1.25, margin: 60, detour: 1.6 }
export const ODD: Allowance = { factor: 2, margin: 120, detour: 2 }
/** A path this little longer than the straight line is the line, whatever the times say. */
export const STRAIGHT = 1.15
/** No more trains than this, one each way, are odd ones. */
export const ODD_RUNS = 2
/** What braking, standing and starting cost a stopping train against one that passes. */
const STOP_LOSS: Duration = 90

export class InferredNetwork {
  readonly graph: StationGraph<CallLink>
  readonly kmPerSecond: number
  /** Where some train stops. */
  readonly stops = new Set<string>()
  private readonly replaced = new Map<string, string[]>()

  constructor(
    private readonly stated: StatedTimetable,
    { graph, kmPerSecond }: Links,
  ) {
    this.graph = graph
    this.kmPerSecond = kmPerSecond
    for (const { calls } of stated.trains) for (const call of calls) if (call.stop) this.stops.add(call.station)
  }

  /** Every station from `a` to `b`, which some train calls at one after the other. */
  between(a: string, b: string): string[] {
    const path = this.replaced.get(edgeKey(a, b))
    return path ? this.spellOut(path[0] === a ? path : path.toReversed()) : [a, b]
  }

  spellOut(path: string[]): string[] {
    return [path[0], ...pairs(path).flatMap(([a, b]) => this.between(a, b).slice(1))]
  }

  linksOf(path: string[]): CallLink[] {
    return pairs(path).flatMap(([a, b]) => this.graph.get(a, b) ?? [])
  }

  /** The link between the ends of a path gives way to it, and hands it its trains. */
  replace(path: string[]): void {
    const [a, b] = [path[0], path[path.length - 1]]
    const gone = this.graph.get(a, b)
    const runs = gone?.a === a ? gone.runs : (gone?.runs.toReversed() ?? [0, 0])
    for (const [from, to] of pairs(path)) {
      const link = this.graph.get(from, to)
      if (link) for (const way of [0, 1]) link.runs[link.a === from ? way : 1 - way] += runs[way]
    }
    this.graph.delete(a, b)
    this.replaced.set(edgeKey(a, b), path)
  }

  /** Adds a link that no train's calls show, unless it is there. */
  join(a: string, b: string, time: Duration): void {
    if (this.graph.get(a, b)) return
    this.graph.set(a, b, { a, b, given: false, km: this.distance(a, b), quickest: time, usual: time, runs: [0, 0] })
    this.replaced.delete(edgeKey(a, b))
  }

  distance(a: string, b: string): number | undefined {
    return distanceBetween(this.stated.stations.get(a), this.stated.stations.get(b))
  }

  fits(link: Pick<CallLink, 'km' | 'usual'>, path: string[], allowed: Allowance): boolean {
    const km = sum(this.linksOf(path).map(each => each.km ?? NaN))
    if (link.km !== undefined && km <= STRAIGHT * link.km) return true
    const inTime = this.passingTime(path) <= allowed.factor * link.usual + allowed.margin
    return inTime && (link.km === undefined || !(km > allowed.detour * link.km + 1))
  }

  passingTime(path: string[]): Duration {
    const time = sum(pairs(path).map(([a, b]) => this.graph.get(a, b)?.quickest ?? Infinity))
    return Math.max(time - STOP_LOSS * path.slice(1, -1).filter(station => this.stops.has(station)).length, time / 2)
  }
}
