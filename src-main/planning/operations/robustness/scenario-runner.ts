// One delay scenario on one timetable, in three cases: held orders, first come first served, and control.
import type { Duration, Time } from '../../../railway/calendar/time'
import { masterTimetable } from '../../../railway/model/events'
import type { Delay, Project } from '../../../railway/model/project'
import { mergeWarnings } from '../../../railway/model/warning'
import { controlled, type ControlEffort } from './control'
import { controlActions, firstSwaps } from './control-actions'
import { finalDelays, totalDelay } from './delay-figures'
import { firstComePlan } from './first-come/first-come-plan'
import { HeldOrders } from './held-orders'
import type { Moments } from './moments'
import { Propagation } from './propagation'
import type { RunRemarks, Shortcoming } from './study-warnings'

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

export interface ScenarioResult extends RunRemarks {
  primaryDelay: Duration
  uncontrolled: CaseOutcome
  /** After a `fallback`, the same as `uncontrolled`. */
  firstCome: CaseOutcome
  controlled?: CaseOutcome
}

export function scenarioRunner({ projects, from, effort }: ScenarioSetup): (task: ScenarioTask) => ScenarioResult {
  const propagations = projects.map(project => new Propagation(new HeldOrders(project, masterTimetable(project))))
  return task => {
    const propagation = propagations[task.project]
    const { orders } = propagation
    const { project, moments } = orders
    const delays = task.delays.flatMap(delay => onTrain(moments, delay))
    const primaryDelay = totalDelay(moments, propagation.run(delays, { alone: true }).times, propagation.moved)
    const uncontrolled = outcomeOf(moments, propagation.run(delays).times)
    const hasRing = propagation.deadlocks.size > 0
    const shortcomings: Shortcoming[] = hasRing ? ['ring'] : []
    if (delays.length < task.delays.length) shortcomings.push('missedDelay')
    const held = { primaryDelay, uncontrolled, firstCome: uncontrolled, shortcomings }
    // No train waits for another, so there is nothing to decide.
    if (uncontrolled.totalDelay === primaryDelay && !hasRing) return { ...held, controlled: effort && uncontrolled }

    const dispatched = firstComePlan(orders, delays)
    const firstCome = dispatched.plan ? outcomeOfPlan(orders, dispatched.plan) : uncontrolled
    shortcomings.push(...dispatched.shortcomings)
    const result = { ...held, firstCome, warnings: dispatched.warnings }
    if (!effort) return result

    // Held orders that had a ring may break a rule, and are then no plan to begin with.
    const better = hasRing || firstCome.totalDelay < uncontrolled.totalDelay ? dispatched.plan : undefined
    if (better && firstCome.totalDelay === primaryDelay) return { ...result, controlled: firstCome }
    const solved = controlled({ ...project, delays }, from - 1, better?.timetable ?? propagation.timetable(), effort)
    shortcomings.push(...solved.shortcomings)
    const warnings = mergeWarnings(result.warnings, solved.warnings)
    return { ...result, controlled: outcomeOfPlan(orders, solved.plan), warnings }
  }
}

function onTrain(moments: Moments, delay: ScenarioTask['delays'][number]): Delay[] {
  if (!moments.has(delay.train)) return []
  const { calls } = moments.journeyOf(moments.arrival(delay.train, 0)).train
  const leaves = (index: number): boolean => calls.at(index)?.station === delay.station && index < calls.length - 1
  const call = [delay.call, ...calls.keys()].find(leaves)
  return call === undefined ? [] : [{ ...delay, call }]
}

function outcomeOf(moments: Moments, times: Float64Array): CaseOutcome {
  return {
    totalDelay: totalDelay(moments, times),
    finalDelays: finalDelays(moments, times),
    orderChanges: 0,
    trackChanges: 0,
  }
}

function outcomeOfPlan({ project, moments }: HeldOrders, plan: Moments): CaseOutcome {
  const { swaps, trackMoves } = controlActions(project, moments.timetable, plan.timetable)
  return { ...outcomeOf(plan, plan.planned), orderChanges: firstSwaps(swaps).length, trackChanges: trackMoves.length }
}
