// Blockers: trains of a single step, such as closures. One touches many trains and so would join them all, but its
// whole say in a plan is its start. Every part therefore has all of them, free of cost, and they are paid for once.
import type { Path } from '../paths/schedule'
import { startBy, startFrom } from '../problem/grid'
import { startCost } from '../problem/plan'
import { itemsOf } from '../problem/plan-paths'
import { NONE, Spacing, type Problem } from '../problem/problem'
import { Separation } from '../problem/separation'
import { tiesOfTrain } from '../problem/ties'
import type { SingleTrainRelaxation } from '../tree/single-train-relaxation'

/** Some starts, both ends included. */
export interface Interval {
  from: number
  until: number
}

export class Blocker {
  readonly window: Interval
  private readonly problem: Problem
  private readonly step: number
  private readonly duration: number
  private readonly separation: Separation
  /** Its claims, by resource. */
  private readonly claims = new Map<number, number>()

  constructor(
    private readonly relaxation: SingleTrainRelaxation,
    readonly train: number,
  ) {
    const { trains, steps, options, claims } = (this.problem = relaxation.problem)
    const step = (this.step = trains.firstStep[train])
    this.duration = options.minDuration[steps.firstOption[step]] + options.lossBefore[steps.firstOption[step + 1]]
    this.window = {
      from: Math.max(steps.earliest[step], steps.earliest[step + 1] - this.duration),
      until: Math.min(steps.latest[step], steps.latest[step + 1] - this.duration),
    }
    this.separation = new Separation(this.problem)
    for (const claim of itemsOf(options.firstClaim, steps.firstOption[step]))
      this.claims.set(claims.resource[claim], claim)
  }

  pathAt(start: number): Path {
    const { firstOption } = this.problem.steps
    const options = [firstOption[this.step], firstOption[this.step + 1]]
    return { train: this.train, options, starts: [start, start + this.duration] }
  }

  /** Its cheapest start in an interval, near the middle among equals, and what that adds to its least cost. */
  cheapestIn({ from, until }: Interval): { start: number; excess: number } {
    const { problem, step, relaxation } = this
    const bends = itemsOf(problem.steps.firstTerm, step).map(term => problem.terms.at[term])
    let best = { start: from, excess: Infinity }
    for (const time of [Math.floor((from + until) / 2), from, until, ...bends, ...bends.map(bend => bend - 1)]) {
      for (const start of [startBy(problem, step, time), startFrom(problem, step, time)]) {
        const excess = start < from || start > until ? Infinity : startCost(problem, step, start)
        if (excess < best.excess) best = { start, excess }
      }
    }
    const [first, exit] = this.pathAt(from).options
    best.excess += problem.options.cost[first] + problem.options.cost[exit] - relaxation.leastCost[this.train]
    return best
  }

  /** The starts at which it would clash with some paths, in order, and apart from each other. */
  barredBy(paths: readonly Path[]): Interval[] {
    const { schedule } = this.relaxation
    const { claims, steps } = this.problem
    const barred: Interval[] = []
    for (const path of paths) {
      schedule.forEachClaim(path, (claim, begin, end) => {
        const own = this.claims.get(claims.resource[claim])
        if (own === undefined || steps.owner[schedule.traits.claimStep[claim]] === steps.owner[this.step]) return
        const from = begin - this.lead(own, claim, this.duration, end - begin) + 1
        const until = begin + this.lead(claim, own, end - begin, this.duration) - 1
        if (from <= until && from <= this.window.until && until >= this.window.from) barred.push({ from, until })
      })
    }
    return united(barred)
  }

  /** How long before the second of two claims the first must begin. */
  private lead(first: number, second: number, firstLength: number, secondLength: number): number {
    const { spacing, gap, endGap } = this.separation.of(first, second)
    if (spacing === Spacing.clearance) return firstLength + gap
    return spacing === Spacing.starts ? gap : Math.max(gap, firstLength + endGap - secondLength)
  }
}

function united(intervals: Interval[]): Interval[] {
  const apart: Interval[] = []
  for (const next of intervals.sort((one, other) => one.from - other.from)) {
    const last = apart.at(-1)
    if (last && next.from <= last.until + 1) last.until = Math.max(last.until, next.until)
    else apart.push(next)
  }
  return apart
}

/** Those that the relaxation places. One that could pay for a swap or a tie is none, since each part would count that. */
export function blockersOf(relaxation: SingleTrainRelaxation): Blocker[] {
  const { problem } = relaxation
  const { trains, steps, options, ties } = problem
  const isBlocker = (train: number): boolean => {
    const step = trains.firstStep[train]
    const option = steps.firstOption[step]
    return (
      trains.firstStep[train + 1] === step + 2 &&
      relaxation.routeOf(train).length === 2 &&
      steps.firstOption[step + 2] === option + 2 &&
      options.minDuration[option] === options.maxDuration[option] &&
      steps.latest[step] < Infinity &&
      steps.queue[step] === NONE &&
      steps.firstTerm[step + 1] === steps.firstTerm[step + 2] &&
      tiesOfTrain(problem, train).every(tie => ties.price[tie] === Infinity)
    )
  }
  return [...trains.optional.keys()].filter(isBlocker).map(train => new Blocker(relaxation, train))
}

/** The problem in which these blockers cost nothing. */
export function withFreeBlockers(problem: Problem, blockers: readonly Blocker[]): Problem {
  const { trains, steps, options, terms } = problem
  const cost = options.cost.slice()
  const rates = { earlyRate: terms.earlyRate.slice(), lateRate: terms.lateRate.slice(), jump: terms.jump.slice() }
  for (const { train } of blockers) {
    const [first, end] = [trains.firstStep[train], trains.firstStep[train + 1]]
    cost.fill(0, steps.firstOption[first], steps.firstOption[end])
    for (const column of Object.values(rates)) column.fill(0, steps.firstTerm[first], steps.firstTerm[end])
  }
  return { ...problem, options: { ...options, cost }, terms: { ...terms, ...rates } }
}
