import { cheapestPath, nearestFirst, type EdgeCost, type Reached } from '../../railway/routes/shortest-paths'
import type { StatedStation } from '../importing/stated-timetable'

/** One key for both directions between two stations. */
export const edgeKey = (a: string, b: string): string => (a < b ? `${a}\0${b}` : `${b}\0${a}`)

/** Stations and the edges between them, which have no direction. */
export class StationGraph<Edge> {
  private readonly edges = new Map<string, Map<string, Edge>>()

  stations(): string[] {
    return [...this.edges.keys()]
  }

  around(station: string): ReadonlyMap<string, Edge> {
    return this.edges.get(station) ?? new Map()
  }

  get(a: string, b: string): Edge | undefined {
    return this.edges.get(a)?.get(b)
  }

  set(a: string, b: string, edge: Edge): void {
    this.edges.set(a, (this.edges.get(a) ?? new Map<string, Edge>()).set(b, edge))
    this.edges.set(b, (this.edges.get(b) ?? new Map<string, Edge>()).set(a, edge))
  }

  delete(a: string, b: string): void {
    this.edges.get(a)?.delete(b)
    this.edges.get(b)?.delete(a)
  }

  reach(from: string, cost: EdgeCost<Edge>): Iterable<Reached> {
    return nearestFirst(this.edges, from, cost)
  }

  path(from: string, to: string, cost: EdgeCost<Edge>, limit?: number): string[] | undefined {
    return cheapestPath(this.edges, from, to, cost, limit)
  }

  /** The plain line through the edge a–b: on in both directions, up to a junction or an edge that is not `alike`. */
  stretch(a: string, b: string, alike: (edge: Edge) => boolean = () => true): string[] {
    const seen = new Set([a, b])
    const onward = (start: string): string[] => {
      const stations = [start]
      for (let here = start; this.around(here).size === 2;) {
        const next = [...this.around(here)].find(([station, edge]) => !seen.has(station) && alike(edge))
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
export function distanceBetween(a: StatedStation | undefined, b: StatedStation | undefined): number | undefined {
  if (a?.km !== undefined && b?.km !== undefined) return Math.abs(a.km - b.km)
  if (a?.lat === undefined || a.lon === undefined || b?.lat === undefined || b.lon === undefined) return undefined
  const east = (a.lon - b.lon) * Math.cos(((a.lat + b.lat) / 2) * RADIANS)
  return Math.hypot(east, a.lat - b.lat) * RADIANS * EARTH_RADIUS_KM
}
