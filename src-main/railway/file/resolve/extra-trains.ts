import { formatClock, parseOptionalTime, parseTime, type Time } from '../../calendar/time'
import { type Call, type ExtraTrain, type TimeWindow, type Train } from '../../model/project'
import type { JsonPath } from '../fault-list'
import { LIMITS } from '../limits'
import type { TrainRequestEntry } from '../project-file'
import { resolveCalls } from './calls'
import { resolveWindow } from './closures'
import { shiftedWindow, statedCallWindows, withLaterWindows, withStatedCalls } from './extra-calls'
import { repeatCount, repeatId } from './repeats'
import type { RequestContext } from './request-context'
import { calculateExtra, stopLossesOf, withLentTraits, withLosses } from './running/extra-running'
import { resolveShortForm } from './short-form'
import { resolveTrain } from './trains'

/** The trains that one request asks for: one, or a pattern. `soFar` counts those of earlier requests. */
export function resolveExtraTrains(
  context: RequestContext,
  entry: TrainRequestEntry,
  path: JsonPath,
  soFar: number,
): ExtraTrain[] {
  const { faults } = context
  const departure = resolveWindow(entry.departure, [...path, 'departure'], faults)
  const arrival = resolveWindow(entry.arrival, [...path, 'arrival'], faults)
  const first = anchorOf(departure) ?? anchorOf(arrival) ?? anchorOnTheWay(entry)
  if (first === undefined)
    faults.add([...path, 'departure'], 'a train needs an earliest, latest or wished time to depart or to arrive')
  if ((arrival.latest ?? Infinity) < (departure.earliest ?? 0)) {
    const earliest = formatClock(departure.earliest ?? 0)
    faults.add([...path, 'arrival', 'latest'], `is before the earliest departure, ${earliest}`)
  }

  const plain = resolveRunning(context, entry, path)
  if (!plain?.calls.length) return []
  const train = withStatedCalls(context, entry, plain, path)
  if (first === undefined) return []

  const count = repeatCount(entry.repeat, first)
  if (entry.repeat && parseTime(entry.repeat.until) < first)
    faults.add([...path, 'repeat', 'until'], `is before the first train's time, ${formatClock(first)}`)
  faults.refuseOver(LIMITS.requests, soFar + count, path, 'extra trains, repeats included,')
  return Array.from({ length: count }, (_, copy) => {
    const by = copy * (entry.repeat?.every ?? 0)
    return {
      ...withLaterWindows(train, by),
      id: repeatId(entry.id, copy),
      departure: shiftedWindow(departure, by),
      arrival: shiftedWindow(arrival, by),
    }
  })
}

/** The route of a request and its times along it, whenever it is to run. */
export function resolveRunning(context: RequestContext, entry: TrainRequestEntry, path: JsonPath): Train | undefined {
  return entry.calls ? resolveLongForm(context, entry, entry.calls, path) : resolveShortForm(context, entry, path)
}

function anchorOf({ wish, earliest, latest }: TimeWindow): Time | undefined {
  return wish ?? earliest ?? latest
}

/** The first time that a window at one of its calls or stops gives. */
function anchorOnTheWay(entry: TrainRequestEntry): Time | undefined {
  const times = statedCallWindows(entry).map(({ wish, earliest, latest }) => wish ?? earliest ?? latest)
  return parseOptionalTime(times.find(Boolean))
}

function resolveLongForm(
  context: RequestContext,
  entry: TrainRequestEntry,
  entries: NonNullable<TrainRequestEntry['calls']>,
  path: JsonPath,
): Train | undefined {
  const faultsBefore = context.faults.count
  const traits = withLentTraits(context.file, entry, undefined)
  const train = resolveTrain(
    context.file,
    traits,
    statedCalls(context, entries, [...path, 'calls'], entry.traction !== undefined),
  )
  if (context.faults.count > faultsBefore) return undefined
  return calculateExtra(context, traits, withLosses(train, stopLossesOf(context, traits, train)), path)
}

function statedCalls(
  { network, faults }: RequestContext,
  entries: NonNullable<TrainRequestEntry['calls']>,
  path: JsonPath,
  isCalculated: boolean,
): Call[] {
  const faultsBefore = faults.count
  entries.forEach((entry, index) => {
    if (entry.minRun === undefined && index < entries.length - 1 && !isCalculated)
      faults.add([...path, index, 'minRun'], 'is missing; an extra train needs the seconds that each run takes')
  })
  const untimed = entries.map(entry => ({ ...entry, arrival: undefined, departure: undefined }))
  return faults.count > faultsBefore ? [] : resolveCalls(network, untimed, path, faults)
}
