// The parts' witnesses, laid over each other and over the other trains' relaxed paths. Where they clash, solving two
// parts as one would raise the bound. Nothing here bears on whether the bound is true.
import { takeBetterParts } from '../neighbourhoods/crossover'
import { Schedule, stepsOf, type Path } from '../paths/schedule'
import { NONE, Spacing, type Problem } from '../problem/problem'
import { Separation } from '../problem/separation'
import { Freedom } from '../tree/partial-plan'
import type { SingleTrainRelaxation } from '../tree/single-train-relaxation'
import { TreeSearch } from '../tree/tree-search'
import { costOfPlaced, LEAST_GAIN } from '../problem/cost'
import { copyPlan, type Plan } from '../problem/plan'
import { LNS, PARTS } from '../tuning'

export class Overlay {
  visits = 0
  readonly schedule: Schedule
  private readonly problem: Problem
  private readonly separation: Separation
  private tree?: TreeSearch

  constructor(
    relaxation: SingleTrainRelaxation,
    private readonly rateAhead: Float64Array,
  ) {
    this.problem = relaxation.problem
    this.schedule = new Schedule(relaxation.problem, relaxation.schedule.traits)
    this.schedule.copy(relaxation.schedule)
    this.separation = new Separation(relaxation.problem)
  }

  lay(paths: readonly Path[]): void {
    for (const old of this.schedule.putAll(paths)) this.visits += 8 * old.options.length
  }

  /** The trains that one clashes with or pays a price for, each with a guess at what it costs to part the two. */
  contactsOf(train: number): Map<number, number> {
    const { schedule, problem } = this
    const { claimStep } = schedule.traits
    const path = schedule.paths[train]
    const contacts = new Map<number, number>()
    const note = (other: number, cost: number): void =>
      void contacts.set(other, Math.max(contacts.get(other) ?? PARTS.leastSeverity, cost))
    this.visits += 3 * path.options.length
    schedule.forEachClaim(path, (claim, begin, end) =>
      this.someClash(claim, begin, end, (other, otherBegin, otherEnd) => {
        const cost = Math.min(
          this.costOfWaiting(claim, begin, end, other, otherBegin, otherEnd),
          this.costOfWaiting(other, otherBegin, otherEnd, claim, begin, end),
          this.costOfMoving(claimStep[claim]),
          this.costOfMoving(claimStep[other]),
        )
        note(problem.steps.train[claimStep[other]], cost)
        return false
      }),
    )
    for (const { train: other, price } of schedule.tiesBrokenBy(path)) note(other, price < Infinity ? price : 0)
    if (problem.swapCost > 0) for (const other of schedule.swapsOf(path)) note(other, problem.swapCost)
    return contacts
  }

  /** A plan made by pushing trains until their clashes are gone, and crossed with the best. `trains` must have a part in each. */
  mend(trains: readonly number[], best: Plan | undefined): Plan | undefined {
    const { schedule, problem } = this
    const cutoff = best ? best.cost + PARTS.mending.excess * costOfPlaced(best.cost) : Infinity
    const releases = trains.map(train => ({
      train,
      route: stepsOf(problem, schedule.paths[train]),
      freedomOf: () => Freedom.settled,
    }))
    this.tree ??= new TreeSearch(schedule)
    const { paths, visits } = this.tree.run(
      { releases, others: Freedom.settled, cutoff, gain: LEAST_GAIN, breadth: LNS.breadth },
      (visits, deadEnds) => deadEnds > PARTS.mending.deadEnds || visits > PARTS.mending.visits,
    )
    this.visits += visits
    if (!paths) return undefined
    const old = [...schedule.paths]
    schedule.putAll(paths)
    if (best) this.visits += takeBetterParts(schedule, schedule.pathsIn(best))
    const plan = copyPlan(schedule.plan)
    this.lay(old)
    return plan
  }

  private someClash(
    claim: number,
    begin: number,
    end: number,
    isEnough: (other: number, begin: number, end: number) => boolean,
  ): boolean {
    const { schedule, separation } = this
    const { claims, steps } = this.problem
    const { claimStep, widestGap } = schedule.traits
    const bookings = schedule.bookings[claims.resource[claim]]
    const { begins, ends } = bookings
    const gap = widestGap[claims.resource[claim]]
    for (let at = bookings.firstReaching(begin - gap); at < begins.length && begins[at] <= end + gap; at++) {
      const other = bookings.claims[at]
      if (steps.owner[claimStep[other]] === steps.owner[claimStep[claim]]) continue
      if (separation.of(other, claim).isKept(begins[at], ends[at], begin, end)) continue
      if (separation.of(claim, other).isKept(begin, end, begins[at], ends[at])) continue
      if (isEnough(other, begins[at], ends[at])) return true
    }
    return false
  }

  private costOfWaiting(
    claim: number,
    begin: number,
    end: number,
    other: number,
    otherBegin: number,
    otherEnd: number,
  ): number {
    const { spacing, gap, endGap } = this.separation.of(other, claim)
    const wait = (spacing === Spacing.clearance ? otherEnd : otherBegin) + gap - begin
    const rate = this.rateAhead[this.schedule.traits.claimStep[claim]]
    return rate * (spacing === Spacing.headway ? Math.max(wait, otherEnd + endGap - end) : wait)
  }

  /** Of the cheapest other option that is clear. */
  private costOfMoving(step: number): number {
    const { steps, options } = this.problem
    const { start, end, option: taken } = this.schedule
    let least = Infinity
    for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++) {
      let isClear = option !== taken[step] && taken[step] !== NONE && options.cost[option] < least
      for (let claim = options.firstClaim[option]; isClear && claim < options.firstClaim[option + 1]; claim++)
        isClear = !this.someClash(claim, start[step], end[step], () => true)
      if (isClear) least = options.cost[option]
      this.visits += 2
    }
    return least - options.cost[taken[step]]
  }
}
