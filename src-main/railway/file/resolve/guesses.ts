import type { GuessedTrack, PlaceGuesses } from '../../model/guesses'
import type { Direction, Section, Station, Train } from '../../model/project'
import type { Network } from '../../routes/routes'
import type { ProjectFile, SectionEntry, StationEntry } from '../project-file'

/** The tracks that the master has at each place. Undefined stands for a train that it gives none. */
type UsedTracks = Map<Station | Section | undefined, Set<string | undefined>>

/** Gives each station and section its `guesses`, from the fields that are marked `inferred`. */
export function addGuesses(file: ProjectFile, { stations, sections }: Network, master: readonly Train[]): void {
  if (![...file.stations, ...file.sections].some(entry => entry.inferred)) return
  const used: UsedTracks = new Map()
  const use = (place: Station | Section | undefined, track: string | undefined): void =>
    void used.set(place, (used.get(place) ?? new Set<string | undefined>()).add(track))
  for (const { calls } of master) {
    for (const { station, track, run } of calls) {
      use(stations.get(station), track)
      if (run) use(sections.get(run.section), run.line)
    }
  }
  const add = (
    place: Station | Section | undefined,
    entry: StationEntry | SectionEntry,
    more: Partial<PlaceGuesses>,
  ): void => {
    const guesses: PlaceGuesses = { tracks: guessedTracks(entry, used.get(place)), ...more }
    if (place && (guesses.tracks.length > 0 || guesses.crossover || guesses.headway)) place.guesses = guesses
  }
  for (const entry of file.stations)
    add(stations.get(entry.id), entry, hasGuessedSwitches(entry) ? { crossover: true } : {})
  for (const entry of file.sections) {
    const isGuess = entry.headway !== undefined && entry.inferred?.includes('headway')
    const known = entry.knownHeadway === undefined ? undefined : Math.max(entry.knownHeadway, entry.headway ?? 0)
    add(sections.get(entry.id), entry, isGuess ? { headway: { known } } : {})
  }
}

/** An import that guesses a station's tracks, and says nothing of switches, has taken them for granted. */
export function hasGuessedSwitches({ switches, crossovers, inferred = [] }: StationEntry): boolean {
  if (crossovers === false) return false
  return (
    switches !== false && (inferred.includes('switches') || (switches === undefined && inferred.includes('tracks')))
  )
}

type TrackEntry = { id: string; known?: boolean; normal?: Direction }

const isIn = (used: ReadonlySet<string | undefined>, { id }: TrackEntry): boolean => used.has(id) || used.has(undefined)

/** Those marked `known`, or else one: every place has a track. */
export function sureTracks(entry: StationEntry | SectionEntry, used: ReadonlySet<string | undefined>): TrackEntry[] {
  const tracks: TrackEntry[] = entry.tracks
  const known = entry.inferred?.includes('tracks') ? tracks.filter(track => track.known) : tracks
  return known.length > 0 ? known : [tracks.find(track => isIn(used, track)) ?? tracks[0]]
}

function guessedTracks(entry: StationEntry | SectionEntry, used = new Set<string | undefined>()): GuessedTrack[] {
  const tracks: TrackEntry[] = entry.tracks
  const sure = sureTracks(entry, used)
  return tracks
    .filter(track => !sure.includes(track))
    .map(track => {
      const standIn = sure.find(({ normal }) => normal === track.normal) ?? sure[0]
      return { id: track.id, standIn: standIn.id, isUsed: isIn(used, track) }
    })
}
