// Everything that holds a time of day, moved along the time line. Whatever is not named here passes through as it is.
import { DAY, type Duration, type Time } from '../calendar/time'
import type { Pin } from '../model/pins'
import type { Call, Closure, ExtraTrain, Route, TimeWindow, Train } from '../model/project'
import type { Restriction } from '../model/restrictions'

interface Timed {
  arrival?: Time
  departure?: Time
}

const later = (time: Time | undefined, by: Duration): Time | undefined => (time === undefined ? time : time + by)

export function shiftedTimes<Entry extends Timed>(entry: Entry, by: Duration): Entry {
  return { ...entry, arrival: later(entry.arrival, by), departure: later(entry.departure, by) }
}

export function shiftedTimeWindow({ earliest, latest, wish }: TimeWindow, by: Duration): TimeWindow {
  return { earliest: later(earliest, by), latest: later(latest, by), wish: later(wish, by) }
}

function shiftedCall(call: Call, by: Duration): Call {
  const shifted = shiftedTimes(call, by)
  if (call.windows) {
    const { arrival, departure } = call.windows
    shifted.windows = { arrival: shiftedTimeWindow(arrival, by), departure: shiftedTimeWindow(departure, by) }
  }
  return shifted
}

/** Day after day is laid out with the same trains shifted by the same day. */
const lastShifted = new WeakMap<Call[], { by: Duration; calls: Call[] }>()

function shiftedCalls(calls: Call[], by: Duration): Call[] {
  const last = lastShifted.get(calls)
  if (last?.by === by) return last.calls
  const shifted = calls.map(call => shiftedCall(call, by))
  if (Math.abs(by) === DAY) lastShifted.set(calls, { by, calls: shifted })
  return shifted
}

export function shiftedTrain<Kind extends Train>(train: Kind, by: Duration): Kind {
  if (by === 0) return train
  const callsOf = ({ calls }: Train | Route): Call[] => shiftedCalls(calls, by)
  const otherRoutes = train.otherRoutes.map(route => ({ ...route, calls: callsOf(route) }))
  return { ...train, calls: callsOf(train), otherRoutes }
}

export function shiftedExtraTrain(train: ExtraTrain, by: Duration): ExtraTrain {
  return {
    ...shiftedTrain(train, by),
    departure: shiftedTimeWindow(train.departure, by),
    arrival: shiftedTimeWindow(train.arrival, by),
    notBefore: (train.notBefore ?? 0) + by,
  }
}

export function shiftedClosure(closure: Closure, by: Duration): Closure {
  const { earliest, latest, wish } = closure.start
  const asked = closure.asked && { earliest: closure.asked.earliest + by, latest: closure.asked.latest + by }
  return { ...closure, start: { earliest: earliest + by, latest: latest + by, wish: later(wish, by) }, asked }
}

export function shiftedRestriction(restriction: Restriction, by: Duration): Restriction {
  return { ...restriction, from: restriction.from + by, until: restriction.until + by }
}

export const shiftedPin: (pin: Pin, by: Duration) => Pin = shiftedTimes
