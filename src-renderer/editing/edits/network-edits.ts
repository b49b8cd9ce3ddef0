// Edits to stations, sections and tracks, with all that refers to them kept in step.
import { original } from 'immer'
import type {
  CallEntry,
  ClosesEntry,
  ProjectFile,
  SectionEntry,
  StationEntry,
} from '../../../src-main/railway/file/project-file'
import type { PinEntry } from '../../../src-main/railway/file/driving-schemas'
import { resolveProject } from '../../../src-main/railway/file/resolve/resolve-project'
import { InputError } from '../../../src-main/railway/input-error'
import type { Move } from '../../../src-main/railway/model/project'
import { countOf } from '../../common/words'
import { dropCrossings, dropTies, entriesOf, unpinTrack, type Dropped } from './references'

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
    ...entriesOf(draft, 'requests').flatMap(request => {
      const calls = request.type === 'train' ? (request.calls ?? []) : []
      return indices(calls).map(at => calls[at])
    }),
  ]
}

function closedPlaces(file: ProjectFile): ClosesEntry {
  return [
    ...entriesOf(file, 'closures').flatMap(closure => closure.closes),
    ...entriesOf(file, 'restrictions'),
    ...entriesOf(file, 'requests').flatMap((request): ClosesEntry =>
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

const movesAt = ({ conflicts = [] }: StationEntry): Move[] => conflicts.flatMap(({ between }) => between)
const endsOf = (file: ProjectFile, { from, to }: SectionEntry): StationEntry[] =>
  file.stations.filter(({ id }) => id === from || id === to)

/** The pins that name a track. A pinned line is on the section by which the train leaves. */
function pinsOn(draft: ProjectFile, list: PlaceList, place: string, track: string): PinEntry[] {
  const all = entriesOf(draft, 'pins')
  if (list === 'stations') return all.filter(pin => pin.station === place && pin.track === track)
  const pins = all.filter(({ line }) => line === track)
  if (pins.length === 0) return []
  const { trains, extraTrains } = resolveProject(original(draft) ?? draft)
  const calls = new Map([...trains, ...extraTrains].map(train => [train.id, train.calls]))
  return pins.filter(
    pin =>
      calls
        .get(pin.train)
        ?.filter(({ station }) => station === pin.station)
        .at((pin.visit ?? 1) - 1)?.run?.section === place,
  )
}

export function renameStation(file: ProjectFile, index: number, id: string): void {
  const former = file.stations[index].id
  const renamed = (station: string): string => (station === former ? id : station)
  file.stations[index].id = id
  for (const section of file.sections) Object.assign(section, { from: renamed(section.from), to: renamed(section.to) })
  for (const call of callsWhere(file, ({ station }) => station === former)) call.station = id
  for (const closed of closedPlaces(file)) closed.station &&= renamed(closed.station)
  for (const tie of [...entriesOf(file, 'connections'), ...entriesOf(file, 'pins')]) tie.station = renamed(tie.station)
  for (const move of file.stations.flatMap(movesAt)) {
    move.from &&= renamed(move.from)
    move.to &&= renamed(move.to)
  }
  for (const request of entriesOf(file, 'requests')) {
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
  for (const track of endsOf(file, file.sections[index]).flatMap(({ tracks }) => tracks))
    track.sections &&= track.sections.map(section => (section === former ? id : section))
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
  for (const pin of pinsOn(file, list, place.id, former)) pin[list === 'stations' ? 'track' : 'line'] = id
  place.tracks[track].id = id
  if (list === 'stations') {
    for (const part of file.stations[index].tracks) if (part.partOf === former) part.partOf = id
    for (const move of movesAt(file.stations[index])) if (move.track === former) move.track = id
  }
  restateTrack(file, list, index, former, id)
  for (const closed of closedPlaces(file)) {
    if (closed[list === 'stations' ? 'station' : 'section'] === place.id && closed.track === former) closed.track = id
  }
}

/** The trains that were on it are left without a stated track there, for the next solve to allocate. */
export function removeTrack(file: ProjectFile, list: PlaceList, index: number, track: number): Dropped {
  const place = file[list][index]
  const [{ id }] = place.tracks.splice(track, 1)
  restateTrack(file, list, index, id, undefined)
  const pins = unpinTrack(file, pinsOn(file, list, place.id, id), list === 'stations' ? 'track' : 'line')
  if (list === 'sections') return pins
  const parts = file.stations[index].tracks.filter(({ partOf }) => partOf === id)
  for (const part of parts) part.partOf = undefined
  return [
    ...pins,
    ...dropCrossings(file.stations[index], move => move.track === id),
    ...parts.map(part => `that track ${part.id} is a part of it`),
  ]
}

function refuseIfUsed(file: ProjectFile, place: string, uses: CallTest): void {
  const users = (original(file) ?? file).trains.filter(({ calls }) =>
    calls.some((call, at) => uses(call, calls.at(at + 1))),
  )
  if (users.length > 0)
    throw InputError.at(place, `it is used by ${countOf(users.length, 'train')}, such as ${users[0].id}`)
}

/** Takes a section out of the shape of the stations at its ends. */
function detach(file: ProjectFile, section: SectionEntry): Dropped {
  return endsOf(file, section).flatMap(station => {
    const beyond = station.id === section.from ? section.to : section.from
    const reaching = station.tracks.filter(({ sections }) => sections?.includes(section.id))
    for (const track of reaching) track.sections = track.sections?.filter(id => id !== section.id)
    return [
      ...dropCrossings(station, ({ from, to }) => from === beyond || to === beyond),
      ...reaching.flatMap(({ id, sections }) =>
        sections?.length ? [] : `the only way to track ${id} at ${station.id}`,
      ),
    ]
  })
}

/** Its sections go with it. */
export function removeStation(file: ProjectFile, index: number): Dropped {
  const { id } = file.stations[index]
  refuseIfUsed(file, `station ${id}`, call => call.station === id)
  file.stations.splice(index, 1)
  const own = file.sections.filter(({ from, to }) => from === id || to === id)
  file.sections = file.sections.filter(section => !own.includes(section))
  return [...own.flatMap(section => detach(file, section)), ...dropTies(file, (_, station) => station === id)]
}

export function removeSection(file: ProjectFile, index: number): Dropped {
  const section = file.sections[index]
  refuseIfUsed(file, `section ${section.id}`, runsOn(section))
  file.sections.splice(index, 1)
  return detach(file, section)
}
