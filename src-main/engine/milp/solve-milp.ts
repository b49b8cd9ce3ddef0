import type { Highs } from 'highs'
import { Passages } from '../paths/passages/passages'
import { offerIfValid } from '../portfolio/offers'
import type { Race } from '../portfolio/shared-state'
import { Pairs } from '../problem/pairs'
import type { Plan } from '../problem/plan'
import { DROP_COST, type Problem } from '../problem/problem'
import { loadHighs } from './highs/highs'
import type { MilpOptions } from './milp-options'
import { isBasic } from './model/submodel'
import { Prover } from './row-generation'
import { RestrictedRace, restrictionsOf } from './variants/restrictions'

/** What has been learnt about each problem, so that a later call goes on from there. */
const campaigns = new WeakMap<Problem, Campaign>()

/**
 * Improves the race's best plan and raises its bound, until the race is over or HiGHS can do no more. A later call
 * with the same problem and options keeps all the pairs and bounds, and repeats only the solve that was cut short.
 */
export async function solveMilp(problem: Problem, race: Race, options: MilpOptions): Promise<void> {
  if (race.isOver()) return
  let campaign = campaigns.get(problem)
  if (!campaign || JSON.stringify(campaign.options) !== JSON.stringify(options)) {
    campaigns.set(problem, (campaign = new Campaign(problem, options, race)))
  }
  if (campaign.passages?.advance(race)) campaign.passages = undefined
  if (!race.isOver()) campaign.advance(await loadHighs(), race)
}

/** Offers a plan from outside, if it is valid as it stands. */
export function offerHint(problem: Problem, hint: Plan, race: Race): void {
  offerIfValid(problem, new Pairs(problem), hint, [...problem.trains.optional.keys()], race)
}

/** The passages and the restricted problems that the options ask for, and then the problem itself. */
class Campaign {
  passages: Passages | undefined
  private readonly restrictions: Generator<Problem, undefined>
  private attempt: { prover: Prover; race: RestrictedRace } | undefined
  private prover: Prover | undefined

  constructor(
    private readonly problem: Problem,
    readonly options: MilpOptions,
    race: Race,
  ) {
    if (options.passages ?? !isBasic(options)) this.passages = new Passages(problem, race)
    this.restrictions = restrictionsOf(problem, options)
  }

  advance(highs: Highs, race: Race): void {
    while (!race.isOver() && (this.attempt ??= this.nextAttempt(highs, race))) {
      const { prover, race: restricted } = this.attempt
      restricted.real = race
      if (!prover.advance(restricted) && !restricted.isSpent) return
      if ((restricted.best?.cost ?? Infinity) < DROP_COST / 2) this.restrictions.return(undefined)
      this.attempt = undefined
    }
    if (race.isOver()) return
    this.prover ??= new Prover(highs, this.problem, this.options, race)
    this.prover.advance(race)
  }

  private nextAttempt(highs: Highs, real: Race): Campaign['attempt'] {
    const restricted = this.restrictions.next().value
    if (!restricted) return undefined
    const race = new RestrictedRace(restricted, real)
    return { prover: new Prover(highs, restricted, this.options, race), race }
  }
}
