// Where each day lies on the one time line. As in GTFS, its times count from noon less 12 hours, so that they read as
// the clock does on the day of a clock change too. That day begins 23 or 25 hours after the one before.
import type { Day } from './day'
import { DAY, HOUR, MINUTE, type Duration } from './time'

interface Zone {
  clock: Intl.DateTimeFormat
  starts: Map<Day, number>
}

const zones = new Map<string, Zone | undefined>()

function zoneNamed(timeZone: string): Zone | undefined {
  if (!zones.has(timeZone)) {
    try {
      const clock = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' })
      zones.set(timeZone, { clock, starts: new Map() })
    } catch {
      zones.set(timeZone, undefined)
    }
  }
  return zones.get(timeZone)
}

export const isTimeZone = (name: string): boolean => zoneNamed(name) !== undefined

function utcOffset({ clock }: Zone, instant: number): Duration {
  const match = /GMT([+−-])(\d\d):(\d\d)/.exec(clock.format(instant * 1000))
  return match ? (match[1] === '+' ? 1 : -1) * (Number(match[2]) * HOUR + Number(match[3]) * MINUTE) : 0
}

/** How far the clock is ahead of UTC at an instant, in seconds since 1970. */
export function offsetFromUtc(instant: number, timezone: string | undefined): Duration {
  const zone = timezone === undefined ? undefined : zoneNamed(timezone)
  return zone ? utcOffset(zone, instant) : 0
}

/** In seconds since 1970, UTC. Without a time zone that is known, every day has 24 hours. */
export function dayStart(day: Day, timezone: string | undefined): number {
  const zone = timezone === undefined ? undefined : zoneNamed(timezone)
  if (!zone) return day * DAY
  let start = zone.starts.get(day)
  if (start === undefined) {
    const noon = day * DAY + 12 * HOUR
    start = day * DAY - utcOffset(zone, noon - utcOffset(zone, noon))
    zone.starts.set(day, start)
  }
  return start
}

/** What to add to a time of `day` to count it from the start of `origin`. */
export function dayOffset(origin: Day, day: Day, timezone: string | undefined): Duration {
  return dayStart(day, timezone) - dayStart(origin, timezone)
}

/** The day in which a time lies that counts from the start of `origin`. */
export function dayAt(origin: Day, time: number, timezone: string | undefined): Day {
  const day = origin + Math.floor(time / DAY)
  if (time < dayOffset(origin, day, timezone)) return day - 1
  return time < dayOffset(origin, day + 1, timezone) ? day : day + 1
}
