// How many tracks a line has, by two methods that check each other. Cross-sections count the tracks side by side, but
// take a neighbouring railway for one, and miss a track in its own tunnel. Paths that share no track (a maximum flow)
// count those that are joined from end to end, but take a detour for one.
import { dot, nearestFrom, type Metres } from './geometry'
import type { Foot, Step, TrackGraph } from './track-graph'
import type { PathPoint, TrackPath } from './track-path'

export const SAMPLE_SPACING: Metres = 20
/** The widest gap between two tracks of one line: a platform may lie between them. */
const TRACK_GAP: Metres = 25
const FORMATION: Metres = 120
/** How far the second track of a line may stray. */
const CORRIDOR: Metres = 300
/** Tracks end and merge within a station, which says nothing of the line. */
const END_MARGIN: Metres = 80
const MOST_TRACKS = 8

/** The tracks beside the path at a point, its own included, as far as they lie close to one another. */
export function formationAt(graph: TrackGraph, point: PathPoint, counts: (step: Step) => boolean): Foot[] {
  const feet = graph
    .abreast(point, point.heading, FORMATION)
    .filter(foot => Math.abs(foot.offset) < 0.5 || counts(foot.step))
  const side = (outward: Foot[]): Foot[] => {
    const apart = outward.findIndex(
      (foot, at) => Math.abs(foot.offset - (at > 0 ? outward[at - 1].offset : 0)) > TRACK_GAP,
    )
    return apart < 0 ? outward : outward.slice(0, apart)
  }
  const right = side(feet.filter(({ offset }) => offset < 0).reverse()).reverse()
  return [...right, ...side(feet.filter(({ offset }) => offset >= 0))]
}

export const runningTracksAt = (graph: TrackGraph, point: PathPoint): Foot[] =>
  formationAt(graph, point, step => graph.trackOf(step).role === 'running')

/** A way that lies alone may stand for several tracks. */
export function trackCountAt(graph: TrackGraph, point: PathPoint): number {
  const { length } = runningTracksAt(graph, point)
  return length > 1 ? length : (graph.trackOf(point.step).tracks ?? 1)
}

export interface LineTracks {
  count: number
  /** The least that lie side by side. */
  drawn: number
}

export function lineTracks(whole: TrackPath): LineTracks {
  const margin = Math.min(END_MARGIN, whole.length / 4)
  const path = whole.slice(margin, whole.length - margin)
  const points = path.samples(SAMPLE_SPACING).map(distance => path.at(distance))
  const counts = points.map(point => trackCountAt(path.graph, point))
  const drawn = counts.reduce((least, count) => Math.min(least, count), MOST_TRACKS)
  const isSummary = points.some(
    (point, at) =>
      counts[at] > 1 && path.graph.trackOf(point.step).tracks && runningTracksAt(path.graph, point).length < 2,
  )
  return { count: isSummary ? drawn : disjointPaths(path, points, Math.max(drawn, 2)), drawn }
}

/** The steps near the path that lead its way. */
function corridorOf({ graph, steps }: TrackPath, points: PathPoint[], sources: Step[], sinks: Set<Step>): Set<Step> {
  const own = new Set(steps)
  const corridor = new Set<Step>()
  // Each step is followed with the sample that it is abreast of.
  const open = sources.map(step => ({ step, sample: 0 }))
  for (let top = open.pop(); top; top = open.pop()) {
    const { step } = top
    if (corridor.size === corridor.add(step).size || sinks.has(step)) continue
    const { sample, metres } = nearestFrom(points, top.sample, graph.end(step))
    if (metres > CORRIDOR) continue
    for (const next of graph.onward(step)) {
      const { role } = graph.trackOf(next)
      const isLine = role === 'running' || role === 'crossover'
      if (own.has(next) || (isLine && dot(graph.heading(next), points[sample].heading) > 0))
        open.push({ step: next, sample })
    }
  }
  return corridor
}

/** Ford and Fulkerson's method, with a capacity of one on each step. */
function disjointPaths(path: TrackPath, points: PathPoint[], most: number): number {
  const { graph } = path
  const cutAt = (distance: Metres): Step[] => {
    const point = path.at(distance)
    const feet = graph.abreast(point, point.heading, FORMATION)
    return [point.step, ...feet.map(({ step }) => step).filter(step => graph.trackOf(step).role !== 'yard')]
  }
  const [sources, sinks] = [cutAt(0), new Set(cutAt(path.length))]
  const corridor = corridorOf(path, points, sources, sinks)
  const used = new Set<Step>()
  const augment = (): boolean => {
    const reached = new Set<number>()
    const before = new Map<Step, Step | undefined>()
    const queue = sources.filter(step => !used.has(step))
    for (const step of queue) before.set(step, undefined)
    for (const step of queue) {
      if (sinks.has(step)) {
        for (let at: Step | undefined = step; at !== undefined; at = before.get(at))
          if (!used.delete(at ^ 1)) used.add(at)
        return true
      }
      const point = graph.endPoint(step)
      if (reached.size === reached.add(point).size) continue
      for (const next of graph.leaving(point)) {
        const isOpen = used.has(next ^ 1) ? !sources.includes(next ^ 1) : corridor.has(next) && !used.has(next)
        if (!isOpen || before.has(next)) continue
        before.set(next, step)
        queue.push(next)
      }
    }
    return false
  }
  let count = 0
  while (count < most && augment()) count++
  return Math.max(count, 1)
}
