// When a row of requests holds: its days, from whichever columns name them, and its times, counted from each of those.
import { formatDay, parseDay, weekdayOf, type Day } from '../../../railway/calendar/day'
import {
  countDays,
  daysIn,
  hasNoDays,
  isInPeriod,
  spanOfDays,
  type DaySet,
  type Period,
} from '../../../railway/calendar/day-set'
import { readPeriod, writeDays, type DaysEntry } from '../../../railway/calendar/days-entry'
import { DAY, HOUR, type Time } from '../../../railway/calendar/time'
import type { ProjectFile } from '../../../railway/file/project-file'
import type { Notes } from '../../importing/notes'
import { afterMidnights } from '../../importing/stated-timetable'
import { TableClock, type CellTime } from '../clock'
import { plain, type REQUEST_COLUMNS } from '../columns'
import { languages } from './day-names'
import type { SheetRow } from '../sheet'
import type { Table } from '../table'
import { datesNamed, daysReader, holdsOn, type WrittenDays } from './written-days'
import { timeFrom } from '../timetable/written-trains'

export type RequestField = keyof typeof REQUEST_COLUMNS

/** In the order in which they happen. */
const TIME_FIELDS = ['earliest', 'wish', 'latest', 'arrivalEarliest', 'arrivalWish', 'arrivalLatest', 'until'] as const
export type TimeField = (typeof TIME_FIELDS)[number]

export interface RequestDays {
  times: Map<TimeField, Time>
  /** Absent in a project of one day. */
  days?: DaySet
  entry: { days?: DaysEntry }
  series: { sameTimes?: boolean; count?: number }
}

type WrittenTime = CellTime & { field: TimeField; weekday?: number }

const AFTER_A_WEEKDAY = /^(\p{L}{2,})\.?,? +(\d\d?[:.h]?\d\d(?::\d\d)?(?: ?[ap]\.?m\.?)?)$/iu
const NIGHTS = /nights?\b/i
/** The night of a Monday lasts until this time on Tuesday. */
const NIGHT_ENDS = 8 * HOUR

export class RequestCalendar {
  private readonly period: Period | undefined
  private readonly day: Day | undefined
  private readonly clock: TableClock
  private readonly readDays: (text: string) => WrittenDays

  constructor(
    private readonly table: Table<RequestField>,
    private readonly project: ProjectFile,
    private readonly notes: Notes,
  ) {
    this.period = project.period && readPeriod(project.period)
    this.day = this.period ? undefined : parseDay(project.date ?? '')
    const cells = table.cells(...TIME_FIELDS, 'days', 'dates', 'firstDay', 'lastDay', 'except')
    this.clock = new TableClock(cells, notes, this.day)
    const near = this.period ?? (this.day === undefined ? undefined : { from: this.day, until: this.day })
    this.readDays = daysReader({ date: text => this.clock.date(text), near }, notes)
  }

  read(row: SheetRow, id: string): RequestDays {
    const { table, period } = this
    const written = TIME_FIELDS.flatMap(field => this.writtenTime(row, field) ?? [])
    const start = written.at(0)
    const holds = this.daysWritten(row, start)
    if (!period) {
      if (holds) this.checkOneDay(row, id, holds)
      const origin = this.day ?? start?.day
      return { times: this.timesFrom(row, written, origin, start?.weekday), entry: {}, series: {} }
    }
    if (!holds && start?.day === undefined && period.from < period.until) {
      throw table.error(row, 'days', 'the project has a period, so say on which days, such as 2026-03-03 or Mon–Thu')
    }
    const days = daysIn(period, holds ?? (day => day === (start?.day ?? period.from)))
    if (hasNoDays(days)) throw table.error(row, 'days', `names no day of ${this.periodInWords()}`)
    const weekdays = [0, 1, 2, 3, 4, 5, 6].filter(
      one => !hasNoDays(daysIn(period, day => weekdayOf(day) === one && (holds?.(day) ?? true))),
    )
    const origin = start?.day ?? (countDays(days) === 1 ? spanOfDays(days)?.from : undefined)
    const times = this.timesFrom(row, written, origin, weekdays.length === 1 ? weekdays[0] : start?.weekday)
    return { times, days, entry: { days: writeDays(days) }, series: this.series(row, days) }
  }

  /** The times of a row that belongs to the request above it, counted as that one's are. */
  readWithin(row: SheetRow, request: RequestDays): RequestDays {
    const written = TIME_FIELDS.flatMap(field => this.writtenTime(row, field) ?? [])
    const origin = request.days && countDays(request.days) === 1 ? spanOfDays(request.days)?.from : this.day
    const [start = 0] = request.times.values()
    const times = [...this.timesFrom(row, written, origin, undefined)]
    return { ...request, times: new Map(times.map(([field, time]) => [field, afterMidnights(time, start)])) }
  }

  private periodInWords(): string {
    return `the period, ${this.project.period?.from} to ${this.project.period?.until}`
  }

  private writtenTime(row: SheetRow, field: TimeField): WrittenTime | undefined {
    return this.table.parsed(row, field, 'a time', text => {
      const [, name = '', rest] = AFTER_A_WEEKDAY.exec(text) ?? []
      const weekday = name
        ? languages()
            .map(one => one.weekday(plain(name)))
            .find(one => one !== undefined)
        : undefined
      const cellTime = this.clock.cellTime(weekday === undefined ? text : rest)
      return cellTime && { ...cellTime, field, weekday }
    })
  }

  /** A day must agree with every column. Undefined where none speaks of days. */
  private daysWritten(row: SheetRow, start: WrittenTime | undefined): ((day: Day) => boolean) | undefined {
    const { table, period } = this
    const [days, dates, first, last, except] = (['days', 'dates', 'firstDay', 'lastDay', 'except'] as const).map(
      field => {
        const written = table.parsed(row, field, 'days', this.readDays)
        const named = written && field !== 'except' ? datesNamed(written) : []
        const outside = named.find(day => period && !isInPeriod(period, day))
        if (outside !== undefined)
          throw table.error(row, field, `${formatDay(outside)} is outside ${this.periodInWords()}`)
        if (written && named.length !== 2 && (field === 'firstDay' || field === 'lastDay')) {
          throw table.error(row, field, `"${table.text(row, field)}" is not one date`)
        }
        return written
      },
    )
    if (!(days ?? dates ?? first ?? last) && start?.weekday === undefined) return undefined
    const from = first ? datesNamed(first)[0] : (start?.day ?? -Infinity)
    const until = last ? datesNamed(last)[1] : Infinity
    return day =>
      isInPeriod({ from, until }, day) &&
      [days, dates].every(written => !written || holdsOn(written, day)) &&
      !(except && holdsOn(except, day)) &&
      (start?.weekday ?? weekdayOf(day)) === weekdayOf(day)
  }

  private checkOneDay(row: SheetRow, id: string, holds: (day: Day) => boolean): void {
    const { day } = this
    if (day !== undefined && !holds(day)) {
      const cause = `the project holds only ${formatDay(day)}, which is not among these days; import a period`
      throw this.table.error(row, this.table.has('days') ? 'days' : undefined, cause)
    }
    const year = { from: (day ?? 0) - 366, until: (day ?? 0) + 366 }
    if (day === undefined || countDays(daysIn(year, holds)) > 1) {
      this.notes.assumed('The project is one day, so requests are made for that day only', id)
    }
  }

  private timesFrom(
    row: SheetRow,
    written: WrittenTime[],
    origin: Day | undefined,
    startsOn: number | undefined,
  ): RequestDays['times'] {
    const { table, project } = this
    const weekday = startsOn ?? (origin === undefined ? undefined : weekdayOf(origin))
    const start = written.at(0)
    const isOfNights =
      this.period && (['days', 'dates'] as const).some(field => NIGHTS.test(table.text(row, field) ?? ''))
    const nextMorning = isOfNights && start && start.day === undefined && start.time < NIGHT_ENDS ? DAY : 0
    if (nextMorning)
      this.notes.assumed('A night that starts after midnight is that of the evening before', table.place(row))
    const timeOf = (one: WrittenTime): Time => {
      if (one.day === undefined && one.weekday === undefined) return one.time + nextMorning
      if (one.day !== undefined && origin !== undefined) {
        const time = timeFrom(origin, one, {
          timezone: project.timezone,
          offset: one.offset && !project.timezone ? (start?.offset ?? one.offset) : 0,
        })
        if (time < 0 && origin === this.day) throw table.error(row, one.field, `is before ${project.date}`)
        if (time < 0) throw table.error(row, one.field, `is before the start of ${formatDay(origin)}`)
        return time
      }
      if (one.weekday !== undefined && weekday !== undefined) return one.time + ((one.weekday - weekday + 7) % 7) * DAY
      if (!this.period) return one.time
      throw table.error(row, one.field, 'names a day, so the time at which the request starts must name its own')
    }
    return new Map(written.map(one => [one.field, timeOf(one)]))
  }

  private series(row: SheetRow, days: DaySet): RequestDays['series'] {
    const { table } = this
    const count = table.parsed(row, 'count', 'a number of days', text =>
      plain(text) === 'once'
        ? 1
        : plain(text) === 'all'
          ? countDays(days)
          : /^[1-9]\d*$/.test(text)
            ? Number(text)
            : undefined,
    )
    if (count !== undefined && count > countDays(days)) {
      throw table.error(row, 'count', `is more than the number of its days, ${countDays(days)}`)
    }
    return { sameTimes: table.flag(row, 'sameTimes'), count }
  }
}
