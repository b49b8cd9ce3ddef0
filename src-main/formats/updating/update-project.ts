// A project with a new timetable in place of its own. The railway, the settings and all else stay the planner's.
import type { ProjectFile, RequestEntry, SectionEntry, StationEntry, TrainEntry } from '../../railway/file/project-file'
import { withoutUndefined } from '../../railway/without-undefined'
import { MIDNIGHT } from '../importing/midnight'
import type { Notes } from '../importing/notes'
import { isInferred, type StatedTimetable } from '../importing/stated-timetable'
import { edgeKey } from '../inference/station-graph'
import { carryOver } from './carry-over'

/** What a timetable says of a train. Any other field is the planner's. */
const TIMETABLED = new Set([
  'id',
  'calls',
  'days',
  'repeat',
  'forms',
  'number',
  'category',
  'passenger',
  'inferred',
  'importedFrom',
])

/** `stated` holds the project's railway as `layOnto` gave it, with whatever a map has added since. */
export function updateProject(
  old: ProjectFile,
  stated: StatedTimetable,
  built: ProjectFile,
  notes: Notes,
): ProjectFile {
  const { version, date, period, calendars, covers, connections, closures, pins } = built
  const builtStations = new Map(built.stations.map(station => [station.id, station]))
  const ends = ({ from, to }: { from: string; to: string }): string => edgeKey(from, to)
  const [builtSections, statedSections] = [
    new Map(built.sections.map(one => [ends(one), one])),
    new Map(stated.sections.map(one => [ends(one), one])),
  ]
  const stations = old.stations.map(one =>
    kept({ ...one, ...stated.stations.get(one.id) }, builtStations.get(one.id), notes),
  )
  const sections = old.sections.map(one =>
    kept({ ...one, ...statedSections.get(ends(one)) }, builtSections.get(ends(one)), notes),
  )
  for (const { id } of old.stations) builtStations.delete(id)
  for (const section of old.sections) builtSections.delete(ends(section))
  for (const { id, name = id } of builtStations.values())
    notes.differs('New stations are added, with guessed tracks', name)
  for (const { id } of builtSections.values()) notes.differs('New sections are added, with guessed tracks', id)

  const isSameDay = date === old.date && period?.from === old.period?.from
  if (old.revision) notes.skipped('The revision is of the old timetable; solve again')
  const ownNow = old.policy?.now === MIDNIGHT ? undefined : old.policy?.now
  if (!isSameDay && ownNow !== undefined) notes.skipped(`The policy's "now" is of the old timetable`, ownNow)
  const now = (isSameDay ? ownNow : undefined) ?? built.policy?.now
  if (!period && !old.period && !isSameDay && date !== undefined && old.date !== undefined) {
    notes.assumed(`Requests, pins and closures in force move from ${old.date} to ${date}, at the same times`)
  }
  const credits = [...new Set([...(old.credits ?? []), ...(built.credits ?? [])])]
  const next: ProjectFile = {
    ...old,
    ...{ version, date: period ? date : (date ?? old.date), period, calendars, covers, connections, closures, pins },
    timezone: old.timezone ?? built.timezone,
    importedFrom: built.importedFrom,
    credits: credits.length > 0 ? credits : undefined,
    stations: [...stations, ...builtStations.values()],
    sections: [...sections, ...builtSections.values()],
    trains: withPlannersFields(old.trains, built.trains, notes),
    policy: (old.policy ?? now) === undefined ? undefined : { ...old.policy, now },
    ...{ requests: undefined, restrictions: undefined, revision: undefined },
  }
  return carryOver(old, next, notes)
}

/** Only a list of tracks that is still a guess may grow. */
function kept<Place extends StationEntry | SectionEntry>(own: Place, built: Place | undefined, notes: Notes): Place {
  const added = built?.tracks.filter(({ id }) => own.tracks.every(track => track.id !== id)) ?? []
  if (built?.speed !== undefined) Object.assign(own, { speed: built.speed, speeds: built.speeds })
  if (added.length === 0 || !isInferred(own, 'tracks')) return own
  for (const { id } of added)
    notes.differs('The new timetable needs more tracks than were guessed', `${own.id} track ${id}`)
  return { ...own, tracks: [...own.tracks, ...added] }
}

function withPlannersFields(before: TrainEntry[], trains: TrainEntry[], notes: Notes): TrainEntry[] {
  const gone = new Map(before.map(train => [train.id, train]))
  const merged = trains.map(train => {
    const old = gone.get(train.id) ?? {}
    const own = Object.entries(old).filter(([field]) => !TIMETABLED.has(field) && !isInferred(old, field))
    const inferred = train.inferred?.filter(guess => own.every(([field]) => field !== guess))
    if (!gone.delete(train.id)) notes.assumed('Trains that are new', train.id)
    return {
      ...train,
      ...Object.fromEntries(own),
      inferred: inferred?.length ? inferred : undefined,
      ...withoutUndefined({ length: train.length }),
    }
  })
  for (const id of gone.keys()) notes.differs('Trains that the new timetable lacks are gone', id)
  return merged
}

/** A workbook brings its requests again with every update, and the project's may have been edited since. */
export function withNewRequests({ requests = [] }: ProjectFile, listed: RequestEntry[], notes: Notes): RequestEntry[] {
  const known = new Set(requests.map(({ id }) => id))
  for (const { id } of listed) if (known.has(id)) notes.skipped('Requests that the project has already', id)
  return [...requests, ...listed.filter(({ id }) => !known.has(id))]
}
