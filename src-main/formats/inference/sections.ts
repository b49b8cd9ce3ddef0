// Each section's tracks and headway, and a track for every run over it. Greedy, in order of entry: a run takes the
// track of its direction on which it falls least short of the headway. A track that the file names is kept.
import type { Duration } from '../../railway/calendar/time'
import type { SectionEntry } from '../../railway/file/project-file'
import { groupBy } from '../../railway/group-by'
import { claimId } from '../claim-id'
import { leastBy, pairs, quantile } from '../collections'
import type { Notes } from '../importing/notes'
import { markInferred } from '../importing/stated-timetable'
import type { Layout, LayoutEdge, TimedRun } from './layout'
import { crossAtStations, findDoubleTrack } from './meets'
import { findFourTracks, LEAST_HEADWAY, overtakeAtStations } from './overtakes'

type LineTrackEntry = SectionEntry['tracks'][number]

const HEADWAY = { least: LEAST_HEADWAY, most: 180, step: 30 }

export const byNumber = new Intl.Collator('en', { numeric: true }).compare

export function numberedTracks(count: number): LineTrackEntry[] {
  if (count === 1) return [{ id: '1' }]
  return Array.from({ length: count }, (_, index) => ({
    id: String(index + 1),
    normal: index === count - 1 && count % 2 === 1 ? undefined : index % 2 === 0 ? 'forward' : 'backward',
  }))
}

/** `loops` are the stations where trains cross on a single track. */
export function buildSections(
  layout: Layout,
  notes: Notes,
): { sections: Map<LayoutEdge, SectionEntry>; loops: Set<string> } {
  layout.edges.forEach(overtakeAtStations)
  const double = findDoubleTrack(layout)
  const quadruple = findFourTracks(layout, double)
  const ids = new Set(layout.edges.flatMap(edge => edge.given?.id ?? []))
  const sections = new Map<LayoutEdge, SectionEntry>()
  const loops = new Set<string>()
  for (const edge of layout.edges) {
    const { from, to, given } = edge
    const id = given?.id ?? claimId(`${from}-${to}`, ids)
    const section: SectionEntry = { id, from, to, ...given, tracks: given?.tracks ?? [] }
    section.km ??= Math.round(edge.km * 1000) / 1000
    if (!edge.measured) {
      markInferred(section, 'km')
      notes.assumed('Distances are estimated from running times, at 80 km/h', id)
    }
    addNamedTracks(section, edge, notes)
    if (section.tracks.length === 0) {
      section.tracks = numberedTracks(double.has(edge) ? (quadruple.has(edge) ? 4 : 2) : 1)
      const text = {
        1: 'Single track, where trains cross only at stations',
        2: 'Double track, where trains meet on the line or close by',
        4: 'Four tracks, where trains often run abreast or overtake on the line',
      }[section.tracks.length as 1 | 2 | 4]
      notes.assumed(text, id)
    }
    if (!given?.tracks) markInferred(section, 'tracks')
    if (section.tracks.length === 1) for (const station of crossAtStations(edge)) loops.add(station)
    sections.set(edge, section)
  }
  for (const [edge, section] of sections) {
    allocateLines(edge.runs, section)
    // A file that has a place for headways and leaves it empty means a single block.
    if (edge.given && 'headway' in edge.given) continue
    section.headway = headwayKept(edge.runs, section)
    if (section.headway === undefined) continue
    markInferred(section, 'headway')
    notes.assumed('Headways are what the timetable keeps, between 1 and 3 minutes', section.id)
  }
  return { sections, loops }
}

function addNamedTracks(section: SectionEntry, edge: LayoutEdge, notes: Notes): void {
  const named = groupBy(edge.runs, run => run.from.line)
  const known = new Set(section.tracks.map(track => track.id))
  const added = [...named.keys()].filter(id => id !== undefined).filter(id => !known.has(id))
  for (const id of added.sort(byNumber)) {
    const runs = named.get(id) ?? []
    const forward = runs.filter(run => run.forward).length / runs.length
    const oneOfSeveral = known.size + added.length > 1 && Math.abs(forward - 0.5) > 0.25
    const normal = oneOfSeveral ? (forward > 0.5 ? 'forward' : 'backward') : undefined
    section.tracks = [...section.tracks, { id, normal }]
    if (known.size > 0) notes.assumed('Tracks that trains use are added to those listed', `${section.id} track ${id}`)
  }
}

/** The least gap between two runs on one track. It is negative where they clash. */
function gapBetween(first: TimedRun, second: TimedRun): Duration {
  if (first.forward !== second.forward) return second.from.departure - first.to.arrival
  return Math.min(second.from.departure - first.from.departure, second.to.arrival - first.to.arrival)
}

function allocateLines(runs: TimedRun[], section: SectionEntry): void {
  const latest = new Map<string, TimedRun>()
  const needed = section.headway ?? HEADWAY.most
  for (const run of runs) {
    if (run.from.line === undefined) {
      const direction = run.forward ? 'forward' : 'backward'
      const usable = section.tracks.filter(track => (track.normal ?? direction) === direction)
      const track = leastBy(usable.length > 0 ? usable : section.tracks, ({ id, normal }) => {
        // Of four tracks, trains that stop keep to the first pair and the others to the second.
        const isSlowLine = id === usable.at(0)?.id
        const offHabit = isSlowLine === (run.from.stop && run.to.stop) ? 0 : 0.25
        const before = latest.get(id)
        const shortfall = before ? Math.max(needed - gapBetween(before, run), 0) : 0
        return shortfall + offHabit + (normal === undefined ? 0.5 : 0)
      })
      run.from.line = track?.id
      markInferred(run.from, 'line')
    }
    latest.set(run.from.line ?? '', run)
  }
}

/** A single track stays one block, unless trains follow each other into it. */
function headwayKept(runs: TimedRun[], section: SectionEntry): Duration | undefined {
  const followers = [...groupBy(runs, run => run.from.line).values()]
    .flatMap(pairs)
    .filter(([a, b]) => a.forward === b.forward)
  if (section.tracks.length === 1 && !followers.some(([a, b]) => b.from.departure < a.to.arrival)) return undefined
  const gaps = followers.map(([a, b]) => gapBetween(a, b)).filter(gap => gap >= HEADWAY.least)
  const kept = Math.floor((quantile(gaps, 0.02) ?? HEADWAY.most) / HEADWAY.step) * HEADWAY.step
  return Math.min(kept, HEADWAY.most)
}
