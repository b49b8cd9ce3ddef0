import type { Time } from '../../../railway/calendar/time'
import type { Project } from '../../../railway/model/project'
import { hasPlan, type Timetable } from '../../../railway/model/revision'
import { reviseInPlace } from '../../solve/revise'
import { totalDelay } from './delay-figures'
import { Moments } from './moments'

export interface ControlEffort {
  /** For one solve, in units of about a second. Unlike a time limit, it gives the same plan on every machine. */
  workLimit?: number
  timeLimit?: number
  seed: number
}

/**
 * Reschedules the project's delays from `now` on, starting from the held orders.
 * Holding them stays a choice, and is taken where nothing with less delay is found.
 */
export function controlled(
  project: Project,
  now: Time,
  held: Timetable,
  effort: ControlEffort,
  horizon?: Time,
): Moments {
  const policy = { ...project.policy, now: now >= 0 ? now : undefined }
  const revision = reviseInPlace({ ...project, policy }, { ...effort, start: held })
  const [uncontrolled, solved] = [held, hasPlan(revision) ? revision : held].map(plan => new Moments(project, plan))
  const delayOf = (moments: Moments): number => totalDelay(moments, moments.planned, undefined, horizon)
  return delayOf(solved) < delayOf(uncontrolled) ? solved : uncontrolled
}
