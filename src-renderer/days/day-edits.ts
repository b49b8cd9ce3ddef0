// What the picker does to a rule for days. Each edit gives a new rule.
import { formatDay, weekdayOf, type Day } from '../../src-main/railway/calendar/day'
import { hasDay, spanOfDays, type DaySet, type Period } from '../../src-main/railway/calendar/day-set'
import {
  dayOfDate,
  readDays,
  WEEKDAYS,
  writeDaysRule,
  writePeriod,
  type DaysEntry,
  type DaysRule,
} from '../../src-main/railway/calendar/days-entry'
import { withoutUndefined } from '../../src-main/railway/without-undefined'

const unlessEmpty = (dates: string[] | undefined): string[] | undefined =>
  dates?.length ? dates.toSorted() : undefined

/** A list or a calendar becomes a rule of its own for the same `days`, so that editing it changes nothing else. */
export function asRule(entry: DaysEntry | undefined, days: DaySet): DaysRule {
  if (entry === undefined) return {}
  if (typeof entry === 'object' && !Array.isArray(entry)) return entry
  const span = spanOfDays(days)
  return { ...(span && writePeriod(span)), ...writeDaysRule(days) }
}

export function withDayToggled(rule: DaysRule, day: Day, period: Period): DaysRule {
  const date = formatDay(day)
  const wanted = !hasDay(readDays(rule, period), day)
  const regular = hasDay(readDays({ ...rule, add: undefined, except: undefined }, period), day)
  const [add, except] = [rule.add, rule.except].map(dates => dates?.filter(other => other !== date) ?? [])
  if (wanted !== regular) (wanted ? add : except).push(date)
  return withoutUndefined({ ...rule, add: unlessEmpty(add), except: unlessEmpty(except) })
}

/** What was picked singly on that weekday gives way. */
export function withWeekdayToggled(rule: DaysRule, weekday: number): DaysRule {
  const weekdays = WEEKDAYS.filter((name, index) => (rule.weekdays?.includes(name) ?? true) !== (index === weekday))
  const others = (dates?: string[]) => unlessEmpty(dates?.filter(date => weekdayOf(dayOfDate(date)) !== weekday))
  return withoutUndefined({
    ...rule,
    weekdays: weekdays.length === WEEKDAYS.length ? undefined : weekdays,
    add: others(rule.add),
    except: others(rule.except),
  })
}

/** A range that is marked out anew keeps its weekdays, and no exceptions. */
export function withRange({ weekdays }: DaysRule, range: Period): DaysRule {
  return withoutUndefined({ ...writePeriod(range), weekdays: weekdays?.length ? weekdays : undefined })
}

/** One day stays one day when it is moved, and a first day pushes the last along if it must. */
export function withEnd(rule: DaysRule, end: 'from' | 'until', date: string | undefined): DaysRule {
  const next = { ...rule, [end]: date }
  const wasOneDay = rule.from !== undefined && rule.from === rule.until
  const crossed = next.from !== undefined && next.until !== undefined && next.until < next.from
  if (date !== undefined && end === 'from' && (wasOneDay || crossed)) next.until = date
  return withoutUndefined(next)
}
