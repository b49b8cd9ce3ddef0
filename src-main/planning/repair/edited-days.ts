// The days around an edit of a dated project, as a plain project and plan, and the way back.
import type { Day } from '../../railway/calendar/day'
import { daySetOf, hasNoDays, listDays, NO_DAYS } from '../../railway/calendar/day-set'
import { layOut, layOutTimetable } from '../../railway/dates/lay-out'
import { idOf, runId, type DatedProject } from '../../railway/dates/occurrence'
import { changesByRun, mergeTimetables } from '../../railway/dates/roll-up'
import { excerptOfDays } from '../../railway/dates/unroll'
import { HOUR } from '../../railway/calendar/time'
import type { OnDays, Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'

/** Last night's trains that are in this shortly before midnight may still be in the way. */
const LOOK_BACK = 2 * HOUR

export interface EditedDays {
  before: Project
  project: Project
  plan: Timetable
  /** The dated plan, with these days from a plain one. */
  rolledUp: (repaired: Timetable) => Timetable
}

export function editedDays(before: DatedProject, project: DatedProject, plan: Timetable, days: Day[]): EditedDays {
  const span = { from: days[0], until: days[days.length - 1] + 1 }
  // The solver takes no time before its origin.
  const [old, excerpt] = [before, project].map(each => ({
    ...excerptOfDays(each, span, plan, LOOK_BACK),
    origin: span.from - 2,
  }))
  const [former, plain] = [layOut(before, old), layOut(project, excerpt)]
  const covered = new Set(
    [old, excerpt].flatMap(each => [...each.trains, ...each.extraTrains, ...each.closures].map(idOf)),
  )
  const onOtherDays = <Entry extends OnDays>(entries: Entry[], owner: (entry: Entry) => string): Entry[] =>
    entries.flatMap(entry => {
      const left = daySetOf(listDays(entry.days ?? NO_DAYS).filter(day => !covered.has(runId(owner(entry), day))))
      return hasNoDays(left) ? [] : [{ ...entry, days: left }]
    })
  const rest: Timetable = {
    trains: onOtherDays(plan.trains, ({ id }) => id),
    closures: onOtherDays(plan.closures, ({ id }) => id),
    unplaced: onOtherDays(plan.unplaced, ({ id }) => id),
    turns: onOtherDays(plan.turns, ({ from }) => from),
    shunts: onOtherDays(plan.shunts, ({ train }) => train),
  }
  return {
    before: former,
    project: plain,
    plan: layOutTimetable(former, old, plan),
    rolledUp: repaired => mergeTimetables([rest, changesByRun(plain, repaired)]),
  }
}
