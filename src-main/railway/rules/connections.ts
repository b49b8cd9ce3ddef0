// Connections, splits and joins: one train leaves some time after another arrives.
import { formatClock, formatDuration, type Duration, type Time } from '../calendar/time'
import { connectedCalls, mustHold, type ConnectedCall, type ConnectedCalls } from '../model/connections'
import { arrivesAt, departsFrom, type Journey } from '../model/journeys'
import type { CallRange } from '../model/legs'
import type { Connection, Cost, Project, Train } from '../model/project'
import type { PartEnd } from '../model/stock-moves'
import type { Fault } from './fault'
import { journeyFault } from './journey-fault'

/** What becomes of a connection in a timetable. */
export interface ConnectionOutcome {
  connection: Connection
  /** Its `min`, or the master's own gap where that is less. */
  least: Duration
  /** Absent where the train is cancelled there, takes another route, or is not placed. */
  from?: PartEnd
  to?: PartEnd
  /** `missed`: `to` leaves too soon. `lost`: one of the two does not call. `unplaced`: one is an extra train with no path. */
  state: 'kept' | 'missed' | 'lost' | 'unplaced'
}

export function connectionOutcomes(project: Project, journeys: readonly Journey[]): ConnectionOutcome[] {
  if (project.connections.length === 0 || journeys.length < 2) return []
  const journeyOf = new Map(journeys.map(journey => [journey.train, journey]))
  return connectedCalls(project).map(calls => {
    const [feeder, onward] = [journeyOf.get(calls.from.train), journeyOf.get(calls.to.train)]
    const from = feeder && endOf(feeder, calls.from, 'arrival')
    const to = onward && endOf(onward, calls.to, 'departure')
    const least = leastChange(calls)
    const state =
      !feeder || !onward ? 'unplaced' : !from || !to ? 'lost' : to.time < from.time + least ? 'missed' : 'kept'
    return { connection: calls.connection, least, from, to, state }
  })
}

function leastChange({ connection, from, to }: ConnectedCalls): Duration {
  const planned = (to.train.calls[to.call].departure ?? Infinity) - (from.train.calls[from.call].arrival ?? -Infinity)
  return Math.min(connection.min, planned)
}

function endOf(journey: Journey, own: ConnectedCall, field: 'arrival' | 'departure'): PartEnd | undefined {
  const call = journey.route ? journey.route.ownCalls.indexOf(own.call) : own.call
  if (call < 0 || !(field === 'arrival' ? arrivesAt : departsFrom)(journey.revised, call)) return undefined
  const { station, [field]: time } = journey.revised[call]
  return time === undefined ? undefined : { journey, call, station, time }
}

/** In live operation, a train that has gone cannot be called back, so what it has missed is no fault of the plan's. */
export function connectionFaults(project: Project, journeys: readonly Journey[]): Fault[] {
  return connectionOutcomes(project, journeys).flatMap(({ connection, least, from, to, state }) => {
    if (state !== 'missed' || !mustHold(connection) || !from || !to) return []
    if (to.journey.planned[to.call].actual?.departure !== undefined) return []
    const due: Time = from.time + least
    const feeder = `train ${connection.from}, which arrives at ${formatClock(from.time)}`
    const what = `departs at ${formatClock(to.time)}, ${formatDuration(due - to.time)} too soon for its connection from ${feeder}`
    const fault = journeyFault(project, to.journey, 'connection', 'station', to.call, what)
    return [{ ...fault, trains: [connection.to, connection.from], time: to.time }]
  })
}

/** For how long after its arrival a train can hold another. */
export function longestChange({ connections }: Project): Duration {
  return connections.reduce((longest, { min }) => Math.max(longest, min), 0)
}

export function priceOfOutcome({ connection, state }: ConnectionOutcome): Cost {
  return state === 'missed' || state === 'lost' ? (connection.cost ?? 0) : 0
}

/**
 * The train that is split off from this one within a stretch, if any: it starts there, on a connection that must hold,
 * and so has no stock unless this one arrives.
 */
export function splitOffWithin(project: Project, train: Train, { first, last }: CallRange): Train | undefined {
  const connections = project.connections.filter(each => each.from === train.id && mustHold(each))
  return connectedCalls({ ...project, connections }).find(
    ({ from, to }) => to.call === 0 && from.call > first && from.call <= last && train.forms !== to.train.id,
  )?.to.train
}
