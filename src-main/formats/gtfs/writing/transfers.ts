// The source's transfers between named trips, for each version of a changed trip in which they can still be made.
import { daysInBoth, hasNoDays, shiftedDays, type DaySet } from '../../../railway/calendar/day-set'
import { DAY, type Duration } from '../../../railway/calendar/time'
import type { Facts } from '../../../railway/model/source'
import { timeIn } from './revised-records'

export interface TripVersion {
  id: string
  /** In order. */
  calls: Facts[]
  /** Absent on a trip that does not change. */
  days?: DaySet
}

export interface TransferSource {
  /** The trip as it was. */
  original: (id: string) => TripVersion
  versions: (id: string) => TripVersion[]
  stationOf: (stop: string) => string
}

const NOT_POSSIBLE = '3'

export function carriedOver(transfer: Facts, { original, versions, stationOf }: TransferSource): Facts[] {
  const { from_trip_id: from = '', to_trip_id: to = '' } = transfer
  const sides = [
    { id: from, stop: transfer.from_stop_id, end: -1 },
    { id: to, stop: transfer.to_stop_id, end: 0 },
  ].map(({ id, stop, end }) => {
    const before = original(id)
    // Linked trips need name no stop.
    const station = stationOf(stop || (before.calls.at(end)?.stop_id ?? ''))
    const callIn = ({ calls }: TripVersion): Facts | undefined =>
      calls
        .toSpliced(end === 0 ? -1 : 0, 1)
        .filter(call => stationOf(call.stop_id) === station)
        .at(end)
    const was = callIn(before)
    const still = versions(id).map(version => ({ ...version, call: callIn(version) }))
    return { was, ways: still.filter(({ call }) => call ?? !was) }
  })
  const [arriving, leaving] = sides
  const planned = waitBetween(arriving.was, leaving.was)
  const daysLater = planned < 0 ? Math.ceil(-planned / DAY) : 0
  const least = Math.min(Number(transfer.min_transfer_time) || 0, planned + daysLater * DAY)
  const stopOf = (stop: string | undefined, was: Facts | undefined, now: Facts | undefined): Facts[string] =>
    (stop === was?.stop_id ? now?.stop_id : stop) ?? ''
  return arriving.ways.flatMap(one =>
    leaving.ways.flatMap(other => {
      if (one.days && other.days && hasNoDays(daysInBoth(one.days, shiftedDays(other.days, -daysLater)))) return []
      const isMissed = waitBetween(one.call, other.call) + daysLater * DAY < least
      if (isMissed && transfer.transfer_type !== NOT_POSSIBLE) return []
      return {
        ...transfer,
        from_stop_id: stopOf(transfer.from_stop_id, arriving.was, one.call),
        to_stop_id: stopOf(transfer.to_stop_id, leaving.was, other.call),
        from_trip_id: one.id,
        to_trip_id: other.id,
      }
    }),
  )
}

/** NaN where either has no time. */
const waitBetween = (arrives: Facts | undefined, leaves: Facts | undefined): Duration =>
  (timeIn(leaves?.departure_time) ?? NaN) - (timeIn(arrives?.arrival_time) ?? NaN)
