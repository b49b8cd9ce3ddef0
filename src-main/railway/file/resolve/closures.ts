import { formatClock, parseOptionalTime, parseTime } from '../../calendar/time'
import type { ClosedTrack, Closure, TimeWindow } from '../../model/project'
import type { Network } from '../../routes/routes'
import type { FaultList, JsonPath } from '../fault-list'
import type { BlockadeEntry, ClosesEntry, MaintenanceEntry, ProjectFile, WindowEntry } from '../project-file'
import { findPlace, hasTrack, noSuchTrack } from './network'
import { resolveBeside } from './slowing'

export function resolveWindow(entry: WindowEntry | undefined, path: JsonPath, faults: FaultList): TimeWindow {
  const [earliest, latest, wish] = [entry?.earliest, entry?.latest, entry?.wish].map(parseOptionalTime)
  if (earliest !== undefined && latest !== undefined && latest < earliest)
    faults.add([...path, 'latest'], endsTooSoon(latest, 'is before the earliest time,', earliest))
  return { earliest, latest, wish }
}

function endsTooSoon(end: number, relation: string, start: number): string {
  return `${formatClock(end)} ${relation} ${formatClock(start)}; after midnight the hours run on: 24:05, 25:10`
}

export function resolveAcceptedClosures(file: ProjectFile, network: Network, faults: FaultList): Closure[] {
  return (file.closures ?? []).map(({ id, closes, start, end, buffer, beside }, index) => ({
    id,
    kind: 'accepted',
    tracks: closedTracks(network, closes, ['closures', index, 'closes'], faults),
    ...fixedSpan(start, end, ['closures', index, 'end'], faults),
    buffer,
    beside: resolveBeside(network, { beside, closes }, ['closures', index], faults),
  }))
}

export function resolveMaintenance(
  network: Network,
  entry: MaintenanceEntry,
  path: JsonPath,
  faults: FaultList,
): Closure {
  const { earliest = 0, latest = 0, wish } = resolveWindow(entry.start, [...path, 'start'], faults)
  const pinned = entry.pin && fixedSpan(entry.pin.from, entry.pin.until, [...path, 'pin', 'until'], faults)
  return {
    id: entry.id,
    kind: 'maintenance',
    tracks: closedTracks(network, entry.closes, [...path, 'closes'], faults),
    duration: pinned?.duration ?? entry.duration,
    start: { earliest, latest, ...pinned?.start, wish },
    buffer: entry.buffer,
    beside: resolveBeside(network, entry, path, faults),
  }
}

export function resolveBlockade(network: Network, entry: BlockadeEntry, path: JsonPath, faults: FaultList): Closure {
  return {
    id: entry.id,
    kind: 'blockade',
    tracks: tracksOf(network, { section: entry.section, track: entry.track }, path, faults),
    ...fixedSpan(entry.from, entry.until, [...path, 'until'], faults),
  }
}

export function fixedSpan(
  from: string,
  until: string,
  path: JsonPath,
  faults: FaultList,
): Pick<Closure, 'duration' | 'start'> {
  const [start, end] = [from, until].map(parseTime)
  if (end <= start) faults.add(path, endsTooSoon(end, 'is not after the start,', start))
  return { duration: end - start, start: { earliest: start, latest: start } }
}

/** A track that is named twice is closed once. */
function closedTracks(network: Network, closes: ClosesEntry, path: JsonPath, faults: FaultList): ClosedTrack[] {
  const tracks = closes.flatMap((entry, index) => tracksOf(network, entry, [...path, index], faults))
  return [...new Map(tracks.map(track => [JSON.stringify(track), track])).values()]
}

export function tracksOf(
  network: Network,
  entry: ClosesEntry[number],
  path: JsonPath,
  faults: FaultList,
): ClosedTrack[] {
  const { section, station, track } = entry
  const id = section ?? station
  if (id === undefined || (section !== undefined && station !== undefined)) {
    faults.add(path, 'must name either a section or a station')
    return []
  }
  const kind = section === undefined ? 'station' : 'section'
  const place = findPlace(network, kind, id, [...path, kind], faults)
  if (!place) return []
  if (track === undefined) return place.tracks.map(each => ({ kind, place: id, track: each.id }))
  if (!hasTrack(place, track)) faults.add([...path, 'track'], noSuchTrack(place, track))
  return [{ kind, place: id, track }]
}
