import { InputError } from '../../railway/input-error'
import type { Project, Section, Station } from '../../railway/model/project'
import { linksOf } from '../../railway/routes/routes'
import type { Place } from '../../railway/rules/fault'
import { drawnLengths } from './distances'

export interface CorridorPoint {
  station: Station
  /** From the corridor's first point. */
  km: number
  /** Who gets a label first when there is no room for all. */
  importance: number
  /** A block point or the like: no train stops, and none can change track. */
  minor: boolean
}

/** The line that a diagram shows. A station may be on it twice, as on a ring. */
export interface Corridor {
  points: CorridorPoint[]
  /** `sections[i]` joins `points[i]` and `points[i + 1]`. */
  sections: Section[]
  length: number
  /** Whether every length is stated, so that kilometres mean something. */
  measured: boolean
}

export function joinsUp(project: Project, route: readonly string[]): boolean {
  return route.length > 1 && route.slice(1).every((id, index) => linksOf(project).get(route[index])?.has(id))
}

/** `route` names every station on the way. */
export function corridorAlong(project: Project, route: readonly string[]): Corridor {
  const links = linksOf(project)
  const sections = route.slice(1).map((id, index) => {
    const section = links.get(route[index])?.get(id)?.section
    if (!section) throw InputError.at('corridor', `no section joins ${route[index]} and ${id}`)
    return section
  })
  const lengths = drawnLengths(project, sections)
  const stops = stopCounts(project, route)
  const mostStops = Math.max(1, ...stops.values())
  let km = 0
  const points = route.flatMap((id, index) => {
    const station = project.stations.get(id)
    if (!station) return []
    if (index > 0) km += lengths[index - 1].km
    const isEnd = index === 0 || index === route.length - 1
    const branches = Math.max(0, (links.get(id)?.size ?? 0) - 2)
    const served = (stops.get(id) ?? 0) / mostStops
    const importance = isEnd ? Infinity : station.tracks.length + 2 * branches + 4 * served
    return [{ station, km, importance, minor: !isEnd && served === 0 && branches === 0 && !station.switches }]
  })
  return { points, sections, length: km, measured: lengths.every(({ stated }) => stated) }
}

function stopCounts(project: Project, route: readonly string[]): Map<string, number> {
  const counts = new Map(route.map(id => [id, 0]))
  for (const train of project.trains) {
    for (const { station, stop } of train.calls) {
      const count = stop ? counts.get(station) : undefined
      if (count !== undefined) counts.set(station, count + 1)
    }
  }
  return counts
}

export function corridorName({ points }: Corridor): string {
  return points.length === 0 ? '' : `${points[0].station.name} – ${points[points.length - 1].station.name}`
}

export interface AxisSpan {
  from: number
  to: number
}

/** The points of a stretch, carried on to a station at each end. */
export function routeWithin({ points }: Corridor, { from, to }: AxisSpan): string[] {
  const first = points.findLastIndex(({ km, minor }) => km <= from && !minor)
  const last = points.findIndex(({ km, minor }) => km >= to && !minor)
  return points.slice(Math.max(first, 0), last < 0 ? undefined : last + 1).map(({ station }) => station.id)
}

/** Where a place lies on the corridor: nowhere, once, or more often. */
export function spansOf({ points, sections }: Corridor, place: Place): AxisSpan[] {
  return place.kind === 'station'
    ? points.flatMap(({ station, km }) => (station.id === place.id ? [{ from: km, to: km }] : []))
    : sections.flatMap(({ id }, at) => (id === place.id ? [{ from: points[at].km, to: points[at + 1].km }] : []))
}
