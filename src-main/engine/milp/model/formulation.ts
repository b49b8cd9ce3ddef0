import type { Plan } from '../../problem/plan'
import { SparseModel } from '../highs/sparse-model'
import { addInequalities } from '../variants/inequalities'
import { Clock } from './clock'
import { OrderModel } from './order-model'
import { RouteModel } from './route-model'
import type { Submodel } from './submodel'
import { addTies } from './tie-model'
import { TimeModel } from './time-model'

/** The event-based MILP of a submodel. Its objective is the plan's cost, without what it pays for trains left out. */
export interface Formulation {
  model: SparseModel
  /** The greatest M in it, in the problem's units of time. */
  greatestM: number
  /** Writes the paths of a solution into a plan. */
  read(values: Float64Array, plan: Plan): void
}

export function formulate(submodel: Submodel): Formulation {
  const model = new SparseModel()
  const clock = new Clock(model, submodel)
  const routes = new RouteModel(model, submodel)
  const times = new TimeModel(model, clock, routes, submodel)
  const { orders } = new OrderModel(model, clock, routes, submodel)
  addTies(model, clock, routes, submodel)
  clock.linkThresholds(step => routes.usedAt(step).is(1))
  addInequalities({ model, clock, routes, submodel }, orders)
  const read = (values: Float64Array, plan: Plan): void => {
    routes.read(values, plan)
    times.read(values, plan)
  }
  return { model, greatestM: clock.greatestM, read }
}
