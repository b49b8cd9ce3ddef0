// Each station's tracks, from those named and those needed, and a track for every call. Greedy interval colouring, in
// order of arrival: a call takes the track where it clashes least, and one is added only if all that suit it clash. A
// track that the file names is kept, and a station whose tracks it lists gets none by guess.
import type { Duration } from '../../railway/calendar/time'
import type { SectionEntry, StationEntry } from '../../railway/file/project-file'
import { groupBy } from '../../railway/group-by'
import { DEFAULT_CLEARANCE } from '../../railway/model/project'
import { commonest, leastBy, pushTo } from '../collections'
import type { Notes } from '../importing/notes'
import { markInferred, type StatedTimetable } from '../importing/stated-timetable'
import type { Layout, LayoutEdge } from './layout'
import { isInterpolated, type TimedCall, type TimedTrain } from './passing-times'
import { byNumber } from './sections'

interface Visit {
  call: TimedCall
  train: TimedTrain
  /** Trains that come and go the same way belong on the same track. */
  way: string
  /** The position of its line track among the section's, which its station track should match. */
  side: number
  /** It starts, ends or reverses here. */
  turns: boolean
}

const MOST_TRACKS = 100

export function buildStations(
  stated: StatedTimetable,
  trains: TimedTrain[],
  layout: Layout,
  { sections, loops }: { sections: Map<LayoutEdge, SectionEntry>; loops: Set<string> },
  notes: Notes,
): StationEntry[] {
  const visits = new Map<string, Visit[]>()
  for (const train of trains) {
    train.calls.forEach((call, index) => {
      const [before, after] = [index > 0 ? train.calls[index - 1] : undefined, train.calls.at(index + 1)]
      const edge = layout.graph.get(call.station, (after ?? before ?? call).station)
      const tracks = (edge && sections.get(edge)?.tracks) ?? []
      const lineTrack = (after ? call : before)?.line
      const forward = (edge?.from === call.station) === (after !== undefined)
      const side = tracks.length > 1 ? tracks.findIndex(({ id }) => id === lineTrack) : forward ? 0 : 1
      const turns = !before || !after || before.station === after.station
      pushTo(visits, call.station, { call, train, way: `${before?.station}\0${after?.station}`, side, turns })
    })
  }

  const listed = [...stated.stations.values()].filter(station => station.tracks).map(station => station.id)
  const isOneLine = layout.edges.length === layout.stations.size - 1 && [...layout.stations.keys()].every(isPlain)
  const hasKm = [...layout.stations.keys()].some(id => stated.stations.get(id)?.km !== undefined)
  function isPlain(id: string): boolean {
    return layout.graph.around(id).size <= 2
  }

  return [...new Set([...listed, ...layout.stations.keys()])].map(id => {
    const given = stated.stations.get(id)
    const station: StationEntry = { id, ...given, tracks: given?.tracks ?? [] }
    if (isOneLine && !hasKm && layout.stations.has(id)) {
      station.km = Math.round((layout.stations.get(id) ?? 0) * 1000) / 1000
      markInferred(station, 'km')
    }
    const here = (visits.get(id) ?? []).sort((a, b) => a.call.arrival - b.call.arrival)
    const around = [...layout.graph.around(id).values()].flatMap(edge => sections.get(edge) ?? [])
    const isThrough = around.length === 2 && !here.some(visit => visit.turns)
    const isOpen = station.tracks.length === 0
    addNamedTracks(station, here, notes)
    if (isOpen) {
      const least = Math.max(isThrough && !loops.has(id) ? 1 : 2, ...around.map(({ tracks }) => tracks.length))
      while (station.tracks.length < least) addTrack(station)
    }
    allocateTracks(station, here, isOpen)
    if (isOpen) describeInferred(station, isThrough ? around : [], notes)
    return station
  })
}

function addNamedTracks(station: StationEntry, visits: Visit[], notes: Notes): void {
  const known = new Set(station.tracks.map(track => track.id))
  const named = new Set(visits.flatMap(({ call }) => call.track ?? []))
  for (const id of [...named].filter(id => !known.has(id)).sort(byNumber)) {
    station.tracks = [...station.tracks, { id }]
    if (known.size > 0) notes.assumed('Tracks that trains use are added to those listed', `${station.id} track ${id}`)
  }
}

function addTrack(station: StationEntry): string {
  let number = 1
  while (station.tracks.some(({ id }) => id === String(number))) number++
  station.tracks = [...station.tracks, { id: String(number) }]
  return String(number)
}

function allocateTracks(station: StationEntry, visits: Visit[], mayGrow: boolean): void {
  const clearance = station.clearance ?? DEFAULT_CLEARANCE
  const named = visits.filter(({ call }) => call.track !== undefined)
  const usual = new Map(
    [...groupBy(named, visit => visit.way)].map(([way, alike]) => [way, commonest(alike.map(v => v.call.track))]),
  )
  // For each track: the named visits still to come, last first, and when the visits so far have left it.
  const coming = groupBy(named.toReversed(), ({ call }) => call.track)
  const leftAt = new Map<string, number>()

  for (const { call, train, way, side } of visits) {
    if (call.track !== undefined) coming.get(call.track)?.pop()
    else {
      const clash = (id: string): Duration =>
        Math.max((leftAt.get(id) ?? -Infinity) + clearance - call.arrival, 0) +
        Math.max(call.departure + clearance - (coming.get(id)?.at(-1)?.call.arrival ?? Infinity), 0)
      const stands = call.stop || call.departure > call.arrival
      const suitable = station.tracks.filter(
        ({ platform = true, length = Infinity }) =>
          (platform || !call.stop || train.passenger === false) && (!stands || length >= (train.length ?? 0)),
      )
      const preferred = usual.get(way) ?? station.tracks[side % station.tracks.length].id
      const ids = (suitable.length > 0 ? suitable : station.tracks).map(({ id }) => id)
      const best = leastBy(ids, id => clash(id) + (id === preferred ? 0 : 0.5)) ?? preferred
      // An interpolated time is too unsure to build a third track for.
      const grows = mayGrow && station.tracks.length < (isInterpolated(call) ? 2 : MOST_TRACKS)
      call.track = clash(best) > 0 && grows ? addTrack(station) : best
      markInferred(call, 'track')
    }
    leftAt.set(call.track, Math.max(leftAt.get(call.track) ?? -Infinity, call.departure))
  }
}

/** `through` are its two sections, if trains only pass through it. */
function describeInferred(station: StationEntry, through: SectionEntry[], notes: Notes): void {
  markInferred(station, 'tracks')
  const name = station.name ?? station.id
  const onSingleTrack = through.length > 0 && through.every(({ tracks }) => tracks.length === 1)
  if (!onSingleTrack) {
    notes.assumed('Stations have the tracks that trains name or need, with crossovers at both ends', name)
  } else if (station.tracks.length > 1) {
    notes.assumed('Passing loops, where trains cross or overtake on single track', name)
  } else {
    notes.assumed('Halts with one track, where no trains cross', name)
    // Without switches a train keeps one track id throughout, which holds only if all three share it.
    if (station.switches !== undefined || through.some(({ tracks }) => tracks[0].id !== station.tracks[0].id)) return
    station.switches = false
    markInferred(station, 'switches')
  }
}
