// One range of starts in the search, with the decisions that are known for it.
// Invariant: no plan that places all maintenance, and starts within the ranges, scores less than `bound`.
import type { Highs } from 'highs'
import type { Time } from '../../../railway/calendar/time'
import type { Cost } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import { freeCost } from '../bounds'
import { roughCost } from '../decisions/chains'
import { decisionKey, type Decision } from '../decisions/decision'
import { dispatchersRule } from '../decisions/dispatcher'
import type { Scope } from '../decisions/scope'
import { earliestStartFor } from '../decisions/setting'
import type { DecisionTrials } from '../search/decision-trials'
import { descend } from '../search/descent'
import { MasterProblem } from '../search/master-problem'
import { shiftCost, type Slice, type StartRange } from './start-slices'

/** The first pricing looks this many cancelled runs beyond the slice's bound, and each later one twice as far. */
const FIRST_MARGIN = 2

export interface Candidate {
  ranges: StartRange[]
  view: Scope
  decision: Decision
  isByRule: boolean
  /** If no train were in another's way. */
  price: Cost
  /** At first its price, and then what its trials have proven. */
  bound: Cost
  /** Of the best plan found for it. */
  score: number
  /** That plan, while a further trial may be wanted. */
  plan?: Timetable
  /** The engine's work on its last trial, or 0. */
  work: number
}

export class Branch {
  readonly candidates = new Map<string, Candidate>()
  /** Whether the cheapest decision is among the candidates. */
  isPriced = false
  /** Whether listing has failed to go on. */
  isStuck = false
  private margin?: Cost
  private lister?: MasterProblem
  /** How many cancelled runs past the bound a new lister looks. */
  private stride = 1
  private priced?: { view: Scope; base: Cost }

  /** `held` are the places of other maintenance. `unlisted` is a bound on the decisions that are not candidates. */
  constructor(
    private readonly trials: DecisionTrials,
    readonly slice: Slice,
    private readonly held: readonly StartRange[],
    private readonly range: StartRange = slice,
    public unlisted: Cost = slice.bound,
  ) {}

  get bound(): Cost {
    return Math.min(this.unlisted, this.leastListed)
  }

  private get leastListed(): Cost {
    return Math.min(...[...this.candidates.values()].map(({ bound }) => bound))
  }

  /** Looks further for the cheapest decision. Returns the branches that are to take this one's place. */
  price(highs: Highs | undefined): Branch[] {
    const { view, base } = this.terms
    const { limits } = this.trials
    if (this.candidates.size === 0) this.add(dispatchersRule(view), true)
    if (!highs) {
      this.isPriced = true
      return this.take(descend(view, dispatchersRule(view), limits))
    }
    const known = Math.min(this.trials.cutoff, this.leastListed)
    const { cancel } = view.project.weights
    const first = Math.max(FIRST_MARGIN * cancel, (known - this.unlisted) / 8, 1)
    this.margin = this.margin === undefined ? first : 2 * this.margin
    const master = new MasterProblem(highs, view, { ceiling: known - base, margin: this.margin, isRelaxed: true })
    const decision = master.next(limits)
    this.unlisted = Math.max(this.unlisted, master.bound + base)
    this.isPriced = master.isExact || master.ceiling >= known - base
    return this.take(decision)
  }

  /** Makes the next decision in order of price a candidate. Returns the branches that are to take this one's place. */
  list(highs: Highs): Branch[] {
    const { view, base } = this.terms
    const { cutoff, limits } = this.trials
    const ceiling =
      Math.min(cutoff, this.unlisted + this.stride * Math.max(view.project.weights.cancel, this.unlisted / 16, 1)) -
      base
    const lister = (this.lister ??= new MasterProblem(highs, view, { ceiling, isComplete: true }))
    const decision = lister.next(limits)
    this.unlisted = Math.max(this.unlisted, lister.bound + base)
    this.isStuck = !decision && lister.isExact
    if (!lister.isExact) [this.lister, this.stride] = [undefined, 2 * this.stride]
    return this.take(decision)
  }

  private get ranges(): StartRange[] {
    return [this.range, ...this.held]
  }

  /** The view, and what is paid in it beside the cost of its trains. */
  private get terms(): { view: Scope; base: Cost } {
    if (this.priced) return this.priced
    const { scope, views, others } = this.trials
    const { ranges } = this
    const view = views.within(ranges)
    const shift = ranges.reduce((sum, range) => sum + shiftCost(scope.project, range), 0)
    const rest = scope.trains.filter(train => !view.includes(train))
    return (this.priced = { view, base: shift + others + freeCost(scope, rest) })
  }

  /** A cut that only a later start allows was priced with the earliest end, so the range is split there. */
  private take(decision: Decision | undefined): Branch[] {
    if (!decision) return [this]
    const { earliest, latest, closure } = this.range
    const needed = earliestStartFor(this.terms.view, decision, closure)
    if (needed > earliest && needed <= latest) return [this.part(earliest, needed - 1), this.part(needed, latest)]
    this.add(decision)
    return [this]
  }

  private part(earliest: Time, latest: Time): Branch {
    return new Branch(this.trials, this.slice, this.held, { ...this.range, earliest, latest }, this.bound)
  }

  private add(decision: Decision, isByRule = false): void {
    const { view, base } = this.terms
    const bound = roughCost(view, decision) + base
    if (bound < Infinity && !this.candidates.has(decisionKey(decision)))
      this.candidates.set(decisionKey(decision), {
        ranges: this.ranges,
        view,
        decision,
        isByRule,
        price: bound,
        bound,
        score: Infinity,
        work: 0,
      })
  }
}
