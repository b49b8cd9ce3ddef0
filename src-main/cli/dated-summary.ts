// What a plan for a period does, in lines that name their days.
import { countDays, daySetOf } from '../railway/calendar/day-set'
import { daysInWords } from '../railway/calendar/days-in-words'
import { DAY, formatClock, type Time } from '../railway/calendar/time'
import { changedRuns } from '../railway/dates/changed-runs'
import { isExtraTrain } from '../railway/dates/links'
import { isDated } from '../railway/dates/occurrence'
import { plainParts } from '../railway/dates/surroundings'
import { groupBy } from '../railway/group-by'
import { withNames } from '../railway/model/names'
import type { OnDays, Project } from '../railway/model/project'
import type { Timetable } from '../railway/model/revision'
import { count } from './output'

/** `, Mon–Thu 2–12 March (8 days)`, to follow an id. Nothing in a one-day project. */
export function onDays({ days }: OnDays): string {
  if (!days) return ''
  return `, ${daysInWords(days)}${countDays(days) > 3 ? ` (${countDays(days)} days)` : ''}`
}

/** A time of each of some days, by the clock: `22:00`, `04:00 next day`. In a one-day project the hours run on. */
export function clockOn({ days }: OnDays, time: Time): string {
  const later = days ? Math.floor(time / DAY) : 0
  return formatClock(time - later * DAY) + (later === 0 ? '' : later === 1 ? ' next day' : ` ${later} days later`)
}

/** `22:00–04:00 next day`, `next day 01:00–04:00` */
export function spanOn(entry: OnDays, start: Time, end: Time): string {
  const [from, until] = [start, end].map(time => clockOn(entry, time))
  const [clock, ...day] = from.split(' ')
  return day.length > 0 && until.endsWith(` ${day.join(' ')}`)
    ? `${day.join(' ')} ${clock}–${until.split(' ')[0]}`
    : `${from}–${until}`
}

export function summariseChangedRuns(project: Project, timetable: Timetable): string[] {
  if (!isDated(project)) return []
  const runs = [...changedRuns(project, timetable).values()].filter(({ thing }) => !isExtraTrain(thing))
  if (runs.length === 0) return ['  No existing train changes']
  const trains = new Set(runs.map(({ thing }) => thing.number ?? thing.id))
  const days = daySetOf(runs.map(({ day }) => day))
  return [`  Changed: ${count(runs.length, 'run')} of ${count(trains.size, 'train')}, ${daysInWords(days)}`]
}

/** Lines about a plain plan, for a dated one too: days that read the same are told once. */
export function byDays(
  project: Project,
  timetable: Timetable,
  linesOf: (project: Project, timetable: Timetable) => string[],
): string[] {
  if (!isDated(project)) return linesOf(project, timetable)
  const mayTell =
    project.connections.length > 0 ||
    timetable.trains.some(({ calls }) => calls.some(call => call.cancelled)) ||
    [...project.trains, ...project.extraTrains].some(train => train.diversions ?? train.otherRoutes.length > 0)
  const told = (mayTell && timetable.dated ? plainParts(project, timetable) : [])
    .map(part => ({
      day: part.project.origin ?? 0,
      lines: linesOf(part.project, part.timetable).map(line => withNames(part.project, line)),
    }))
    .filter(({ lines }) => lines.length > 0)
  return [...groupBy(told, ({ lines }) => lines.join('\n')).values()].flatMap(alike => [
    `${daysInWords(daySetOf(alike.map(({ day }) => day)))}:`,
    ...alike[0].lines.map(line => `  ${line.trimStart()}`),
  ])
}
