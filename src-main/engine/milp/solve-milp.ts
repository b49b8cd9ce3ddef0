import type { Highs } from 'highs'
import { Passages } from '../paths/passages/passages'
import { offerIfValid } from '../portfolio/offers'
import type { SharedState } from '../portfolio/shared-state'
import { Pairs } from '../problem/pairs'
import type { Plan } from '../problem/plan'
import { DROP_COST, type Problem } from '../problem/problem'
import { loadHighs } from './highs/highs'
import type { MilpOptions } from './milp-options'
import { isBasic } from './model/submodel'
import { RowGeneration } from './row-generation'
import { RestrictedState, restrictionsOf } from './variants/restrictions'

/** What has been learnt about each problem, so that a later call goes on from there. */
const campaigns = new WeakMap<Problem, Campaign>()

/**
 * Improves the shared best plan and raises its bound, until the solve is over or HiGHS can do no more. A later call
 * with the same problem and options keeps all the pairs and bounds, and repeats only the solve that was cut short.
 */
export async function solveMilp(problem: Problem, shared: SharedState, options: MilpOptions): Promise<void> {
  if (shared.isOver()) return
  let campaign = campaigns.get(problem)
  if (!campaign || JSON.stringify(campaign.options) !== JSON.stringify(options)) {
    campaigns.set(problem, (campaign = new Campaign(problem, options, shared)))
  }
  if (campaign.passages?.advance(shared)) campaign.passages = undefined
  if (!shared.isOver()) campaign.advance(await loadHighs(), shared)
}

/** Offers a plan from outside, if it is valid as it stands. */
export function offerHint(problem: Problem, hint: Plan, shared: SharedState): void {
  offerIfValid(problem, new Pairs(problem), hint, [...problem.trains.optional.keys()], shared)
}

/** The passages and the restricted problems that the options ask for, and then the problem itself. */
class Campaign {
  passages: Passages | undefined
  private readonly restrictions: Generator<Problem, undefined>
  private attempt: { prover: RowGeneration; shared: RestrictedState } | undefined
  private prover: RowGeneration | undefined

  constructor(
    private readonly problem: Problem,
    readonly options: MilpOptions,
    shared: SharedState,
  ) {
    if (options.passages ?? !isBasic(options)) this.passages = new Passages(problem, shared)
    this.restrictions = restrictionsOf(problem, options)
  }

  advance(highs: Highs, shared: SharedState): void {
    while (!shared.isOver() && (this.attempt ??= this.nextAttempt(highs, shared))) {
      const { prover, shared: restricted } = this.attempt
      restricted.real = shared
      if (!prover.advance(restricted) && !restricted.isSpent) return
      if ((restricted.best?.cost ?? Infinity) < DROP_COST / 2) this.restrictions.return(undefined)
      this.attempt = undefined
    }
    if (shared.isOver()) return
    this.prover ??= new RowGeneration(highs, this.problem, this.options, shared)
    this.prover.advance(shared)
  }

  private nextAttempt(highs: Highs, real: SharedState): Campaign['attempt'] {
    const restricted = this.restrictions.next().value
    if (!restricted) return undefined
    const shared = new RestrictedState(restricted, real)
    return { prover: new RowGeneration(highs, restricted, this.options, shared), shared }
  }
}
