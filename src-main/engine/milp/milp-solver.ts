import type { Highs } from 'highs'
import { offerIfValid } from '../portfolio/offers'
import type { SharedState, Subsolver } from '../portfolio/shared-state'
import { Pairs } from '../problem/pairs'
import type { Plan } from '../problem/plan'
import { DROP_COST, type Problem } from '../problem/problem'
import { loadHighs } from './highs/highs'
import type { MilpOptions } from './milp-options'
import { RowGeneration } from './row-generation'
import { RestrictedState, restrictionsOf } from './variants/restrictions'

/** Offers a plan from outside, if it is valid as it stands. */
export function offerHint(problem: Problem, hint: Plan, shared: SharedState): void {
  offerIfValid(problem, new Pairs(problem), hint, [...problem.trains.optional.keys()], shared)
}

/**
 * Solves the restricted problems that the options ask for, and then the problem itself. A later turn keeps all the
 * pairs and bounds, and repeats only the run of HiGHS that was cut short.
 */
export class MilpSolver implements Subsolver {
  private highs?: Highs
  private readonly restrictions: Generator<Problem, undefined>
  private attempt?: { rows: RowGeneration; restricted: RestrictedState }
  private rows?: RowGeneration

  constructor(
    private readonly problem: Problem,
    private readonly shared: SharedState,
    private readonly options: MilpOptions,
  ) {
    this.restrictions = restrictionsOf(problem, options)
  }

  async load(): Promise<void> {
    this.highs = await loadHighs()
  }

  advance(): boolean {
    const { highs, shared } = this
    if (!highs) throw new Error('The MILP was given a turn before it had loaded HiGHS.')
    while (!shared.isOver() && (this.attempt ??= this.nextAttempt(highs))) {
      const { rows, restricted } = this.attempt
      if (rows.advance() && !restricted.isSpent) return true
      if ((restricted.best?.cost ?? Infinity) < DROP_COST / 2) this.restrictions.return(undefined)
      this.attempt = undefined
    }
    if (shared.isOver()) return true
    this.rows ??= new RowGeneration(highs, this.problem, this.options, shared)
    return this.rows.advance()
  }

  private nextAttempt(highs: Highs): MilpSolver['attempt'] {
    const problem = this.restrictions.next().value
    if (!problem) return undefined
    const restricted = new RestrictedState(problem, this.shared)
    return { rows: new RowGeneration(highs, problem, this.options, restricted), restricted }
  }
}
