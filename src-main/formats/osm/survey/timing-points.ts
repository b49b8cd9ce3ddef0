// Signals, junctions and loops that a timetable names and a map does not. Each is put where the trains that pass it
// are at that time, or at a junction, a loop or an end of single track close by, which is what such points mostly mark.
import { leastBy, pairs, pushTo, quantile } from '../../collections'
import type { Leg } from '../../importing/legs'
import type { StatedTimetable } from '../../importing/stated-timetable'
import type { Metres } from '../ground/geometry'
import { changesAlong, loopsAlong, type Landmark } from './landmarks'
import type { LineNetwork, Stretch } from './line-network'
import { labelOf, OFF_TRACK, type Site } from './sites'

/** One leg's evidence of where a point lies. */
interface Sighting {
  /** The stations along the leg, each with its distance from the start. */
  route: Map<string, Metres>
  at: Metres
  tolerance: Metres
}

interface Mark {
  id: string
  at: Metres
  tolerance: Metres
  landmark?: Landmark
}

/** Trains are slower near their stops, and times are rounded. */
const TOLERANCE = { least: 1200, share: 0.15 }
const LEAST_GAP: Metres = 100
const NAMED_WITHIN_KM = 3

export function placeTimingPoints(network: LineNetwork, legs: Leg[], stated: StatedTimetable): void {
  const siteOf = (id: string, rest: Pick<Site, 'position' | 'placed' | 'isJunction' | 'isLoop'>): Site => {
    return { ...rest, station: stated.stations.get(id) ?? { id }, berths: [], isCalledAt: true }
  }
  for (const [id, sightings] of sightingsOf(network, legs)) {
    const junction = junctionFor(network, sightings)
    if (junction) network.rename(junction.station.id, siteOf(id, junction))
  }
  const marks = new Map<Stretch, Mark[]>()
  const parted = legs.flatMap(leg => cutAtSites(leg, network))
  for (const [id, sightings] of sightingsOf(network, parted)) {
    const found = stretchFor(network, sightings)
    if (found) pushTo(marks, found.stretch, { id, at: found.at, tolerance: sightings[0].tolerance })
  }
  for (const stretch of network.all().filter(({ stated }) => !stated)) {
    const { from, to, path } = stretch
    const own = inRunningOrder(marks.get(stretch) ?? [], stretch, parted, network)
    // Near a stop that is badly placed, a loop is most likely that station itself.
    const margin = (end: string): Metres => (network.sites.get(end)?.placed === 'rough' ? OFF_TRACK.rough + 500 : 0)
    const loops = loopsAlong(path).filter(({ at }) => at > margin(from) && at < path.length - margin(to))
    snap(own, own.length > 0 ? [...loops, ...changesAlong(path)] : [])
    for (const { id, at, landmark } of spreadOut(own, path.length)) {
      const traits = { isLoop: landmark?.kind === 'loop', isJunction: landmark?.kind === 'change of tracks' }
      network.sites.set(id, siteOf(id, { position: path.at(at), placed: landmark ? 'mapped' : 'timed', ...traits }))
    }
    const unnamed = loops.filter(loop => own.every(({ at }) => Math.abs(at - loop.at) > LEAST_GAP))
    const added = unnamed.map(({ at }) => {
      const nearest = network.sites.get(at < path.length / 2 ? from : to)
      const [label, km] = [nearest ? labelOf(nearest.station) : from, Math.min(at, path.length - at) / 1000]
      const name = km < NAMED_WITHIN_KM ? `${label} loop` : `Loop ${Math.round(km)} km from ${label}`
      return { at, id: network.addSite(name, path.at(at), { isLoop: true }) }
    })
    network.split(
      from,
      to,
      [...own, ...added].sort((a, b) => a.at - b.at),
    )
  }
}

function sightingsOf(network: LineNetwork, legs: Leg[]): Map<string, Sighting[]> {
  const sightings = new Map<string, Sighting[]>()
  for (const { from, to, between } of legs) {
    const stations = between.length > 0 && network.route(from, to)
    if (!stations) continue
    let length = 0
    const route = new Map([[from, 0]])
    for (const [a, b] of pairs(stations)) route.set(b, (length += network.stretches.get(a, b)?.path.length ?? 0))
    const tolerance = Math.max(TOLERANCE.least, TOLERANCE.share * length)
    for (const { station, share } of between) pushTo(sightings, station, { route, at: share * length, tolerance })
  }
  return sightings
}

/** The nearest junction without a name of the timetable's that every train by this point passes at about that time. */
function junctionFor({ sites }: LineNetwork, sightings: Sighting[]): Site | undefined {
  const miss = ({ station }: Site): number =>
    quantile(
      sightings.map(({ route, at, tolerance }) => Math.abs((route.get(station.id) ?? Infinity) - at) / tolerance),
      0.5,
    ) ?? 0
  const passed = [...sightings[0].route.keys()].flatMap(id => sites.get(id) ?? [])
  const open = passed.filter(
    site => site.isJunction && !site.isCalledAt && sightings.every(({ route }) => route.has(site.station.id)),
  )
  return leastBy(
    open.filter(site => miss(site) <= 1),
    miss,
  )
}

function cutAtSites({ from, to, between }: Leg, { sites }: LineNetwork): Leg[] {
  const points = [{ station: from, share: 0 }, ...between, { station: to, share: 1 }]
  const known = points.flatMap(({ station }, index) => (sites.has(station) ? [index] : []))
  return pairs(known).map(([first, last]) => {
    const [start, span] = [points[first].share, points[last].share - points[first].share]
    const within = points
      .slice(first + 1, last)
      .map(({ station, share }) => ({ station, share: span > 0 ? (share - start) / span : 0.5 }))
    return { from: points[first].station, to: points[last].station, between: within }
  })
}

/** Of the stretches that all its trains run over, the one that is nearest to where they are when they pass it. */
function stretchFor(network: LineNetwork, sightings: Sighting[]): { stretch: Stretch; at: Metres } | undefined {
  const candidates = pairs([...sightings[0].route.keys()]).flatMap(([a, b]) => {
    const stretch = network.stretches.get(a, b)
    if (!stretch || stretch.stated || !sightings.every(({ route }) => route.has(a) && route.has(b))) return []
    const along = sightings.map(({ route, at }) => {
      const [start = 0, end = 0] = [route.get(stretch.from), route.get(stretch.to)]
      return (at - start) * Math.sign(end - start)
    })
    // Trains of the two directions err to opposite sides.
    return { stretch, at: along.reduce((total, at) => total + at, 0) / along.length }
  })
  return leastBy(candidates, ({ stretch, at }) => Math.max(-at, at - stretch.path.length))
}

/** Estimates may put two points in another order than a train passes them in. Then they change places. */
function inRunningOrder(marks: Mark[], { from, to }: Stretch, legs: Leg[], network: LineNetwork): Mark[] {
  const byId = new Map(marks.map(mark => [mark.id, mark]))
  for (const leg of marks.length > 1 ? legs : []) {
    const passed = leg.between.flatMap(({ station }) => byId.get(station) ?? [])
    if (passed.length < 2) continue
    const route = network.route(leg.from, leg.to) ?? []
    if (route.indexOf(from) > route.indexOf(to)) passed.reverse()
    const places = passed.map(({ at }) => at).sort((a, b) => a - b)
    passed.forEach((mark, index) => (mark.at = places[index] + index))
  }
  return marks.sort((a, b) => a.at - b.at)
}

/** Gives marks to landmarks, both in order, so that as many as can be are paired and miss by the least. */
function snap(marks: Mark[], landmarks: Landmark[]): void {
  landmarks.sort((a, b) => a.at - b.at)
  let best = Array.from({ length: landmarks.length + 1 }, () => ({ gain: 0, paired: [] as [Mark, Landmark][] }))
  for (const mark of marks) {
    const next = [best[0]]
    landmarks.forEach((landmark, index) => {
      const gain = best[index].gain + 1 - Math.abs(landmark.at - mark.at) / mark.tolerance
      const pairing: (typeof best)[number] = { gain, paired: [...best[index].paired, [mark, landmark]] }
      next.push(leastBy([best[index + 1], next[index], pairing], option => -option.gain) ?? pairing)
    })
    best = next
  }
  for (const [mark, landmark] of best[landmarks.length].paired) Object.assign(mark, { at: landmark.at, landmark })
}

/** Keeps the marks in their order, within the stretch, and apart. */
function spreadOut(marks: Mark[], length: Metres): Mark[] {
  const gap = Math.min(LEAST_GAP, length / (marks.length + 1))
  marks.forEach((mark, index) => {
    const fixed = marks.findIndex((later, at) => at > index && later.landmark)
    const latest = fixed < 0 ? Infinity : marks[fixed].at - (fixed - index) * gap
    const earliest = (index > 0 ? marks[index - 1].at : 0) + gap
    mark.at = Math.min(Math.max(Math.min(mark.at, latest), earliest), length - (marks.length - index) * gap)
  })
  return marks
}
