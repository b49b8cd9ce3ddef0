import { formatDay } from '../../../calendar/day'
import { hasNoDays, isInPeriod, NO_DAYS, type DaySet, type Period } from '../../../calendar/day-set'
import { isTimeZone } from '../../../calendar/day-start'
import { dayOfDate, readDays, readPeriod, type DaysEntry, type DaysRule } from '../../../calendar/days-entry'
import { quoted, type FaultList, type JsonPath } from '../../fault-list'
import { LIMITS } from '../../limits'
import type { ProjectFile } from '../../project-file'

/** Reads the days of a dated project's entries. Entries with the same days share one set. */
export class DaysReader {
  private readonly calendars: Map<string, DaysRule>
  private readonly known = new Map<string, DaySet>()

  private constructor(
    readonly period: Period,
    file: ProjectFile,
    private readonly faults: FaultList,
  ) {
    const calendars = file.calendars ?? []
    this.calendars = new Map(calendars.map(calendar => [calendar.id, calendar]))
    faults.addDuplicates(['calendars'], calendars, 'calendar')
    calendars.forEach((calendar, index) => this.checkOrder(calendar, ['calendars', index]))
  }

  /** Undefined for a one-day project. */
  static of(file: ProjectFile, faults: FaultList): DaysReader | undefined {
    if (file.version === 1 && file.period) faults.add(['version'], 'must be 2, since the project has a "period"')
    if (file.version === 2 && !file.period) faults.add(['period'], 'is missing; a project of one day is version 1')
    if (!file.period) return undefined
    const period = readPeriod(file.period)
    if (period.until < period.from) faults.add(['period', 'until'], `is before the first day, ${file.period.from}`)
    if (file.timezone !== undefined && !isTimeZone(file.timezone))
      faults.add(['timezone'], `${quoted(file.timezone)} is not a time zone such as "Europe/Stockholm"`)
    faults.refuseOver(LIMITS.days, period.until - period.from + 1, ['period'], 'days')
    return new DaysReader(period, file, faults)
  }

  /** Every day, unless stated. Days outside the period are passed over. */
  optional(entry: DaysEntry | undefined, path: JsonPath): DaySet {
    const stated = typeof entry === 'string' ? this.calendars.get(entry) : entry
    if (typeof entry === 'string' && !stated) {
      const hint = Number.isNaN(dayOfDate(entry)) ? '' : `; one date is written as a list, [${quoted(entry)}]`
      this.faults.add(path, `there is no calendar ${quoted(entry)}${hint}`)
      return NO_DAYS
    }
    if (typeof entry === 'object' && !Array.isArray(entry)) this.checkOrder(entry, path)
    const key = JSON.stringify(entry ?? {})
    const days = this.known.get(key) ?? readDays(stated, this.period)
    this.known.set(key, days)
    return days
  }

  /** The days of a request or a closure, of which none may be lost in silence. */
  required(entry: DaysEntry | undefined, path: JsonPath): DaySet {
    if (entry === undefined) {
      this.faults.add(path, 'is missing; in a project with a period, say on which days this holds')
      return NO_DAYS
    }
    const faultsBefore = this.faults.count
    const days = this.optional(entry, path)
    const outside = statedDates(entry).find(date => !isInPeriod(this.period, dayOfDate(date)))
    const period = `the period, ${formatDay(this.period.from)} to ${formatDay(this.period.until)}`
    if (outside !== undefined) this.faults.add(path, `${outside} is outside ${period}`)
    else if (hasNoDays(days) && this.faults.count === faultsBefore) this.faults.add(path, `names no day of ${period}`)
    return days
  }

  private checkOrder({ from, until }: DaysRule, path: JsonPath): void {
    if (from !== undefined && until !== undefined && until < from)
      this.faults.add([...path, 'until'], `is before the first day, ${from}`)
  }
}

function statedDates(entry: DaysEntry): string[] {
  if (typeof entry === 'string') return []
  return Array.isArray(entry) ? entry : [entry.from ?? [], entry.until ?? [], entry.add ?? []].flat()
}
