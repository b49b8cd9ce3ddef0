// Trains by the clock. The night of a change gets its own, where the project's times are not the clock's.
import type { Day } from '../../../railway/calendar/day'
import { daySetOf, daysInBoth, listDays, shiftedDays } from '../../../railway/calendar/day-set'
import { DAY, formatTime, type Duration, type Time } from '../../../railway/calendar/time'
import { claimId } from '../../claim-id'
import { daysByClock, movedCall } from '../../exporting/by-the-clock'
import { runningParts } from './written-links'
import type { WrittenTrain } from './written-trains'

/** `date` is that of a one-day project. */
export function trainsByTheClock(trains: WrittenTrain[], timezone: string | undefined, date: Day): WrittenTrain[] {
  const taken = new Set(trains.map(({ id }) => id))
  return trains.flatMap(train => {
    const [first] = [...runningParts(train), ...train.parts].map(({ calls }) => calls[0].departure)
    if (train.shift === undefined || first === undefined) return train
    const ways = daysByClock(timezone, train.days ? listDays(train.days) : [date], [first], train.shift)
    return ways.map(({ days: own, clocks: [{ by, secondTime }] }, at): WrittenTrain => {
      if (ways.length === 1 && by === 0 && secondTime === undefined) return train
      // By the clock, the day of the spring change begins at 23:00 the evening before.
      const later = Math.min(0, Math.floor((first + by) / DAY))
      const days = daySetOf(own)
      return {
        ...train,
        id: at === 0 ? train.id : claimId(train.id, taken),
        days: shiftedDays(days, later),
        utcOffset: secondTime,
        standsFor: train.standsFor.map(({ id, days: its, daysLater }) => ({
          id,
          days: its && daysInBoth(its, shiftedDays(days, -daysLater)),
          daysLater: daysLater + later,
        })),
        parts: train.parts.map(part => ({ ...part, calls: part.calls.map(call => movedCall(call, by - later * DAY)) })),
      }
    })
  })
}

/** As an `xs:time`. The offset from UTC tells apart the two times at which the clock shows it. */
export function timeOfDay(time: Time, utcOffset?: Duration): string {
  const zone = utcOffset === undefined ? '' : (utcOffset < 0 ? '-' : '+') + formatTime(Math.abs(utcOffset)).slice(0, 5)
  return formatTime(time - Math.floor(time / DAY) * DAY) + zone
}
