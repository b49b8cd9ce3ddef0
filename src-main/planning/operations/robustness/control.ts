// The controlled case of a study: a warm-started search, whose result never has more delay than its start.
import type { Time } from '../../../railway/calendar/time'
import type { Project } from '../../../railway/model/project'
import { hasPlan, type Timetable } from '../../../railway/model/revision'
import { reviseInPlace } from '../../solve/revise'
import { totalDelay } from './delay-figures'
import { Moments } from './moments'
import type { RunRemarks } from './study-warnings'

export interface ControlEffort {
  /** For one solve, in units of about a second. Unlike a time limit, it gives the same plan on every machine. */
  workLimit?: number
  timeLimit?: number
  seed: number
}

export interface ControlledPlan extends RunRemarks {
  plan: Moments
}

/**
 * Reschedules the project's delays from `now` on, by a search that begins with the plan `start`.
 * That plan stays a choice, and is taken where nothing with less delay is found.
 */
export function controlled(
  project: Project,
  now: Time,
  start: Timetable,
  effort: ControlEffort,
  horizon?: Time,
): ControlledPlan {
  const policy = { ...project.policy, now: now >= 0 ? now : undefined }
  const revision = reviseInPlace({ ...project, policy }, { ...effort, start })
  const [started, solved] = [start, hasPlan(revision) ? revision : start].map(plan => new Moments(project, plan))
  const delayOf = (moments: Moments): number => totalDelay(moments, moments.planned, undefined, horizon)
  return {
    plan: delayOf(solved) < delayOf(started) ? solved : started,
    shortcomings: hasPlan(revision) ? [] : ['noPlan'],
    warnings: revision.warnings,
  }
}
