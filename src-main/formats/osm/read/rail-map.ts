// What is kept of an OpenStreetMap file, whatever its format: the railway's tracks and its named places.
import { InputError } from '../../../railway/input-error'
import { MEGABYTE } from '../../io/disk'
import { refuseCount } from '../../io/limits'
import { placeOf, trackTraits, type MapPlace, type Tags, type TrackTraits } from './tags'

/** They keep an import within 1 GB of memory. JSON is read whole, and the other formats in pieces. */
export const MAP_LIMITS = { points: 2_000_000, jsonBytes: 150 * MEGABYTE }

export interface Position {
  lat: number
  lon: number
}

export interface MapTrack extends TrackTraits {
  points: Position[]
}

export interface RailMap {
  tracks: MapTrack[]
  places: (MapPlace & Position)[]
  /** Diamond crossings, where tracks meet and no train can change between them. */
  diamonds: Position[]
}

/** A way's point is a node's id, or its position, or missing where an extract was cut. */
export type WayPoint = number | Position | undefined

export function positionAt(place: string, lat: unknown, lon: unknown): Position {
  if (typeof lat === 'number' && typeof lon === 'number' && Math.abs(lat) <= 90 && Math.abs(lon) <= 180) {
    return { lat, lon }
  }
  throw InputError.at(place, 'has no latitude and longitude in degrees (WGS 84)')
}

/** Ways name their nodes, which come first in a file. So a reader gives all ways, and then all nodes. */
export class MapCollector {
  private readonly ways: { traits?: TrackTraits; place?: MapPlace; points: WayPoint[] }[] = []
  private readonly nodes = new Map<number, Position | undefined>()
  private readonly map: RailMap = { tracks: [], places: [], diamonds: [] }
  private pointCount = 0

  addWay(tags: Tags, readPoints: () => WayPoint[]): void {
    const [traits, place] = [trackTraits(tags), placeOf(tags)]
    if (!traits && !place) return
    const points = readPoints()
    this.count(points.length)
    for (const point of points) if (typeof point === 'number') this.nodes.set(point, undefined)
    this.ways.push({ traits, place, points })
  }

  needs(node: number): boolean {
    return this.nodes.has(node)
  }

  addNode(id: number | undefined, position: Position, tags?: Tags): void {
    if (id !== undefined && this.nodes.has(id)) this.nodes.set(id, position)
    const place = tags && placeOf(tags)
    const isDiamond = tags?.get('railway') === 'railway_crossing'
    if (place) this.map.places.push({ ...place, ...position })
    if (isDiamond) this.map.diamonds.push(position)
    if (place || isDiamond) this.count(1)
  }

  finish(): RailMap {
    for (const { traits, place, points } of this.ways) {
      const stretches: Position[][] = [[]]
      for (const point of points) {
        const position = typeof point === 'number' ? this.nodes.get(point) : point
        if (position) stretches[stretches.length - 1].push(position)
        else stretches.push([])
      }
      if (traits) for (const own of stretches) if (own.length > 1) this.map.tracks.push({ ...traits, points: own })
      const outline = place ? stretches.flat() : []
      if (place && outline.length > 0) this.map.places.push({ ...place, ...middleOf(outline) })
    }
    if (this.map.tracks.length === 0 && this.ways.some(({ traits }) => traits)) {
      throw InputError.at('', 'has tracks without the positions of their nodes; end an Overpass query with "out geom;"')
    }
    return this.map
  }

  private count(points: number): void {
    refuseCount('', (this.pointCount += points), MAP_LIMITS.points, 'points of railway')
  }
}

function middleOf(outline: Position[]): Position {
  const mean = (of: keyof Position): number => outline.reduce((total, point) => total + point[of], 0) / outline.length
  return { lat: mean('lat'), lon: mean('lon') }
}
