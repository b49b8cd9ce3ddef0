// The way that a train takes over a map's tracks, found by A* over steps, so that it never reverses.
import TinyQueue from 'tinyqueue'
import type { TrackTraits } from '../read/tags'
import type { Position } from '../read/rail-map'
import { metresBetween, type Metres, type Vector } from './geometry'
import type { Foot, Step, TrackGraph } from './track-graph'

/** Trains keep to running lines, unless only another track leads there. */
const COST_PER_METRE: Record<TrackTraits['role'], number> = { running: 1, crossover: 1.5, siding: 1.5, yard: 4 }

export interface PathPoint extends Position {
  step: Step
  share: number
  heading: Vector
}

/** A foot at which a path may begin or end, and what it costs to choose it. */
export interface Berth extends Foot {
  penalty: Metres
}

export class TrackPath {
  /** Where each step begins. The first may begin before 0, and the last end after `length`. */
  private readonly begins: Metres[] = []

  constructor(
    readonly graph: TrackGraph,
    readonly steps: Step[],
    skipped: Metres,
    readonly length: Metres,
  ) {
    let at = -skipped
    for (const step of steps) {
      this.begins.push(at)
      at += graph.length(step)
    }
  }

  private indexAt(distance: Metres): number {
    let [low, high] = [0, this.steps.length - 1]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (this.begins[middle] <= distance) low = middle
      else high = middle - 1
    }
    return low
  }

  at(distance: Metres): PathPoint {
    const index = this.indexAt(distance)
    const step = this.steps[index]
    const share = (distance - this.begins[index]) / this.graph.length(step)
    return { ...this.graph.positionOf({ step, share }), step, share, heading: this.graph.heading(step) }
  }

  /** How far along the path a point on its step at `index` lies. */
  distanceOf(index: number, { step, share }: Foot): Metres {
    return this.begins[index] + this.graph.length(step) * (step === this.steps[index] ? share : 1 - share)
  }

  slice(from: Metres, to: Metres): TrackPath {
    const [first, last] = [this.indexAt(from), this.indexAt(to)]
    return new TrackPath(this.graph, this.steps.slice(first, last + 1), from - this.begins[first], to - from)
  }

  reversed(): TrackPath {
    const last = this.steps.length - 1
    const beyond = this.begins[last] + this.graph.length(this.steps[last]) - this.length
    return new TrackPath(this.graph, this.steps.map(step => step ^ 1).reverse(), beyond, this.length)
  }

  /** Distances at most `spacing` apart, each in the middle of its share of the path. */
  samples(spacing: Metres): Metres[] {
    const count = Math.max(Math.ceil(this.length / spacing), 1)
    return Array.from({ length: count }, (_, index) => ((index + 0.5) * this.length) / count)
  }
}

interface Progress {
  step: Step
  /** Both up to the end of the step, or to the goal if it has `arrived`. */
  length: Metres
  cost: number
  estimate: number
  previous?: Progress
  arrived?: boolean
}

const bothWays = (berth: Berth): Berth[] => [berth, { ...berth, step: berth.step ^ 1, share: 1 - berth.share }]

export function findPath(graph: TrackGraph, from: Berth[], to: Berth[], limit: Metres): TrackPath | undefined {
  if (to.length === 0) return undefined
  const goals = new Map(to.flatMap(bothWays).map(berth => [berth.step, berth]))
  const target = graph.positionOf(to[0])
  const spread = to.reduce((most, berth) => Math.max(most, metresBetween(target, graph.positionOf(berth))), 0)
  const open = new TinyQueue<Progress>([], (a, b) => a.estimate - b.estimate)
  const enter = (step: Step, share: number, cost: number, previous?: Progress): void => {
    const [whole, rate] = [graph.length(step), COST_PER_METRE[graph.trackOf(step).role]]
    const upTo = (end: number, extra: number, left: Metres): Progress => {
      const metres = (end - share) * whole
      const total = cost + metres * rate + extra
      return { step, length: (previous?.length ?? 0) + metres, cost: total, estimate: total + left, previous }
    }
    const goal = goals.get(step)
    if (goal && goal.share >= share) open.push({ ...upTo(goal.share, goal.penalty, 0), arrived: true })
    const left = Math.max(metresBetween(graph.end(step), target) - spread, 0)
    const next = upTo(1, 0, left)
    if (next.length + left <= limit) open.push(next)
  }
  for (const { step, share, penalty } of from.flatMap(bothWays)) enter(step, share, penalty)

  const settled = new Set<Step>()
  for (let best = open.pop(); best; best = open.pop()) {
    if (best.arrived) return pathOf(graph, best, goals.get(best.step)?.share ?? 1)
    if (settled.size === settled.add(best.step).size) continue
    for (const next of graph.onward(best.step)) if (!settled.has(next)) enter(next, 0, best.cost, best)
  }
  return undefined
}

function pathOf(graph: TrackGraph, last: Progress, endShare: number): TrackPath {
  const steps: Step[] = []
  let whole = (endShare - 1) * graph.length(last.step)
  for (let at: Progress | undefined = last; at; at = at.previous) {
    steps.push(at.step)
    whole += graph.length(at.step)
  }
  return new TrackPath(graph, steps.reverse(), whole - last.length, last.length)
}
