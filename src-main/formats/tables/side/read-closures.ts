// The closures and restrictions in force.
import { parseDay, type Day } from '../../../railway/calendar/day'
import { daysIn, hasNoDays } from '../../../railway/calendar/day-set'
import { dayOffset } from '../../../railway/calendar/day-start'
import { writeDays } from '../../../railway/calendar/days-entry'
import { DAY, formatClock, type Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { withoutUndefined } from '../../../railway/without-undefined'
import { claimId } from '../../claim-id'
import { slowingIn } from '../../driving/driving-columns'
import type { Notes } from '../../importing/notes'
import { afterMidnights, type StatedTimetable } from '../../importing/stated-timetable'
import { LIMITS } from '../../io/limits'
import { TableClock } from '../clock'
import type { CLOSURE_COLUMNS } from '../columns'
import type { SheetRow } from '../sheet'
import { timeFrom } from '../timetable/written-trains'
import type { Table } from '../table'
import { oneTrackIn } from './track-lists'
import { daysReader, holdsOn } from '../days/written-days'

type Closures = NonNullable<StatedTimetable['closures']>

/** One that has other times on other days becomes several. Of a restriction, `beside` is its own slowing. */
export function readClosures(
  table: Table<keyof typeof CLOSURE_COLUMNS>,
  stated: StatedTimetable,
  notes: Notes,
  what: 'Closures' | 'Restrictions' = 'Closures',
): Closures {
  const { period, timezone } = stated
  const day = parseDay(stated.date ?? '')
  const clock = new TableClock(table.cells('start', 'end', 'days'), notes, day)
  const readDays = daysReader(
    { date: text => clock.date(text), near: period ?? (day === undefined ? undefined : { from: day, until: day }) },
    notes,
  )
  const taken = new Set<string>()
  const groups = groupBy(table.body(notes), row =>
    [table.required(row, 'closure'), ...(['days', 'start', 'end'] as const).map(field => table.text(row, field))].join(
      '\0',
    ),
  )
  return [...groups.values()].flatMap((rows): Closures => {
    const { date, start, end } = timesIn(table, rows[0], clock, timezone)
    const closes = rows.map(row => ({
      section: what === 'Restrictions' ? table.required(row, 'section') : table.text(row, 'section'),
      station: table.text(row, 'station'),
      track: oneTrackIn(table, row),
    }))
    const beside = slowingIn(table, rows[0], ['add', 'speed', 'length'], 1)
    if (!beside && what === 'Restrictions')
      throw table.error(rows[0], 'speed', 'a restriction needs a speed, or an added time')
    const terms = withoutUndefined({ beside, buffer: table.duration(rows[0], 'buffer', 1) })
    const closure = (by: number): Closures[number] => {
      const id = claimId(table.required(rows[0], 'closure'), taken)
      notes.assumed(`${what} of the workbook stay in force`, id)
      return { id, closes, start: formatClock(Math.max(0, start + by)), end: formatClock(end + by), ...terms }
    }
    const written = table.parsed(rows[0], 'days', 'days', readDays)
    if (written && date !== undefined)
      throw table.error(rows[0], 'days', 'the start has a date too; give the days, or times with dates, not both')
    const isDated = written !== undefined || date !== undefined
    const holds = (one: Day): boolean => (written ? holdsOn(written, one) : (date ?? one) === one)
    const first = period?.from ?? day
    if (first === undefined || (!isDated && !period)) return [closure(0)]

    const days = daysIn(period ?? { from: first, until: first }, holds)
    const own = hasNoDays(days) ? [] : [{ ...closure(0), days: period && writeDays(days) }]
    const earlier = Array.from({ length: Math.ceil(end / DAY) }, (_, back) => first - 1 - back).filter(holds)
    const unfinished = earlier.map(one => dayOffset(first, one, timezone)).filter(by => isDated && end + by > 0)
    if (own.length + unfinished.length === 0) notes.skipped(`${what} on other days`, table.required(rows[0], 'closure'))
    return [
      ...own,
      ...unfinished.map(by => ({ ...closure(by), days: period && writeDays(daysIn({ from: first, until: first })) })),
    ]
  })
}

/** Counted from the start's own date, if it has one. An end before the start is on the next day. */
function timesIn(
  table: Table<keyof typeof CLOSURE_COLUMNS>,
  row: SheetRow,
  clock: TableClock,
  timezone: string | undefined,
): { date?: Day; start: Time; end: Time } {
  const [first, last] = (['start', 'end'] as const).map(field => {
    const cellTime = table.cellTime(row, field, clock)
    if (!cellTime) throw table.error(row, field, 'is empty')
    return cellTime
  })
  const date = first.day
  if (date === undefined && last.day !== undefined)
    throw table.error(row, 'start', 'needs a date, since the end has one')
  const zone = { timezone, offset: timezone ? 0 : (first.offset ?? 0) }
  const [start, end] = [first, last].map(each => (date === undefined ? each.time : timeFrom(date, each, zone)))
  if (last.day !== undefined && end <= start) throw table.error(row, 'end', 'is not after the start')
  if (end - start > LIMITS.days * DAY)
    throw table.error(row, 'end', `is over ${LIMITS.days} days after the start; give times of day, and days`)
  return { date, start, end: afterMidnights(end, start, 0) }
}
