// The network as a graph: which stations are neighbours, how far apart they are, and the shortest way through some.
import type { Direction, Project, Section, Station } from '../model/project'
import { cheapestPath } from './shortest-paths'

export type Network = Pick<Project, 'stations' | 'sections'>

/** A section as seen from one of its ends. */
export interface Link {
  section: Section
  direction: Direction
}

/** For each station, its neighbours and the way to each. */
export type Links = Map<string, Map<string, Link>>

const linksBySections = new WeakMap<Network['sections'], Links>()

export function linksOf({ sections }: Network): Links {
  let links = linksBySections.get(sections)
  if (links) return links
  links = new Map()
  for (const section of sections.values()) {
    const { from, to } = section
    links.set(from, (links.get(from) ?? new Map<string, Link>()).set(to, { section, direction: 'forward' }))
    links.set(to, (links.get(to) ?? new Map<string, Link>()).set(from, { section, direction: 'backward' }))
  }
  linksBySections.set(sections, links)
  return links
}

/** In kilometres: the stated length, or else the distance between the ends' kilometre posts. */
export function sectionLength({ stations }: Network, section: Section): number | undefined {
  if (section.km !== undefined) return section.km
  const [from, to] = [section.from, section.to].map(id => stations.get(id)?.km)
  return from === undefined || to === undefined ? undefined : Math.abs(to - from)
}

/** The section's name for a planner: `Hässleholm–Mellby`. */
export function sectionName({ stations }: Network, section: Section): string {
  return [section.from, section.to].map(id => stations.get(id)?.name ?? id).join('–')
}

export function placeOf(network: Network, kind: 'station' | 'section', id: string): Station | Section | undefined {
  return (kind === 'station' ? network.stations : network.sections).get(id)
}

export function placeName(network: Network, kind: 'station' | 'section', id: string): string {
  const place = placeOf(network, kind, id)
  return !place ? id : 'name' in place ? place.name : sectionName(network, place)
}

const UNKNOWN_LENGTH_KM = 5

/** A length to compare routes by, which every section has. It is never 0, so that fewer sections win a tie. */
export function linkLength(network: Network, { section }: Link): number {
  return (sectionLength(network, section) ?? UNKNOWN_LENGTH_KM) + 0.001
}

/** Every station on the shortest way through the given ones in order. It may come by a station twice. */
export function shortestRoute(
  network: Network,
  stations: string[],
  costOf = (link: Link): number => linkLength(network, link),
): string[] | undefined {
  if (stations.length === 0 || stations.some(id => !network.stations.has(id))) return undefined
  const route = [stations[0]]
  for (let index = 1; index < stations.length; index++) {
    const leg = cheapestPath(linksOf(network), stations[index - 1], stations[index], costOf)
    if (!leg) return undefined
    route.push(...leg.slice(1))
  }
  return route
}

export function allowsDirection(track: Section['tracks'][number], direction: Direction): boolean {
  return !track.oneWay || track.normal === direction
}

export function isPassable({ section, direction }: Link): boolean {
  return section.tracks.some(track => allowsDirection(track, direction))
}
