// The network from the stopping patterns, by a transitive reduction that heeds time. Each pair of calls that follow
// each other is a link at first. Then, longest first, a link gives way to a path over other links if a train could have
// come that way in the time that it took. Lines that are left side by side are merged after that.
import { HOUR, MINUTE } from '../../../railway/calendar/time'
import { leastBy, pushTo } from '../../collections'
import type { Notes } from '../../importing/notes'
import type { StatedTimetable } from '../../importing/stated-timetable'
import { collectLinks, runsOver, type CallLink } from './links'
import { InferredNetwork, ODD, ODD_RUNS, PIECED, SEEN } from './network'
import { branchOffLate, mergeParallelLines, noteParallelLines } from './parallel-lines'

/** The stopping patterns that call at each station, and where. */
type Patterns = Map<string, { stations: string[]; at: number }[]>

/** From stop to stop in km/h: of any train, and of one that goes a long way round. */
const TOP_SPEED = { any: 330, roundabout: 140 }

export function findNetwork(stated: StatedTimetable, notes: Notes): InferredNetwork {
  const collected = collectLinks(stated, notes)
  const network = new InferredNetwork(stated, collected)
  const patterns = patternsOf(stated)
  const links = collected.links.filter(link => !link.given)
  const measured = links.every(link => link.km !== undefined)
  const size = (link: CallLink): number => (measured ? (link.km ?? 0) : link.usual)
  links.sort((x, y) => size(y) - size(x))
  for (const link of links) {
    const path =
      givenPath(network, link) ??
      seenPath(network, patterns, link) ??
      (stated.lists === 'stops' ? piecedPath(network, patterns, link) : undefined)
    if (path) network.replace(path)
  }
  const isLeft = (link: CallLink): boolean => network.graph.get(link.a, link.b) === link
  if (stated.lists === 'stops') for (const link of links) if (isLeft(link)) branchOffLate(network, link, notes)
  mergeParallelLines(network, stated, notes)
  for (const link of links) {
    const path = isLeft(link) ? busierPath(network, link) : undefined
    if (!path) continue
    network.replace(path)
    notes.assumed('A train that alone runs between two stations takes the way of the others', `${link.a}-${link.b}`)
  }
  noteParallelLines(network, notes)
  return network
}

function patternsOf({ trains }: StatedTimetable): Patterns {
  const lists = trains.map(({ calls }) => calls.map(call => call.station))
  const patterns: Patterns = new Map()
  for (const stations of new Map(lists.map(list => [list.join('\0'), list])).values()) {
    stations.forEach((station, at) => pushTo(patterns, station, { stations, at }))
  }
  return patterns
}

/** The stated sections may be only a part of the railway, so a way round that no train could make in the time is none. */
function givenPath({ graph, kmPerSecond }: InferredNetwork, { a, b, km, usual }: CallLink): string[] | undefined {
  const reach = (kmPerHour: number): number => ((usual + MINUTE) * kmPerHour) / HOUR
  const limit = km === undefined ? reach(TOP_SPEED.any) : Math.max(reach(TOP_SPEED.roundabout), PIECED.detour * km + 1)
  const cost = (link: CallLink): number => (link.given ? (link.km ?? link.usual * kmPerSecond) : Infinity)
  return graph.path(a, b, cost, limit)
}

/** The way of a train that calls at both ends and at stations between them. */
function seenPath(network: InferredNetwork, patterns: Patterns, link: CallLink): string[] | undefined {
  const paths = new Map<string, string[]>()
  for (const { stations, at } of patterns.get(link.a) ?? []) {
    const [after, before] = [stations.indexOf(link.b, at), stations.lastIndexOf(link.b, at)]
    const ways = [stations.slice(at, after + 1), before < 0 ? [] : stations.slice(before, at + 1).reverse()]
    for (const way of ways) if (way.length > 2) paths.set(way.join('\0'), way)
  }
  const spelt = [...paths.values()].map(path => network.spellOut(path))
  const isSimple = (path: string[]): boolean => new Set(path).size === path.length
  const fitting = spelt.filter(path => path.length > 2 && isSimple(path) && network.fits(link, path, SEEN))
  return leastBy(fitting, path => network.passingTime(path))
}

function piecedPath(network: InferredNetwork, patterns: Patterns, link: CallLink): string[] | undefined {
  // Without distances, only the order of calls shows that a station lies beyond an end and not between the two.
  const beyond = new Set<string>()
  for (const { stations, at } of link.km === undefined ? (patterns.get(link.a) ?? []) : []) {
    if (stations[at + 1] !== link.b && stations[at - 1] !== link.b) continue
    for (const station of stations.slice(Math.max(at - 4, 0), at + 5)) beyond.add(station)
  }
  beyond.delete(link.b)
  const cost = (other: CallLink, to: string): number => (other === link || beyond.has(to) ? Infinity : other.quickest)
  const path = network.graph.path(link.a, link.b, cost, 3 * link.usual + 600)
  return path && network.fits(link, path, PIECED) ? path : undefined
}

/** One odd train does not make a section. */
function busierPath(network: InferredNetwork, link: CallLink): string[] | undefined {
  if (runsOver(link) > ODD_RUNS) return undefined
  const cost = (other: CallLink): number => (runsOver(other) > 2 * runsOver(link) ? other.quickest : Infinity)
  const path = network.graph.path(link.a, link.b, cost, 4 * link.usual + 600)
  return path && network.fits(link, path, ODD) ? path : undefined
}
