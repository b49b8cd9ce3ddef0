// The part of a plan that concerns one operator or category, or some dates.
import { daysIn, daysInBoth, daySetOf, hasNoDays, listDays, NO_DAYS } from '../../railway/calendar/day-set'
import { readPeriod } from '../../railway/calendar/days-entry'
import { daysInWords } from '../../railway/calendar/days-in-words'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import { masterTimetable } from '../../railway/model/events'
import { nameOf } from '../../railway/model/names'
import type { OnDays, Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import type { ExportOptions } from '../exporting/export-options'
import type { Markup } from '../io/markup'
import { listing } from './parts'
import type { ToldTrain } from './told-changes'

export function isFor(project: Project, options: ExportOptions): (train: string) => boolean {
  let trains = [...project.trains, ...project.extraTrains]
  for (const field of ['operator', 'category'] as const) {
    const wanted = options[field]
    if (wanted === undefined) continue
    const known = [...new Set(trains.flatMap(train => train[field] ?? []))].slice(0, 12).join(', ')
    trains = trains.filter(train => train[field] === wanted)
    if (trains.length === 0) throw InputError.at(field, `no train has "${wanted}"${known && `; there are ${known}`}`)
  }
  const ids = new Set(trains.map(({ id }) => id))
  return id => ids.has(id)
}

/** Other trains are left as in the master, but for those that exchange stock with these. Closures concern everyone. */
export function narrowed(project: Project, plan: Timetable, options: ExportOptions): Timetable {
  const { operator, category, period } = options
  if (operator === undefined && category === undefined && !period) return plan
  if (period && !project.period) throw InputError.at('period', 'the project has only one day')
  const wanted = period && project.period && daysInBoth(daysIn(readPeriod(period)), daysIn(project.period))
  if (wanted && hasNoDays(wanted)) throw InputError.at('period', 'the project has none of those days')
  const onDays = <Entry extends OnDays>(entries: Entry[]): Entry[] =>
    wanted
      ? entries
          .map(entry => ({ ...entry, days: daysInBoth(entry.days ?? NO_DAYS, wanted) }))
          .filter(({ days }) => !hasNoDays(days))
      : entries
  const isOwn = isFor(project, options)
  const turns = plan.turns.filter(({ from, to }) => isOwn(from) || isOwn(to))
  const partners = new Set(turns.flatMap(({ from, to }) => [from, to]))
  const isKept = (id: string): boolean => isOwn(id) || partners.has(id)
  const planned = new Map(project.period ? [] : masterTimetable(project).trains.map(train => [train.id, train]))
  const closures = new Set(project.closures.map(({ id }) => id))
  return {
    ...plan,
    trains: onDays(plan.trains.flatMap(train => (isKept(train.id) ? train : (planned.get(train.id) ?? [])))),
    closures: onDays(plan.closures),
    unplaced: onDays(plan.unplaced.filter(({ id }) => isOwn(id) || closures.has(id))),
    turns: onDays(turns),
    shunts: onDays(plan.shunts.filter(({ train }) => isKept(train))),
  }
}

/** What each date has, with dates that have the same together. */
export function dateListing({ closures }: Timetable, trains: ToldTrain[]): Markup | undefined {
  const entries = [
    ...closures.map(({ id, days }) => ({ column: 0, name: id, days })),
    ...trains.map(({ train, extra }) => ({ column: extra ? 1 : 2, name: nameOf(train), days: train.days })),
  ].flatMap(entry => listDays(entry.days ?? NO_DAYS).map(day => ({ ...entry, day })))
  const dates = [...groupBy(entries, ({ day }) => day)]
    .sort(([a], [b]) => a - b)
    .map(([day, its]) => ({
      day,
      cells: [0, 1, 2].map(at =>
        [...new Set(its.flatMap(({ column, name }) => (column === at ? name : [])))].join(', '),
      ),
    }))
  const alike = [...groupBy(dates, ({ cells }) => cells.join('\0')).values()]
  const rows = alike.map(its => [daysInWords(daySetOf(its.map(({ day }) => day))), ...its[0].cells])
  return listing('By date', ['Dates', 'Closures', 'Extra trains', 'Changed trains'], rows)
}
