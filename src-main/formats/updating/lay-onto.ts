// Lays a new timetable on a project's railway, before inference: the project's stations and sections become the stated
// ones, and the trains' calls are made to fit them.
import { STATION } from '../gtfs/source-facts'
import type { ProjectFile } from '../../railway/file/project-file'
import { pairs, sum } from '../collections'
import { matchPlaces } from '../importing/match-places'
import type { Notes } from '../importing/notes'
import { isInferred, type StatedCall, type StatedTimetable } from '../importing/stated-timetable'
import { distanceBetween, StationGraph } from '../inference/station-graph'

type Railway = StationGraph<ProjectFile['sections'][number]>

/** With more of its stations unknown than this, a timetable is of a wider network, and not of a railway that has grown. */
const WIDER = { share: 0.25, stations: 5 }
/** A way by new stations that is longer than this, against the railway's own, is another line. */
const SAME_LINE = 1.3

/** Returns whether the project holds only a part of the timetable's network. */
export function layOnto(stated: StatedTimetable, project: ProjectFile, notes: Notes): { isPart: boolean } {
  const { stations, sections } = structuredClone({ stations: project.stations, sections: project.sections })
  const railway: Railway = new StationGraph()
  for (const section of sections) railway.set(section.from, section.to, section)
  const known = new Map(stations.map(station => [station.id, station]))
  renameStations(stated, project, notes)
  for (const station of stations) stated.stations.set(station.id, station)

  const called = calledStations(stated)
  const unknown = called.filter(id => !known.has(id))
  const isPart = unknown.length > Math.max(WIDER.stations, WIDER.share * called.length)
  const between = stationsBetween(stated, railway, isPart)
  for (const id of between) {
    notes.differs(
      'Trains pass new stations between those of the railway without a call; add them, and update again',
      stated.stations.get(id)?.name ?? id,
    )
  }
  const isJoined = (from: string, to: string): boolean => railway.path(from, to, () => 1) !== undefined
  const others = stated.sections.filter(({ from, to }) => !between.has(from) && !between.has(to) && !isJoined(from, to))
  // With the key, a section without a headway stays one block.
  stated.sections = [...sections.map(section => ({ headway: undefined, ...section })), ...others]
  for (const [id, station] of stated.stations) if (!known.has(id) && (between.has(id) || isPart)) delete station.tracks

  const misfits = new Set<string>()
  for (const train of stated.trains) {
    train.calls = withoutCallsAt(train.calls, between)
    train.calls.forEach((call, index) => {
      const [station, next] = [known.get(call.station), train.calls.at(index + 1)]
      const section = next && railway.get(call.station, next.station)
      if (call.track !== undefined && station && !isInferred(station, 'tracks') && !hasTrack(station, call.track)) {
        misfits.add(`${station.name ?? station.id} track ${call.track}`)
        call.track = undefined
      }
      if (
        call.line === undefined ||
        !station ||
        !next ||
        !known.has(next.station) ||
        (section && hasTrack(section, call.line))
      )
        return
      if (section && isInferred(section, 'tracks')) return
      if (section) misfits.add(`${section.id} track ${call.line}`)
      call.line = undefined
    })
  }
  for (const misfit of misfits)
    notes.differs('The timetable names tracks that the railway lacks, so its trains get others', misfit)
  return { isPart }
}

const hasTrack = ({ tracks }: { tracks: { id: string }[] }, track: string): boolean =>
  tracks.some(({ id }) => id === track)

function calledStations({ trains }: StatedTimetable): string[] {
  return [...new Set(trains.flatMap(({ calls }) => calls.map(({ station }) => station)))]
}

/** Publishers change their ids, and planners theirs, so those that the project lacks are looked for by name and place. */
function renameStations(stated: StatedTimetable, project: ProjectFile, notes: Notes): void {
  const [called, known] = [new Set(calledStations(stated)), new Set(project.stations.map(({ id }) => id))]
  const strangers = [...called].filter(id => !known.has(id)).map(id => stated.stations.get(id) ?? { id })
  const free = project.stations.filter(({ id }) => !called.has(id))
  const places = free.map(({ id, code = id, name = id, lat, lon }) => ({
    id,
    codes: [id, code],
    names: [name],
    lat,
    lon,
  }))
  const matches = matchPlaces(strangers, places)
  const renamed = (id: string): string => matches.get(id)?.place.id ?? id
  for (const [id, { place }] of matches) {
    notes.assumed("Stations are the project's with the same name or place", `${id} = ${place.id}`)
    stated.stations.delete(id)
  }
  if (matches.size === 0) return
  for (const train of stated.trains)
    train.calls = train.calls.map(call => ({ ...call, station: renamed(call.station) }))
  for (const stop of stated.source?.tables?.stops ?? []) stop[STATION] = renamed(stop[STATION])
  for (const point of stated.source?.tables?.ocp ?? []) point.station = renamed(point.station)
  stated.sections = stated.sections.map(section => ({
    ...section,
    from: renamed(section.from),
    to: renamed(section.to),
  }))
}

/** New stations on the railway's own lines. As stations they would get a second line beside it, which is not there. */
function stationsBetween(stated: StatedTimetable, railway: Railway, isPart: boolean): Set<string> {
  const kmAlong = (way: string[]): number => {
    const positions = way.map(id => ({ ...stated.stations.get(id), id, km: undefined }))
    return sum(pairs(positions).map(([a, b]) => distanceBetween(a, b) ?? NaN))
  }
  const between = new Set<string>()
  const patterns = new Map(
    stated.trains.map(({ calls }) => calls.map(({ station }) => station)).map(way => [way.join('\0'), way]),
  )
  for (const pattern of patterns.values()) {
    const onRailway = pattern.flatMap((id, index) => (railway.around(id).size > 0 ? [index] : []))
    for (const [first, last] of pairs(onRailway)) {
      const route = last > first + 1 && railway.path(pattern[first], pattern[last], ({ km = 1 }) => km)
      if (!route || route.length < 2) continue
      const detour = kmAlong(pattern.slice(first, last + 1)) / kmAlong(route)
      const isOnIt = route.length === 2 || !isPart ? !(detour > SAME_LINE) : false
      if (isOnIt) for (const id of pattern.slice(first + 1, last)) between.add(id)
    }
  }
  return between
}

function withoutCallsAt(calls: StatedCall[], gone: Set<string>): StatedCall[] {
  return calls.flatMap((call, index) => {
    if (gone.has(call.station)) return []
    return gone.has(calls.at(index + 1)?.station ?? '') ? { ...call, minRun: undefined } : call
  })
}
