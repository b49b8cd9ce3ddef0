import { weekdayOf } from '../../railway/calendar/day'
import { dayOfDate, readPeriod } from '../../railway/calendar/days-entry'
import type { Period } from '../../railway/calendar/day-set'
import type { ProjectFile } from '../../railway/file/project-file'
import type { WantedDays } from '../importing/chosen-days'

/**
 * Unless others are asked for, a dated project takes all the days of the new timetable. A one-day project keeps its
 * date, or else moves to the nearest day of the same weekday that the timetable has.
 */
export function daysOfUpdate(wanted: WantedDays, onto: ProjectFile, available: Period | undefined): WantedDays {
  if (wanted.date !== undefined || wanted.period !== undefined) return wanted
  if (onto.period) return { ...wanted, period: available ? 'all' : readPeriod(onto.period) }
  if (onto.date === undefined) return wanted
  const own = dayOfDate(onto.date)
  const { from, until } = available ?? { from: own, until: own }
  const [nearest, step] = own < from ? [from, 1] : [Math.min(own, until), -1]
  const week = Array.from({ length: 7 }, (_, days) => nearest + step * days)
  return { ...wanted, date: week.find(day => weekdayOf(day) === weekdayOf(own) && day >= from && day <= until) }
}
