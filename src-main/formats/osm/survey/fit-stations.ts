// A map counts a station's tracks, and the timetable names them. Once inference has done so, the two are fitted together.
import type { ProjectFile, StationEntry } from '../../../railway/file/project-file'
import { pushTo } from '../../collections'
import type { Notes } from '../../importing/notes'

export interface SurveyedStation {
  trackCount: number
  /** The tracks that hold only so long a train. */
  loops: { ref?: string; length: number }[]
  /** The map has given it no switches. */
  isPlain: boolean
}

/** The line that a train comes on, its track at the station, and the line that it leaves on. */
type Passage = [string | undefined, string | undefined, string | undefined]

export function fitStations(file: ProjectFile, surveyed: Map<string, SurveyedStation>, notes: Notes): void {
  const passages = new Map<string, Passage[]>()
  for (const { calls } of file.trains) {
    calls.forEach(({ station, track, line }, at) => {
      if (surveyed.has(station)) pushTo(passages, station, [at > 0 ? calls[at - 1].line : undefined, track, line])
    })
  }
  for (const station of file.stations) {
    const [own, used] = [surveyed.get(station.id), passages.get(station.id) ?? []]
    if (!own) continue
    const [label, count] = [station.name ?? station.id, station.tracks.filter(({ partOf }) => !partOf).length]
    if (count > own.trackCount && used.length > 0) {
      notes.differs(
        'Trains use more tracks than the map shows at stations, and all are kept',
        `${label} ${count}, not ${own.trackCount}`,
      )
    }
    giveLengths(station, own.loops, used, notes)
    // Without switches a train keeps one track id throughout, which these do not, as platforms have their own numbers.
    if (!own.isPlain || used.every(ids => ids.every(id => id === undefined || id === ids[1]))) continue
    Object.assign(station, { switches: true, crossovers: count > 1 ? false : undefined })
  }
}

/** A loop's length goes to the track with its number, or else to those that trains use least, shortest last. */
function giveLengths(station: StationEntry, loops: SurveyedStation['loops'], used: Passage[], notes: Notes): void {
  if (loops.length === 0 || station.tracks.some(({ length }) => length !== undefined)) return
  const usesOf = ({ id }: { id: string }): number => used.filter(([, track]) => track === id).length
  const free = station.tracks.filter(({ partOf }) => !partOf).sort((a, b) => usesOf(b) - usesOf(a))
  const unnumbered = loops.filter(({ ref, length }) => {
    const at = free.findIndex(({ id }) => id === ref)
    if (at >= 0) free.splice(at, 1)[0].length = length
    return at < 0
  })
  for (const { length } of unnumbered.toReversed()) Object.assign(free.pop() ?? {}, { length })
  if (unnumbered.length > 0 && free.length > 0) {
    notes.assumed("The map's loops are the tracks that trains use least", station.name ?? station.id)
  }
}
