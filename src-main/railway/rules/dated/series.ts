// What only a dated timetable can get wrong: its days, the same times on each, and their number.
import {
  countDays,
  daysInBoth,
  daysInEither,
  daysWithout,
  hasNoDays,
  NO_DAYS,
  shiftedDays,
  type DaySet,
} from '../../calendar/day-set'
import { daysInWords } from '../../calendar/days-in-words'
import { linksIn } from '../../dates/links'
import type { DatedProject } from '../../dates/occurrence'
import { groupBy } from '../../group-by'
import type { OnDays } from '../../model/project'
import type { PlacedClosure, RevisedTrain, Timetable } from '../../model/revision'
import type { Fault, Rule } from '../fault'

const faultOf = (rule: Rule, id: string, message: string): Fault => ({ rule, message, trains: [id] })

export const allDaysOf = (entries: readonly OnDays[]): DaySet =>
  entries.reduce((all, { days = NO_DAYS }) => daysInEither(all, days), NO_DAYS)

/** Entries that name no train or request of the project, or a day that is not one of its own, or a day twice. */
export function dayFaults(project: DatedProject, timetable: Timetable): Fault[] {
  const { trains } = linksIn(project)
  const closures = new Map(project.closures.map(closure => [closure.id, closure]))
  const optional = [...project.extraTrains, ...project.closures.filter(({ kind }) => kind === 'maintenance')]
  const faults: Fault[] = []
  const check = (what: string, entries: (OnDays & { id: string })[], known: Map<string, OnDays>, once = true): void => {
    const seen = new Map<string, DaySet>()
    for (const { id, days = NO_DAYS } of entries) {
      const report = (cause: string): void => void faults.push(faultOf('form', id, `${what} ${id} ${cause}.`))
      const [own, before] = [known.get(id)?.days, seen.get(id) ?? NO_DAYS]
      const [foreign, twice] = [daysWithout(days, own ?? NO_DAYS), daysInBoth(days, before)]
      if (!own) report('is not in the project')
      else if (hasNoDays(days)) report('is listed without days')
      else if (!hasNoDays(foreign)) report(`is listed on ${daysInWords(foreign)}, when the project does not have it`)
      else if (once && !hasNoDays(twice)) report(`is listed twice on ${daysInWords(twice)}`)
      seen.set(id, daysInEither(before, days))
    }
  }
  check('Train', timetable.trains, trains)
  check('Closure', timetable.closures, closures)
  check('Unplaced request', timetable.unplaced, new Map(optional.map(request => [request.id, request])))
  const moves = [
    ...timetable.turns.flatMap(({ from, to, days = NO_DAYS, daysLater = 0 }) => [
      { id: from, days },
      { id: to, days: shiftedDays(days, daysLater) },
    ]),
    ...timetable.shunts.map(({ train, days }) => ({ id: train, days })),
  ]
  check('The turn or shunt of train', moves, trains, false)
  return faults
}

/** The clock times that `sameTimes` speaks of. Tracks may differ from day to day. */
export function timesOf(placed: RevisedTrain | PlacedClosure): string {
  if (!('calls' in placed)) return String(placed.start)
  return JSON.stringify(placed.calls.map(({ station, arrival, departure }) => [station, arrival, departure]))
}

export function seriesFaults(project: DatedProject, timetable: Timetable): Fault[] {
  const [trains, closures, unplaced] = [timetable.trains, timetable.closures, timetable.unplaced].map(entries =>
    groupBy<OnDays & { id: string }, string>(entries, ({ id }) => id),
  )
  return [...project.extraTrains, ...project.closures].flatMap(request => {
    const { id, sameTimes, count } = request
    const placed = (('calls' in request ? trains : closures).get(id) ?? []) as (RevisedTrain | PlacedClosure)[]
    const name = `${'calls' in request ? 'Train' : 'Closure'} ${id}`
    const faults: Fault[] = []
    const [usual, other] = [...groupBy(placed, timesOf).values()].map(allDaysOf)
    if (sameTimes && other) {
      const cause = `must have the same times on all its days, but has others on ${daysInWords(other)} than on ${daysInWords(usual)}`
      faults.push(faultOf('same-times', id, `${name} ${cause}.`))
    }
    const [taken, refused] = [placed, unplaced.get(id) ?? []].map(entries => countDays(allDaysOf(entries)))
    if (count !== undefined && (taken > count || taken + refused < count)) {
      const found = taken > count ? `placed on ${taken}` : `placed on ${taken} and listed as unplaced on ${refused}`
      faults.push(faultOf('count', id, `${name} is asked for on ${count} of its days, but is ${found}.`))
    }
    return faults
  })
}
