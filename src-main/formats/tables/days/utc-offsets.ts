// Date-times with an offset from UTC, put on the time line of a project.
import { offsetFromUtc } from '../../../railway/calendar/day-start'
import { DAY, HOUR, type Duration } from '../../../railway/calendar/time'
import { commonest } from '../../collections'
import type { Notes } from '../../importing/notes'
import type { CellTime } from '../clock'

/** A time zone, or failing that the one offset in which all times are told. */
export interface TableZone {
  timezone?: string
  offset: Duration
}

/** Tried first, since many zones change their clocks alike. */
const USUAL_ZONES = [
  ...['Berlin', 'London', 'Helsinki'].map(city => `Europe/${city}`),
  ...['New_York', 'Chicago', 'Denver', 'Los_Angeles'].map(city => `America/${city}`),
  'Australia/Sydney',
]

/** Where the offset changes and no zone is given, one that changes its clocks in the same way. */
export function zoneOf(times: CellTime[], timezone: string | undefined, notes: Notes): TableZone {
  if (timezone) return { timezone, offset: 0 }
  const hours = new Map<string, { instant: number; offset: Duration }>()
  for (const { day = 0, time, offset } of times) {
    if (offset === undefined) continue
    const instant = day * DAY + time - offset
    hours.set(`${Math.floor(instant / HOUR)} ${offset}`, { instant, offset })
  }
  const samples = [...hours.values()]
  const usual = commonest(samples.map(({ offset }) => offset)) ?? 0
  if (samples.every(({ offset }) => offset === usual)) {
    if (samples.length > 0 && usual === 0)
      notes.assumed('Times in UTC are taken as written, since no time zone is given')
    return { offset: usual }
  }
  const fits = (zone: string): boolean =>
    samples.every(({ instant, offset }) => offsetFromUtc(instant, zone) === offset)
  const found = USUAL_ZONES.find(fits) ?? Intl.supportedValuesOf('timeZone').find(fits)
  if (found) notes.assumed(`The offset from UTC changes as in ${found}, which is taken as the time zone`)
  else notes.assumed('Times with different offsets from UTC are all told in the commonest one')
  return { timezone: found, offset: found ? 0 : usual }
}
