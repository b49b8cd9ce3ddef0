// Edits to stations, sections and tracks, with all that refers to them kept in step.
import { original } from 'immer'
import type { CallEntry, ClosesEntry, ProjectFile, SectionEntry } from '../../src-main/railway/file/project-file'
import { InputError } from '../../src-main/railway/input-error'
import { countOf } from '../common/words'

export type PlaceList = 'stations' | 'sections'
type AnyCall = Pick<CallEntry, 'station' | 'track' | 'line'>
type CallTest = (call: AnyCall, next: AnyCall | undefined) => boolean

/** Searches the file behind the draft, since reading through a draft would make a proxy of every call. */
function callsWhere(draft: ProjectFile, matches: CallTest): AnyCall[] {
  const file = original(draft) ?? draft
  const indices = (calls: AnyCall[]): number[] =>
    calls.flatMap((call, at) => (matches(call, calls.at(at + 1)) ? at : []))
  return [
    ...file.trains.flatMap(({ calls }, train) => indices(calls).map(at => draft.trains[train].calls[at])),
    ...(draft.requests ?? []).flatMap(request => {
      const calls = request.type === 'train' ? (request.calls ?? []) : []
      return indices(calls).map(at => calls[at])
    }),
  ]
}

function closedPlaces(file: ProjectFile): ClosesEntry {
  return [
    ...(file.closures ?? []).flatMap(closure => closure.closes),
    ...(file.restrictions ?? []),
    ...(file.requests ?? []).flatMap((request): ClosesEntry =>
      request.type === 'maintenance'
        ? request.closes
        : request.type === 'blockade' || request.type === 'restriction'
          ? [request]
          : [],
    ),
  ]
}

function runsOn({ from, to }: SectionEntry): CallTest {
  return ({ station }, next) => (station === from && next?.station === to) || (station === to && next?.station === from)
}

export function renameStation(file: ProjectFile, index: number, id: string): void {
  const former = file.stations[index].id
  const renamed = (station: string): string => (station === former ? id : station)
  file.stations[index].id = id
  for (const section of file.sections) Object.assign(section, { from: renamed(section.from), to: renamed(section.to) })
  for (const call of callsWhere(file, ({ station }) => station === former)) call.station = id
  for (const closed of closedPlaces(file)) closed.station &&= renamed(closed.station)
  for (const request of file.requests ?? []) {
    if (request.type === 'delay') request.station = renamed(request.station)
    if (request.type !== 'train') continue
    request.from &&= renamed(request.from)
    request.to &&= renamed(request.to)
    request.via &&= request.via.map(renamed)
    request.stops &&= request.stops.map(stop =>
      typeof stop === 'string' ? renamed(stop) : { ...stop, station: renamed(stop.station) },
    )
  }
}

export function renameSection(file: ProjectFile, index: number, id: string): void {
  const former = file.sections[index].id
  file.sections[index].id = id
  for (const closed of closedPlaces(file)) if (closed.section === former) closed.section = id
}

/** Moves the calls on a track to another id, or to no stated track. */
function restateTrack(file: ProjectFile, list: PlaceList, index: number, former: string, id: string | undefined): void {
  if (list === 'stations') {
    const station = file.stations[index].id
    for (const call of callsWhere(file, each => each.station === station && each.track === former)) call.track = id
  } else {
    const isOnSection = runsOn(file.sections[index])
    for (const call of callsWhere(file, (each, next) => each.line === former && isOnSection(each, next))) call.line = id
  }
}

export function renameTrack(file: ProjectFile, list: PlaceList, index: number, track: number, id: string): void {
  const place = file[list][index]
  const former = place.tracks[track].id
  place.tracks[track].id = id
  restateTrack(file, list, index, former, id)
  for (const closed of closedPlaces(file)) {
    if (closed[list === 'stations' ? 'station' : 'section'] === place.id && closed.track === former) closed.track = id
  }
}

/** The trains that were on it are left without a stated track there, for the next solve to allocate. */
export function removeTrack(file: ProjectFile, list: PlaceList, index: number, track: number): void {
  const [{ id }] = file[list][index].tracks.splice(track, 1)
  restateTrack(file, list, index, id, undefined)
}

function refuseIfUsed(file: ProjectFile, place: string, uses: CallTest): void {
  const users = (original(file) ?? file).trains.filter(({ calls }) =>
    calls.some((call, at) => uses(call, calls.at(at + 1))),
  )
  if (users.length > 0)
    throw InputError.at(place, `it is used by ${countOf(users.length, 'train')}, such as ${users[0].id}`)
}

/** Its sections go with it. */
export function removeStation(file: ProjectFile, index: number): void {
  const { id } = file.stations[index]
  refuseIfUsed(file, `station ${id}`, call => call.station === id)
  file.stations.splice(index, 1)
  file.sections = file.sections.filter(({ from, to }) => from !== id && to !== id)
}

export function removeSection(file: ProjectFile, index: number): void {
  const section = file.sections[index]
  refuseIfUsed(file, `section ${section.id}`, runsOn(section))
  file.sections.splice(index, 1)
}
