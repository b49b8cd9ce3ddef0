import { expect } from 'vitest'
import { milpOptionsSchema } from '../../src-main/engine/milp/milp-options'
import { MilpSolver } from '../../src-main/engine/milp/milp-solver'
import { Passages } from '../../src-main/engine/paths/passages/passages'
import { copyPlan } from '../../src-main/engine/problem/plan'
import { validatePlan } from '../support/oracles/validate-plan'

/** A shared state that fails the test when it is offered an invalid plan, and ends only at the proof or after `work`. */
export class JudgedState {
  bound = -Infinity
  spent = 0
  offered = []
  retracted = []

  constructor(
    public problem,
    public best = undefined,
    public work = Infinity,
  ) {}

  offerPlan(plan) {
    expect(validatePlan(this.problem, plan).faults).toEqual([])
    this.offered.push(plan.cost)
    if (!this.best || plan.cost < this.best.cost) this.best = copyPlan(plan)
  }

  offerBound(bound) {
    this.bound = Math.max(this.bound, bound)
  }

  retract(cause) {
    this.retracted.push(cause)
  }

  spend(work) {
    this.spent += work
  }

  isOver() {
    return this.spent >= this.work || this.bound >= (this.best?.cost ?? Infinity)
  }

  secondsLeft() {
    return Infinity
  }
}

export async function milpOn(problem, shared, options = {}) {
  const milp = new MilpSolver(problem, shared, milpOptionsSchema.parse(options))
  await milp.load()
  return milp
}

/** As `solver=milp` has it: the passages if they are on, and then the MILP. */
export async function solved(problem, options = {}, start = undefined) {
  const shared = new JudgedState(problem, start)
  if (options.passages !== 'off' && options.model !== 'basic') new Passages(problem, shared).advance()
  ;(await milpOn(problem, shared, options)).advance()
  return shared
}
