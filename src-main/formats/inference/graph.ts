import { cheapestPath, nearestFirst, type EdgeCost, type Reached } from '../../railway/routes/shortest-paths'
import type { DraftStation } from '../draft'

/** One key for both directions between two stations. */
export const linkKey = (a: string, b: string): string => (a < b ? `${a}\0${b}` : `${b}\0${a}`)

/** Stations and the links between them, which have no direction. */
export class Graph<Link> {
  private readonly links = new Map<string, Map<string, Link>>()

  stations(): string[] {
    return [...this.links.keys()]
  }

  around(station: string): ReadonlyMap<string, Link> {
    return this.links.get(station) ?? new Map()
  }

  get(a: string, b: string): Link | undefined {
    return this.links.get(a)?.get(b)
  }

  set(a: string, b: string, link: Link): void {
    this.links.set(a, (this.links.get(a) ?? new Map<string, Link>()).set(b, link))
    this.links.set(b, (this.links.get(b) ?? new Map<string, Link>()).set(a, link))
  }

  delete(a: string, b: string): void {
    this.links.get(a)?.delete(b)
    this.links.get(b)?.delete(a)
  }

  reach(from: string, cost: EdgeCost<Link>): Iterable<Reached> {
    return nearestFirst(this.links, from, cost)
  }

  path(from: string, to: string, cost: EdgeCost<Link>, limit?: number): string[] | undefined {
    return cheapestPath(this.links, from, to, cost, limit)
  }

  /** The plain line through the link a–b: on in both directions, up to a junction or a link that is not `alike`. */
  stretch(a: string, b: string, alike: (link: Link) => boolean = () => true): string[] {
    const seen = new Set([a, b])
    const onward = (start: string): string[] => {
      const stations = [start]
      for (let here = start; this.around(here).size === 2;) {
        const next = [...this.around(here)].find(([station, link]) => !seen.has(station) && alike(link))
        if (!next) break
        here = next[0]
        seen.add(here)
        stations.push(here)
      }
      return stations
    }
    return [...onward(a).reverse(), ...onward(b)]
  }
}

const EARTH_RADIUS_KM = 6371
const RADIANS = Math.PI / 180

/** In kilometres: along the line where both stations have a `km`, else as the crow flies. */
export function distanceBetween(a: DraftStation | undefined, b: DraftStation | undefined): number | undefined {
  if (a?.km !== undefined && b?.km !== undefined) return Math.abs(a.km - b.km)
  if (a?.lat === undefined || a.lon === undefined || b?.lat === undefined || b.lon === undefined) return undefined
  const east = (a.lon - b.lon) * Math.cos(((a.lat + b.lat) / 2) * RADIANS)
  return Math.hypot(east, a.lat - b.lat) * RADIANS * EARTH_RADIUS_KM
}
