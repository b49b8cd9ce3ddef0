// Each section's tracks and headway, and a track for every run over it. What the file states is kept. The rest is the
// least that the evidence asks for, and guessed times then give way to it.
import { MINUTE } from '../../railway/calendar/time'
import type { SectionEntry } from '../../railway/file/project-file'
import { groupBy } from '../../railway/group-by'
import { claimId } from '../claim-id'
import type { Notes } from '../importing/notes'
import { isInferred, markInferred, type StatedTimetable } from '../importing/stated-timetable'
import { headwaysKept } from './evidence/headways'
import { areAtOneSpot, findDoubleTrack, sureMeets } from './evidence/meets'
import { findSecondTracks, sureOvertakes } from './evidence/overtakes'
import { countApart, PROOF, type RunPair } from './evidence/witnesses'
import type { Layout, LayoutEdge } from './layout'
import {
  allocateLines,
  byNumber,
  normalOf,
  numberedTracks,
  tracksFor,
  tracksOfRunningLines,
  type LineTrackEntry,
} from './line-tracks'
import { Retiming } from './retiming'

export { numberedTracks }

export interface BuiltSections {
  sections: Map<LayoutEdge, SectionEntry>
  /** The stations where trains cross on a single track. */
  loops: Set<string>
}

export function buildSections(stated: StatedTimetable, layout: Layout, notes: Notes): BuiltSections {
  const meets = new Map(layout.edges.map(edge => [edge, sureMeets(layout, edge)]))
  const neededOn = tracksNeeded(layout, meets)
  const ids = new Set(layout.edges.flatMap(edge => edge.given?.id ?? []))
  const sections = new Map<LayoutEdge, SectionEntry>()
  for (const edge of layout.edges) {
    const { trackCount, ...given } = edge.given ?? {}
    const id = edge.given?.id ?? claimId(`${edge.from}-${edge.to}`, ids)
    const section: SectionEntry = { id, from: edge.from, to: edge.to, ...given, tracks: edge.given?.tracks ?? [] }
    section.km ??= Math.round(edge.km * 1000) / 1000
    if (!edge.measured) {
      markInferred(section, 'km')
      notes.assumed('Distances are estimated from running times', id)
    }
    const own = meets.get(edge) ?? []
    addNamedTracks(section, edge, notes)
    if (section.tracks.length === 0 && trackCount) section.tracks = numberedTracks(trackCount)
    else if (!edge.given?.tracks) guessTracks(section, edge, own, neededOn(edge), notes)
    if (section.tracks.length === 1 && own.length > 0) {
      if ((edge.given?.tracks ?? trackCount) && !isInferred(section, 'tracks')) notes.differs(MEETS.againstStated, id)
      else notes.assumed(MEETS.few, id)
    }
    const isLong = !layout.listsEveryLoop && edge.usual >= ROOM_FOR_A_LOOP
    if (isLong && isInferred(section, 'tracks') && section.tracks.length > 1 && own.length > 1 && areAtOneSpot(own))
      notes.assumed(MEETS.oneSpot, id)
    if (edge.given?.tracks) keepRunningLines(edge, section)
    allocateLines(edge, section)
    // A file that has a place for headways and leaves it empty means a single block.
    if (!edge.given || !('headway' in edge.given)) guessHeadway(section, edge, notes)
    sections.set(edge, section)
  }
  const retiming = new Retiming(layout, tracksKnown(stated, layout))
  retiming.separate(sections)
  return { sections, loops: retiming.loops }
}

/** Runs a day. */
const TOO_MANY_FOR_ONE_TRACK = 150
const ROOM_FOR_A_LOOP = 10 * MINUTE
const MEETS = {
  oneSpot: 'Double track where trains always meet at one spot, which may really be a loop on a single line',
  againstStated: 'Trains meet on the line where it is stated or mapped as single; their times are kept, as conflicts',
  few: 'Too few trains meet on the line to show a second track; their times are kept, as conflicts',
}

/** On a railway that an earlier import made, a running line is still its own track, or one of its pair. */
function keepRunningLines({ runs }: LayoutEdge, { tracks }: SectionEntry): void {
  for (const { from, forward } of runs) {
    if (from.runningLine === undefined) continue
    const ids = [from.runningLine, `${from.runningLine}${forward ? 1 : 2}`]
    from.line ??= tracks.find(({ id }) => ids.includes(id))?.id
  }
}

function tracksNeeded(
  layout: Layout,
  meets: ReadonlyMap<LayoutEdge, RunPair[]>,
): (edge: LayoutEdge) => LineTrackEntry[] {
  const double = findDoubleTrack(layout, meets)
  const overtakes = new Map(layout.edges.map(edge => [edge, sureOvertakes(layout, edge)]))
  const [forward, backward] = [true, false].map(direction => findSecondTracks(layout, overtakes, direction))
  return edge => {
    const [ahead, back] = [Number(forward.has(edge)), Number(backward.has(edge))]
    if (double.has(edge)) {
      const own = meets.get(edge) ?? []
      const isMetOften = countApart(own) >= PROOF && (layout.listsEveryLoop || !areAtOneSpot(own))
      const isProven = isMetOften || edge.runsADay >= TOO_MANY_FOR_ONE_TRACK
      return tracksFor(1 + ahead, 1 + back).map((track, at) => (isProven && at < 2 ? { ...track, known: true } : track))
    }
    if (ahead + back === 0) return numberedTracks(1)
    // Where no trains meet, the two tracks on which they overtake serve both directions.
    const isOneWay = edge.runs.every(run => run.forward === edge.runs[0].forward)
    return isOneWay ? tracksFor(2 * ahead, 2 * back) : [{ id: '1' }, { id: '2' }]
  }
}

function guessTracks(
  section: SectionEntry,
  edge: LayoutEdge,
  meets: RunPair[],
  needed: LineTrackEntry[],
  notes: Notes,
): void {
  markInferred(section, 'tracks')
  if (section.tracks.length > 0) {
    section.tracks = section.tracks.map(track => ({ ...track, known: true }))
  } else if (edge.runs.some(run => run.from.runningLine !== undefined)) {
    section.tracks = tracksOfRunningLines(edge, meets, needed)
    notes.assumed('Each running line is one track, or a pair where trains meet on it', section.id)
  } else {
    section.tracks = needed
    const text =
      needed.length === 1
        ? 'Single track, where trains cross only at stations'
        : needed.length === 2 && needed[0].normal !== needed[1].normal
          ? 'Double track, where trains meet on the line or close by'
          : 'Two tracks in one direction, where trains run abreast or overtake on the line'
    notes.assumed(text, section.id)
  }
}

function addNamedTracks(section: SectionEntry, edge: LayoutEdge, notes: Notes): void {
  const named = groupBy(edge.runs, run => run.from.line)
  const listed = new Set(section.tracks.map(track => track.id))
  const added = [...named.keys()].filter(id => id !== undefined).filter(id => !listed.has(id))
  for (const id of added.sort(byNumber)) {
    const normal = listed.size + added.length > 1 ? normalOf(named.get(id) ?? []) : undefined
    section.tracks = [...section.tracks, { id, normal }]
    if (listed.size > 0) notes.assumed('Tracks that trains use are added to those listed', `${section.id} track ${id}`)
  }
}

function guessHeadway(section: SectionEntry, edge: LayoutEdge, notes: Notes): void {
  const { headway, known } = headwaysKept(edge, section.tracks.length === 1)
  if (headway === undefined) return
  section.headway = headway
  section.knownHeadway = known
  markInferred(section, 'headway')
  notes.assumed('Headways are 3 minutes, or what stated times keep again and again', section.id)
}

/** A station's stated number of tracks, or that of its named platforms where there are several. */
function tracksKnown(stated: StatedTimetable, { edges }: Layout): (station: string) => number | undefined {
  const calls = edges.flatMap(({ runs }) => runs.map(run => run.to)).filter(call => call.track !== undefined)
  const named = new Map(
    [...groupBy(calls, call => call.station)].map(([id, here]) => [id, new Set(here.map(call => call.track)).size]),
  )
  return id => {
    const { tracks, trackCount = tracks?.length } = stated.stations.get(id) ?? {}
    const platforms = named.get(id) ?? 0
    return platforms > 1 ? platforms : trackCount
  }
}
