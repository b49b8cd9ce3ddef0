// railML's operation control points become stations, and its tracks between two of them become sections.
import { isTimeZone } from '../../railway/calendar/day-start'
import type { SectionEntry, StationEntry } from '../../railway/file/project-file'
import { withoutUndefined } from '../../railway/without-undefined'
import { claimId } from '../claim-id'
import { pairs, pushTo } from '../collections'
import { NOT_IN_FORCE } from '../importing/closed-tracks'
import type { Notes } from '../importing/notes'
import type { StatedSection, StatedStation } from '../importing/stated-timetable'
import { edgeKey } from '../inference/station-graph'
import type { XmlElement } from '../io/xml'
import type { TrackPlaces } from './track-states'

export interface Infrastructure {
  /** By their ids in the file. */
  points: Map<string, StatedStation>
  trackNames: Map<string, string>
  sections: StatedSection[]
  tracks: TrackPlaces[]
  /** Where all the points that name one agree. */
  timezone?: string
}

const trackName = (track: XmlElement): string => track.get('name') ?? track.get('code') ?? track.get('id') ?? '1'

export function readInfrastructure(root: XmlElement, notes: Notes): Infrastructure {
  const tracks = new Map(root.all('infrastructure', 'tracks', 'track').map(track => [track.get('id') ?? '', track]))
  const ids = new Set<string>()
  const points = new Map<string, StatedStation>()
  const places = new Map<XmlElement, TrackPlaces['places']>()
  const ocps = root.all('infrastructure', 'operationControlPoints', 'ocp')
  for (const ocp of ocps) {
    const own = ocp.all('propEquipment', 'trackRef').flatMap(reference => tracks.get(reference.get('ref') ?? '') ?? [])
    const point = readPoint(ocp, own, ids)
    points.set(ocp.get('id') ?? '', point)
    point.tracks?.forEach(({ id }, at) => pushTo(places, own[at], { station: point.id, track: id }))
    if (ocp.all('propOther', 'states', 'state').some(state => state.flag('disabled')))
      notes.skipped(NOT_IN_FORCE, `${point.id}: the state is of the control point, and names no track`)
  }

  const sections = new Map<string, StatedSection & Pick<SectionEntry, 'tracks'>>()
  for (const track of tracks.values()) {
    const stops = pointsAlong(track, points)
    const inStations =
      places.get(track) ??
      stops.slice(0, Number(stops.length === 1)).map(({ station }) => ({ station, track: trackName(track) }))
    // On a track that runs on to other stations, one's own part is where the station is.
    const located = inStations.map((place): TrackPlaces['places'][number] => {
      const at = stops.length > 1 ? stops.find(({ station }) => station === place.station)?.metres : undefined
      return { ...place, metres: at === undefined ? undefined : [at, at] }
    })
    places.set(track, located)
    if (stops.length === 0) notes.skipped('Tracks that lead to no operation control point', trackName(track))
    for (const [start, end] of pairs(stops).filter(([a, b]) => a.station !== b.station)) {
      const key = edgeKey(start.station, end.station)
      const section = sections.get(key) ?? {
        from: start.station,
        to: end.station,
        tracks: [],
        ...trackFacts(track, start, end),
      }
      sections.set(key, section)
      const direction = track.get('mainDir')
      const isUp = (direction === 'up') === (section.from === start.station)
      const id = claimId(trackName(track), new Set(section.tracks.map(other => other.id)))
      const normal = direction === 'up' || direction === 'down' ? (isUp ? 'forward' : 'backward') : undefined
      section.tracks.push({ id, normal, oneWay: track.flag('railslot:oneWay') })
      located.push({ station: start.station, to: end.station, track: id, metres: [start.metres, end.metres] })
    }
  }
  const trackNames = new Map([...tracks].map(([id, track]) => [id, trackName(track)]))
  const zones = [...new Set(ocps.flatMap(ocp => ocp.get('timezone') ?? []))]
  const timezone = zones.length === 1 ? zones.find(isTimeZone) : undefined
  const placed = [...places].map(([track, own]) => ({ track, places: own }))
  return { points, trackNames, sections: [...sections.values()], tracks: placed, timezone }
}

function readPoint(ocp: XmlElement, ownTracks: XmlElement[], ids: Set<string>): StatedStation {
  // Until railML 2.1 the code was an attribute with this spelling.
  const code = ocp.get('code') ?? ocp.get('abbrevation') ?? ocp.first('designator')?.get('entry')
  const id = claimId(code ?? ocp.get('name') ?? ocp.get('id') ?? 'ocp', ids)
  const [first, second] = ocp.first('geoCoord')?.get('coord')?.split(/\s+/).map(Number) ?? []
  const inDegrees = Math.abs(first) <= 90 && Math.abs(second) <= 180 && first !== 0
  const names = new Set<string>()
  const tracks = ownTracks.map((track): StationEntry['tracks'][number] => ({
    id: claimId(trackName(track), names),
    length: track.first('trackTopology', 'trackEnd')?.number('pos') || undefined,
    platform: track.flag('railslot:platform'),
  }))
  return withoutUndefined({
    id,
    name: [ocp.get('name'), ocp.get('description')].find(name => name !== undefined && name !== id),
    km: ocp.number('railslot:km'),
    ...(inDegrees && { lat: first, lon: second }),
    tracks: tracks.length > 0 ? tracks : undefined,
    clearance: ocp.number('railslot:clearance'),
    simultaneousArrivals: ocp.flag('railslot:simultaneousArrivals'),
    switches: ocp.first('propEquipment', 'summary')?.flag('hasSwitches') ?? ocp.flag('railslot:switches'),
  })
}

interface PointOnTrack {
  station: string
  metres: number
}

function pointsAlong(track: XmlElement, points: Map<string, StatedStation>): PointOnTrack[] {
  const marks = [['trackBegin'], ['crossSections', 'crossSection'], ['trackEnd']]
    .flatMap(path => track.all('trackTopology', ...path))
    .flatMap(mark => {
      const station = points.get((mark.first('macroscopicNode') ?? mark).get('ocpRef') ?? '')?.id
      return station === undefined ? [] : [{ station, metres: mark.number('pos') ?? 0 }]
    })
  return marks.sort((a, b) => a.metres - b.metres)
}

function trackFacts(track: XmlElement, start: PointOnTrack, end: PointOnTrack): Partial<Omit<SectionEntry, 'tracks'>> {
  const id = track.get('railslot:section')
  const known = withoutUndefined({
    id,
    km: (end.metres - start.metres) / 1000 || undefined,
    clearance: track.number('railslot:clearance'),
  })
  // In our own files, no headway means a single block.
  return id === undefined ? known : { ...known, headway: track.number('railslot:headway') }
}
