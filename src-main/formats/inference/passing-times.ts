// Times at the stations that a train passes, by linear interpolation between its timed calls. Those keep their times,
// and the times between them never go back.
import type { Time } from '../../railway/calendar/time'
import { pairs, sum } from '../collections'
import { shareAllowance } from '../driving/allowances'
import type { Notes } from '../importing/notes'
import { isInferred, markInferred, type StatedCall, type StatedTimetable } from '../importing/stated-timetable'
import { LIMITS, refuseCount } from '../io/limits'
import type { InferredNetwork } from './network/network'

export interface TimedCall extends StatedCall {
  arrival: Time
  departure: Time
}

export interface TimedTrain extends Omit<StatedTimetable['trains'][number], 'calls'> {
  calls: TimedCall[]
}

export const isInterpolated = (call: StatedCall): boolean =>
  isInferred(call, 'arrival') && isInferred(call, 'departure')

/** Gives each train a timed call at every station that it passes. Last night's have times below 0. */
export function timeEveryCall(stated: StatedTimetable, network: InferredNetwork, notes: Notes): TimedTrain[] {
  let count = 0
  return stated.trains.map(train => {
    const calls = withPasses(train.calls, network)
    refuseCount('', (count += calls.length), LIMITS.calls, 'calls')
    if (calls.length > train.calls.length) {
      notes.assumed('Trains pass the stations between their calls, at interpolated times', train.id)
    }
    if (train.calls.some(call => call.arrival === undefined)) notes.assumed('Blank times are interpolated', train.id)

    const timed = interpolate(calls, network)
    timed[0].arrival = timed[0].departure
    timed[timed.length - 1].departure = timed[timed.length - 1].arrival
    return { ...train, calls: timed }
  })
}

function withPasses(calls: StatedCall[], network: InferredNetwork): StatedCall[] {
  return calls.flatMap((call, index) => {
    const next = calls.at(index + 1)
    const passed = next ? network.between(call.station, next.station).slice(1, -1) : []
    if (passed.length === 0) return [call]
    const passes = passed.map(station => ({
      station,
      stop: false,
      runningLine: call.runningLine,
      inferred: ['station'],
    }))
    // Its least time is for the whole way, so what that leaves to spare is shared out.
    const spare = (next?.arrival ?? NaN) - (call.departure ?? NaN) - (call.minRun ?? NaN)
    return [
      {
        ...timedCall(call, call.arrival, call.departure),
        minRun: undefined,
        allowance: spare > 0 ? spare : call.allowance,
      },
      ...passes,
    ]
  })
}

/** Field by field. Spread copies get many different shapes in V8, which makes every later pass several times slower. */
function timedCall<Times extends Time | undefined>(
  call: StatedCall,
  arrival: Times,
  departure: Times,
): StatedCall & Record<keyof StatedCall, unknown> & Record<'arrival' | 'departure', Times> {
  const { station, stop, track, line, runningLine, distance, minDwell, minRun, allowance, source, inferred } = call
  return {
    station,
    arrival,
    departure,
    stop,
    track,
    line,
    runningLine,
    distance,
    minDwell,
    minRun,
    allowance,
    source,
    inferred,
  }
}

/** Shares out the time between timed calls by distance, or where that is unknown, as other trains do. */
function interpolate(calls: StatedCall[], network: InferredNetwork): TimedCall[] {
  const timed: TimedCall[] = []
  calls.forEach((call, index) => {
    const { arrival, departure } = call
    if (arrival === undefined || departure === undefined) return
    const start = timed.at(-1)
    const first = timed.length - 1
    if (start && index > timed.length) {
      const gap = calls.slice(timed.length - 1, index + 1)
      const links = pairs(gap).map(([a, b]) => network.graph.get(a.station, b.station))
      const measured = links.every(link => link?.km)
      const weights = links.map(link => (measured ? link?.km : link?.quickest) ?? 1)
      const pace = (arrival - start.departure) / sum(weights)
      let covered = 0
      gap.slice(1, -1).forEach((untimed, at) => {
        const time = start.departure + Math.round((covered += weights[at]) * pace)
        const passing = timedCall(untimed, time, time)
        markInferred(passing, 'arrival')
        markInferred(passing, 'departure')
        timed.push(passing)
      })
    }
    timed.push(timedCall(call, arrival, departure))
    if (start) shareAllowance(timed.slice(first))
  })
  return timed
}
