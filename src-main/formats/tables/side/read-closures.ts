// The closures in force, from a workbook that was exported.
import { parseDay, type Day } from '../../../railway/calendar/day'
import { daysIn, hasNoDays } from '../../../railway/calendar/day-set'
import { dayOffset } from '../../../railway/calendar/day-start'
import { writeDays } from '../../../railway/calendar/days-entry'
import { DAY, formatClock } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { withoutUndefined } from '../../../railway/without-undefined'
import { claimId } from '../../claim-id'
import { slowingIn } from '../../driving/driving-columns'
import type { Notes } from '../../importing/notes'
import type { StatedTimetable } from '../../importing/stated-timetable'
import { TableClock } from '../clock'
import type { CLOSURE_COLUMNS } from '../columns'
import type { Table } from '../table'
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
  const clock = new TableClock(table.cells('start', 'end'), notes)
  const readDays = daysReader({ date: text => clock.date(text), near: period }, notes)
  const taken = new Set<string>()
  const groups = groupBy(table.body(notes), row => `${table.required(row, 'closure')}\0${table.text(row, 'days')}`)
  return [...groups.values()].flatMap((rows): Closures => {
    const [start, end] = (['start', 'end'] as const).map(field => {
      const cellTime = table.cellTime(rows[0], field, clock)
      if (!cellTime) throw table.error(rows[0], field, 'is empty')
      return cellTime.time
    })
    const closes = rows.map(row => ({
      section: table.text(row, 'section'),
      station: table.text(row, 'station'),
      track: table.text(row, 'track'),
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
    const holds = (one: Day): boolean => !written || holdsOn(written, one)
    const first = period?.from ?? day
    if (first === undefined || (!written && !period)) return [closure(0)]

    const days = daysIn(period ?? { from: first, until: first }, holds)
    const own = hasNoDays(days) ? [] : [{ ...closure(0), days: period && writeDays(days) }]
    const earlier = Array.from({ length: Math.ceil(end / DAY) }, (_, back) => first - 1 - back).filter(holds)
    const unfinished = earlier.map(one => dayOffset(first, one, timezone)).filter(by => written && end + by > 0)
    return [
      ...own,
      ...unfinished.map(by => ({ ...closure(by), days: period && writeDays(daysIn({ from: first, until: first })) })),
    ]
  })
}
