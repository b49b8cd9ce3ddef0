// A decomposition in the manner of logic-based Benders: the master problem and a local search propose decisions, and
// the engine tries each. Invariant: no decision that has yet to be listed scores less than `trials.unlisted`.
import type { Highs } from 'highs'
import { leastWithCuts } from '../bounds'
import { roughCost } from '../decisions/chains'
import { decisionOf, type Decision } from '../decisions/decision'
import { carriedOver, dispatchersRule, waiting } from '../decisions/dispatcher'
import { placedClosures } from '../decisions/views'
import { hasOpenWorks } from '../starts/screening'
import { improveBest, openOverStarts, searchAmongOpenWorks, searchOverStarts } from '../starts/search-over-starts'
import { DecisionTrials } from './decision-trials'
import { MasterProblem } from './master-problem'
import { NearBest } from './near-best'
import { ensurePlan, rulesOfThumb } from './rules-of-thumb'
import type { SearchLink, SearchTask } from './search-task'

const NO_CUTS: Decision = { cuts: [], handovers: [] }
/** How many of the sampled starts of maintenance are given to the engine. */
const STARTS_TRIED = 2
/** While there is anything else to try, decisions are listed for a proof only within this share of the best score. */
const PROOF_IN_REACH = 0.03

export class DecisionSearch {
  private readonly trials: DecisionTrials
  private highs?: Highs
  private prover?: MasterProblem

  constructor(
    private readonly task: SearchTask,
    tell: SearchLink['tell'],
    hear?: SearchLink['hear'],
  ) {
    this.trials = new DecisionTrials(task, { tell, hear })
  }

  /** Tries the decisions that need no search. Returns whether there is reason to go on. */
  open(): boolean {
    const { trials } = this
    const { scope } = trials
    const { start, opening, project, thread, slices } = this.task
    if (thread > 0) return true
    trials.list(NO_CUTS)
    this.raiseUnlisted(leastWithCuts(scope))
    if (opening) trials.try(opening)
    if (start) trials.try(carriedOver(scope, decisionOf(project, start)))
    if (slices.length > 0) openOverStarts(trials)
    else for (const decision of rulesOfThumb(trials.view())) trials.try(decision, trials.view())
    // Where waiting is plainly dear, as it often is, its trial is left to the master problem to call for.
    const mayWait = slices.length === 0 && roughCost(trials.view(), NO_CUTS) < leastWithCuts(trials.view())
    if (mayWait || !trials.isOpen) trials.tryAtAnyStart(NO_CUTS, trials.view())
    ensurePlan(trials)
    return trials.isOpen
  }

  /** With HiGHS, it goes on until no decision is left that could win. Without, it stops at a local optimum. */
  run(highs?: Highs): void {
    const { trials } = this
    this.highs = highs
    if (!this.task.settings.options.bilevel || this.task.slices.length === 0) return this.searchDecisions()
    if (this.task.thread > 0) return improveBest(trials, highs)
    if (hasOpenWorks(trials)) searchAmongOpenWorks(trials, highs)
    else searchOverStarts(trials, highs, () => this.tryNextInOrder())
    if (trials.cannotWin(trials.unlisted)) trials.tryAtAnyStart(NO_CUTS, trials.view())
  }

  private searchDecisions(): void {
    const { trials } = this
    const { bilevel } = this.task.settings.options
    const near = new NearBest(trials, this.highs)
    if (bilevel) this.tryStarts(near)
    ensurePlan(trials)
    if (trials.scope !== trials.view()) this.tryNextInOrder()
    if (!bilevel) trials.try(waiting(trials.view()), trials.view())
    for (let hasTried = true; hasTried && trials.isOpen;) {
      hasTried = bilevel && near.tryRepriced()
      if (near.tryNeighbour()) hasTried = true
      const isInReach = trials.unlisted >= (1 - PROOF_IN_REACH) * trials.cutoff
      if ((isInReach || !hasTried) && this.tryNextInOrder()) hasTried = true
    }
  }

  private get canProve(): boolean {
    return this.highs !== undefined && this.task.thread === 0
  }

  private raiseUnlisted(scopeCost: number): void {
    const { trials } = this
    trials.unlisted = Math.max(trials.unlisted, trials.leastScore(scopeCost, true))
    trials.tell({ untried: trials.unlisted })
  }

  /** Tries the next decision in order of its least possible cost, which is thus a bound on all that are left. */
  private tryNextInOrder(): boolean {
    const { highs, trials } = this
    if (!highs || !this.canProve || !trials.isOpen) return false
    const prover = (this.prover ??= new MasterProblem(highs, trials.scope))
    const decision = prover.next(trials.limits)
    this.raiseUnlisted(prover.bound)
    if (decision) trials.tryAtAnyStart(decision)
    return decision !== undefined
  }

  /** Solves the master problem at several starts of the maintenance, and tries the cheapest. */
  private tryStarts(near: NearBest): void {
    const { trials } = this
    const { scope, views } = trials
    if (this.canProve && trials.view() === scope) return void this.tryNextInOrder()
    const { shift } = scope.project.weights
    const wishes = new Map(scope.project.closures.map(({ id, start }) => [id, start.wish]))
    const priced = views.samples().flatMap(view => {
      const decision = trials.isOpen ? near.propose(view, dispatchersRule(view)) : undefined
      const moved = placedClosures(view).reduce(
        (sum, { id, start }) => sum + Math.abs(start - (wishes.get(id) ?? start)),
        0,
      )
      return decision ? [{ view, decision, cost: roughCost(view, decision) + shift * moved }] : []
    })
    priced.sort((a, b) => a.cost - b.cost || 0)
    trials.promising = priced.at(0)?.view
    for (const { view, decision } of priced.slice(0, STARTS_TRIED)) trials.try(decision, view)
  }
}
