// A simple temporal network with costs: start times under a growing set of arcs, each of which says that one step
// starts at least a gap after another. Invariant: the times are the cheapest that the arcs allow, so their cost bounds
// every plan that keeps those arcs. Gaps are rounded up to the grid, which keeps the times on it but for a few. Those,
// and jumps in cost, are left to the tree search.
import { gapOnGrid, originOf } from '../problem/grid'
import { NONE, type Problem } from '../problem/problem'
import type { Arcs } from './rounded-pushes'
import type { Trail } from './trail'

const ADDED_ARCS = 1 << 18

export abstract class Timing {
  readonly time: Float64Array
  readonly earliest: Float64Array
  readonly latest: Float64Array
  /** An extra step that is held at time 0, so that an arc can stand for a bound. */
  readonly anchor: number
  /** The steps whose times have changed, outside probes, since the list was last emptied. */
  readonly moved: number[] = []
  /** Work stops, and fails, when the cost reaches this. */
  cutoff = Infinity
  /** Whether what a probe adds on one item stands whatever happens to its other items. */
  abstract readonly chargesApart: boolean

  // Each step owns two arcs, for its least and its greatest duration. The arcs of branches follow them.
  protected readonly tail: Int32Array
  protected readonly head: Int32Array
  protected readonly gap: Float64Array
  protected readonly firstOut: Int32Array
  protected readonly nextOut: Int32Array
  protected readonly firstIn: Int32Array
  protected readonly nextIn: Int32Array
  private readonly arcsKept = new Float64Array(1)
  private arcCount: number

  constructor(
    protected readonly problem: Problem,
    protected readonly trail: Trail,
  ) {
    this.anchor = problem.steps.count
    const size = this.anchor + 1
    this.time = new Float64Array(size)
    this.earliest = new Float64Array(size)
    this.latest = new Float64Array(size)
    this.firstOut = new Int32Array(size).fill(NONE)
    this.firstIn = new Int32Array(size).fill(NONE)
    this.arcCount = this.arcsKept[0] = 2 * size
    const arcs = 2 * size + ADDED_ARCS
    this.tail = new Int32Array(arcs)
    this.head = new Int32Array(arcs)
    this.gap = new Float64Array(arcs)
    this.nextOut = new Int32Array(arcs)
    this.nextIn = new Int32Array(arcs)
  }

  protected get arcs(): Arcs {
    const { tail, head, gap, firstOut, nextOut } = this
    return { tail, head, gap, firstOut, nextOut }
  }

  /** Whether a search should give up before it runs out of arcs. */
  get isNearlyFull(): boolean {
    return this.arcCount > this.tail.length - ADDED_ARCS / 4
  }

  /** Takes a step in, free of arcs, at its cheapest time. The bounds are on its grid. A `settled` one never moves of its own accord. */
  open(step: number, earliest: number, latest: number, _settled: boolean): void {
    this.time[step] = this.earliest[step] = earliest
    this.latest[step] = latest
    this.firstOut[step] = this.firstIn[step] = NONE
  }

  /** Ties a step to the next on its route, as yet with no limits on its duration. */
  chain(step: number, next: number, mayBeCapped: boolean): void {
    this.link(2 * step, step, next, -Infinity)
    if (mayBeCapped) this.link(2 * step + 1, next, step, -Infinity)
  }

  /** Narrows a step's duration. Like `require`, it fails if no times fit, and the caller must then undo. */
  limitDuration(step: number, least: number, greatest: number): boolean {
    return this.tighten(2 * step, least) && (greatest === Infinity || this.tighten(2 * step + 1, -greatest))
  }

  /** Makes `second` start at least `gap` after `first`. */
  require(first: number, second: number, gap: number): boolean {
    if (this.earliest[second] >= this.latest[first] + gap) return true
    if (first === second) return gap <= 0
    const arc = this.arcCount++
    this.trail.set(this.arcsKept, 0, this.arcCount)
    this.link(arc, first, second, this.onGrid(first, second, gap))
    return this.admit(arc)
  }

  /** Drops the arcs that the trail has just undone. */
  dropUndoneArcs(): void {
    while (this.arcCount > this.arcsKept[0]) {
      const arc = --this.arcCount
      this.firstOut[this.tail[arc]] = this.nextOut[arc]
      this.firstIn[this.head[arc]] = this.nextIn[arc]
    }
  }

  /** What a step pays for starting at `time`, jumps apart. */
  slopedCost(step: number, time: number): number {
    const { steps, terms } = this.problem
    let cost = 0
    for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++) {
      const late = time - terms.at[term]
      cost += late >= 0 ? late * terms.lateRate[term] : -late * terms.earlyRate[term]
    }
    return cost
  }

  /** Moves times, as cheaply as can be, until a violated arc holds. */
  protected abstract enforce(arc: number): boolean

  /** Takes account of an arc that is new, or has been tightened. */
  protected admit(arc: number): boolean {
    return this.violation(arc) <= 0 || this.enforce(arc)
  }

  protected violation(arc: number): number {
    return this.time[this.tail[arc]] + this.gap[arc] - this.time[this.head[arc]]
  }

  protected move(step: number, time: number): void {
    this.trail.set(this.time, step, time)
    if (!this.trail.isProbing) this.moved.push(step)
  }

  protected link(arc: number, tail: number, head: number, gap: number): void {
    this.tail[arc] = tail
    this.head[arc] = head
    this.gap[arc] = gap
    this.nextOut[arc] = this.firstOut[tail]
    this.firstOut[tail] = arc
    this.nextIn[arc] = this.firstIn[head]
    this.firstIn[head] = arc
  }

  private onGrid(first: number, second: number, gap: number): number {
    return this.problem.resolution === 1
      ? gap
      : gapOnGrid(this.problem, this.originOf(first), this.originOf(second), gap)
  }

  private originOf(step: number): number {
    return originOf(this.problem, step, this.earliest[step], this.latest[step])
  }

  private tighten(arc: number, least: number): boolean {
    const gap = this.onGrid(this.tail[arc], this.head[arc], least)
    if (gap <= this.gap[arc]) return true
    this.trail.set(this.gap, arc, gap)
    // Two probes that tighten one arc may be paying for the same thing.
    if (!this.chargesApart) this.trail.charge(this.head[arc], 0)
    return this.admit(arc)
  }
}
