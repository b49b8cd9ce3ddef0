import { MINUTE, type Duration, type Time } from '../../../railway/calendar/time'
import type { Moment, Moments } from './moments'

/** A train is punctual if it ends its run no later than this. */
export const DEFAULT_PUNCTUAL_WITHIN: Duration = 5 * MINUTE

/** Seconds of delay, added up over arrivals and departures: the given ones, or all that are planned by `horizon`. */
export function totalDelay(
  { master }: Moments,
  times: Float64Array,
  among: Iterable<Moment> = times.keys(),
  horizon: Time = Infinity,
): Duration {
  let total = 0
  for (const moment of among)
    if (times[moment] > master[moment] && master[moment] <= horizon) total += times[moment] - master[moment]
  return total
}

/** For each train that runs to its last call, how late it is there. */
export function finalDelays(moments: Moments, times: Float64Array): Duration[] {
  return moments.journeys.flatMap(({ train, revised }) => {
    const last = moments.arrival(train.id, revised.length - 1)
    return moments.happens(last) ? [Math.max(0, times[last] - moments.master[last])] : []
  })
}

export function punctuality(delays: readonly Duration[], within: Duration): number {
  return delays.length === 0 ? 1 : delays.filter(delay => delay <= within).length / delays.length
}

export function mean(values: readonly number[]): number {
  return values.length === 0 ? 0 : values.reduce((sum, value) => sum + value, 0) / values.length
}
