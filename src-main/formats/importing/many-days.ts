// A period out of a timetable: each train once, with its days, and the sets of days that trains share as calendars.
import {
  countDays,
  daySetOf,
  daysIn,
  daysInBoth,
  daysInEither,
  hasNoDays,
  NO_DAYS,
} from '../../railway/calendar/day-set'
import type { DaySet, Period } from '../../railway/calendar/day-set'
import { readDays, readPeriod, writeDaysRule } from '../../railway/calendar/days-entry'
import { weekdaysInWords } from '../../railway/calendar/days-in-words'
import { weeklyPatternOf } from '../../railway/calendar/weekly-pattern'
import type { ProjectFile } from '../../railway/file/project-file'
import { groupBy } from '../../railway/group-by'
import { claimId } from '../claim-id'
import { pushTo } from '../collections'
import { stillRunning } from './one-day'
import type { Schedule } from './schedule'
import { tripsOfBoth, type StatedTimetable, type StatedTrain } from './stated-timetable'

type DatedTrain = StatedTrain & { days: DaySet }

/** Where a file has no numbers, an id like this is what people call the train. Others are only keys. */
const READS_AS_A_NUMBER = /^\p{L}{0,4} ?\d{1,6}$/u

const overlap = (one: DaySet, other: DaySet): boolean => !hasNoDays(daysInBoth(one, other))

export function readManyDays(schedule: Schedule, period: Period): StatedTimetable {
  const stated = schedule.read(period)
  const all = daysIn(period)
  const within = stated.trains.flatMap(train => {
    const days = train.days ? daysInBoth(train.days, all) : all
    return hasNoDays(days) ? [] : { ...train, days }
  })
  // A train has no day outside the period, so what is left of last night's is a train of the first day.
  const origin = { day: period.from, isDated: true, timezone: stated.timezone }
  const late = stillRunning(stated.trains, period, origin).map(train => ({ ...train, days: daySetOf([period.from]) }))
  return { ...stated, period, trains: [...named(merged(within)), ...late] }
}

/** Files list a train again for each date or season. Those that differ only in their days are one. */
function merged(trains: DatedTrain[]): DatedTrain[] {
  const alike = new Map<string, DatedTrain[]>()
  return trains.filter(train => {
    const name = train.number === undefined && READS_AS_A_NUMBER.test(train.id) ? train.id : undefined
    const key = JSON.stringify({ ...train, id: name, days: undefined, trips: undefined })
    const same = alike.get(key)?.find(({ days }) => !overlap(days, train.days))
    if (same) Object.assign(same, { days: daysInEither(same.days, train.days), trips: tripsOfBoth(same, train) })
    else pushTo(alike, key, train)
    return !same
  })
}

/** Of the trains that have one number on different days, the commonest is `101`, and the next `101 (2)`. */
function named(trains: DatedTrain[]): DatedTrain[] {
  const groups = [...groupBy(trains, ({ id, number = id }) => number)]
  const taken = new Set(groups.flatMap(([number, group]) => (group.length === 1 ? number : [])))
  for (const [number, group] of groups) {
    if (group.length === 1) {
      group[0].id = number
      continue
    }
    const ownIds = new Set(group.map(({ id }) => id))
    const keepsIds = meet(group) || (ownIds.size === group.length && group.every(({ id }) => id.startsWith(number)))
    for (const train of group.toSorted((a, b) => countDays(b.days) - countDays(a.days))) {
      train.number = number
      train.id = claimId(keepsIds ? train.id : number, taken)
    }
  }
  return trains
}

function meet(trains: DatedTrain[]): boolean {
  const days = trains.reduce((all, train) => daysInEither(all, train.days), NO_DAYS)
  return countDays(days) < trains.reduce((total, train) => total + countDays(train.days), 0)
}

/** Days that several trains have become a calendar, named by its weekdays. */
export function withSharedCalendars(file: ProjectFile): ProjectFile {
  if (!file.period) return file
  const period = readPeriod(file.period)
  const groups = groupBy(file.trains, ({ days }) => JSON.stringify(days))
  const shared = [...groups].filter(([, { length }]) => length > 1).sort(([, a], [, b]) => b.length - a.length)
  const ids = new Map<string, string>()
  const taken = new Set<string>()
  const calendars = shared.flatMap(([key, [train]]) => {
    const days = readDays(train.days, period)
    if (train.days === undefined || countDays(days) === 1) return []
    const { weekdays = [] } = weeklyPatternOf(days) ?? {}
    const name = weekdays.length === 7 ? 'Daily' : weekdays.length > 0 ? weekdaysInWords(weekdays) : 'Some dates'
    const id = claimId(name, taken)
    ids.set(key, id)
    return { id, ...writeDaysRule(days) }
  })
  const trains = file.trains.map(train => ({ ...train, days: ids.get(JSON.stringify(train.days)) ?? train.days }))
  return { ...file, calendars: calendars.length > 0 ? calendars : undefined, trains }
}
