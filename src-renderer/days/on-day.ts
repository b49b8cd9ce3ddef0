// What the window holds of a dated project: the day shown and the next, so that the pictures run on across midnight.
import type { Day } from '../../src-main/railway/calendar/day'
import { DAY, type Duration } from '../../src-main/railway/calendar/time'
import { isDated } from '../../src-main/railway/dates/occurrence'
import { unroll } from '../../src-main/railway/dates/unroll'
import type { Project } from '../../src-main/railway/model/project'
import type { Timetable } from '../../src-main/railway/model/revision'

/** How much can be in sight at once. It begins on the day shown, and so ends within `REACH`. */
export const WIDEST: Duration = DAY
export const REACH: Duration = 2 * DAY

/** A timetable, and the project that it answers. Both are plain. */
export interface Shown {
  project: Project
  timetable: Timetable
}

/** A one-day project stays as it is. */
export function projectOnDay(project: Project, day: Day | undefined): Project {
  return isDated(project) && day !== undefined ? unroll(project, { from: day, until: day + 1 }).project : project
}

/** Undefined for a plan from before the project had a period, or from while it had one. */
export function planOnDay(project: Project, day: Day | undefined, plan: Timetable): Shown | undefined {
  if (!isDated(project)) return day === undefined ? { project, timetable: plan } : undefined
  if (day === undefined) return undefined
  const { project: plain, timetable = plan } = unroll(project, { from: day, until: day + 1 }, plan)
  return { project: plain, timetable }
}
