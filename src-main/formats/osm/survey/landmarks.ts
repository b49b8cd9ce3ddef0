// What lies along a stretch between its stations: the ends of single track, and loops.
import type { Metres } from '../ground/geometry'
import { formationAt, lineTracks, SAMPLE_SPACING, trackCountAt } from '../ground/line-tracks'
import { tracksAt, usableLength } from '../ground/station-tracks'
import type { TrackPath } from '../ground/track-path'

export interface Landmark {
  kind: 'change of tracks' | 'loop'
  at: Metres
}

const LOOP = { spacing: 100, shortest: 200, fromStation: 150 }
/** Beside more tracks than this, a siding is a part of some yard or station. */
const MOST_LINE_TRACKS = 2
const SHORTEST_STRETCH: Metres = 150

export function loopsAlong(path: TrackPath): Landmark[] {
  const { graph } = path
  const { count } = lineTracks(path)
  const loops: Landmark[] = []
  for (let at = LOOP.spacing; at < path.length && count <= MOST_LINE_TRACKS; at += LOOP.spacing) {
    const point = path.at(at)
    if (formationAt(graph, point, step => ['running', 'siding'].includes(graph.trackOf(step).role)).length <= count)
      continue
    const through = tracksAt(graph, point).filter(({ isThrough }) => isThrough)
    const bounded = through.filter(track => (usableLength(track) ?? 0) >= LOOP.shortest)
    const loop = bounded.find(({ isRunning }) => !isRunning) ?? (count === 1 ? bounded.at(0) : undefined)
    if (!loop || through.length <= count) continue
    const [begin, end] = [at - loop.reach[0], at + loop.reach[1]]
    const middle = (begin + end) / 2
    const isClear = begin > Math.max(0, loops.at(-1)?.at ?? 0) && end < path.length
    if (isClear && Math.min(middle, path.length - middle) > LOOP.fromStation) loops.push({ kind: 'loop', at: middle })
    at = end
  }
  return loops
}

export function changesAlong(path: TrackPath): Landmark[] {
  const samples = path
    .samples(SAMPLE_SPACING)
    .map(at => ({ at, isSingle: trackCountAt(path.graph, path.at(at)) === 1 }))
  const changes = samples.filter(({ isSingle }, index) => index > 0 && isSingle !== samples[index - 1].isSingle)
  const bounds = [0, ...changes.map(({ at }) => at), path.length]
  const lasting = changes.filter(
    ({ at }, index) => Math.min(at - bounds[index], bounds[index + 2] - at) >= SHORTEST_STRETCH,
  )
  return lasting.map(({ at }) => ({ kind: 'change of tracks', at }))
}
