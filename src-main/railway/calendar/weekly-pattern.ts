import { weekdayOf, type Day } from './day'
import { countDays, daysIn, daysWithout, listDays, spanOfDays, type DaySet, type Period } from './day-set'

/** Some weekdays from one date to another, with exceptions. */
export interface WeeklyPattern extends Period {
  /** Monday is 0. */
  weekdays: number[]
  add: Day[]
  except: Day[]
}

/** The pattern with the fewest exceptions: a weekday belongs to it if the set has most of its dates. */
export function weeklyPatternOf(set: DaySet): WeeklyPattern | undefined {
  const span = spanOfDays(set)
  if (!span) return undefined
  const days = listDays(set)
  const weekdays = [0, 1, 2, 3, 4, 5, 6].filter(weekday => {
    const isIt = (day: Day): boolean => weekdayOf(day) === weekday
    return 2 * days.filter(isIt).length > countDays(daysIn(span, isIt))
  })
  const kept = days.filter(day => weekdays.includes(weekdayOf(day)))
  const range = { from: kept[0] ?? span.from, until: kept.at(-1) ?? span.until }
  const regular = daysIn(range, day => weekdays.includes(weekdayOf(day)))
  return { ...range, weekdays, add: listDays(daysWithout(set, regular)), except: listDays(daysWithout(regular, set)) }
}

/** Whether its weekdays leave out no date of its range. */
export function isDaily({ from, until, weekdays }: WeeklyPattern): boolean {
  return countDays(daysIn({ from, until }, day => !weekdays.includes(weekdayOf(day)))) === 0
}
