// What the window holds of a dated project: the day shown and the next, so that the pictures run on across midnight.
import type { Day } from '../../src-main/railway/calendar/day'
import { DAY, HOUR, type Duration, type Time } from '../../src-main/railway/calendar/time'
import { layOut, layOutTimetable, type Excerpt } from '../../src-main/railway/dates/lay-out'
import { isDated, type DatedProject } from '../../src-main/railway/dates/occurrence'
import { excerptOfDays } from '../../src-main/railway/dates/unroll'
import type { Project } from '../../src-main/railway/model/project'
import type { Timetable } from '../../src-main/railway/model/revision'
import { sharedMaster } from '../../src-main/railway/revision/shared-master'
import { keepingRecent } from '../common/keeping-recent'

/** How much can be in sight at once. It begins on the day shown, and so ends within `REACH`. */
export const WIDEST: Duration = DAY
export const REACH: Duration = 2 * DAY
const USUAL_REACH: Duration = DAY + 8 * HOUR

/** A timetable, and the project that it answers. Both are plain. */
export interface Shown {
  project: Project
  timetable: Timetable
}

/** The day shown, and how far into the next one trains may start and still be held. */
export interface DayInSight {
  day: Day | undefined
  reach: Duration
}

/** Most of the time, tomorrow's morning is enough. */
export const reachFor = (until: Time): Duration => (until <= USUAL_REACH ? USUAL_REACH : REACH)

/** A one-day project stays as it is. */
export function projectOnDay(project: Project, { day, reach }: DayInSight): Project {
  return isDated(project) && day !== undefined ? layOut(project, excerptOf(project, day, reach)) : project
}

/** Undefined for a plan from before the project had a period, or from while it had one. */
export const planOnDay = keepingRecent(
  (project: Project, { day, reach }: DayInSight, plan: Timetable): Shown | undefined => {
    if (!isDated(project)) return day === undefined ? { project, timetable: plan } : undefined
    if (day === undefined) return undefined
    const excerpt = excerptOf(project, day, reach, plan)
    const plain = layOut(project, excerpt)
    return { project: plain, timetable: layOutTimetable(plain, excerpt, plan, sharedMaster(plain)) }
  },
)

function excerptOf(project: DatedProject, day: Day, reach: Duration, plan?: Timetable): Excerpt {
  const excerpt = excerptOfDays(project, { from: day, until: day + 1 }, plan)
  // An hour more, for a clock change or a train that the plan runs early.
  const latest = reach - DAY + HOUR
  const trains = excerpt.trains.filter(run => run.day <= day || (run.thing.calls[0].departure ?? 0) <= latest)
  return { ...excerpt, trains }
}
