// One day of service out of a timetable that spans many.
import { formatDay, weekdayOf, type Day } from '../../railway/calendar/day'
import { DAY } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import { leastBy } from '../collections'
import { LIMITS } from '../io/limits'
import type { Notes } from './notes'
import { lastTime, shiftedTrain, type StatedTrain } from './stated-timetable'

/** No scheduled train runs for longer, so earlier days cannot reach the one imported. */
const DAYS_LOOKED_BACK = 3

/** A timetable that spans many days. */
export interface Calendar {
  first: Day
  last: Day
  countOn(day: Day): number
}

/** The day asked for, or else the first weekday with the commonest number of trains among the busier ones. */
export function chooseDay(calendar: Calendar, wanted: Day | undefined, notes: Notes): Day {
  const { first, last } = calendar
  if (wanted !== undefined) {
    if (calendar.countOn(wanted) > 0) return wanted
    const span = first <= last ? `; the timetable covers ${formatDay(first)} to ${formatDay(last)}` : ''
    throw InputError.at('', `no train runs on ${formatDay(wanted)}${span}`)
  }
  const running: { day: Day; count: number }[] = []
  for (let day = first; day <= last && day < first + 10 * LIMITS.days && running.length < LIMITS.days; day++) {
    const count = calendar.countOn(day)
    if (count > 0) running.push({ day, count })
  }
  const weekdays = running.filter(({ day }) => weekdayOf(day) < 5)
  const candidates = weekdays.length > 0 ? weekdays : running
  const most = Math.max(...candidates.map(({ count }) => count))
  const busy = candidates.filter(({ count }) => count >= 0.75 * most)
  const typical = leastBy(groupBy(busy, ({ count }) => count).values(), group => -group.length)
  if (!typical) throw InputError.at('', 'its calendar has no day on which a train runs')
  // The day before the first has no trains, so the first lacks those that run past midnight.
  const { day } = typical.find(({ day }) => day > first && weekdayOf(day) > 0) ?? typical[0]
  if (running.length > 1) {
    const kind = weekdays.length > 0 ? 'weekday' : 'day'
    notes.assumed(`No date was given, so ${formatDay(day)} is used: a typical ${kind} of this timetable`)
  }
  return day
}

export function daysReaching(day: Day): Day[] {
  return Array.from({ length: DAYS_LOOKED_BACK + 1 }, (_, back) => day - back)
}

/** The trains of `day`, then those of earlier days that are still running at its midnight. */
export function trainsOfDay(day: Day, trainsOn: (day: Day) => StatedTrain[]): StatedTrain[] {
  return daysReaching(day).flatMap(start => {
    if (start === day) return trainsOn(day)
    const before = (day - start) * DAY
    const late = trainsOn(start).filter(train => lastTime(train) > before)
    return late.map(train => shiftedTrain(train, -before, `${train.id} (${formatDay(start).slice(5)})`))
  })
}
