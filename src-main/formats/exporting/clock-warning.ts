import { daysBesideClockChanges, shownTime } from '../../railway/calendar/clock'
import { formatDay } from '../../railway/calendar/day'
import { hasDay, NO_DAYS } from '../../railway/calendar/day-set'
import { formatClock, DAY } from '../../railway/calendar/time'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import type { ExportOptions } from './export-options'
import { trainName } from './published'

const TRAINS_NAMED = 8

/**
 * CIF and railML have times by the clock. A train that was imported from `format` goes back at those, and any other at
 * the project's, which are an hour off in the night of a change.
 */
export function warnOfClockChanges(project: Project, plan: Timetable, format: string, options: ExportOptions): void {
  const imported = new Set(
    project.source?.format === format
      ? project.trains.flatMap(({ id, source }) => (source === undefined ? [] : id))
      : [],
  )
  const others = plan.trains.filter(({ id }) => !imported.has(id))
  const off = daysBesideClockChanges(project).flatMap(origin =>
    others.flatMap(({ id, days = NO_DAYS, calls }) => {
      const leaves = calls.find(call => call.departure !== undefined)?.departure ?? 0
      const shown = hasDay(days, origin) ? shownTime({ origin, timezone: project.timezone }, leaves) : leaves
      const day = formatDay(origin + Math.floor(shown / DAY))
      return shown === leaves ? [] : `${trainName(project, id)} leaves at ${formatClock((shown + DAY) % DAY)} on ${day}`
    }),
  )
  if (off.length === 0) return
  const more = off.length > TRAINS_NAMED ? `, and ${off.length - TRAINS_NAMED} more` : ''
  options.onWarning?.(
    `The clocks change, and the file has these trains an hour off. By the clock, ${off.slice(0, TRAINS_NAMED).join(', ')}${more}.`,
  )
}
