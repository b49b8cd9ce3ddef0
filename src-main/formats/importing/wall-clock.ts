// CIF, railML and tables give times as the clock shows them. A project counts from noon less 12 hours, which differs
// only in the small hours before a clock change.
import type { Day } from '../../railway/calendar/day'
import { daySetOf, daysIn, listDays, type Period } from '../../railway/calendar/day-set'
import { dayOffset, dayStart, offsetFromUtc } from '../../railway/calendar/day-start'
import { DAY, type Duration, type Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import type { Notes } from './notes'
import { firstTime, shiftedTrain, type StatedTrain } from './stated-timetable'

/**
 * The instant at which the clock shows this. One that it skips comes late. One that it shows twice is the first, unless
 * `utcOffset` is that of the second.
 */
export function instantAt(day: Day, time: Time, timezone: string | undefined, utcOffset?: Duration): number {
  const shown = day * DAY + time
  const [before, after] = [-DAY, DAY].map(apart => offsetFromUtc(shown + apart, timezone))
  const offsets = utcOffset === after ? [after] : [before, after]
  const isAfter = before !== after && offsets.every(offset => offsetFromUtc(shown - offset, timezone) === after)
  return shown - (isAfter ? after : before)
}

/** A train leaves by the clock, and then takes its usual time. On the night of a change it may so get a day of its own. */
export function byTheClock(
  trains: StatedTrain[],
  read: Period,
  timezone: string | undefined,
  notes: Notes,
  utcOffset?: Duration,
): StatedTrain[] {
  const changes = listDays(daysIn(read, day => dayOffset(day - 1, day, timezone) !== DAY))
  const isNear = (day: Day, time: Time): boolean =>
    changes.some(change => Math.abs((day - change) * DAY + time) < DAY / 4)
  return trains.flatMap(train => {
    const leaves = firstTime(train)
    const startOn = (day: Day): { day: Day; by: Duration } => {
      const instant =
        isNear(day, leaves) || leaves >= DAY
          ? instantAt(day, leaves, timezone, utcOffset)
          : dayStart(day, timezone) + leaves
      const own = instant < dayStart(day, timezone) ? day - 1 : day
      return { day: own, by: instant - dayStart(own, timezone) - leaves }
    }
    if (!Number.isFinite(leaves) || (changes.length === 0 && leaves >= 0)) return [train]
    const variants = groupBy(listDays(train.days ?? daysIn(read)).map(startOn), ({ by }) => by)
    return [...variants].map(([by, starts]) => {
      if (by !== 0 && leaves >= 0) notes.assumed('On the night of a clock change, trains leave by the clock', train.id)
      return { ...shiftedTrain(train, by, train.id), days: daySetOf(starts.map(({ day }) => day)) }
    })
  })
}

/** A link names its trains by their times of day, so it needs those that `byTheClock` has moved as well. */
export const withMovedRuns = (train: StatedTrain, timed: StatedTrain[]): StatedTrain[] => [
  train,
  ...timed.filter(each => (firstTime(each) - firstTime(train)) % DAY),
]
