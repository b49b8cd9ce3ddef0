import { formatClock, parseTime, type Duration, type Time } from '../../calendar/time'
import { TIME_FIELDS, type Call, type ExtraTrain, type TimeWindow, type Train } from '../../model/project'
import type { JsonPath } from '../fault-list'
import { LIMITS } from '../limits'
import type { CallEntry, TrainRequestEntry } from '../project-file'
import { resolveCalls } from './calls'
import { resolveWindow } from './closures'
import { later, repeatCount, repeatId } from './repeats'
import type { RequestContext } from './request-context'
import { resolveShortForm } from './short-form'
import { resolveTrain } from './trains'

/** The trains that one request asks for: one, or a pattern. `soFar` counts those of earlier requests. */
export function resolveExtraTrains(
  context: RequestContext,
  entry: TrainRequestEntry,
  path: JsonPath,
  soFar: number,
): ExtraTrain[] {
  const { file, faults } = context
  const departure = resolveWindow(entry.departure, [...path, 'departure'], faults)
  const arrival = resolveWindow(entry.arrival, [...path, 'arrival'], faults)
  const first = anchorOf(departure) ?? anchorOf(arrival)
  if (first === undefined)
    faults.add([...path, 'departure'], 'a train needs an earliest, latest or wished time to depart or to arrive')
  if ((arrival.latest ?? Infinity) < (departure.earliest ?? 0)) {
    const earliest = formatClock(departure.earliest ?? 0)
    faults.add([...path, 'arrival', 'latest'], `is before the earliest departure, ${earliest}`)
  }

  const train: Train | undefined = entry.calls
    ? resolveTrain(file, entry, statedCalls(context, entry.calls, [...path, 'calls']))
    : resolveShortForm(context, entry, path)
  if (!train || first === undefined) return []

  const count = repeatCount(entry.repeat, first)
  if (entry.repeat && parseTime(entry.repeat.until) < first)
    faults.add([...path, 'repeat', 'until'], `is before the first train's time, ${formatClock(first)}`)
  faults.refuseOver(LIMITS.requests, soFar + count, path, 'extra trains, repeats included,')
  return Array.from({ length: count }, (_, copy) => {
    const by = copy * (entry.repeat?.every ?? 0)
    return { ...train, id: repeatId(entry.id, copy), departure: shifted(departure, by), arrival: shifted(arrival, by) }
  })
}

function anchorOf({ wish, earliest, latest }: TimeWindow): Time | undefined {
  return wish ?? earliest ?? latest
}

function shifted({ earliest, latest, wish }: TimeWindow, by: Duration): TimeWindow {
  return { earliest: later(earliest, by), latest: later(latest, by), wish: later(wish, by) }
}

function statedCalls({ network, faults }: RequestContext, entries: CallEntry[], path: JsonPath): Call[] {
  const faultsBefore = faults.count
  entries.forEach((entry, index) => {
    for (const field of TIME_FIELDS) {
      if (entry[field] !== undefined)
        faults.add([...path, index, field], `an extra train's calls carry no times; use the request's own "${field}"`)
    }
    if (entry.minRun === undefined && index < entries.length - 1)
      faults.add([...path, index, 'minRun'], 'is missing; an extra train needs the seconds that each run takes')
  })
  return faults.count > faultsBefore ? [] : resolveCalls(network, entries, path, faults)
}
