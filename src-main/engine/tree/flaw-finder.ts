// Incremental conflict detection, which looks only around the steps that have changed.
// Invariant: after `update`, the list holds every flaw of the partial plan, once.
import { isSwapped } from '../paths/schedule'
import { mayStartAt } from '../problem/grid'
import { NONE, type Problem } from '../problem/problem'
import { Separation } from '../problem/separation'
import { partnerOf } from '../problem/ties'
import { FlawKind, type Flaw } from './flaw'
import type { PaidSwaps } from './paid-swaps'
import type { PaidTies } from './paid-ties'
import type { PartialPlan } from './partial-plan'

export class FlawFinder {
  private readonly problem: Problem
  private readonly separation: Separation
  // Once a step has changed, the schedule no longer says where it is. Its claims are then kept in short lists here.
  private readonly isLoose: Uint8Array
  private readonly isListed: Uint8Array
  private readonly looseClaims: number[][]
  private readonly listed: number[] = []
  private readonly loosened: number[] = []
  private readonly dirtyAt: Float64Array
  private readonly checkedAt: Float64Array
  private round = 0
  private readonly dirty: number[] = []
  private found: Flaw[] = []

  constructor(
    private readonly partial: PartialPlan,
    private readonly paidSwaps: PaidSwaps,
    private readonly paidTies: PaidTies,
  ) {
    const problem = (this.problem = partial.problem)
    this.separation = new Separation(problem)
    this.isLoose = new Uint8Array(problem.steps.count)
    this.isListed = new Uint8Array(problem.claims.count)
    this.looseClaims = Array.from({ length: problem.resources.count }, () => [])
    this.dirtyAt = new Float64Array(problem.steps.count)
    this.checkedAt = new Float64Array(problem.steps.count)
  }

  /** Call after the partial plan begins again. */
  reset(): void {
    for (const claim of this.listed)
      this.isListed[claim] = this.looseClaims[this.problem.claims.resource[claim]].length = 0
    for (const step of this.loosened) this.isLoose[step] = 0
    this.listed.length = this.loosened.length = 0
  }

  /** The flaws now, given those before the latest changes. */
  update(known: readonly Flaw[]): Flaw[] {
    const { partial, dirty, dirtyAt } = this
    const round = ++this.round
    dirty.length = 0
    for (const step of partial.timing.moved) {
      this.soil(step)
      this.soil(partial.previous[step])
    }
    for (const step of partial.domains.changed) {
      this.soil(step)
      if (!partial.domains.isVaried[step]) continue
      this.soil(partial.previous[step])
      this.soil(partial.next[step])
    }
    partial.timing.moved.length = partial.domains.changed.length = 0
    partial.trail.visits += 4 * dirty.length + (known.length >> 1)
    this.found = known.filter(
      ({ kind, oneStep, otherStep }) =>
        dirtyAt[otherStep] !== round && (kind === FlawKind.misfit || dirtyAt[oneStep] !== round),
    )
    for (const step of dirty) {
      this.checkStep(step)
      this.checkedAt[step] = round
    }
    return this.found
  }

  /** Whether a flaw from an earlier list is still there, as it was. */
  stands(flaw: Flaw): boolean {
    const { partial, problem } = this
    const { chosen } = partial.domains
    const { time } = partial.timing
    const { one, other, oneStep, otherStep } = flaw
    if (flaw.kind === FlawKind.jump) return !partial.paid[one] && time[otherStep] >= problem.terms.at[one]
    if (flaw.kind === FlawKind.tie) return this.paidTies.isOwed(one)
    if (flaw.kind === FlawKind.offGrid) return time[otherStep] === flaw.time
    if (flaw.kind === FlawKind.misfit)
      return chosen[oneStep] === one && !partial.domains.fits(otherStep, chosen[otherStep])
    if (chosen[oneStep] !== problem.claims.option[one] || chosen[otherStep] !== problem.claims.option[other])
      return false
    if (flaw.kind === FlawKind.swap) return time[oneStep] < time[otherStep] && !this.paidSwaps.has(oneStep, otherStep)
    return this.clash(one, time[oneStep], partial.endOf(oneStep), other, time[otherStep], partial.endOf(otherStep))
  }

  /** Moves a step to an option that costs no more and is clear of everything, if it has one. This decides nothing. */
  sidestep(step: number): boolean {
    const { steps, options } = this.problem
    const { domains, trail } = this.partial
    if (steps.firstOption[step + 1] - steps.firstOption[step] === 1) return false
    const current = domains.chosen[step] | 0
    for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++) {
      if (option === current || domains.banned[option] || options.cost[option] !== options.cost[current]) continue
      if (!domains.hasLanesOf(option, current)) continue
      if (options.lossBefore[option] !== options.lossBefore[current]) continue
      if (options.lossAfter[option] !== options.lossAfter[current]) continue
      if (!domains.fits(step, option) || !this.scan(step, option, false)) continue
      trail.set(domains.chosen, step, option)
      domains.changed.push(step)
      this.loosen(step)
      return true
    }
    return false
  }

  private soil(step: number): void {
    if (step === NONE || this.dirtyAt[step] === this.round) return
    this.dirtyAt[step] = this.round
    this.dirty.push(step)
    this.loosen(step)
  }

  private loosen(step: number): void {
    if (!this.isLoose[step]) {
      this.isLoose[step] = 1
      this.loosened.push(step)
      // Backtracking may bring back the schedule's option, with no change to tell us.
      if (this.partial.schedule.option[step] !== NONE) this.list(this.partial.schedule.option[step])
    }
    this.list(this.partial.domains.chosen[step] | 0)
  }

  private list(option: number): void {
    const { options, claims } = this.problem
    for (let claim = options.firstClaim[option]; claim < options.firstClaim[option + 1]; claim++) {
      if (this.isListed[claim]) continue
      this.isListed[claim] = 1
      this.listed.push(claim)
      this.looseClaims[claims.resource[claim]].push(claim)
    }
  }

  private checkStep(step: number): void {
    const { partial } = this
    const { domains } = partial
    const { steps, terms } = this.problem
    const time = partial.timing.time[step]
    for (let term = steps.firstTerm[step]; term < steps.firstTerm[step + 1]; term++) {
      if (terms.jump[term] > 0 && !partial.paid[term] && time >= terms.at[term])
        this.note(FlawKind.jump, term, step, step, step)
    }
    if (!mayStartAt(this.problem, step, time)) this.note(FlawKind.offGrid, step, step, step, step)
    for (let at = steps.firstTie[step]; at < steps.firstTie[step + 1]; at++) this.checkTie(steps.ties[at], step)
    if (partial.next[step] === NONE) return
    const option = domains.chosen[step] | 0
    if (!domains.fits(step, option)) {
      const culprit = domains.isUndecided(step)
        ? step
        : domains.isUndecided(partial.next[step])
          ? partial.next[step]
          : partial.previous[step]
      this.note(FlawKind.misfit, domains.chosen[culprit] | 0, step, culprit, step)
    }
    this.scan(step, option, true)
  }

  private checkTie(tie: number, step: number): void {
    const { steps, ties } = this.problem
    const partner = partnerOf(this.problem, tie, step)
    if (this.checkedAt[partner] === this.round || !this.paidTies.isOwed(tie)) return
    this.partial.touch(steps.train[partner])
    this.note(FlawKind.tie, tie, tie, ties.first[tie], ties.second[tie])
  }

  /** Notes the flaws of a step on an option. Without `notes`, only tells whether it would be clear. */
  private scan(step: number, option: number, notes: boolean): boolean {
    const { partial, isLoose } = this
    const { steps, options, claims, swapCost } = this.problem
    const { claimStep, widestGap } = partial.schedule.traits
    const { time } = partial.timing
    const { chosen } = partial.domains
    const begin = time[step]
    const end = partial.endOf(step)
    const owner = steps.owner[step]
    const maySwap = swapCost > 0 && steps.queue[step] !== NONE
    for (let claim = options.firstClaim[option]; claim < options.firstClaim[option + 1]; claim++) {
      const resource = claims.resource[claim]
      const from = maySwap ? -Infinity : begin - widestGap[resource]
      const until = maySwap ? Infinity : end + widestGap[resource]
      const bookings = partial.schedule.bookings[resource]
      const { begins, ends } = bookings
      for (let at = bookings.firstReaching(from); at < begins.length && begins[at] <= until; at++) {
        const other = bookings.claims[at]
        const otherStep = claimStep[other]
        if (isLoose[otherStep] || steps.owner[otherStep] === owner || partial.isLifted[steps.train[otherStep]]) continue
        if (this.compare(claim, begin, end, other, begins[at], ends[at], notes) && !notes) return false
      }
      const loose = this.looseClaims[resource]
      partial.trail.visits += loose.length >> 2
      for (let index = 0; index < loose.length; index++) {
        const other = loose[index]
        const otherStep = claimStep[other]
        if (time[otherStep] > until || chosen[otherStep] !== claims.option[other]) continue
        const otherEnd = time[partial.next[otherStep]]
        if (otherEnd < from || steps.owner[otherStep] === owner) continue
        if (notes && this.checkedAt[otherStep] === this.round) continue
        if (this.compare(claim, begin, end, other, time[otherStep], otherEnd, notes) && !notes) return false
      }
    }
    return true
  }

  private compare(
    claim: number,
    begin: number,
    end: number,
    other: number,
    otherBegin: number,
    otherEnd: number,
    notes: boolean,
  ): boolean {
    const { claimStep } = this.partial.schedule.traits
    const step = claimStep[claim]
    const otherStep = claimStep[other]
    const clashes = this.clash(claim, begin, end, other, otherBegin, otherEnd)
    const swaps =
      !clashes &&
      this.problem.swapCost > 0 &&
      this.problem.resources.isQueued[this.problem.claims.resource[claim]] === 1 &&
      isSwapped(this.problem, step, begin, otherStep, otherBegin) &&
      !this.paidSwaps.has(step, otherStep)
    if (!clashes && !swaps) return false
    if (!notes) return true
    this.partial.touch(this.problem.steps.train[otherStep])
    const kind = clashes ? FlawKind.conflict : FlawKind.swap
    if (begin <= otherBegin) this.note(kind, claim, other, step, otherStep)
    else this.note(kind, other, claim, otherStep, step)
    return true
  }

  private clash(
    claim: number,
    begin: number,
    end: number,
    other: number,
    otherBegin: number,
    otherEnd: number,
  ): boolean {
    return (
      !this.separation.of(other, claim).isKept(otherBegin, otherEnd, begin, end) &&
      !this.separation.of(claim, other).isKept(begin, end, otherBegin, otherEnd)
    )
  }

  private note(kind: FlawKind, one: number, other: number, oneStep: number, otherStep: number): void {
    this.found.push({ kind, one, other, oneStep, otherStep, time: this.partial.timing.time[otherStep] })
  }
}
