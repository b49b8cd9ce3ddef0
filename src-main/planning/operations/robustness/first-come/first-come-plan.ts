import { solverWarning } from '../../../../engine'
import type { Delay } from '../../../../railway/model/project'
import { checkTimetable } from '../../../../railway/rules/check'
import type { HeldOrders } from '../held-orders'
import { Moments } from '../moments'
import type { RunRemarks } from '../study-warnings'
import { dispatchFirstCome } from './dispatch-first-come'

/** What first come, first served makes of the delays. There is no plan unless the rules accept it. */
export function firstComePlan(orders: HeldOrders, delays: Delay[]): RunRemarks & { plan?: Moments } {
  const times = dispatchFirstCome(orders, delays)
  if (!times) return { shortcomings: ['fallback'] }
  const timetable = orders.moments.withTimes(times)
  const fault = checkTimetable({ ...orders.project, delays }, timetable).faults.at(0)
  if (!fault) return { plan: new Moments(orders.project, timetable), shortcomings: [] }
  const message = `A plan of first come, first served broke a rule, and was set aside. ${fault.message}`
  return { shortcomings: ['fallback'], warnings: [solverWarning(message)] }
}
