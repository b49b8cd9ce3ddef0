// How far a train's true times may lie from those that it has. A leg is the way between two calls that the file times.
// Its slack is what it takes beyond the quickest trains there, allowing for a train that is slow all the way: time in
// which it may have waited for another, without the file showing it.
import { MINUTE, type Duration } from '../../../railway/calendar/time'
import { pairs, pushTo, quantile, sum } from '../../collections'
import { isInferred } from '../../importing/stated-timetable'
import type { InferredNetwork } from '../network/network'
import { isInterpolated, type TimedCall, type TimedTrain } from '../passing-times'
import { edgeKey } from '../station-graph'

/** Of the run that leaves a call. */
export interface Leeway {
  slack: Duration
  /** How much later it may leave, and how much sooner it may arrive. */
  later: Duration
  sooner: Duration
  /** No moved time makes the run quicker than this. */
  least: Duration
}

interface Leg {
  calls: TimedCall[]
  key: string
  duration: Duration
}

/** Trains do not run at an even speed, so an interpolated time is out by more the farther it is from a stated one. */
const INTERPOLATION_ERROR = { least: MINUTE / 2, share: 0.2 }
/** A stop with no time of departure may last this long for every train, so that none has slack to show it. */
const HIDDEN_DWELL = { least: MINUTE, share: 0.3 }
/** The quickest run that is seen still holds a dwell, a supplement and rounding. */
const TIGHTEST = 0.6

export function measureLeeway(trains: readonly TimedTrain[], network: InferredNetwork): Map<TimedCall, Leeway> {
  const legsByTrain = trains.map(legsOf)
  const durations = new Map<string, Duration[]>()
  for (const leg of legsByTrain.flat()) pushTo(durations, leg.key, leg.duration)
  const quickest = new Map<string, Duration>()
  const quickestOver = ({ key, calls }: Leg): Duration => {
    if (!quickest.has(key)) {
      const stopping = sum(pairs(calls).map(([a, b]) => network.graph.get(a.station, b.station)?.quickest ?? Infinity))
      const own = quantile(durations.get(key) ?? [], 0.1) ?? 0
      quickest.set(key, Math.max(calls.length > 2 ? Math.min(own, stopping) : own, 1))
    }
    return quickest.get(key) ?? 1
  }

  const leeway = new Map<TimedCall, Leeway>()
  for (const legs of legsByTrain) {
    const paces = legs.map(leg => leg.duration / quickestOver(leg))
    const isToldByOne = legs.length === 1 && legs[0].calls.length > 2
    const pace = isToldByOne ? 1 : Math.max(quantile(paces, 0.5) ?? 1, 1)
    for (const leg of legs) {
      const slack = Math.max(leg.duration - pace * quickestOver(leg), 0)
      for (const [from, to] of pairs(leg.calls)) {
        const share = (leg.duration - slack) / Math.max(leg.duration, 1)
        const run = share * (to.arrival - from.departure)
        leeway.set(from, {
          slack,
          later: doubtAt(from, 'departure', leg, slack, run),
          sooner: doubtAt(to, 'arrival', leg, slack, run),
          least: Math.ceil(TIGHTEST * run),
        })
      }
    }
  }
  return leeway
}

function legsOf({ calls }: TimedTrain): Leg[] {
  const timed = calls.flatMap((call, at) => (at === 0 || at === calls.length - 1 || !isInterpolated(call) ? at : []))
  return pairs(timed).map(([start, end]) => {
    const [from, to] = [calls[start], calls[end]]
    const key = `${edgeKey(from.station, to.station)}\0${Number(from.stop) + Number(to.stop)}`
    return { calls: calls.slice(start, end + 1), key, duration: to.arrival - from.departure }
  })
}

function doubtAt(
  call: TimedCall,
  field: 'arrival' | 'departure',
  { calls }: Leg,
  slack: Duration,
  run: Duration,
): Duration {
  if (isInterpolated(call)) {
    const nearest = Math.min(call.arrival - calls[0].departure, calls[calls.length - 1].arrival - call.departure)
    const dwell = field === 'departure' && isInferred(calls[0], 'departure') ? HIDDEN_DWELL.least : 0
    return slack + dwell + INTERPOLATION_ERROR.least + INTERPOLATION_ERROR.share * nearest
  }
  if (isInferred(call, field)) return slack + Math.max(HIDDEN_DWELL.least, HIDDEN_DWELL.share * run)
  // A stop with one time for both hides any wait there.
  return call.stop && call.arrival === call.departure ? slack : 0
}
