// The planner's answer to a guess. Each gives a new file, and leaves the one that it was given as it is.
import type { ProjectFile, SectionEntry, StationEntry } from '../file/project-file'
import { hasGuessedSwitches, sureTracks } from '../file/resolve/guesses'
import { InputError } from '../input-error'
import type { Guess } from '../model/guesses'
import { onOtherTracks } from './retrack'

type PlaceEntry = StationEntry | SectionEntry

/** "It is there." A plan that rested on it still holds, and loses that warning. */
export function confirmGuess(file: ProjectFile, guess: Guess): ProjectFile {
  const confirmed = withPlace(file, guess, {
    station: entry =>
      guess.what === 'crossover'
        ? { ...unmarked(entry, 'switches'), switches: true }
        : withKnownTracks(entry, [...sureIds(file, guess), guess.track]),
    section: entry =>
      guess.what === 'headway'
        ? { ...unmarked(entry, 'headway'), knownHeadway: undefined }
        : withKnownTracks(entry, [...sureIds(file, guess), guess.track]),
  })
  const warnings = file.revision?.warnings?.filter(
    ({ kind, what, place, track }) =>
      kind !== 'relies-on-guess' ||
      JSON.stringify([what, place, track]) !== JSON.stringify([guess.what, guess.place, guess.track]),
  )
  if (!file.revision) return confirmed
  return { ...confirmed, revision: { ...file.revision, warnings: warnings?.length ? warnings : undefined } }
}

/** "It isn't there." The master takes the tracks that are left, and the plan, which was for another railway, goes. */
export function denyGuess(file: ProjectFile, guess: Guess): ProjectFile {
  const denied =
    guess.track !== undefined
      ? withoutTrack(file, guess, guess.track)
      : withPlace(file, guess, {
          station: entry => withoutCrossover(file, entry),
          section: entry => ({ ...unmarked(entry, 'headway'), headway: entry.knownHeadway, knownHeadway: undefined }),
        })
  return { ...denied, revision: undefined }
}

function entryOf({ stations, sections }: ProjectFile, { place, track }: Guess): PlaceEntry {
  const entry = (place.kind === 'station' ? stations : sections).find(({ id }) => id === place.id)
  if (!entry) throw InputError.at('', `there is no ${place.kind} "${place.id}"`)
  if (track !== undefined && !entry.tracks.some(({ id }) => id === track))
    throw InputError.at(`${place.kind} ${place.id}`, `it has no track "${track}"`)
  return entry
}

function withPlace(
  file: ProjectFile,
  guess: Guess,
  edit: { station: (entry: StationEntry) => StationEntry; section: (entry: SectionEntry) => SectionEntry },
): ProjectFile {
  const place = entryOf(file, guess)
  return guess.place.kind === 'station'
    ? { ...file, stations: file.stations.map(entry => (entry === place ? edit.station(entry) : entry)) }
    : { ...file, sections: file.sections.map(entry => (entry === place ? edit.section(entry) : entry)) }
}

function unmarked<Entry extends PlaceEntry>(entry: Entry, field: string): Entry {
  const others = entry.inferred?.filter(other => other !== field)
  return { ...entry, inferred: others?.length ? others : undefined }
}

const markedSwitches = (entry: StationEntry): StationEntry => ({
  ...entry,
  inferred: [...new Set([...(entry.inferred ?? []), 'switches'])],
})

const isStation = (entry: PlaceEntry): entry is StationEntry => !('from' in entry && 'to' in entry)

/** The tracks that were no guess before, and must not become one now that another is known. */
function sureIds(file: ProjectFile, guess: Guess): string[] {
  const entry = entryOf(file, guess)
  const used = file.trains.flatMap(({ calls }) =>
    calls.flatMap((call, at) => {
      if (isStation(entry)) return call.station === entry.id ? [call.track] : []
      const ends = [call.station, calls.at(at + 1)?.station]
      return ends.includes(entry.from) && ends.includes(entry.to) ? [call.line] : []
    }),
  )
  return sureTracks(entry, new Set(used)).map(({ id }) => id)
}

/** Once all are known, the list is no guess. */
function withKnownTracks<Entry extends PlaceEntry>(entry: Entry, ids: (string | undefined)[]): Entry {
  if (!entry.inferred?.includes('tracks')) return entry
  const isSettled = entry.tracks.every(({ id }) => ids.includes(id))
  const tracks = entry.tracks.map(track => ({ ...track, known: (!isSettled && ids.includes(track.id)) || undefined }))
  if (!isSettled) return { ...entry, tracks }
  const { inferred } = isStation(entry) && hasGuessedSwitches(entry) ? markedSwitches(entry) : entry
  return unmarked({ ...entry, tracks, inferred }, 'tracks')
}

/** Without switches a train keeps one track id, which it can only where the station's ids are those of its lines. */
function sharesIdsWithLines({ sections }: ProjectFile, { id, tracks }: StationEntry): boolean {
  const idsOf = (list: { id: string }[]): string => JSON.stringify(list.map(track => track.id).sort())
  const around = sections.filter(({ from, to }) => from === id || to === id)
  return around.length === 2 && around.every(section => idsOf(section.tracks) === idsOf(tracks))
}

function withoutCrossover(file: ProjectFile, entry: StationEntry): StationEntry {
  const isOnItsLine = ({ calls }: ProjectFile['trains'][number]): boolean =>
    calls.every(
      ({ station, track, line = track }, at) =>
        station !== entry.id || (line === track && (calls[at - 1]?.line ?? track) === track),
    )
  const isHalt = sharesIdsWithLines(file, entry) && file.trains.every(isOnItsLine)
  return { ...unmarked(entry, 'switches'), ...(isHalt ? { switches: false } : { switches: true, crossovers: false }) }
}

function withoutTrack(file: ProjectFile, guess: Guess, track: string): ProjectFile {
  const { kind, id } = guess.place
  if (entryOf(file, guess).tracks.length === 1) throw InputError.at(`${kind} ${id}`, 'its only track cannot be removed')
  const sure = sureIds(file, guess)
  const corrected = withPlace(file, guess, {
    station: entry => {
      const left = entry.tracks.filter(each => each.id !== track)
      const tracks = left.map(each => (each.partOf === track ? { ...each, partOf: undefined } : each))
      const conflicts = entry.conflicts?.filter(({ between }) => between.every(move => move.track !== track))
      return withKnownTracks({ ...entry, tracks, conflicts }, sure)
    },
    section: entry => {
      const left = entry.tracks.filter(each => each.id !== track)
      const isOneWay = left.every(({ normal }) => normal !== undefined && normal === left[0].normal)
      const tracks = isOneWay ? left.map(each => ({ ...each, normal: undefined, oneWay: undefined })) : left
      return withKnownTracks({ ...entry, tracks }, sure)
    },
  })
  // Where two tracks now run into one, there are switches.
  const hadSharedIds = new Set(
    file.stations.filter(entry => entry.switches === false && sharesIdsWithLines(file, entry)).map(entry => entry.id),
  )
  const stations = corrected.stations.map(entry =>
    hadSharedIds.has(entry.id) && !sharesIdsWithLines(corrected, entry)
      ? markedSwitches({ ...entry, switches: undefined })
      : entry,
  )
  return onOtherTracks({ ...corrected, stations }, guess.place, track)
}
