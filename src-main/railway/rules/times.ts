// Rules 5 to 7: how long a run or a dwell may take.
import type { Duration } from '../calendar/time'
import { arrivesAt, departsFrom, isOwnRun, ownCall, type Journey } from '../model/journeys'
import type { Call, Delay, Project, Train } from '../model/project'
import type { HaltLosses } from '../model/traction'

/** Undefined where the train begins or ends. */
export function dwellAt({ revised }: Journey, index: number): Duration | undefined {
  const { arrival, departure } = revised[index]
  if (!arrivesAt(revised, index) || !departsFrom(revised, index)) return undefined
  return arrival === undefined || departure === undefined ? undefined : departure - arrival
}

/** What the train would lose by standing at a call. Undefined for nothing, as where it is planned to stand. */
export function haltLosses({ brakeLoss, startLoss }: Train, call: Call): HaltLosses | undefined {
  const losses = typeof call.halt === 'object' ? call.halt : { before: brakeLoss, after: startLoss }
  return losses.before + losses.after > 0 && isPlannedPass(call) ? losses : undefined
}

export function haltsUnplanned(journey: Journey, index: number): boolean {
  return isPlannedPass(journey.planned[index]) && (dwellAt(journey, index) ?? 0) > 0
}

function isPlannedPass({ stop, arrival, departure }: Call): boolean {
  return !stop && arrival === departure
}

/** The least that any plan needs for the run from a call. `own` is its index among the train's own calls. */
export function leastRun({ run }: Call, delays: readonly Delay[] = [], own = -1): Duration {
  let least = run?.minimum ?? 0
  for (const delay of delays) if (delay.call === own) least += delay.run
  return least
}

/** The least that any plan needs for a route, without delays. */
export function leastTravel(calls: readonly Call[]): Duration {
  return calls.reduce((sum, call) => sum + call.minDwell + leastRun(call), 0)
}

/** The least time for a run, and that beyond which the train is waiting on the line. */
export interface RunLimits {
  least: Duration
  usual: Duration
}

/**
 * For the run from a call, as the journey makes it. `Additions` knows what is `added` by restrictions, the wrong line
 * and crossovers, and how much of that the master's own time holds.
 */
export function runLimits(
  journey: Journey,
  delays: readonly Delay[],
  index: number,
  added: Duration = 0,
  addedInMaster: Duration = 0,
): RunLimits {
  const { departure } = journey.planned[index]
  const { arrival } = journey.planned[index + 1]
  const minimum = leastRun(journey.planned[index], delays, ownCall(journey, index))
  const master = isOwnRun(journey, index) && arrival !== undefined && departure !== undefined ? arrival - departure : 0
  const losses = added + (lostAt(journey, index)?.after ?? 0) + (lostAt(journey, index + 1)?.before ?? 0)
  return { least: minimum + losses, usual: Math.max(minimum, master - addedInMaster) + losses }
}

/** The longest that a run may take, given its `usual` time. */
export function longestRun({ policy }: Project, usual: Duration): Duration {
  return usual + (policy.maxPathing ?? Infinity)
}

function lostAt(journey: Journey, index: number): HaltLosses | undefined {
  return haltsUnplanned(journey, index) ? haltLosses(journey.train, journey.planned[index]) : undefined
}
