// A changed run of a trip in frequencies.txt becomes a trip of its own, and the repeats leave a gap for it.
import type { Day } from '../../../railway/calendar/day'
import { daySetOf, type DaySet } from '../../../railway/calendar/day-set'
import { formatTime, type Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import type { Facts } from '../../../railway/model/source'
import { timeIn, type FeedTrip } from './revised-records'

export const startOfRun = ({ before }: FeedTrip): Time => timeIn(before[0].departure_time) ?? NaN

export function startsIn({ start_time, end_time, headway_secs }: Facts): Time[] {
  const [start = 0, end = 0, headway] = [timeIn(start_time), timeIn(end_time), Number(headway_secs)]
  return Array.from({ length: headway > 0 ? Math.ceil((end - start) / headway) : 0 }, (_, at) => start + at * headway)
}

/** For each set of days that lose the same `runs`, the rows of frequencies.txt that are left. */
export function repeatsWithout(rows: Facts[], runs: FeedTrip[]): { days: DaySet; rows: Facts[] }[] {
  const lost = groupBy(
    runs.flatMap(run => run.days.map(day => ({ day, start: startOfRun(run) }))),
    ({ day }) => day,
  )
  const startsOn = (day: Day): Time[] => (lost.get(day) ?? []).map(({ start }) => start).sort((a, b) => a - b)
  return [...groupBy([...lost.keys()], day => startsOn(day).join()).values()].map(days => ({
    days: daySetOf(days),
    rows: rows.flatMap(row => split(row, new Set(startsOn(days[0])))),
  }))
}

function split(row: Facts, gone: ReadonlySet<Time>): Facts[] {
  const starts = startsIn(row)
  const stretches: Time[][] = [[]]
  for (const start of starts) {
    if (gone.has(start)) stretches.push([])
    else stretches[stretches.length - 1].push(start)
  }
  return stretches
    .filter(({ length }) => length > 0)
    .map(own => {
      const last = own[own.length - 1]
      // With exact times, the end must come before the next start would.
      const end = last + Math.max(Number(row.headway_secs) - Number(row.exact_times === '1'), 1)
      return {
        ...row,
        start_time: formatTime(own[0]),
        end_time: last === starts.at(-1) ? row.end_time : formatTime(end),
      }
    })
}
