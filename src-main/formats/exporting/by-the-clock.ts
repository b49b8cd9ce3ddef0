// CIF and railML time a train throughout by the clock at which it leaves. On the night of a change, a project does not.
import { shownTime } from '../../railway/calendar/clock'
import type { Day } from '../../railway/calendar/day'
import { dayStart, offsetFromUtc } from '../../railway/calendar/day-start'
import { DAY, HOUR, type Duration, type Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import type { CallTimes } from './public-times'

export interface ClockReading {
  /** What to add to a time, to have it as the clock shows it. */
  by: Duration
  /** The clock's offset from UTC, where it shows this for the second time. A reader takes the first unless it is told. */
  secondTime?: Duration
}

/** For a time of `day`. The project's own is `shift` later, and counts from as many days earlier. */
export function readClock(timezone: string | undefined, day: Day, time: Time, shift: Duration = 0): ClockReading {
  if (timezone === undefined) return { by: 0 }
  const base = { origin: day - Math.round(shift / DAY), timezone }
  const shown = shownTime(base, time + shift)
  const by = shown - (day - base.origin) * DAY - time
  if (shownTime(base, time + shift - HOUR) !== shown) return { by }
  return { by, secondTime: offsetFromUtc(dayStart(base.origin, timezone) + time + shift, timezone) }
}

/** The days on which the clock reads alike at each of `times`, the usual ones first. */
export function daysByClock(
  timezone: string | undefined,
  days: readonly Day[],
  times: readonly Time[],
  shift: Duration = 0,
): { days: Day[]; clocks: ClockReading[] }[] {
  const clocksOn = (day: Day): ClockReading[] => times.map(time => readClock(timezone, day, time, shift))
  const keyOf = (day: Day): string =>
    clocksOn(day).reduce((key, { by, secondTime = '' }) => `${key}${by} ${secondTime},`, '')
  return [...groupBy(days, keyOf).values()]
    .map(own => ({ days: own, clocks: clocksOn(own[0]) }))
    .sort((a, b) => b.days.length - a.days.length)
}

export function movedCall<Call extends CallTimes & { public?: CallTimes }>(call: Call, by: Duration): Call {
  const moved = ({ arrival, departure }: CallTimes): CallTimes => ({
    arrival: arrival === undefined ? undefined : arrival + by,
    departure: departure === undefined ? undefined : departure + by,
  })
  return { ...call, ...moved(call), public: call.public && moved(call.public) }
}
