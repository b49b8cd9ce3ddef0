// One delay scenario on one timetable, uncontrolled and controlled.
import type { Duration, Time } from '../../../railway/calendar/time'
import { masterTimetable } from '../../../railway/model/events'
import type { Delay, Project } from '../../../railway/model/project'
import { controlled, type ControlEffort } from './control'
import { controlActions, firstSwaps } from './control-actions'
import { finalDelays, totalDelay } from './delay-figures'
import { HeldOrders } from './held-orders'
import type { Moments } from './moments'
import { Propagation } from './propagation'

export interface ScenarioSetup {
  /** The master, then the revision if there is one: operating projects with only the trains of the study. */
  projects: Project[]
  from: Time
  /** Absent for a study without control. */
  effort?: ControlEffort
}

export interface ScenarioTask {
  /** An index into the setup's projects. */
  project: number
  /** A delay finds its call by the station, since a revision may have diverted or cut the train. */
  delays: (Delay & { station: string })[]
}

export interface CaseOutcome {
  totalDelay: Duration
  finalDelays: Duration[]
  orderChanges: number
  trackChanges: number
}

export interface ScenarioResult {
  primaryDelay: Duration
  uncontrolled: CaseOutcome
  controlled?: CaseOutcome
}

export function scenarioRunner({ projects, from, effort }: ScenarioSetup): (task: ScenarioTask) => ScenarioResult {
  const propagations = projects.map(project => new Propagation(new HeldOrders(project, masterTimetable(project))))
  return task => {
    const propagation = propagations[task.project]
    const { project, moments } = propagation.orders
    const delays = task.delays.flatMap(delay => onTrain(moments, delay))
    const primaryDelay = totalDelay(moments, propagation.run(delays, { alone: true }).times, propagation.moved)
    const uncontrolled = running(moments, propagation.run(delays).times)
    if (!effort) return { primaryDelay, uncontrolled }
    if (uncontrolled.totalDelay === primaryDelay) return { primaryDelay, uncontrolled, controlled: uncontrolled }
    const plan = controlled({ ...project, delays }, from - 1, propagation.timetable(), effort)
    const { swaps, trackMoves } = controlActions(project, moments.timetable, plan.timetable)
    const actions = { orderChanges: firstSwaps(swaps).length, trackChanges: trackMoves.length }
    return { primaryDelay, uncontrolled, controlled: { ...running(plan, plan.planned), ...actions } }
  }
}

function onTrain(moments: Moments, delay: ScenarioTask['delays'][number]): Delay[] {
  if (!moments.has(delay.train)) return []
  const { calls } = moments.journeyOf(moments.arrival(delay.train, 0)).train
  const leaves = (index: number): boolean => calls.at(index)?.station === delay.station && index < calls.length - 1
  const call = [delay.call, ...calls.keys()].find(leaves)
  return call === undefined ? [] : [{ ...delay, call }]
}

function running(moments: Moments, times: Float64Array): CaseOutcome {
  return {
    totalDelay: totalDelay(moments, times),
    finalDelays: finalDelays(moments, times),
    orderChanges: 0,
    trackChanges: 0,
  }
}
