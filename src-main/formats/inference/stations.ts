// Each station's tracks, from those named and those needed, and its crossovers. A track that the file names is kept,
// and a station whose tracks it lists gets none by guess.
import type { SectionEntry, StationEntry } from '../../railway/file/project-file'
import { pushTo } from '../collections'
import type { Notes } from '../importing/notes'
import { isInferred, markInferred, type StatedTimetable } from '../importing/stated-timetable'
import { countApart, PROOF } from './evidence/witnesses'
import type { Layout } from './layout'
import { byNumber } from './line-tracks'
import { isInterpolated, type TimedTrain } from './passing-times'
import type { BuiltSections } from './sections'
import { addTrack, allocateTracks, overlapAtStation, rivalsAt, type Visit, type VisitPair } from './station-tracks'

/** A platform such as 7B, with its whole. */
const PART = /^(\d+)\s?[a-z]$/i

export function buildStations(
  stated: StatedTimetable,
  trains: TimedTrain[],
  layout: Layout,
  { sections, loops }: BuiltSections,
  notes: Notes,
): StationEntry[] {
  const visits = visitsOf(trains, layout, sections)
  const listed = [...stated.stations.values()].filter(station => station.tracks).map(station => station.id)
  const isPlain = (id: string): boolean => layout.graph.around(id).size <= 2
  const isOneLine = layout.edges.length === layout.stations.size - 1 && [...layout.stations.keys()].every(isPlain)
  const hasKm = [...layout.stations.keys()].some(id => stated.stations.get(id)?.km !== undefined)

  return [...new Set([...listed, ...layout.stations.keys()])].map(id => {
    const { trackCount, ...given } = stated.stations.get(id) ?? { id }
    const station: StationEntry = { ...given, id, tracks: stated.stations.get(id)?.tracks ?? [] }
    if (isOneLine && !hasKm && layout.stations.has(id)) {
      station.km = Math.round((layout.stations.get(id) ?? 0) * 1000) / 1000
      markInferred(station, 'km')
    }
    const here = (visits.get(id) ?? []).sort((a, b) => a.call.arrival - b.call.arrival)
    const around = [...layout.graph.around(id).values()].flatMap(edge => sections.get(edge) ?? [])
    const isOpen = station.tracks.length === 0
    const rivals = rivalsAt(station, here, layout.timeLine)
    const named = addNamedTracks(station, here, notes)
    const certain = new Set(here.flatMap(({ call }) => (isInferred(call, 'track') ? [] : (call.track ?? []))))
    if (isOpen) {
      markParts(station, rivals, notes)
      const least = trackCount ?? Math.max(loops.has(id) ? 2 : 1, ...around.map(({ tracks }) => tracks.length))
      if (named.size === 0) station.tracks = lineTracksThrough(around).slice(0, least)
      while (station.tracks.filter(({ partOf }) => partOf === undefined).length < Math.max(least, 1)) addTrack(station)
    }
    allocateTracks(station, here, rivals, isOpen && trackCount === undefined)
    if (isOpen && trackCount === undefined) {
      markInferred(station, 'tracks')
      markKnownTracks(station, certain, around, rivals)
    }
    if (isOpen && station.switches === undefined) guessSwitches(station, around, here, notes)
    return station
  })
}

function visitsOf(trains: TimedTrain[], layout: Layout, sections: BuiltSections['sections']): Map<string, Visit[]> {
  const visits = new Map<string, Visit[]>()
  for (const train of trains) {
    train.calls.forEach((call, index) => {
      const [before, after] = [index > 0 ? train.calls[index - 1] : undefined, train.calls.at(index + 1)]
      const sides = [after && ([after, call] as const), before && ([before, before] as const)].flatMap(way => {
        const edge = way && layout.graph.get(call.station, way[0].station)
        const tracks = (edge && sections.get(edge)?.tracks) ?? []
        return tracks.length > 1 ? tracks.findIndex(({ id }) => id === way?.[1].line) : []
      })
      pushTo(visits, call.station, { call, train, before, after, side: sides.at(0) ?? -1 })
    })
  }
  return visits
}

/** The tracks of a station that is a mere point on the line, if both its sections have the same. */
function lineTracksThrough(around: SectionEntry[]): StationEntry['tracks'] {
  const [ids, others] = around.map(({ tracks }) => tracks.map(({ id }) => id))
  return around.length === 2 && ids.join('\0') === others.join('\0') ? ids.map(id => ({ id })) : []
}

function addNamedTracks(station: StationEntry, visits: Visit[], notes: Notes): Set<string> {
  const listed = new Set(station.tracks.map(track => track.id))
  const named = new Set(visits.flatMap(({ call }) => call.track ?? []))
  for (const id of [...named].filter(id => !listed.has(id)).sort(byNumber)) {
    station.tracks = [...station.tracks, { id }]
    if (listed.size > 0) notes.assumed('Tracks that trains use are added to those listed', `${station.id} track ${id}`)
  }
  return named
}

/** 7B is a part of 7, unless trains stand in both at once again and again. */
function markParts(station: StationEntry, rivals: VisitPair[], notes: Notes): void {
  for (const track of station.tracks) {
    const whole = PART.exec(track.id)?.[1]
    if (!station.tracks.some(({ id }) => id === whole)) continue
    const both = rivals.filter(pair => {
      const used = [pair.a.call.track, pair.b.call.track]
      return used.includes(whole) && used.includes(track.id) && overlapAtStation(pair) > 0
    })
    if (countApart(both) > 2) continue
    track.partOf = whole
    notes.assumed('A platform with a letter is a part of the one with its number', `${station.id} track ${track.id}`)
  }
}

/** Those that trains name, that carry on known line tracks, or on which many trains surely stand beside others. */
function markKnownTracks(station: StationEntry, named: Set<string>, around: SectionEntry[], rivals: VisitPair[]): void {
  const knownLines = around.map(
    section => section.tracks.filter(({ known }) => known || !isInferred(section, 'tracks')).length,
  )
  const through = around.length === 2 ? Math.min(...knownLines) : 0
  const sure = rivals.filter(
    ({ a, b }) => !isInterpolated(a.call) && !isInterpolated(b.call) && a.call.track !== b.call.track,
  )
  let count = named.size
  station.tracks = station.tracks.map(track => {
    if (named.has(track.id)) return { ...track, known: true }
    const beside = sure.filter(({ a, b }) => a.call.track === track.id || b.call.track === track.id)
    return (through > 1 && count++ < through) || countApart(beside) >= PROOF ? { ...track, known: true } : track
  })
}

/**
 * A halt has no crossovers unless trains use them. Without switches a train keeps one track id throughout, so that can
 * be said only where the station and both its sections share their ids.
 */
function guessSwitches(station: StationEntry, around: SectionEntry[], visits: Visit[], notes: Notes): void {
  const name = station.name ?? station.id
  const ids = (tracks: { id: string }[]): string =>
    tracks
      .map(({ id }) => id)
      .sort()
      .join('\0')
  const keepsTrack = ({ before, call, after }: Visit): boolean =>
    after !== undefined && before?.line === call.track && call.line === call.track && before?.station !== after.station
  const isSingle = around.every(({ tracks }) => tracks.length === 1)
  if (around.length === 2 && around.every(({ tracks }) => ids(tracks) === ids(station.tracks))) {
    if (visits.every(keepsTrack)) {
      station.switches = false
      markInferred(station, 'switches')
      const text = isSingle
        ? 'Halts with one track, where no trains cross'
        : 'Halts without crossovers, as none is used'
      return notes.assumed(text, name)
    }
  }
  if (!isSingle) markInferred(station, 'switches')
  const isLoop = isSingle && around.length === 2 && station.tracks.length > 1
  notes.assumed(
    isLoop
      ? 'Passing loops, where trains cross or overtake on single track'
      : 'Stations have the tracks that trains name or need, with crossovers at both ends',
    name,
  )
}
