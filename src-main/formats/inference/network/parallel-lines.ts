// Two ways between the same stations are one line more often than two: each direction has its own timing points, or an
// express is timed where the local is not. Left apart, they would let trains run round a closure that stops them all.
import { MINUTE, type Duration } from '../../../railway/calendar/time'
import { leastBy, pairs, sum } from '../../collections'
import type { Notes } from '../../importing/notes'
import type { StatedTimetable } from '../../importing/stated-timetable'
import { runsOver, type CallLink } from './links'
import { ODD, ODD_RUNS, PIECED, SEEN, STRAIGHT, type InferredNetwork } from './network'

/** Ways that stay apart for longer, and have no coordinates to say otherwise, are two lines. */
const LONGEST_APART: Duration = 30 * MINUTE
const LEAN = 0.01
const PASSES = 4
/** An express keeps to a line that leads its way for at least so many stations, at so little extra distance. */
const ALONG = { stations: 2, detour: 1.08 }

/** The runs of plain line between junctions and the stations where trains begin or end. */
function chainsOf({ graph }: InferredNetwork, ends: ReadonlySet<string>): string[][] {
  const isInside = (id: string): boolean =>
    !ends.has(id) && graph.around(id).size === 2 && [...graph.around(id).values()].every(link => !link.given)
  const seen = new Set<string>()
  const chains: string[][] = []
  for (const start of graph.stations().filter(id => !isInside(id))) {
    for (const second of graph.around(start).keys()) {
      if (!isInside(second) || seen.has(second)) continue
      const chain = [start, second]
      for (let here = second; isInside(here); here = chain[chain.length - 1]) {
        seen.add(here)
        chain.push([...graph.around(here).keys()].find(next => next !== chain[chain.length - 2]) ?? start)
      }
      if (chain.at(-1) !== start) chains.push(chain)
    }
  }
  return chains
}

/** The quickest other way between the ends of a chain. */
function lineBeside(network: InferredNetwork, chain: string[]): string[] | undefined {
  const own = new Set(network.linksOf(chain))
  const cost = (link: CallLink): number => (own.has(link) ? Infinity : link.quickest)
  return network.graph.path(chain[0], chain[chain.length - 1], cost, 3 * timeOver(network, chain))
}

const timeOver = (network: InferredNetwork, path: string[]): Duration =>
  sum(network.linksOf(path).map(link => link.usual))

const trafficOf = (network: InferredNetwork, path: string[]): number => Math.min(...network.linksOf(path).map(runsOver))

export function mergeParallelLines(network: InferredNetwork, stated: StatedTimetable, notes: Notes): void {
  const ends = new Set(stated.trains.flatMap(({ calls }) => [calls[0].station, calls[calls.length - 1].station]))
  for (let pass = 0, hasMerged = true; hasMerged && pass < PASSES; pass++) {
    hasMerged = false
    const changed = new Set<string>()
    for (const chain of chainsOf(network, ends).sort((x, y) => trafficOf(network, x) - trafficOf(network, y))) {
      const inside = chain.slice(1, -1)
      const line = inside.some(id => changed.has(id)) ? undefined : lineBeside(network, chain)
      if (!line || network.linksOf(line).some(link => link.given)) continue
      const places = placesOn(network, chain, line, stated.lists)
      if (!places) continue
      merge(network, chain, line, places)
      for (const id of [...inside, ...line.slice(1, -1)]) changed.add(id)
      for (const id of inside)
        notes.assumed('Points that only some trains are timed at lie on the line of the others', id)
      hasMerged = true
    }
  }
}

/** The times from the start of a path at which its stations are reached, as shares of the whole. */
function sharesAlong(network: InferredNetwork, path: string[]): number[] {
  const whole = timeOver(network, path)
  let covered = 0
  return [0, ...network.linksOf(path).map(link => (covered += link.usual) / whole)]
}

/** Where the inner stations of a chain lie along the line, as shares of its time, if they do. */
function placesOn(
  network: InferredNetwork,
  chain: string[],
  line: string[],
  lists: StatedTimetable['lists'],
): number[] | undefined {
  const inside = chain.slice(1, -1)
  const isOneWay = network.linksOf(chain).every(({ runs }) => runs.includes(0))
  const isOdd = trafficOf(network, chain) <= ODD_RUNS && trafficOf(network, line) > 2 * trafficOf(network, chain)
  // A file that lists every junction has the same points for all the trains of one line and direction.
  if (lists === 'junctions' && !isOneWay && !isOdd) return undefined
  const stops = inside.filter(id => network.stops.has(id)).length
  const allowed = stops > 0 ? PIECED : isOdd ? ODD : SEEN
  const usual = timeOver(network, chain)
  if (!network.fits({ usual }, line, allowed)) return undefined

  if (pairs([...chain, ...line]).every(([a, b]) => network.distance(a, b) !== undefined)) {
    const places = inside.map(id => placeByDistance(network, line, id))
    const isInOrder = pairs([0, ...places]).every(([before, place]) => before <= place)
    return isInOrder ? places : undefined
  }
  if (usual > LONGEST_APART || (stops > 0 && !(isOdd && stops === 1))) return undefined
  if (!network.fits({ usual: timeOver(network, line) }, chain, isOdd && stops === 0 ? ODD : SEEN)) return undefined
  // Starting takes longer than braking, so of two points that are timed alike, each is nearer where its trains set off.
  const [first] = network.linksOf(chain)
  const setsOffHere = first.runs[first.a === chain[0] ? 0 : 1] > 0
  const lean = !isOneWay ? 0 : setsOffHere ? -LEAN : LEAN
  return sharesAlong(network, chain)
    .slice(1, -1)
    .map(share => share + lean * share * (1 - share))
}

/** NaN where the station lies off the line. */
function placeByDistance(network: InferredNetwork, line: string[], station: string): number {
  const shares = sharesAlong(network, line)
  const legs = pairs(line).map(([p, q], at) => {
    const [before, after] = [p, q].map(end => network.distance(end, station) ?? Infinity)
    const place = shares[at] + ((shares[at + 1] - shares[at]) * before) / Math.max(before + after, 0.01)
    return { place, detour: (before + after) / Math.max(network.distance(p, q) ?? 0, 0.01) }
  })
  const nearest = leastBy(legs, ({ detour }) => detour)
  return nearest && nearest.detour <= STRAIGHT ? nearest.place : NaN
}

function merge(network: InferredNetwork, chain: string[], line: string[], places: number[]): void {
  const whole = sum(network.linksOf(line).map(link => link.quickest))
  const shares = sharesAlong(network, line)
  const inner = [
    ...line.slice(1, -1).map((id, at) => ({ id, place: shares[at + 1] })),
    ...chain.slice(1, -1).map((id, at) => ({ id, place: places[at] })),
  ].sort((one, other) => one.place - other.place)
  const points = [{ id: line[0], place: 0 }, ...inner, { id: line[line.length - 1], place: 1 }]
  for (const [p, q] of pairs(points)) network.join(p.id, q.id, Math.max((q.place - p.place) * whole, 10))
  const merged = points.map(({ id }) => id)
  for (const [a, b] of [...pairs(chain), ...pairs(line)]) {
    const path = merged.slice(merged.indexOf(a), merged.indexOf(b) + 1)
    if (path.length > 2) network.replace(path)
  }
}

/** A long link that sets off beside a line with stations keeps to that line, and leaves it as late as it can. */
export function branchOffLate(network: InferredNetwork, link: CallLink, notes: Notes): void {
  const ways = [
    [link.a, link.b],
    [link.b, link.a],
  ].map(([from, to]) => [...wayTowards(network, link, from, to), to])
  const path = leastBy(ways, way => -way.length)
  if (!path || path.length < ALONG.stations + 2) return
  const [branch, end] = path.slice(-2)
  const share = (network.distance(branch, end) ?? 0) / (network.distance(link.a, link.b) ?? 1)
  network.join(branch, end, Math.max(link.quickest * share, MINUTE))
  network.replace(path)
  notes.assumed(
    'An express keeps to the line that leads its way, and leaves it at the last station',
    `${branch}-${end}`,
  )
}

function wayTowards(network: InferredNetwork, link: CallLink, from: string, to: string): string[] {
  const way = [from]
  const straight = network.distance(from, to)
  const left = (id: string): number => network.distance(id, to) ?? Infinity
  for (let covered = 0, here = from; straight !== undefined;) {
    const onward = [...network.graph.around(here)].flatMap(([next, other]) => {
      const step = network.distance(here, next) ?? Infinity
      const leads = other !== link && next !== to && network.graph.around(next).size > 1 && left(next) < left(here)
      return leads && covered + step + left(next) <= ALONG.detour * straight ? { next, step } : []
    })
    const best = leastBy(onward, ({ next, step }) => step + left(next))
    if (!best) break
    covered += best.step
    way.push((here = best.next))
  }
  return way
}

/** Two ways that are left, and take about as long, may still be one line. */
export function noteParallelLines(network: InferredNetwork, notes: Notes): void {
  const direct = network.graph
    .stations()
    .flatMap(id => [...network.graph.around(id).values()].filter(link => link.a === id && !link.given))
  const told = new Set<string>()
  for (const way of [...chainsOf(network, new Set()), ...direct.map(({ a, b }) => [a, b])]) {
    const line = lineBeside(network, way)
    const ends = [way[0], way[way.length - 1]].sort().join('-')
    if (!line || told.has(ends) || !network.fits({ usual: timeOver(network, way) }, line, ODD)) continue
    told.add(ends)
    notes.assumed('Two ways between the same stations are separate lines; check that they are', ends)
  }
}
