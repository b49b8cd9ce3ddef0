import type { Plan } from '../plan'
import { Clock } from './clock'
import { addInequalities } from './inequalities'
import { OrderModel } from './order-model'
import type { Scope } from './scope'
import { SparseModel } from './sparse-model'
import { TrainModel } from './train-model'

/** The event-based MILP of a scope. Its objective is the plan's cost, without what it pays for trains left out. */
export interface Formulation {
  model: SparseModel
  /** The greatest M in it, in the problem's units of time. */
  greatestM: number
  /** Writes the runs of a solution into a plan. */
  read(values: Float64Array, plan: Plan): void
}

export function formulate(scope: Scope): Formulation {
  const model = new SparseModel()
  const clock = new Clock(model, scope)
  const trains = new TrainModel(model, clock, scope)
  const { orders } = new OrderModel(model, clock, trains, scope)
  clock.linkThresholds(step => trains.usedAt(step).is(1))
  addInequalities({ model, clock, trains, scope }, orders)
  return { model, greatestM: clock.greatestM, read: (values, plan) => trains.read(values, plan) }
}
