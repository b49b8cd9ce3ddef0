// A section's tracks, from those that the file names and those that its trains need, and a track for every run.
import type { Duration } from '../../railway/calendar/time'
import type { SectionEntry } from '../../railway/file/project-file'
import { groupBy } from '../../railway/group-by'
import type { Direction } from '../../railway/model/project'
import { claimId } from '../claim-id'
import { leastBy, pushTo, sum } from '../collections'
import { markInferred } from '../importing/stated-timetable'
import { USUAL_HEADWAY } from './evidence/headways'
import { overlapOf } from './evidence/meets'
import { areCoupled } from './evidence/overtakes'
import { areStated, type RunPair } from './evidence/witnesses'
import type { LayoutEdge, TimedRun } from './layout'
import { swapped } from './together'

export type LineTrackEntry = SectionEntry['tracks'][number]

/** What a clash must cost, in seconds, before a train leaves the track that it is on, or that its kind uses. */
const RELUCTANCE = { ownLine: 90, ownKind: 1, eitherWay: 2 }

export const byNumber = new Intl.Collator('en', { numeric: true }).compare

const directionOf = ({ forward }: TimedRun): Direction => (forward ? 'forward' : 'backward')

export function numberedTracks(count: number): LineTrackEntry[] {
  if (count === 1) return [{ id: '1' }]
  return Array.from({ length: count }, (_, index) => ({
    id: String(index + 1),
    normal: index === count - 1 && count % 2 === 1 ? undefined : index % 2 === 0 ? 'forward' : 'backward',
  }))
}

/** Odd numbers run forward and even ones backward, where there are both. */
export function tracksFor(forward: number, backward: number): LineTrackEntry[] {
  const normals = [0, 1].flatMap((rank): Direction[] => [
    ...(rank < forward ? (['forward'] as const) : []),
    ...(rank < backward ? (['backward'] as const) : []),
  ])
  return normals.map((normal, index) => ({ id: String(index + 1), normal }))
}

/** The direction of three quarters of the runs, if they have one. */
export function normalOf(runs: readonly TimedRun[]): Direction | undefined {
  const forward = runs.filter(run => run.forward).length / runs.length
  return Math.abs(forward - 0.5) > 0.25 ? (forward > 0.5 ? 'forward' : 'backward') : undefined
}

/**
 * A running line such as FL is one track, or a pair where trains meet on it. Gives each run that names one its track.
 * `needed` is what the section would have without the names, and makes up the number.
 */
export function tracksOfRunningLines(
  edge: LayoutEdge,
  meets: readonly RunPair[],
  needed: LineTrackEntry[],
): LineTrackEntry[] {
  const named = [...groupBy(edge.runs, run => run.from.runningLine)].flatMap(([name, runs]) =>
    name === undefined ? [] : { name, runs },
  )
  const ids = new Set(named.map(({ name }) => name))
  const tracks = named
    .sort((one, other) => byNumber(one.name, other.name))
    .flatMap(({ name, runs }): LineTrackEntry[] => {
      const isMet = meets.some(({ a, b }) => a.from.runningLine === name && b.from.runningLine === name)
      if (!isMet && !(named.length === 1 && needed.length > 1 && normalOf(runs) === undefined)) {
        for (const run of runs) run.from.line = name
        return [{ id: name, normal: normalOf(runs), known: true }]
      }
      const pair = { forward: claimId(`${name}1`, ids), backward: claimId(`${name}2`, ids) }
      for (const run of runs) run.from.line = pair[directionOf(run)]
      return (['forward', 'backward'] as const).map(normal => ({ id: pair[normal], normal }))
    })
  while (tracks.length < needed.length) {
    const lack = (normal: Direction): number =>
      needed.filter(track => track.normal === normal).length - tracks.filter(track => track.normal === normal).length
    const normal = lack('forward') >= lack('backward') ? 'forward' : 'backward'
    tracks.push({ id: claimId(String(tracks.length + 1), ids), normal })
  }
  if (tracks.length === 1) tracks[0].normal = undefined
  return tracks
}

/** Greedy, in order of entry: a run takes the track of its direction on which it clashes least. */
export function allocateLines(edge: LayoutEdge, { tracks, headway = USUAL_HEADWAY }: SectionEntry): void {
  const near = new Map<TimedRun, RunPair[]>()
  for (const pair of tracks.length > 1 ? edge.pairs : []) {
    pushTo(near, pair.a, pair)
    pushTo(near, pair.b, pair)
  }
  for (const run of edge.runs) {
    if (run.from.line !== undefined) continue
    const direction = directionOf(run)
    const usable = tracks.filter(({ normal = direction }) => normal === direction)
    const { calls } = run.train
    const beside = [calls[run.index - 1]?.line, run.to.line]
    const track = leastBy(usable.length > 0 ? usable : tracks, ({ id, normal }) => {
      // Trains that stop keep to the first track of their direction, and the others to the second.
      const isOwnKind = (id === usable.at(0)?.id) === (run.from.stop && run.to.stop)
      const sharing = (near.get(run) ?? []).filter(({ a, b }) => (a === run ? b : a).from.line === id)
      return (
        sum(sharing.map(pair => clashOf(pair, headway))) +
        (usable.length > 1 && beside.includes(id) && id !== usable[0].id ? -RELUCTANCE.ownLine : 0) +
        (isOwnKind ? 0 : RELUCTANCE.ownKind) +
        (normal === undefined ? RELUCTANCE.eitherWay : 0)
      )
    })
    run.from.line = track?.id
    markInferred(run.from, 'line')
  }
}

function clashOf(pair: RunPair, headway: Duration): Duration {
  const { a, b, shift } = pair
  if (a.forward !== b.forward) return Math.max(Math.min(overlapOf(pair), overlapOf(swapped(pair))) + headway, 0)
  if (areCoupled(pair)) return 0
  const gap = Math.min(b.from.departure + shift - a.from.departure, b.to.arrival + shift - a.to.arrival)
  const isSure = areStated(a.from, b.from, 'departure') || areStated(a.to, b.to, 'arrival')
  return Math.max(headway - gap, 0) * (isSure ? 2 : 1)
}
