// What every reader gives: when its trains run, and then those of the days that are wanted.
import { formatDay, weekdayOf, type Day } from '../../railway/calendar/day'
import { countDays, daysIn, type Period } from '../../railway/calendar/day-set'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import { leastBy } from '../collections'
import { LIMITS } from '../io/limits'
import type { Notes } from './notes'
import type { StatedTimetable } from './stated-timetable'

export interface Schedule {
  /** The dates that the file speaks for. Absent where it names none, and so holds for any week. */
  span?: Period
  countOn(day: Day): number
  /** The trains that start on `daysAround(kept)`, each once, with its days. Later calls give new trains. */
  read(kept: Period): StatedTimetable
}

/** No scheduled train runs for longer, so earlier days cannot reach those that are kept. */
const DAYS_LOOKED_BACK = 3
/** An open-ended calendar is searched this far. */
const DAYS_SEARCHED = 10 * LIMITS.days
/** Stands for any week, where neither the file nor the user names a date. */
const ANY_WEEK: Period = { from: 4, until: 10 }

/** The day after tells how long the line stays empty. */
export const daysAround = ({ from, until }: Period): Period => ({ from: from - DAYS_LOOKED_BACK, until: until + 1 })

const inWords = ({ from, until }: Period): string =>
  from === until ? formatDay(from) : `${formatDay(from)} to ${formatDay(until)}`

function noTrainRuns({ span }: Schedule, when: string): InputError {
  const covered = span && span.from <= span.until ? `; the timetable covers ${inWords(span)}` : ''
  return InputError.at('', `no train runs ${when}${covered}`)
}

const neverRuns = (): InputError => InputError.at('', 'its calendar has no day on which a train runs')

/** The day asked for, or else the first weekday with the commonest number of trains among the busier ones. */
export function chooseDay(schedule: Schedule, wanted: Day | undefined, notes: Notes): Day {
  if (wanted !== undefined) {
    if (schedule.countOn(wanted) > 0) return wanted
    throw noTrainRuns(schedule, `on ${formatDay(wanted)}`)
  }
  const { from, until } = schedule.span ?? ANY_WEEK
  const running: { day: Day; count: number }[] = []
  for (let day = from; day <= until && day < from + DAYS_SEARCHED && running.length < LIMITS.days; day++) {
    const count = schedule.countOn(day)
    if (count > 0) running.push({ day, count })
  }
  const weekdays = running.filter(({ day }) => weekdayOf(day) < 5)
  const candidates = weekdays.length > 0 ? weekdays : running
  const most = Math.max(...candidates.map(({ count }) => count))
  const busy = candidates.filter(({ count }) => count >= 0.75 * most)
  const typical = leastBy(groupBy(busy, ({ count }) => count).values(), group => -group.length)
  if (!typical) throw neverRuns()
  // The day before the first has no trains, so the first lacks those that run past midnight.
  const { day } = typical.find(({ day }) => day > from && weekdayOf(day) > 0) ?? typical[0]
  if (schedule.span && running.length > 1) {
    const kind = weekdays.length > 0 ? 'weekday' : 'day'
    notes.assumed(`No date was given, so ${formatDay(day)} is used: a typical ${kind} of this timetable`)
  } else if (!schedule.span && typical.length < 7) {
    notes.assumed(`No date was given, so the trains are those of a ${WEEKDAYS[weekdayOf(day)]}`)
  }
  return day
}

const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday']

/** From the first day with a train to the last, or to the end of a calendar that is too long to search. */
export function wholePeriod(schedule: Schedule): Period | undefined {
  const { span } = schedule
  if (!span) return undefined
  if (span.until < span.from) throw neverRuns()
  if (span.until - span.from >= DAYS_SEARCHED) return span
  const runs = (day: Day): boolean => schedule.countOn(day) > 0
  let { from, until } = span
  while (from <= until && !runs(from)) from++
  while (until > from && !runs(until)) until--
  return from > until ? span : { from, until }
}

/** The days asked for, less those of which the file says nothing: they are unknown, not empty. */
export function choosePeriod(schedule: Schedule, wanted: Period, notes: Notes): Period {
  if (wanted.until < wanted.from) throw InputError.at('period', 'it ends before it begins')
  const { span = wanted } = schedule
  const period = { from: Math.max(wanted.from, span.from), until: Math.min(wanted.until, span.until) }
  const length = period.until - period.from + 1
  if (length > LIMITS.periodDays) {
    const cause = `${inWords(period)} is ${length} days, and the limit is ${LIMITS.periodDays}; name a shorter period`
    throw InputError.at('period', cause)
  }
  if (countDays(daysIn(period, day => schedule.countOn(day) > 0)) === 0) {
    throw noTrainRuns(schedule, `from ${formatDay(wanted.from)} to ${formatDay(wanted.until)}`)
  }
  if (period.from > wanted.from || period.until < wanted.until) {
    notes.assumed(`The period is cut to ${inWords(period)}, since the timetable says nothing of the other days`)
  }
  return period
}
