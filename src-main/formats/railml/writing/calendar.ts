// The timetable period, and an operating period for each set of days.
import {
  daysIn,
  hasDay,
  keyOfDays,
  shiftedDays,
  spanOfDays,
  type DaySet,
  type Period,
} from '../../../railway/calendar/day-set'
import { writePeriod } from '../../../railway/calendar/days-entry'
import { daysInWords } from '../../../railway/calendar/days-in-words'
import type { Ids } from './ids'
import { xmlLines as xml, xmlList } from './xml'

export class Calendar {
  private readonly used = new Map<string, DaySet>()

  /** A project with no date has no `period`, and its trains run on any day. */
  constructor(
    private readonly period: Period | undefined,
    private readonly ids: Ids,
  ) {}

  get dates(): DaySet | undefined {
    return this.period && daysIn(this.period)
  }

  /** The id of an operating period. Without `days`, that of the whole period. */
  refTo(days: DaySet | undefined, daysLater = 0): string | undefined {
    if (!this.period) return undefined
    const own = shiftedDays(days ?? daysIn(this.period), daysLater)
    const id = this.ids.of('days', keyOfDays(own))
    this.used.set(id, own)
    return id
  }

  /** Call it last. Last night's trains take the period back by a day. */
  lines(): string[] {
    if (!this.period) return []
    const spans = [this.period, ...[...this.used.values()].flatMap(days => spanOfDays(days) ?? [])]
    const whole = spans.reduce((a, b) => ({ from: Math.min(a.from, b.from), until: Math.max(a.until, b.until) }))
    const { from: startDate, until: endDate } = writePeriod(whole)
    const timetablePeriodRef = this.ids.free('period')
    const operating = [...this.used].map(([id, days]) => {
      const bits = Array.from({ length: whole.until - whole.from + 1 }, (_, at) =>
        Number(hasDay(days, whole.from + at)),
      )
      return xml('operatingPeriod', { id, description: daysInWords(days), timetablePeriodRef, bitMask: bits.join('') })
    })
    return [
      ...xml('timetablePeriods', {}, xml('timetablePeriod', { id: timetablePeriodRef, startDate, endDate })),
      ...(xmlList('operatingPeriods', operating) ?? []),
    ]
  }
}
