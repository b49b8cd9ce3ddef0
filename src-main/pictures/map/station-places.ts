// Where stations lie on a map. Those with coordinates lie there. The others are laid out so that distances on the map
// are those along the railway, by stochastic gradient descent on the stress (Zheng, Pawar and Goodman, 2018).
import type { Project } from '../../railway/model/project'
import { linksOf, type Link, type Links } from '../../railway/routes/routes'
import { nearestFirst } from '../../railway/routes/shortest-paths'
import { drawnLengths } from '../content/distances'

/** In kilometres, east and south. */
export interface Spot {
  x: number
  y: number
}

export interface StationPlaces {
  spots: Map<string, Spot>
  /** The stations whose spots are their coordinates. */
  located: Set<string>
}

interface Spring {
  moves: Spot
  towards: Spot
  length: number
  weight: number
}

const KM_PER_DEGREE = 111.2
/** Each station keeps its distance from its nearest few, and from some that are spread over the whole network. */
const SPRINGS = { nearest: 16, pivots: 40, most: 120_000 }
const ROUNDS = 60

export function placeStations(project: Project): StationPlaces {
  const spots = locatedSpots(project)
  const located = new Set(spots.keys())
  if (located.size === project.stations.size) return { spots, located }

  const sections = [...project.sections.values()]
  const lengths = new Map(drawnLengths(project, sections).map(({ km }, at) => [sections[at], km]))
  // Where no scale binds, short sections get more than their share, so that their stations can be told apart.
  const lengthOf = ({ section }: Link): number => (lengths.get(section) ?? 1) ** (located.size > 0 ? 0.9 : 0.5)
  const links = linksOf(project)
  const seen = new Set<string>()
  const loose: Spot[][] = []
  for (const start of project.stations.keys()) {
    if (seen.has(start)) continue
    const part = [...nearestFirst(links, start, lengthOf)].map(({ station }) => station)
    for (const id of part) seen.add(id)
    const isAnchored = part.some(id => located.has(id))
    if (part.some(id => !located.has(id))) layOut(part, links, lengthOf, spots)
    if (!isAnchored) loose.push(part.flatMap(id => spots.get(id) ?? []))
  }
  const isLoose = new Set(loose.flat())
  stack(
    loose,
    [...spots.values()].filter(spot => !isLoose.has(spot)),
  )
  return { spots, located }
}

function locatedSpots({ stations }: Project): Map<string, Spot> {
  const known = [...stations.values()].flatMap(({ id, lat, lon }) =>
    lat === undefined || lon === undefined || (lat === 0 && lon === 0) ? [] : { id, lat, lon },
  )
  const middle = known.reduce((total, { lat }) => total + lat, 0) / known.length
  const east = KM_PER_DEGREE * Math.cos((middle * Math.PI) / 180)
  return new Map(known.map(({ id, lat, lon }) => [id, { x: lon * east, y: -lat * KM_PER_DEGREE }]))
}

/** Gives a spot to each station of a connected part that has none. */
function layOut(part: string[], links: Links, lengthOf: (link: Link) => number, spots: Map<string, Spot>): void {
  const random = seeded()
  const outward = outwardSpots(part, links, lengthOf, spots)
  const free = new Map<string, Spot>()
  for (const id of part.filter(id => !spots.has(id))) {
    const { x, y } = outward.get(id) ?? { x: 0, y: 0 }
    free.set(id, { x: x + random(), y: y + random() })
  }
  for (const [id, spot] of free) spots.set(id, spot)

  const springs: Spring[] = []
  const tie = (id: string, other: string, length: number, standsFor: number): void => {
    const [moves, towards] = [free.get(id), spots.get(other)]
    if (moves && towards && length > 0) springs.push({ moves, towards, length, weight: standsFor / length ** 2 })
  }
  const budget = Math.max(4, Math.floor(SPRINGS.most / free.size / 2))
  for (const id of free.keys()) {
    let count = 0
    for (const { station, distance } of nearestFirst(links, id, lengthOf)) {
      if (count++ > Math.min(SPRINGS.nearest, budget)) break
      tie(id, station, distance, 1)
    }
  }
  const pivots = Math.min(SPRINGS.pivots, budget, part.length)
  const remoteness = new Map(part.map(id => [id, Infinity]))
  for (let [pivot, count] = [part[part.length - 1], 0]; count < pivots; count++) {
    for (const { station, distance } of nearestFirst(links, pivot, lengthOf)) {
      tie(station, pivot, distance, part.length / pivots / 2)
      remoteness.set(station, Math.min(distance, remoteness.get(station) ?? 0))
    }
    for (const [id, distance] of remoteness) if (distance > (remoteness.get(pivot) ?? 0)) pivot = id
  }
  relax(springs, random, outward.size > 0)
}

/** To begin with, each line goes straight on from the located station where it leaves them, away from their middle. */
function outwardSpots(
  part: string[],
  links: Links,
  lengthOf: (link: Link) => number,
  spots: Map<string, Spot>,
): Map<string, Spot> {
  const located = part.flatMap(id => spots.get(id) ?? [])
  const { left, right, top, bottom } = boundsOf(located)
  const rays = new Map<string, { spot: Spot; angle: number }>()
  for (const id of part) {
    const spot = spots.get(id)
    if (spot) rays.set(id, { spot, angle: Math.atan2(spot.y - (top + bottom) / 2, spot.x - (left + right) / 2) })
  }
  for (const [id, { spot, angle }] of rays) {
    for (const [next, link] of links.get(id) ?? []) {
      const further = { x: spot.x + lengthOf(link) * Math.cos(angle), y: spot.y + lengthOf(link) * Math.sin(angle) }
      if (!rays.has(next)) rays.set(next, { spot: further, angle })
    }
  }
  return new Map([...rays].map(([id, { spot }]) => [id, spot]))
}

/**
 * The step shrinks from one that satisfies any spring at once, to a tenth of that for the stiffest. A start
 * that is worth keeping gets only the later steps.
 */
function relax(springs: Spring[], random: () => number, hasStart: boolean): void {
  const first = 1 / springs.reduce((least, { weight }) => Math.min(least, weight), Infinity)
  const last = 0.1 / springs.reduce((most, { weight }) => Math.max(most, weight), 0)
  for (let round = hasStart ? ROUNDS / 2 : 0; round < ROUNDS; round++) {
    const step = first * (last / first) ** (round / (ROUNDS - 1))
    for (let left = springs.length; left > 0; left--) {
      const pick = Math.floor(random() * left)
      const spring = springs[pick]
      springs[pick] = springs[left - 1]
      springs[left - 1] = spring
      const { moves, towards, length, weight } = spring
      const dx = moves.x - towards.x
      const dy = moves.y - towards.y
      const pull = (Math.min(weight * step, 1) * (1 - length / (Math.sqrt(dx * dx + dy * dy) || length))) / 2
      moves.x -= pull * dx
      moves.y -= pull * dy
    }
  }
}

/** Turns each part to lie across the map, and sets it under what is there. */
function stack(parts: Spot[][], placed: Spot[]): void {
  const above = boundsOf(placed)
  let [left, bottom] = placed.length > 0 ? [above.left, above.bottom] : [0, 0]
  let gap = placed.length > 0 ? (above.right - above.left) / 20 : 0
  for (const part of parts.sort((a, b) => b.length - a.length)) {
    turnLevel(part)
    const own = boundsOf(part)
    gap = Math.max(gap, (own.right - own.left) / 20, 1)
    for (const spot of part) Object.assign(spot, { x: spot.x - own.left + left, y: spot.y - own.top + bottom + gap })
    // Stations without any section stand in a row.
    if (part.length === 1) left += gap
    else bottom += own.bottom - own.top + gap
  }
}

/** Its longest axis is made level, with the project's first station to the left. */
function turnLevel(part: Spot[]): void {
  const mean = (value: (spot: Spot) => number): number =>
    part.reduce((total, spot) => total + value(spot), 0) / part.length
  const [midX, midY] = [mean(({ x }) => x), mean(({ y }) => y)]
  const skew = mean(({ x, y }) => 2 * (x - midX) * (y - midY))
  const angle =
    Math.atan2(
      skew,
      mean(({ x, y }) => (x - midX) ** 2 - (y - midY) ** 2),
    ) / 2
  const flip = (part[0].x - midX) * Math.cos(angle) + (part[0].y - midY) * Math.sin(angle) > 0 ? -1 : 1
  const [cos, sin] = [flip * Math.cos(angle), flip * Math.sin(angle)]
  for (const spot of part) Object.assign(spot, { x: spot.x * cos + spot.y * sin, y: spot.y * cos - spot.x * sin })
}

export function boundsOf(spots: Iterable<Spot>): { left: number; right: number; top: number; bottom: number } {
  const bounds = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity }
  for (const { x, y } of spots) {
    bounds.left = Math.min(bounds.left, x)
    bounds.right = Math.max(bounds.right, x)
    bounds.top = Math.min(bounds.top, y)
    bounds.bottom = Math.max(bounds.bottom, y)
  }
  return bounds
}

/** Lehmer's generator, so that a railway always gets the same map. */
function seeded(): () => number {
  let state = 1
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647
}
