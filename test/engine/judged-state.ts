import { expect } from 'vitest'
import { milpOptionsSchema } from '../../src-main/engine/milp/milp-options'
import { solveMilp } from '../../src-main/engine/milp/solve-milp'
import { copyPlan } from '../../src-main/engine/problem/plan'
import { validatePlan } from '../support/oracles/validate-plan'

/** A shared state that fails the test when it is offered an invalid plan, and ends only at the proof or after `work`. */
export class JudgedState {
  bound = -Infinity
  spent = 0
  offered = []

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

export async function solved(problem, options = {}, start = undefined, work = Infinity) {
  const shared = new JudgedState(problem, start, work)
  await solveMilp({ ...problem }, shared, milpOptionsSchema.parse(options))
  return shared
}
