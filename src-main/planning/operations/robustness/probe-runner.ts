// Probes: one run of one train is given a delay, to see how much secondary delay follows.
import type { Duration } from '../../../railway/calendar/time'
import { masterTimetable } from '../../../railway/model/events'
import type { Delay, Project } from '../../../railway/model/project'
import { controlled, type ControlEffort } from './control'
import { totalDelay } from './delay-figures'
import { HeldOrders } from './held-orders'
import { trainsBetween } from './operating-project'
import { Propagation } from './propagation'
import type { RunRemarks, Shortcoming } from './study-warnings'

export interface ProbeSetup {
  /** An operating project. */
  project: Project
  delays: Duration[]
  /** Delay is counted for this long after the probed run begins. */
  horizon: Duration
  effort: ControlEffort
}

export interface ProbeTask {
  train: string
  calls: number[]
  control: boolean
}

export interface Probed extends RunRemarks {
  secondaryDelay: Duration
}

/** For each call, what follows each of the setup's delays. */
export type ProbeResult = Probed[][]

export function probeRunner(setup: ProbeSetup): (task: ProbeTask) => ProbeResult {
  const { project, horizon: span, effort } = setup
  const propagationOf = (each: Project): Propagation => new Propagation(new HeldOrders(each, masterTimetable(each)))
  const propagation = propagationOf(project)
  const { moments } = propagation.orders

  function probe(train: string, call: number, run: Duration, control: boolean): Probed {
    const delays: Delay[] = [{ id: 'probe', train, call, departure: 0, run }]
    const start = moments.master[moments.departure(train, call)]
    const horizon = start + span
    const delayWhen = (alone: boolean): Duration =>
      totalDelay(moments, propagation.run(delays, { alone, horizon }).times, propagation.moved, horizon)
    const [primary, held] = [delayWhen(true), delayWhen(false)]
    const shortcomings: Shortcoming[] = !control && propagation.deadlocks.size > 0 ? ['ring'] : []
    if (!control || held === primary) return { secondaryDelay: held - primary, shortcomings }
    const nearby = { ...trainsBetween(project, start, horizon), delays }
    const { plan, ...remarks } = controlled(
      nearby,
      start - 1,
      propagationOf(nearby).run(delays).timetable(),
      effort,
      horizon,
    )
    return { secondaryDelay: Math.min(held, totalDelay(plan, plan.planned, undefined, horizon)) - primary, ...remarks }
  }

  return ({ train, calls, control }) => calls.map(call => setup.delays.map(run => probe(train, call, run, control)))
}
