import { gapOnGrid, originOf, roundDown, roundUp } from '../../problem/grid'
import { endIn, itemsOf, successorsOf } from '../../problem/plan-paths'
import { NONE } from '../../problem/problem'
import { Linear, not, ONE, sum, ZERO } from '../highs/linear'
import type { SparseModel } from '../highs/sparse-model'
import { hasSharpM, isBasic, type Submodel } from './submodel'

/** A time in a train's path. A step's begin has the step's number, and its end is the begin of its only successor. */
export type TimePoint = number

/** `to` is at least `gap` after `from`. */
export interface Precedence {
  from: TimePoint
  to: TimePoint
  gap: number
}

/** The paper's M: a day in seconds. */
const DAY = 86_400
/** No time column spans more than this: wider windows are counted in larger units. */
const WIDEST_COLUMN = 2 ** 16

/** The time columns of a model. Each counts from the start of its own window, so that HiGHS sees small numbers. */
export class Clock {
  /** The greatest M so far, in the problem's units of time. */
  greatestM = 1
  private readonly unit: number
  private readonly times = new Map<TimePoint, Linear>()
  private readonly thresholds = new Map<TimePoint, Map<number, Linear>>()

  constructor(
    private readonly model: SparseModel,
    private readonly submodel: Submodel,
  ) {
    const { problem, windows } = submodel
    const widest = submodel.trains
      .flatMap(train => itemsOf(problem.trains.firstStep, train))
      .reduce((width, step) => Math.max(width, windows.latest[step] - windows.earliest[step]), WIDEST_COLUMN)
    this.unit = 2 ** Math.ceil(Math.log2(widest / WIDEST_COLUMN))
  }

  endOf(step: number): TimePoint {
    const successors = successorsOf(this.submodel.problem, step)
    return successors.length === 1 ? successors[0] : this.submodel.problem.steps.count + step
  }

  earliest(point: TimePoint): number {
    const { earliest, shortest } = this.submodel.windows
    const fork = this.forkOf(point)
    return fork === NONE ? earliest[point] : Math.min(earliest[fork] + shortest[fork], this.latest(point))
  }

  latest(point: TimePoint): number {
    const fork = this.forkOf(point)
    return fork === NONE ? this.submodel.windows.latest[point] : this.submodel.windows.latestEnd(fork)
  }

  time(point: TimePoint): Linear {
    let time = this.times.get(point)
    if (!time) this.times.set(point, (time = this.addTime(point)))
    return time
  }

  /** A new column for a length of time. */
  addLength(most: number, start: number): Linear {
    return this.model.addColumn({ upper: most / this.unit, start: start / this.unit }).times(this.unit)
  }

  /** The least time from one point to a later one of the same train, where no fork lies between. Else -Infinity. */
  lead(from: TimePoint, to: TimePoint): number {
    const { problem, windows } = this.submodel
    const last = this.forkOf(to) === NONE ? to : this.forkOf(to)
    let lead = 0
    for (let point = from; point !== to; point = this.endOf(point)) {
      if (point > last || successorsOf(problem, point).length === 0) return -Infinity
      lead += windows.shortest[point]
    }
    return lead
  }

  /** With its gap rounded up where both points are on a grid, which the relaxation would not see. */
  precedence(from: TimePoint, to: TimePoint, gap: number): Precedence {
    return { from, to, gap: gapOnGrid(this.submodel.problem, this.originOf(from), this.originOf(to), gap) }
  }

  private originOf(point: TimePoint): number {
    if (this.forkOf(point) !== NONE) return NaN
    return originOf(this.submodel.problem, point, this.earliest(point), this.latest(point))
  }

  /** By how much a precedence is kept. */
  slack({ from, to, gap }: Precedence): Linear {
    return this.time(to).minus(this.time(from)).minus(gap)
  }

  /** Keeps a length of time from being negative. */
  require(length: Linear): void {
    this.model.atLeast(length.times(1 / this.unit))
  }

  /** The same where a condition holds. Where it does not, the length is at least `least`. */
  requireIf(condition: Linear, length: Linear, least = this.model.least(length)): void {
    const m = Math.max(-least, hasSharpM(this.submodel.options) ? 0 : DAY)
    if (!condition.isConstant) this.greatestM = Math.max(this.greatestM, m)
    this.require(length.plus(not(condition), m))
  }

  /** 1 if the point is at or after the time, else 0. */
  hasReached(point: TimePoint, time: number): Linear {
    if (time <= this.earliest(point)) return ONE
    if (time > this.latest(point)) return ZERO
    const own = this.thresholds.get(point) ?? new Map<number, Linear>()
    const reached = own.get(time) ?? this.model.addBinary(this.model.startOf(this.time(point)) >= time)
    this.thresholds.set(point, own.set(time, reached))
    return reached
  }

  /** Ties the answers of `hasReached` to the times and to each other. `isSure` tells the steps that must be taken. */
  linkThresholds(isSure: (step: number) => boolean): void {
    for (const point of this.thresholds.keys()) {
      const ladder = this.ladderOf(point)
      const [earliest, latest] = [this.earliest(point), this.latest(point)]
      const times = [earliest, ...ladder.map(([time]) => time), latest + 1]
      const least = sum(ladder.map(([time, reached], index) => reached.times(time - times[index])))
      const most = sum(ladder.map(([time, reached], index) => reached.times(times[index + 2] - time)))
      this.require(this.time(point).minus(least.plus(earliest)))
      this.require(most.plus(times[1] - 1).minus(this.time(point)))
      ladder.slice(1).forEach(([, reached], index) => this.model.atMost(reached, ladder[index][1]))
      this.greatestM = Math.max(this.greatestM, latest - earliest)
      if (this.forkOf(point) === NONE && isSure(point)) this.linkToNext(point)
    }
  }

  /** A train that is past a time here is past that time and its lead at its next point with thresholds. */
  private linkToNext(point: TimePoint): void {
    const { problem } = this.submodel
    let next = point
    do {
      if (successorsOf(problem, next).length !== 1) return
      next = this.endOf(next)
    } while (!this.thresholds.has(next))
    const [lead, ladder] = [this.lead(point, next), this.ladderOf(point)]
    let linked: Linear | undefined
    for (const [time, reached] of this.ladderOf(next).reverse()) {
      const cause = ladder.find(([own]) => own + lead >= time)?.[1]
      if (cause && cause !== linked) this.model.atLeast(reached, (linked = cause))
    }
  }

  private ladderOf(point: TimePoint): [number, Linear][] {
    return [...(this.thresholds.get(point) ?? [])].sort(([a], [b]) => a - b)
  }

  /** The step with several successors that ends at this point, if the point is no step's begin. */
  private forkOf(point: TimePoint): number {
    return Math.max(NONE, point - this.submodel.problem.steps.count)
  }

  private addTime(point: TimePoint): Linear {
    const { problem, start, options } = this.submodel
    const [earliest, latest] = [this.earliest(point), this.latest(point)]
    if (earliest === latest && !isBasic(options)) return new Linear(earliest)
    const fork = this.forkOf(point)
    let planned = earliest
    if (start && start.option[fork === NONE ? point : fork] !== NONE) {
      planned = fork === NONE ? start.start[point] : endIn(start, fork)
    }
    if (problem.resolution > 1 && fork === NONE && earliest <= latest) return this.addTimeOnGrid(point, planned)
    return this.addLength(latest - earliest, planned - earliest).plus(earliest)
  }

  /** A whole number of grains. A binary moves it from the point of the grid beside the step's time off it to that time. */
  private addTimeOnGrid(step: number, planned: number): Linear {
    const { model } = this
    const { steps, resolution: grain } = this.submodel.problem
    const [earliest, latest, own] = [this.earliest(step), this.latest(step), steps.offGrid[step]]
    const [first, last] = [roundUp(earliest, steps.phase[step], grain), roundDown(latest, steps.phase[step], grain)]
    if (first > last) return new Linear(own)
    const beside = Math.max(first, roundDown(own, first, grain))
    const [most, start] = [(last - first) / grain, ((planned === own ? beside : planned) - first) / grain]
    const grains = model.addColumn({ upper: most, integer: true, start })
    const time = grains.times(grain).plus(first)
    if (!(own >= earliest && own <= latest)) return time
    const isOwn = model.addBinary(planned === own)
    const count = (beside - first) / grain
    model.atLeast(grains, isOwn.times(count))
    model.atMost(grains, isOwn.times(count - most).plus(most))
    this.greatestM = Math.max(this.greatestM, latest - earliest)
    return time.plus(isOwn, own - beside)
  }
}
