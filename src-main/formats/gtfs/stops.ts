import { groupBy } from '../../railway/group-by'
import type { StatedStation } from '../importing/stated-timetable'
import { distanceBetween } from '../inference/station-graph'
import { parseNumber } from '../tables/units'
import type { GtfsFeed, Reading } from './feed'

export interface Platform {
  station: StatedStation
  track?: string
}

/** Stops of one name within this distance are platforms of one station, in feeds that do not say so. */
const SAME_STATION_KM = 0.4

/** Each stop, with the station that it belongs to. */
export function readStops(feed: GtfsFeed, reading: Reading): Map<string, Platform> {
  const stops = new Map<string, Platform & { parent: string }>()
  feed.forEach('stops', ['stop_id'], reading, field => {
    const [id, lat, lon] = [field('stop_id'), parseNumber(field('stop_lat')), parseNumber(field('stop_lon'))]
    const name = field('stop_name').normalize() || undefined
    const isPlaced = field('schematic') !== '1' && lat && lon && Math.abs(lat) <= 90 && Math.abs(lon) <= 180
    if (field('stop_lat') && (lat === undefined || lon === undefined))
      reading.notes.skipped('Coordinates that are not numbers', id)
    const place = isPlaced ? { lat, lon } : {}
    const code = field('stop_code') === id ? undefined : field('stop_code') || undefined
    const station = { id, name: name === id ? undefined : name, code, km: parseNumber(field('km')), ...place }
    // Data tools write the whole numbers of a column with gaps as 2.0.
    const track = field('platform_code').replace(/^(\d+)\.0$/, '$1') || undefined
    stops.set(id, { station, parent: field('parent_station'), track })
  })

  const parents = new Set([...stops.values()].map(stop => stop.parent))
  const alone = [...stops.values()].filter(({ station, parent }) => !parent && station.name && !parents.has(station.id))
  for (const namesakes of groupBy(alone, ({ station }) => station.name).values()) {
    const stations: StatedStation[] = []
    for (const stop of namesakes) {
      const near = stations.find(other => (distanceBetween(other, stop.station) ?? Infinity) < SAME_STATION_KM)
      if (near) stop.station = near
      else stations.push(stop.station)
    }
  }
  for (const stop of stops.values()) stop.station = stops.get(stop.parent)?.station ?? stop.station
  return stops
}
