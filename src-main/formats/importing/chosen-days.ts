// The days that an import keeps: a period with its calendar, or one day that knows how far it reaches.
import { requireDay, type Day } from '../../railway/calendar/day'
import type { Period } from '../../railway/calendar/day-set'
import { formatClock, HOUR, type Time } from '../../railway/calendar/time'
import type { ProjectFile } from '../../railway/file/project-file'
import { InputError } from '../../railway/input-error'
import type { Project } from '../../railway/model/project'
import { sum } from '../collections'
import type { Excerpt } from './excerpt'
import { readManyDays } from './many-days'
import type { Notes } from './notes'
import { readOneDay } from './one-day'
import { chooseDay, choosePeriod, wholePeriod, type Schedule } from './schedule'
import type { StatedTimetable } from './stated-timetable'

export interface DayOptions extends Pick<Excerpt, 'from' | 'until'> {
  /** The day of service, as YYYY-MM-DD. Without it, a typical weekday. */
  date?: string
  /** Keeps the calendar, in place of one day: these dates, or all that the file has. */
  period?: { from: string; until: string } | 'all'
}

export interface WantedDays extends Pick<Excerpt, 'from' | 'until'> {
  date?: Day
  period?: Period | 'all'
}

/** Trains that a request holds up delay others in turn, so the next day is taken in for this much longer. */
const KNOCK_ON = 2 * HOUR

export function wantedDays({ date, period, from, until }: DayOptions): WantedDays {
  if (period !== undefined && date !== undefined) throw InputError.at('period', 'give a date or a period, not both')
  if (period !== undefined && (from ?? until) !== undefined) {
    throw InputError.at('period', 'a range of time can be kept of one day only, since a period holds all its traffic')
  }
  const dates =
    typeof period === 'object'
      ? { from: requireDay(period.from, 'period'), until: requireDay(period.until, 'period') }
      : period
  return { date: date === undefined ? undefined : requireDay(date, 'date'), period: dates, from, until }
}

export function readWantedDays(
  schedule: Schedule,
  wanted: WantedDays,
  notes: Notes,
): StatedTimetable & Pick<ProjectFile, 'covers'> {
  const period = wanted.period === 'all' ? wholePeriod(schedule) : wanted.period
  if (period) return readManyDays(schedule, choosePeriod(schedule, period, notes))
  if (wanted.period)
    notes.assumed('The timetable names no dates, so the project is one day; name a period to repeat it')
  const { date, from = 0, until } = wanted
  const view = { day: chooseDay(schedule, date, notes), isDated: (date ?? schedule.span) !== undefined, until }
  const { complete, ...stated } = readOneDay(schedule, view, notes)
  const end = Math.max(from, Math.min(complete, until ?? Infinity))
  return { ...stated, covers: { from: formatClock(from), until: formatClock(end) } }
}

/** How far a one-day import must go to hold the traffic that its requests may meet. Undefined if it does. */
export function furtherUntil({ covers, extraTrains, closures, restrictions }: Project): Time | undefined {
  const ends = [
    ...closures.flatMap(({ kind, start, duration }) => (kind === 'accepted' ? [] : start.latest + duration)),
    ...restrictions.map(({ until }) => until),
    ...extraTrains.map(({ calls, departure, arrival }) => {
      const takes = sum(calls.map(({ run, minDwell }) => (run?.minimum ?? 0) + minDwell))
      const leaves = departure.latest ?? departure.wish ?? departure.earliest ?? 0
      return arrival.latest ?? Math.max(leaves + takes, arrival.wish ?? arrival.earliest ?? 0)
    }),
  ]
  const reach = ends.reduce((latest, end) => Math.max(latest, end), 0)
  return covers && reach > covers.until ? reach + KNOCK_ON : undefined
}
