import { endIn, itemsOf, successorsOf } from '../../problem/plan-paths'
import { NONE } from '../../problem/problem'
import { Linear, not, ONE, sum, ZERO } from '../highs/linear'
import type { SparseModel } from '../highs/sparse-model'
import { hasSharpM, isBasic, type Scope } from './submodel'

/** A time in a train's run. A step's begin has the step's number, and its end is the begin of its only successor. */
export type Moment = number

/** `to` is at least `gap` after `from`. */
export interface Precedence {
  from: Moment
  to: Moment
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
  private readonly times = new Map<Moment, Linear>()
  private readonly thresholds = new Map<Moment, Map<number, Linear>>()

  constructor(
    private readonly model: SparseModel,
    private readonly scope: Scope,
  ) {
    const { problem, windows } = scope
    const widest = scope.trains
      .flatMap(train => itemsOf(problem.trains.firstStep, train))
      .reduce((width, step) => Math.max(width, windows.latest[step] - windows.earliest[step]), WIDEST_COLUMN)
    this.unit = 2 ** Math.ceil(Math.log2(widest / WIDEST_COLUMN))
  }

  endOf(step: number): Moment {
    const successors = successorsOf(this.scope.problem, step)
    return successors.length === 1 ? successors[0] : this.scope.problem.steps.count + step
  }

  earliest(moment: Moment): number {
    const { earliest, shortest } = this.scope.windows
    const fork = this.forkOf(moment)
    return fork === NONE ? earliest[moment] : Math.min(earliest[fork] + shortest[fork], this.latest(moment))
  }

  latest(moment: Moment): number {
    const fork = this.forkOf(moment)
    return fork === NONE ? this.scope.windows.latest[moment] : this.scope.windows.latestEnd(fork)
  }

  time(moment: Moment): Linear {
    let time = this.times.get(moment)
    if (!time) this.times.set(moment, (time = this.addTime(moment)))
    return time
  }

  /** A new column for a length of time. */
  addLength(most: number, start: number): Linear {
    return this.model.addColumn({ upper: most / this.unit, start: start / this.unit }).times(this.unit)
  }

  /** The least time from one moment to a later one of the same train, where no fork lies between. Else -Infinity. */
  lead(from: Moment, to: Moment): number {
    const { problem, windows } = this.scope
    const last = this.forkOf(to) === NONE ? to : this.forkOf(to)
    let lead = 0
    for (let moment = from; moment !== to; moment = this.endOf(moment)) {
      if (moment > last || successorsOf(problem, moment).length === 0) return -Infinity
      lead += windows.shortest[moment]
    }
    return lead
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
    const m = Math.max(-least, hasSharpM(this.scope.options) ? 0 : DAY)
    if (!condition.isConstant) this.greatestM = Math.max(this.greatestM, m)
    this.require(length.plus(not(condition), m))
  }

  /** 1 if the moment is at or after the time, else 0. */
  hasReached(moment: Moment, time: number): Linear {
    if (time <= this.earliest(moment)) return ONE
    if (time > this.latest(moment)) return ZERO
    const own = this.thresholds.get(moment) ?? new Map<number, Linear>()
    const reached = own.get(time) ?? this.model.addBinary(this.model.startOf(this.time(moment)) >= time)
    this.thresholds.set(moment, own.set(time, reached))
    return reached
  }

  /** Ties the answers of `hasReached` to the times and to each other. `isSure` tells the steps that must be taken. */
  linkThresholds(isSure: (step: number) => boolean): void {
    for (const moment of this.thresholds.keys()) {
      const ladder = this.ladderOf(moment)
      const [earliest, latest] = [this.earliest(moment), this.latest(moment)]
      const times = [earliest, ...ladder.map(([time]) => time), latest + 1]
      const least = sum(ladder.map(([time, reached], index) => reached.times(time - times[index])))
      const most = sum(ladder.map(([time, reached], index) => reached.times(times[index + 2] - time)))
      this.require(this.time(moment).minus(least.plus(earliest)))
      this.require(most.plus(times[1] - 1).minus(this.time(moment)))
      ladder.slice(1).forEach(([, reached], index) => this.model.atMost(reached, ladder[index][1]))
      this.greatestM = Math.max(this.greatestM, latest - earliest)
      if (this.forkOf(moment) === NONE && isSure(moment)) this.linkToNext(moment)
    }
  }

  /** A train that is past a time here is past that time and its lead at its next moment with thresholds. */
  private linkToNext(moment: Moment): void {
    const { problem } = this.scope
    let next = moment
    do {
      if (successorsOf(problem, next).length !== 1) return
      next = this.endOf(next)
    } while (!this.thresholds.has(next))
    const [lead, ladder] = [this.lead(moment, next), this.ladderOf(moment)]
    let linked: Linear | undefined
    for (const [time, reached] of this.ladderOf(next).reverse()) {
      const cause = ladder.find(([own]) => own + lead >= time)?.[1]
      if (cause && cause !== linked) this.model.atLeast(reached, (linked = cause))
    }
  }

  private ladderOf(moment: Moment): [number, Linear][] {
    return [...(this.thresholds.get(moment) ?? [])].sort(([a], [b]) => a - b)
  }

  /** The step with several successors that ends at this moment, if the moment is no step's begin. */
  private forkOf(moment: Moment): number {
    return Math.max(NONE, moment - this.scope.problem.steps.count)
  }

  private addTime(moment: Moment): Linear {
    const { start, options } = this.scope
    const [earliest, latest] = [this.earliest(moment), this.latest(moment)]
    if (earliest === latest && !isBasic(options)) return new Linear(earliest)
    const fork = this.forkOf(moment)
    let planned = earliest
    if (start && start.option[fork === NONE ? moment : fork] !== NONE) {
      planned = fork === NONE ? start.start[moment] : endIn(start, fork)
    }
    return this.addLength(latest - earliest, planned - earliest).plus(earliest)
  }
}
