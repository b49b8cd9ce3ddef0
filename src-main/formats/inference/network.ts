// The network from the stopping patterns, by a transitive reduction that heeds time. Each pair of calls that follow
// each other is a link at first. Then, longest first, a link gives way to a path over other links if a train could have
// come that way in the time that it took. Each link that gave way remembers its path, so every train's calls stay
// joined.
import type { Duration } from '../../railway/calendar/time'
import { leastBy, pairs, pushTo, quantile, sum } from '../collections'
import type { StatedTimetable } from '../importing/stated-timetable'
import { distanceBetween, edgeKey, StationGraph } from './station-graph'

export interface CallLink {
  a: string
  b: string
  /** The file says that it is a section. */
  given: boolean
  km?: number
  quickest: Duration
  usual: Duration
}

/** What braking, standing and starting cost a stopping train against one that passes. */
const STOP_LOSS: Duration = 90
/** How much slower than a link a path may be: one that some train is seen to take, and one that is pieced together. */
const SEEN = { factor: 1.4, margin: 120, detour: Infinity }
const PIECED = { factor: 1.25, margin: 60, detour: 1.6 }
/** A path this little longer than the straight line is the line, whatever the times say. */
const STRAIGHT = 1.15
const LEAST_RUN: Duration = 20
export const ASSUMED_KM_PER_SECOND = 80 / 3600

export class InferredNetwork {
  readonly graph = new StationGraph<CallLink>()
  private readonly replaced = new Map<string, string[]>()
  private readonly stops = new Set<string>()
  private readonly patternsAt = new Map<string, { stations: string[]; at: number }[]>()

  constructor(private readonly stated: StatedTimetable) {
    const links = this.collectLinks().filter(link => !link.given)
    const measured = links.every(link => link.km !== undefined)
    const size = (link: CallLink): number => (measured ? (link.km ?? 0) : link.usual)
    for (const link of links.sort((x, y) => size(y) - size(x))) {
      const path = this.givenPath(link) ?? this.seenPath(link) ?? this.piecedPath(link)
      if (path) this.replace(path)
    }
    if (stated.lists === 'stops') for (const station of this.graph.stations()) this.interleave(station)
  }

  /** Every station from `a` to `b`, which some train calls at one after the other. */
  between(a: string, b: string): string[] {
    const path = this.replaced.get(edgeKey(a, b))
    return path ? this.spellOut(path[0] === a ? path : path.toReversed()) : [a, b]
  }

  private spellOut(path: string[]): string[] {
    return [path[0], ...pairs(path).flatMap(([a, b]) => this.between(a, b).slice(1))]
  }

  private replace(path: string[]): void {
    const [a, b] = [path[0], path[path.length - 1]]
    this.graph.delete(a, b)
    this.replaced.set(edgeKey(a, b), path)
  }

  private distance(a: string, b: string): number | undefined {
    return distanceBetween(this.stated.stations.get(a), this.stated.stations.get(b))
  }

  private collectLinks(): CallLink[] {
    const samples = new Map<CallLink, { timed: Duration[]; shared: Duration[] }>()
    const linkFor = (a: string, b: string): CallLink => {
      const known = this.graph.get(a, b)
      if (known) return known
      const link = { a, b, given: false, km: this.distance(a, b), quickest: 0, usual: 0 }
      this.graph.set(a, b, link)
      samples.set(link, { timed: [], shared: [] })
      return link
    }
    for (const { from, to, km } of this.stated.sections) {
      const link = linkFor(from, to)
      link.given = true
      link.km = km ?? link.km
    }
    const patterns = new Map<string, string[]>()
    for (const { calls } of this.stated.trains) {
      let start = 0
      calls.forEach((call, index) => {
        if (call.stop) this.stops.add(call.station)
        if (index === 0 || call.arrival === undefined) return
        const share = (call.arrival - (calls[start].departure ?? 0)) / (index - start)
        for (let at = start; at < index; at++) {
          const link = linkFor(calls[at].station, calls[at + 1].station)
          link.given ||= calls[at].line !== undefined
          samples.get(link)?.[index - start === 1 ? 'timed' : 'shared'].push(share)
        }
        start = index
      })
      const stations = calls.map(call => call.station)
      patterns.set(stations.join('\0'), stations)
    }
    for (const stations of patterns.values()) {
      stations.forEach((station, at) => pushTo(this.patternsAt, station, { stations, at }))
    }
    for (const [link, { timed, shared }] of samples) {
      const times = timed.length > 0 ? timed : shared
      const unseen = (link.km ?? 4) / ASSUMED_KM_PER_SECOND
      link.quickest = Math.max(quantile(times, 0.1) ?? unseen, LEAST_RUN)
      link.usual = Math.max(quantile(times, 0.5) ?? unseen, LEAST_RUN)
    }
    return [...samples.keys()]
  }

  private givenPath({ a, b }: CallLink): string[] | undefined {
    return this.graph.path(a, b, link => (link.given ? (link.km ?? link.usual * ASSUMED_KM_PER_SECOND) : Infinity))
  }

  /** The way of a train that calls at both ends and at stations between them. */
  private seenPath(link: CallLink): string[] | undefined {
    const paths = new Map<string, string[]>()
    for (const { stations, at } of this.patternsAt.get(link.a) ?? []) {
      const [after, before] = [stations.indexOf(link.b, at), stations.lastIndexOf(link.b, at)]
      const ways = [stations.slice(at, after + 1), before < 0 ? [] : stations.slice(before, at + 1).reverse()]
      for (const way of ways) if (way.length > 2) paths.set(way.join('\0'), way)
    }
    const spelt = [...paths.values()].map(path => this.spellOut(path))
    const fitting = spelt.filter(path => path.length > 2 && isSimple(path) && this.fits(link, path, SEEN))
    return leastBy(fitting, path => this.passingTime(path))
  }

  private piecedPath(link: CallLink): string[] | undefined {
    if (this.stated.lists !== 'stops') return undefined
    // Without distances, only the order of calls shows that a station lies beyond an end and not between the two.
    const beyond = new Set<string>()
    for (const { stations, at } of link.km === undefined ? (this.patternsAt.get(link.a) ?? []) : []) {
      if (stations[at + 1] !== link.b && stations[at - 1] !== link.b) continue
      for (const station of stations.slice(Math.max(at - 4, 0), at + 5)) beyond.add(station)
    }
    beyond.delete(link.b)
    const cost = (other: CallLink, to: string): number => (other === link || beyond.has(to) ? Infinity : other.quickest)
    const path = this.graph.path(link.a, link.b, cost, 3 * link.usual + 600)
    return path && this.fits(link, path, PIECED) ? path : undefined
  }

  private fits(link: Pick<CallLink, 'km' | 'usual'>, path: string[], allowed: typeof SEEN): boolean {
    const km = sum(pairs(path).map(([a, b]) => this.distance(a, b) ?? NaN))
    if (link.km !== undefined && km <= STRAIGHT * link.km) return true
    const inTime = this.passingTime(path) <= allowed.factor * link.usual + allowed.margin
    return inTime && (link.km === undefined || !(km > allowed.detour * link.km + 1))
  }

  private runTimes(path: string[]): Duration[] {
    return pairs(path).map(([a, b]) => this.graph.get(a, b)?.quickest ?? Infinity)
  }

  private passingTime(path: string[]): Duration {
    const time = sum(this.runTimes(path))
    return Math.max(time - STOP_LOSS * path.slice(1, -1).filter(station => this.stops.has(station)).length, time / 2)
  }

  /**
   * Some trains are timed at x between A and B, and the others at y and z, but none at all three. Then x is put into
   * the line A–y–z–B: where it lies, if that is known, or else by its times if it is a mere passing point.
   */
  private interleave(station: string): void {
    const around = [...this.graph.around(station)]
    if (around.length !== 2 || around.some(([, link]) => link.given)) return
    const [[a, first], [b, second]] = around
    const usual = first.usual + second.usual
    const cost = (link: CallLink, to: string): number => (to === station || link.given ? Infinity : link.quickest)
    const line = this.graph.path(a, b, cost, 3 * usual)
    if (!line || line.length < 3 || !this.fits({ usual }, line, PIECED)) return

    const legs = pairs(line)
    let at: number
    if (first.km !== undefined && second.km !== undefined) {
      const detours = legs.map(([p, q]) => {
        const via = (this.distance(p, station) ?? Infinity) + (this.distance(station, q) ?? Infinity)
        return via / Math.max(this.distance(p, q) ?? 0, 0.01)
      })
      at = detours.indexOf(Math.min(...detours))
      if (detours[at] > STRAIGHT) return
    } else if (this.stops.has(station)) {
      return
    } else {
      const times = this.runTimes(line)
      let left = (first.usual / usual) * sum(times)
      at = times.findIndex((time, index) => (left -= time) <= 0 || index === times.length - 1)
    }

    const [p, q] = legs[at]
    const split = this.graph.get(p, q)
    if (!split) return
    for (const end of [p, q].filter(end => !this.graph.get(end, station))) {
      const halves = { quickest: split.quickest / 2, usual: split.usual / 2 }
      this.graph.set(end, station, { a: end, b: station, given: false, km: this.distance(end, station), ...halves })
      this.replaced.delete(edgeKey(end, station))
    }
    this.replace([p, station, q])
    if (p !== a) this.replace([...line.slice(0, at + 1), station])
    if (q !== b) this.replace([station, ...line.slice(at + 1)])
  }
}

function isSimple(path: string[]): boolean {
  return new Set(path).size === path.length
}
