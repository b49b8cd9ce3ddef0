// A decomposition in the manner of logic-based Benders: the master problem and a local search propose decisions, and
// the engine tries each. Invariant: no decision that has yet to be listed scores less than `untried`.
import type { Highs } from 'highs'
import { DROP_COST, Random } from '../../../engine'
import { leastWithCuts } from '../bounds'
import { roughCost, type Surcharges } from '../decisions/chains'
import { decisionOf, type Decision } from '../decisions/decision'
import { cancellingWhole, carriedOver, cuttingLongWaits, dispatchersRule, waiting } from '../decisions/dispatcher'
import type { Scope } from '../decisions/scope'
import { placedClosures } from '../decisions/views'
import { cheapestSlices } from '../start-slices'
import { DecisionTrials, type SearchNews, type SearchTask } from './decision-trials'
import { descend, rankedNeighbours } from './descent'
import { MasterProblem } from './master-problem'
import { StartSearch, type Propose } from './start-search'

const NO_CUTS: Decision = { cuts: [], handovers: [] }
/** How many of the sampled starts of maintenance are given to the engine. */
const STARTS_TRIED = 2
/** The master problem is asked again until it has this often in a row had nothing new to say. */
const MOST_REPEATS = 4
/** While there is anything else to try, decisions are listed for a proof only within this share of the best score. */
const PROOF_IN_REACH = 0.03

export class DecisionSearch {
  private readonly trials: DecisionTrials
  private readonly random: Random
  private highs?: Highs
  private prover?: MasterProblem
  private untried = 0
  private repeats = 0
  /** The view in which maintenance looked cheapest. */
  private promising?: Scope
  private neighbours?: { around?: Decision; left: Decision[] }

  constructor(
    private readonly task: SearchTask,
    onNews: (news: SearchNews) => void,
  ) {
    this.trials = new DecisionTrials(task, onNews)
    this.random = new Random(task.settings.seed * 1000 + task.thread)
    if (task.slices.length > 0) this.promising = this.trials.views.within(cheapestSlices(task.slices))
  }

  /** Tries the decisions that need no search. Returns whether there is reason to go on. */
  open(): boolean {
    const { trials } = this
    const { scope } = trials
    const { start, opening, project, thread } = this.task
    if (thread > 0) return true
    trials.list(NO_CUTS)
    this.raiseUntried(leastWithCuts(scope))
    if (opening) trials.try(opening)
    if (start) trials.try(carriedOver(scope, decisionOf(project, start)))
    trials.try(dispatchersRule(this.view()), this.view())
    if (scope.trains.some(({ forms }) => forms !== undefined)) trials.try(cuttingLongWaits(this.view()), this.view())
    // Where waiting is plainly dear, as it often is, its trial is left to the master problem to call for.
    if (roughCost(this.view(), NO_CUTS) < leastWithCuts(this.view()) || !this.isOpen) trials.try(NO_CUTS, this.view())
    this.ensurePlan()
    return this.isOpen
  }

  /** With HiGHS, it goes on until no decision is left that could win. Without, it stops at a local optimum. */
  run(highs?: Highs): void {
    const { bilevel } = this.task.settings.options
    this.highs = highs
    if (bilevel && this.task.slices.length > 0) return this.runOverSlices()
    if (bilevel) this.tryStarts()
    this.ensurePlan()
    if (this.trials.scope !== this.view()) this.tryNextInOrder()
    if (!bilevel) this.trials.try(waiting(this.view()), this.view())
    for (let hasTried = true; hasTried && this.isOpen;) {
      hasTried = bilevel && this.tryRepriced()
      if (this.tryNeighbour()) hasTried = true
      const isInReach = this.untried >= (1 - PROOF_IN_REACH) * (this.trials.best?.score ?? Infinity)
      if ((isInReach || !hasTried) && this.tryNextInOrder()) hasTried = true
    }
  }

  /** Where the start decides which trains are held, the starts come first, and a proof over all decisions last. */
  private runOverSlices(): void {
    const starts = new StartSearch(this.task, this.trials, view => this.propose(view, dispatchersRule(view)))
    starts.tryNext()
    this.ensurePlan()
    for (let hasTried = true; hasTried && this.isOpen;) {
      const tries = [starts.tryNext(), this.tryRepriced()]
      hasTried = tries.includes(true) || this.tryNeighbour() || this.tryNextInOrder()
    }
  }

  private get canProve(): boolean {
    return this.highs !== undefined && this.task.thread === 0
  }

  private get isOpen(): boolean {
    return !this.trials.limits.isOver() && !this.trials.cannotWin(this.untried)
  }

  /** The scope with each maintenance where the best plan has it, or else where it looked cheapest. */
  private view(): Scope {
    const { views, best } = this.trials
    const placed = best?.plan.closures ?? this.task.start?.closures ?? []
    return views.of([...placed, ...(this.promising ? placedClosures(this.promising) : [])])
  }

  /** Falls back on the decisions that ask least of the platforms, and at last on leaving maintenance out. */
  private ensurePlan(): void {
    const { trials } = this
    for (const decide of [cancellingWhole, waiting]) {
      if ((trials.best?.score ?? Infinity) >= DROP_COST) trials.try(decide(this.view()), this.view())
    }
    for (const decide of [dispatchersRule, cancellingWhole]) if (!trials.best) trials.try(decide(trials.views.only([])))
  }

  private raiseUntried(scopeCost: number): void {
    this.untried = Math.max(this.untried, this.trials.leastScore(scopeCost, true))
    this.trials.tell({ untried: this.untried })
  }

  /** Tries the next decision in order of its least possible cost, which is thus a bound on all that are left. */
  private tryNextInOrder(): boolean {
    const { highs, trials } = this
    if (!highs || !this.canProve || !this.isOpen) return false
    const prover = (this.prover ??= new MasterProblem(highs, trials.scope))
    const decision = prover.next(trials.limits)
    this.raiseUntried(prover.bound)
    if (decision) trials.try(decision)
    return decision !== undefined
  }

  /** Solves the master problem at several starts of the maintenance, and tries the cheapest. */
  private tryStarts(): void {
    const { scope, views } = this.trials
    if (this.canProve && this.view() === scope) return void this.tryNextInOrder()
    const { shift } = scope.project.weights
    const wishes = new Map(scope.project.closures.map(({ id, start }) => [id, start.wish]))
    const priced = views.samples().flatMap(view => {
      const decision = this.isOpen ? this.propose(view, dispatchersRule(view)).decision : undefined
      const moved = placedClosures(view).reduce(
        (sum, { id, start }) => sum + Math.abs(start - (wishes.get(id) ?? start)),
        0,
      )
      return decision ? [{ view, decision, cost: roughCost(view, decision) + shift * moved }] : []
    })
    priced.sort((a, b) => a.cost - b.cost || 0)
    this.promising = priced.at(0)?.view
    for (const { view, decision } of priced.slice(0, STARTS_TRIED)) this.trials.try(decision, view)
  }

  /** Solves the master problem again, with what the trials have shown of congestion, weighed more or less at random. */
  private tryRepriced(): boolean {
    const { trials } = this
    for (; this.repeats < MOST_REPEATS && this.isOpen; this.repeats++) {
      const view = this.view()
      const surcharges = trials.congestion.surcharges(2 ** (3 * this.random.fraction() - 1.5))
      const { decision } = this.propose(view, trials.best?.decision ?? dispatchersRule(view), surcharges)
      if (!decision || !trials.try(decision, view)) continue
      this.repeats = 0
      return true
    }
    return false
  }

  /** The cheapest decision if platforms were no limit: by HiGHS, or else by descent from one that is known. */
  private propose(view: Scope, from: Decision, surcharges?: Surcharges): ReturnType<Propose> {
    const { limits } = this.trials
    if (!this.highs) return { decision: descend(view, from, limits, surcharges), bound: 0 }
    const master = new MasterProblem(this.highs, view, surcharges)
    return { decision: master.next(limits), bound: master.bound }
  }

  /** Tries the most promising neighbour of the best decision. False when none is left. */
  private tryNeighbour(): boolean {
    const { trials } = this
    const view = this.view()
    const around = trials.best?.decision
    if (!this.neighbours || this.neighbours.around !== around) {
      const ranked = rankedNeighbours(view, around ?? waiting(view), trials.limits, trials.congestion.surcharges())
      this.neighbours = { around, left: ranked.map(({ decision }) => decision) }
      this.repeats = 0
    }
    const { left } = this.neighbours
    for (let next = left.pop(); next && this.isOpen; next = left.pop()) if (trials.try(next, view)) return true
    return false
  }
}
