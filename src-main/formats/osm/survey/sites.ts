// Where each station lies on a map's tracks.
import { groupBy } from '../../../railway/group-by'
import { claimId } from '../../claim-id'
import { matchPlaces, nameKey, type PlaceMatch } from '../../importing/match-places'
import type { Notes } from '../../importing/notes'
import { isInferred, type StatedStation, type StatedTimetable } from '../../importing/stated-timetable'
import { metresBetween, type Metres } from '../ground/geometry'
import type { Foot, TrackGraph } from '../ground/track-graph'
import type { Berth } from '../ground/track-path'
import type { Position, RailMap } from '../read/rail-map'

type Place = RailMap['places'][number]

export interface Site {
  station: StatedStation
  position: Position
  /** Those without a penalty are the station's own tracks. */
  berths: Berth[]
  /** `rough` is a stop that the timetable puts well away from the track; `timed` a point placed by running times. */
  placed: 'mapped' | 'rough' | 'timed'
  /** Trains of the timetable name it. Others join the railway only where trains pass them. */
  isCalledAt: boolean
  /** Tracks part or join here. */
  isJunction?: boolean
  isLoop?: boolean
}

/** How far from the track a station may lie: to be sure of it, to be placed at a line's end, and to be placed at all. */
export const OFF_TRACK = { sure: 300, terminus: 1000, rough: 2000 }
/** A station's tracks lie at most this far from one another, and those that it may be reached by within `others`. */
const BERTHS = { gap: 25, others: 120, penalty: 1000 }
const SAME_PLACE: Metres = 400

export const labelOf = ({ id, name }: StatedStation): string => name ?? id

export const positionOf = (station: StatedStation | undefined): Position | undefined =>
  station?.lat === undefined || station.lon === undefined ? undefined : { lat: station.lat, lon: station.lon }

export function findSites(stated: StatedTimetable, map: RailMap, graph: TrackGraph, notes: Notes): Map<string, Site> {
  const called = new Set(stated.trains.flatMap(({ calls }) => calls.map(({ station }) => station)))
  for (const { from, to } of stated.sections) called.add(from).add(to)
  const uncalled = [...stated.stations.keys()].filter(id => !called.has(id))
  const stations = [...called, ...uncalled].map(id => stated.stations.get(id) ?? { id })
  const places = distinctPlaces(map.places)
  const matches = matchPlaces(stations, places, new Set(uncalled))

  const sites = new Map<string, Site>()
  const add = (station: StatedStation, position: Position | undefined, reach: Metres): void => {
    const berths = position ? berthsAt(graph, position, reach) : []
    if (!position || berths.length === 0) return
    const placed = isInferred(station, 'lat') ? 'timed' : berths[0].offset <= OFF_TRACK.sure ? 'mapped' : 'rough'
    sites.set(station.id, { station, position, berths, placed, isCalledAt: called.has(station.id) })
  }
  for (const station of stations) {
    const match = matches.get(station.id)
    if (called.has(station.id)) add(station, match?.place ?? positionOf(station), OFF_TRACK.rough)
    else if (match) add(station, match.place, BERTHS.others)
    if (match && called.has(station.id)) noteMatch(station, match, notes)
  }
  const [ids, matched] = [
    new Set(stations.map(({ id }) => id)),
    new Set([...matches.values()].map(({ place }) => place)),
  ]
  for (const place of places) {
    if (matched.has(place) || place.kind !== 'station') continue
    add({ id: claimId(place.codes[0] ?? place.names[0], ids), name: place.names.at(0) }, place, BERTHS.others)
  }
  for (const [id, { place }] of matches) {
    const site = sites.get(id)
    if (site && site.station.name === undefined && place.names[0] !== id) site.station.name = place.names.at(0)
  }
  return sites
}

function noteMatch(station: StatedStation, { place, by }: PlaceMatch<Place>, notes: Notes): void {
  const label = labelOf(station)
  if (by === 'position')
    notes.assumed("Stations are the map's that lie in the same place", `${label} = ${place.names[0] ?? place.codes[0]}`)
  const own = positionOf(station)
  const metres = own ? metresBetween(own, place) : 0
  if (metres > OFF_TRACK.sure)
    notes.differs('The map puts stations elsewhere, and is followed', `${label} by ${Math.round(metres)} m`)
}

/** A station may be mapped as a point and as an area, or be in two files. */
function distinctPlaces(places: Place[]): Place[] {
  return [...groupBy(places, ({ names, codes }) => nameKey(names[0] ?? codes[0])).values()].flatMap(namesakes => {
    const kept: Place[] = []
    for (const place of namesakes) {
      const twin = kept.slice(-50).find(other => metresBetween(other, place) < SAME_PLACE)
      if (twin) twin.codes = [...twin.codes, ...place.codes]
      else kept.push({ ...place, codes: [...place.codes, ...(place.ref ? [place.ref] : [])] })
    }
    return kept
  })
}

function berthsAt(graph: TrackGraph, position: Position, reach: Metres): Berth[] {
  const isLine = ({ step }: Foot): boolean => graph.trackOf(step).role === 'running'
  const close = graph.feet(position, Math.min(reach, OFF_TRACK.sure))
  // Far from the track, an end of it is more likely the edge of the map than the station.
  const isEnd = ({ step, share }: Foot): boolean =>
    share % 1 === 0 && graph.leaving(graph.endPoint(step ^ share ^ 1)).length === 1
  const nearest =
    close.find(isLine) ??
    close.at(0) ??
    graph.feet(position, reach).find(foot => isLine(foot) && (foot.offset < OFF_TRACK.terminus || !isEnd(foot)))
  if (!nearest) return []
  const feet = graph.feet(position, nearest.offset + BERTHS.others)
  const own = new Set([feet.find(({ step }) => step === nearest.step) ?? nearest])
  for (const foot of own) {
    const at = graph.positionOf(foot)
    for (const other of feet) if (metresBetween(at, graph.positionOf(other)) <= BERTHS.gap) own.add(other)
  }
  const others = feet.filter(foot => !own.has(foot)).map(foot => ({ ...foot, penalty: BERTHS.penalty }))
  return [...[...own].map(foot => ({ ...foot, penalty: 0 })), ...others]
}
