// Distances along the track, from the shapes of trips. `shape_dist_traveled` has no stated unit, so the shape itself is
// measured, between the points of it that are nearest to the stops.
import { InputError } from '../../railway/input-error'
import { pushTo } from '../collections'
import type { StatedCall, StatedStation } from '../importing/stated-timetable'
import { distanceBetween } from '../inference/station-graph'
import { parseNumber } from '../tables/units'
import type { GtfsFeed, Reading } from './feed'

interface Point {
  lat: number
  lon: number
}

type ShapePoint = Point & { sequence: number }

/** A stop farther from its shape is not on it. */
const NEAR_KM = 0.3
/** A shape this much longer than the straight line has gone the wrong way round. */
const MOST_DETOUR = 4
const KM_PER_DEGREE = 111.2

/** Gives the calls of each trip their distances, wherever its shape passes both stops. */
export function measureAlongShapes(
  feed: GtfsFeed,
  trips: readonly { shape: string; calls: StatedCall[] }[],
  stations: ReadonlyMap<string, StatedStation>,
  reading: Reading,
): void {
  const wanted = new Set(trips.map(({ shape }) => shape).filter(Boolean))
  if (wanted.size === 0) return
  const shapes = new Map<string, ShapePoint[]>()
  try {
    readShapes(feed, wanted, shapes, reading)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return reading.notes.skipped('Shapes that cannot be read, so distances are straight lines', error.message)
  }
  for (const id of wanted) if (!shapes.has(id)) reading.notes.skipped('Shapes that have no points in shapes.txt', id)
  const measured = new Map<string, (number | undefined)[]>()
  for (const { shape, calls } of trips) {
    const points = shapes.get(shape)
    if (!points) continue
    const key = [shape, ...calls.map(call => call.station)].join('\0')
    const stops = calls.map(call => stations.get(call.station))
    const along = measured.get(key) ?? placesAlong(points, stops)
    measured.set(key, along)
    for (let at = 0; at + 1 < calls.length; at++) {
      const km = (along[at + 1] ?? NaN) - (along[at] ?? NaN)
      const straight = distanceBetween(stops[at], stops[at + 1]) ?? NaN
      if (km > 0 && km >= straight - 2 * NEAR_KM && km <= MOST_DETOUR * straight + 1) calls[at].distance = km
    }
  }
}

/** Shapes have millions of numbers, and nearly all are plain. */
const numberIn = (text: string): number => Number(text) || (parseNumber(text) ?? NaN)

function readShapes(
  feed: GtfsFeed,
  wanted: ReadonlySet<string>,
  shapes: Map<string, ShapePoint[]>,
  reading: Reading,
): void {
  feed.forEach('shapes', [], reading, field => {
    const id = field('shape_id')
    if (!wanted.has(id)) return
    const [lat, lon, sequence] = ['lat', 'lon', 'sequence'].map(name => numberIn(field(`shape_pt_${name}`)))
    if (Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && sequence >= 0) pushTo(shapes, id, { lat, lon, sequence })
    else reading.notes.skipped('Points of shapes that are not numbers', id)
  })
  for (const points of shapes.values()) points.sort((a, b) => a.sequence - b.sequence)
}

/** How far along the shape each stop lies, in kilometres. Each is sought from the one before it on. */
function placesAlong(points: Point[], stops: (StatedStation | undefined)[]): (number | undefined)[] {
  let start = { segment: 0, km: 0 }
  return stops.map(stop => {
    const { lat, lon } = stop ?? {}
    if (lat === undefined || lon === undefined) return undefined
    let nearest: { off: number; along: number; start: typeof start } | undefined
    for (let { segment, km } = start; segment + 1 < points.length; segment++) {
      const { length, off, along } = projected({ lat, lon }, points[segment], points[segment + 1])
      if (off < (nearest?.off ?? NEAR_KM)) nearest = { off, along: km + along, start: { segment, km } }
      // A ring comes by the stop again.
      else if (nearest && off > 2 * NEAR_KM) break
      km += length
    }
    start = nearest?.start ?? start
    return nearest?.along
  })
}

function projected(stop: Point, from: Point, to: Point): { length: number; off: number; along: number } {
  const east = KM_PER_DEGREE * Math.cos((from.lat * Math.PI) / 180)
  const [x, y] = [(to.lon - from.lon) * east, (to.lat - from.lat) * KM_PER_DEGREE]
  const [stopX, stopY] = [(stop.lon - from.lon) * east, (stop.lat - from.lat) * KM_PER_DEGREE]
  const length = Math.sqrt(x * x + y * y)
  const share = length > 0 ? Math.min(Math.max((stopX * x + stopY * y) / (length * length), 0), 1) : 0
  return { length, off: Math.sqrt((stopX - share * x) ** 2 + (stopY - share * y) ** 2), along: share * length }
}
