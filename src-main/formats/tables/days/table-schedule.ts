// The trains of a table with their days: from a date on each row, from a column of days, or daily.
import type { Day } from '../../../railway/calendar/day'
import { daySetOf, daysIn, hasNoDays, isInPeriod, type Period } from '../../../railway/calendar/day-set'
import { dayOffset } from '../../../railway/calendar/day-start'
import { DAY, HOUR } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { sum } from '../../collections'
import type { Notes } from '../../importing/notes'
import { daysAround, type Schedule } from '../../importing/schedule'
import {
  firstTime,
  lastTime,
  shiftedTrain,
  type StatedTimetable,
  type StatedTrain,
} from '../../importing/stated-timetable'
import { byTheClock } from '../../importing/wall-clock'
import { datesNamed, holdsOn, type WrittenDays } from './written-days'
import { turnsOf } from '../timetable/table-turns'
import type { TableTrain } from '../timetable/written-trains'

/** A day's traffic, with the trains that start in the small hours after it. */
const ONE_DAY_OF_TRAFFIC = DAY + 5 * HOUR

export interface TableFacts extends Omit<StatedTimetable, 'trains' | 'date'> {
  /** Its times are a project's, and it lists last night's trains itself. */
  isOwnExport: boolean
  /** The day asked for. */
  date?: Day
  /** As the user says. By default a table with no dates is daily, unless it shows that it is not. */
  daily?: boolean
}

export function scheduleOfTable(given: TableTrain[], facts: TableFacts, notes: Notes): Schedule {
  const { isOwnExport, date, daily, ...stated } = facts
  const trains = withSmallHours(given, date, stated.timezone, notes)
  const byDate = groupBy(
    trains.filter(({ day }) => day !== undefined),
    ({ day }) => day,
  )
  const byDays = [
    ...groupBy(
      trains.filter(({ day }) => day === undefined),
      ({ runs }) => runs,
    ),
  ]
  const span = spanOf(
    [...byDate.keys()].flatMap(day => day ?? []),
    byDays.map(([runs]) => runs),
  )
  const runsOn = (runs: WrittenDays | undefined, day: Day): boolean =>
    (!span || isInPeriod(span, day)) && (!runs || holdsOn(runs, day))
  const countOn = (day: Day): number =>
    (byDate.get(day)?.length ?? 0) + sum(byDays.map(([runs, its]) => (runsOn(runs, day) ? its.length : 0)))

  const isUndated = trains.every(({ day, runs }) => day === undefined && !runs)
  const startsLate = ({ train }: TableTrain): boolean =>
    firstTime(train) >= ONE_DAY_OF_TRAFFIC && firstTime(train) < Infinity
  const isOneDayOnly = isUndated && !(daily ?? !(isOwnExport || trains.some(startsLate)))
  for (const { train, day, runs } of trains) {
    if (!isUndated && day === undefined && !runs) notes.assumed('Trains without a date run every day', train.id)
    if (isUndated && !isOneDayOnly && !daily && lastTime(train) > DAY) {
      notes.assumed(
        "The table has no dates, so it is taken as daily: last night's trains run into the morning",
        train.id,
      )
    }
  }

  const hasFacts = trains.some(({ facts }) => facts)
  const read = (kept: Period): StatedTimetable => {
    const around = daysAround(kept)
    const daysOf = new Map(byDays.map(([runs]) => [runs, daysIn(around, day => runsOn(runs, day))]))
    const running = trains.flatMap(({ train, day, runs, isExact, facts, forms }) => {
      const days = day === undefined ? daysOf.get(runs) : isInPeriod(around, day) ? daySetOf([day]) : undefined
      if (!days || hasNoDays(days)) return []
      const trips = hasFacts ? [{ id: train.id, days, facts: facts ?? {}, rows: [] }] : undefined
      const own: StatedTrain = { ...shiftedTrain(train, 0, train.id), days, trips }
      const timed =
        isExact || isOwnExport || !stated.timezone ? [own] : byTheClock([own], around, stated.timezone, notes)
      return timed.map(each => ({ train: each, forms }))
    })
    const source = hasFacts ? { format: 'table' } : undefined
    return {
      ...stated,
      isOneDayOnly,
      trains: running.map(({ train }) => train),
      links: turnsOf(running, notes),
      source,
    }
  }
  return { span, countOn: trains.length > 0 ? countOn : () => 1, read }
}

/** A table speaks for the dates that it names, unless some of its days are weekdays with no end. */
function spanOf(dates: Day[], written: (WrittenDays | undefined)[]): Period | undefined {
  const isOpen = (runs: WrittenDays): boolean =>
    runs.main.ranges.length === 0 || runs.main.ranges.some(({ from, until }) => !Number.isFinite(until - from))
  const stated = written.filter(runs => runs !== undefined)
  if (dates.length === 0 && (stated.length < written.length || stated.some(isOpen))) return undefined
  const named = [...dates, ...stated.flatMap(datesNamed)].sort((a, b) => a - b)
  return named.length > 0 ? { from: named[0], until: named[named.length - 1] } : undefined
}

/** A table of one day's traffic may end in the small hours of the next, of which it holds nothing more. */
function withSmallHours(
  trains: TableTrain[],
  wanted: Day | undefined,
  timezone: string | undefined,
  notes: Notes,
): TableTrain[] {
  const first = trains.reduce((least, { day = Infinity }) => Math.min(least, day), Infinity)
  const later = trains.filter(({ day = first }) => day > first)
  const isSmallHours = ({ day, train }: TableTrain): boolean =>
    day === first + 1 && DAY + firstTime(train) < ONE_DAY_OF_TRAFFIC
  if (later.length === 0 || wanted === first + 1 || !later.every(isSmallHours)) return trains
  notes.assumed('Trains that start in the small hours of the next day belong to this one')
  const moved = later.map(({ train, ...rest }) => {
    const by = rest.isExact ? dayOffset(first, first + 1, timezone) : DAY
    return { ...rest, day: first, train: shiftedTrain(train, by, train.id) }
  })
  return [...trains.filter(({ day = first }) => day === first), ...moved]
}
