// What a train request says of single calls, whether it lists them or gives the short form: windows, and reversals.
import type { Duration } from '../../calendar/time'
import { mapCallWindows } from '../../model/call-windows'
import { TIME_FIELDS, type Call, type TimeWindow, type Train } from '../../model/project'
import type { JsonPath } from '../fault-list'
import type { TrainRequestEntry, WindowEntry } from '../project-file'
import { resolveWindow } from './closures'
import { later } from './repeats'
import type { RequestContext } from './request-context'

/** An entry of `calls` or `stops`. */
interface Stated {
  station: string
  dwell?: Duration
  arrival?: WindowEntry
  departure?: WindowEntry
  path: JsonPath
}

/** The train with the windows of its calls, and with the time to change ends wherever it reverses. */
export function withStatedCalls(
  context: RequestContext,
  entry: TrainRequestEntry,
  train: Train,
  path: JsonPath,
): Train {
  const stated: Stated[] = entry.calls
    ? entry.calls.map((call, index) => ({ ...call, dwell: call.minDwell, path: [...path, 'calls', index] }))
    : (entry.stops ?? []).map((stop, index) => ({
        ...(typeof stop === 'string' ? { station: stop } : stop),
        path: [...path, 'stops', index],
      }))
  const windows = new Map(stated.map(each => [each, windowsOf(context, each)]))
  const amended = (calls: Call[]): Call[] => {
    const byCall = entry.calls ? stated : stopsByCall(stated, calls)
    return calls.map((call, index) => {
      const own = byCall.at(index)
      const statesDwell = entry.calls
        ? own?.dwell !== undefined
        : stated.some(({ station, dwell }) => station === call.station && dwell !== undefined)
      const reverses = index > 0 && call.run?.section === calls[index - 1].run?.section
      const turn = reverses && !statesDwell ? (context.network.stations.get(call.station)?.minTurn ?? 0) : 0
      return { ...call, minDwell: Math.max(call.minDwell, turn), windows: own && windows.get(own) }
    })
  }
  const calls = amended(train.calls)
  for (const [index, field, what] of [
    [0, 'arrival', 'starts'],
    [calls.length - 1, 'departure', 'ends'],
  ] as const) {
    const at = stated.find(each => each[field] && windows.get(each) === calls.at(index)?.windows)
    if (at) context.faults.add([...at.path, field], `the train ${what} at ${at.station}, and has no ${field} there`)
  }
  return { ...train, calls, otherRoutes: train.otherRoutes.map(route => ({ ...route, calls: amended(route.calls) })) }
}

/** A stop is the first call at its station that has the times it speaks of, and that no stop before it has taken. */
function stopsByCall(stops: Stated[], calls: Call[]): (Stated | undefined)[] {
  const byCall = new Array<Stated | undefined>(calls.length)
  for (const stop of stops) {
    const free = calls.flatMap(({ station }, index) => (station === stop.station && !byCall[index] ? [index] : []))
    const index = free.find(at => !(stop.arrival && at === 0)) ?? free.at(0)
    if (index !== undefined) byCall[index] = stop
  }
  return byCall
}

function windowsOf({ faults }: RequestContext, stated: Stated): Call['windows'] {
  if (!stated.arrival && !stated.departure) return undefined
  const [arrival, departure] = TIME_FIELDS.map(field => resolveWindow(stated[field], [...stated.path, field], faults))
  if ((departure.latest ?? Infinity) < (arrival.earliest ?? 0))
    faults.add([...stated.path, 'departure', 'latest'], 'is before the earliest arrival')
  return { arrival, departure }
}

export function shiftedWindow({ earliest, latest, wish }: TimeWindow, by: Duration): TimeWindow {
  return { earliest: later(earliest, by), latest: later(latest, by), wish: later(wish, by) }
}

/** The train with the windows of its calls later, on every route. */
export function withLaterWindows<Kind extends Train>(train: Kind, by: Duration): Kind {
  return by === 0 ? train : mapCallWindows(train, window => shiftedWindow(window, by))
}

/** The windows that a request states at its calls or stops, in their order. */
export function statedCallWindows({ calls, stops }: TrainRequestEntry): WindowEntry[] {
  const stated = (calls ?? stops ?? []).flatMap(each =>
    typeof each === 'string' ? [] : [each.arrival, each.departure],
  )
  return stated.filter(window => window !== undefined)
}
