// When each thing is on the railway, or may be, in the times of its own day.
import type { Time } from '../calendar/time'
import type { Closure, ExtraTrain } from '../model/project'
import type { RevisedCall } from '../model/revision'

export interface Span {
  from: Time
  until: Time
}

/** Of a master train or a revised one. Undefined where it is cancelled from end to end. */
export function spanOfCalls(calls: readonly Pick<RevisedCall, 'arrival' | 'departure'>[]): Span | undefined {
  const from = calls.find(call => call.departure !== undefined)?.departure
  const until = calls.findLast(call => call.arrival !== undefined)?.arrival
  return from === undefined || until === undefined ? undefined : { from, until }
}

export const spanOfClosure = ({ start, duration }: Closure): Span => ({
  from: start.earliest,
  until: start.latest + duration,
})

/** Where its windows put it. On a side that they leave open, as far as its other times suggest. */
export function spanOfExtraTrain({ departure, arrival, calls }: ExtraTrain): Span {
  const journey = calls.reduce((sum, { minDwell, run }) => sum + minDwell + (run?.minimum ?? 0), 0)
  const windows = [departure, ...calls.flatMap(call => (call.windows ? [call.windows.departure] : []))]
  const arrivals = [arrival, ...calls.flatMap(call => (call.windows ? [call.windows.arrival] : []))]
  const starts = [...windows.flatMap(statedIn), ...arrivals.flatMap(statedIn).map(time => time - journey)]
  return {
    from: departure.earliest ?? Math.max(0, Math.min(...starts)),
    until: Math.min(arrival.latest ?? Infinity, (departure.latest ?? Math.max(...starts)) + journey),
  }
}

const statedIn = ({ earliest, latest, wish }: ExtraTrain['departure']): Time[] =>
  [earliest, latest, wish].filter(time => time !== undefined)

export const overlap = (one: Span, other: Span): boolean => one.from <= other.until && other.from <= one.until

export const movedSpan = ({ from, until }: Span, by: number): Span => ({ from: from + by, until: until + by })
