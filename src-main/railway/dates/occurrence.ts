// A dated project stores each train or request once. What happens is a thing on one of its days, called `ID@DATE`.
import { formatDay, parseDay, type Day } from '../calendar/day'
import { hasDay, listDays, NO_DAYS, type Period } from '../calendar/day-set'
import type { OnDays, Project } from '../model/project'

export interface Occurrence<Thing> {
  thing: Thing
  day: Day
}

export type DatedProject = Project & { period: Period }

export const isDated = (project: Project): project is DatedProject => project.period !== undefined

const dates = new Map<Day, string>()

export function runId(id: string, day: Day): string {
  let date = dates.get(day)
  if (date === undefined) dates.set(day, (date = formatDay(day)))
  return `${id}@${date}`
}

export const idOf = ({ thing, day }: Occurrence<{ id: string }>): string => runId(thing.id, day)

/** Undefined for an id without a date. */
export function splitRunId(id: string): { id: string; day: Day } | undefined {
  const day = id.at(-11) === '@' ? parseDay(id.slice(-10)) : undefined
  return day === undefined ? undefined : { id: id.slice(0, -11), day }
}

export const happensOn = ({ days }: OnDays, day: Day): boolean => days !== undefined && hasDay(days, day)

export function occurrencesOf<Thing extends OnDays>(thing: Thing): Occurrence<Thing>[] {
  return listDays(thing.days ?? NO_DAYS).map(day => ({ thing, day }))
}

/** A copy for one day. */
export function withoutDays<Thing extends OnDays>(thing: Thing): Thing {
  const copy = { ...thing }
  delete copy.days
  return copy
}
