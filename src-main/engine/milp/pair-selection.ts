// The separation step of row generation: chooses the pairs that a relaxation gains. Invariant: every pair that clashes
// is among them, so no solution comes twice. Those that would clash next are added to save rounds.
import { COST_TOLERANCE } from '../problem/cost'
import type { Pair } from '../problem/pairs'
import { routeOf, type Plan } from '../problem/plan'
import { endIn, itemsOf, successorsOf } from '../problem/plan-paths'
import { NONE } from '../problem/problem'
import { horizonOf, Windows } from '../problem/windows'
import { MILP } from '../tuning'
import type { MilpOptions } from './milp-options'
import { isBasic } from './model/submodel'
import type { PairRelaxation } from './pair-relaxation'

export class PairSelection {
  /** Trains that already keep apart from all the fixed steps within their reach. */
  private readonly fenced = new Set<number>()
  /** Windows that hold for the whole problem, narrowed train by train as they are needed. */
  private readonly windows: Windows
  private readonly isFixed: Uint8Array
  private horizon: number | undefined

  constructor(private readonly relaxation: PairRelaxation) {
    const windows = (this.windows = new Windows(relaxation.problem))
    const isFixed = (step: number): boolean => windows.earliest[step] >= windows.latest[step]
    this.isFixed = Uint8Array.from(windows.earliest, (_, step) =>
      Number(isFixed(step) && successorsOf(relaxation.problem, step).every(isFixed)),
    )
  }

  /** Every pair that can meet in a plan no dearer than `cost`, or for the basic model all rivals. None if too many. */
  everyPair(options: MilpOptions, cost: number): Pair[] | undefined {
    const { problem, pairs } = this.relaxation
    if (!isBasic(options)) this.narrow([...this.relaxation.alone.keys()], cost)
    const found: Pair[] = []
    for (let step = 0; step < problem.steps.count && found.length <= MILP.mostPairs; step++) {
      const isWanted = (rival: number): boolean =>
        rival > step && (isBasic(options) || pairs.mayMeet(this.windows, step, rival))
      for (const rival of pairs.rivalsOf(step, isWanted)) found.push(pairs.of(step, rival))
    }
    problem.ties.first.forEach((first, tie) => found.push(pairs.of(first, problem.ties.second[tie])))
    return found.length <= MILP.mostPairs ? found : undefined
  }

  /** The pairs that went wrong in a plan, with their neighbours. `cost` is the incumbent's. */
  around(plan: Plan, wrong: readonly Pair[], cost: number): Set<Pair> {
    const { problem, pairs } = this.relaxation
    const found = new Set(wrong)
    const meetings = new Map<number, number>()
    for (const pair of wrong) {
      const [a, b] = pairs.stepsOf(pair)
      if (pairs.tiesBetween(a, b).length > 0) continue
      const depth = Math.max(0, Math.min(this.overlap(plan, a, b), this.overlap(plan, b, a)))
      for (const [step, rival] of [
        [a, b],
        [b, a],
      ]) {
        if (this.isFixed[rival] && !this.isFixed[step]) this.fence(problem.steps.train[step], cost, found)
        this.addNear(plan, step, depth, found, () => true)
      }
      const key = problem.steps.train[a] * problem.trains.count + problem.steps.train[b]
      meetings.set(key, Math.max(depth, meetings.get(key) ?? 0))
    }
    for (const [key, depth] of meetings) {
      const [train, other] = [Math.floor(key / problem.trains.count), key % problem.trains.count]
      for (const step of routeOf(problem, plan, train)) {
        this.addNear(plan, step, depth, found, rival => problem.steps.train[rival] === other)
      }
    }
    return found
  }

  /** How much later `second` would have to begin to be clear of `first`. */
  private overlap(plan: Plan, first: number, second: number): number {
    return endIn(plan, first) + this.relaxation.pairs.widestGap[first] - plan.start[second]
  }

  private addNear(
    plan: Plan,
    step: number,
    margin: number,
    found: Set<Pair>,
    passes: (rival: number) => boolean,
  ): void {
    const { pairs } = this.relaxation
    const isNear = (rival: number): boolean =>
      plan.option[rival] !== NONE &&
      passes(rival) &&
      Math.min(this.overlap(plan, step, rival), this.overlap(plan, rival, step)) > -margin
    for (const rival of pairs.rivalsOf(step, isNear)) found.add(pairs.of(step, rival))
  }

  /** A train among fixed ones would dodge from one to the next, a round each, so it meets them all at once. */
  private fence(train: number, cost: number, found: Set<Pair>): void {
    if (this.fenced.has(train)) return
    this.fenced.add(train)
    const { problem, pairs } = this.relaxation
    this.narrow([train], cost)
    const fixedRivals = (step: number): Set<number> =>
      pairs.rivalsOf(step, rival => this.isFixed[rival] === 1 && pairs.mayMeet(this.windows, step, rival))
    for (const step of itemsOf(problem.trains.firstStep, train)) {
      for (const rival of fixedRivals(step)) {
        found.add(pairs.of(step, rival))
        for (const second of fixedRivals(rival)) found.add(pairs.of(rival, second))
      }
    }
  }

  private narrow(trains: readonly number[], cost: number): void {
    if (cost === Infinity) return
    const { problem, alone } = this.relaxation
    const horizon = (this.horizon ??= horizonOf(problem, [...alone.keys()]))
    const spare = alone.reduce((left, bound) => left - bound, cost) + COST_TOLERANCE
    for (const train of trains) {
      this.windows.reset(train, horizon)
      this.windows.narrow(train, alone[train] + spare, itemsOf(problem.trains.firstStep, train))
    }
  }
}
