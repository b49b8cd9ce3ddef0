import type { StepSpec, TermSpec } from '../../engine'
import { DAY, type Time } from '../../railway/calendar/time'
import type { Call, Delay, ExtraTrain, Project, TimeWindow, Train } from '../../railway/model/project'

/** When a step may start, and what that costs. */
export type TimeLimits = Required<Pick<StepSpec, 'earliest' | 'latest'>> & { terms: TermSpec[]; ownTime?: Time }

/**
 * How far rules 9 and 10 hold a master train's times. One that is `delayed`, or that a restriction slows, may be as late
 * as it likes, and one that is `pinned` as early too.
 */
export type Freedom = 'fixed' | 'flexible' | 'delayed' | 'pinned'

/** Of equal paths a train takes the earliest, or the latest if it has only a time to be in by. It outweighs no real cost. */
const PREFERENCE = 2 ** -26

/** Whether a time of the master has passed. Live operation records what has happened in its place. */
export function isPastInMaster({ policy }: Project, call: Call, time: Time | undefined): boolean {
  return !call.actual && time !== undefined && time <= (policy.now ?? -1)
}

/** The limits that the policy and the delays put on a call's arrival or departure. */
export function callLimits(
  project: Project,
  train: Train,
  call: Call,
  field: 'arrival' | 'departure',
  freedom: Freedom,
  delays: readonly Delay[],
): TimeLimits {
  const { policy, weights } = project
  const { now = -1, maxDelay = Infinity } = policy
  const master = call[field]
  if (master === undefined) return windowLimits(project, call.windows?.[field] ?? {})

  const isPassing = field === 'arrival' || (call.arrival !== undefined && !call.stop)
  const mayBeEarly = freedom === 'pinned' || (policy.early && freedom !== 'fixed' && isPassing)
  let earliest = Math.max(mayBeEarly ? 0 : master, now)
  let latest = freedom === 'fixed' ? master : freedom === 'flexible' ? master + maxDelay : Infinity
  const past = isPastInMaster(project, call, master) ? master : call.actual?.[field]
  if (past !== undefined) earliest = latest = past
  for (const { departure } of delays) {
    if (field === 'departure' && departure > 0) earliest = Math.max(earliest, master + departure)
  }
  const rate = weights.deviation * train.weight
  const isFree = rate === 0 || (earliest === master && latest === master)
  return {
    earliest,
    latest,
    ownTime: past ?? master,
    terms: isFree ? [] : [{ at: master, earlyRate: earliest < master ? rate : 0, lateRate: rate }],
  }
}

export function punctualityTerms({ weights }: Project, train: Train, arrival: Time): TermSpec[] {
  return weights.punctuality.map(({ late, cost }) => ({ at: arrival + late + 1, jump: cost * train.weight }))
}

export function windowLimits(
  { weights, policy }: Project,
  { earliest = 0, latest = Infinity, wish }: TimeWindow,
): TimeLimits {
  const terms = wish === undefined ? [] : [{ at: wish, earlyRate: weights.shift, lateRate: weights.shift }]
  return { earliest: Math.max(earliest, policy.now ?? 0), latest, terms }
}

/** The limits on an extra train's first departure and last arrival, with its travel time shared between the two. */
export function journeyLimits(
  project: Project,
  train: ExtraTrain,
  horizon: Time,
): { departure: TimeLimits; arrival: TimeLimits } {
  const { travel } = project.weights
  const departure = windowLimits(project, train.departure)
  const arrival = windowLimits(project, train.arrival)
  const atEnd = windowLimits(project, train.calls.at(-1)?.windows?.arrival ?? {})
  arrival.earliest = Math.max(arrival.earliest, atEnd.earliest)
  arrival.latest = Math.min(arrival.latest, atEnd.latest)
  arrival.terms.push(...atEnd.terms)
  const windows = windowsOf(train)
  departure.earliest = Math.max(departure.earliest, train.notBefore ?? 0)
  departure.latest = Math.min(horizon, ...windows.map(({ latest = Infinity }) => latest))
  departure.terms.push({ at: departure.earliest, earlyRate: travel, lateRate: -travel })
  arrival.terms.push({ at: departure.earliest, earlyRate: -travel, lateRate: travel })
  const hasWish = windows.some(({ wish }) => wish !== undefined)
  const hasEarliest = (hasWish ? [train.departure] : windows).some(({ earliest }) => earliest !== undefined)
  if (!hasEarliest && departure.latest < horizon) departure.terms.push({ at: departure.latest, earlyRate: PREFERENCE })
  else if (!hasWish || departure.latest === horizon)
    departure.terms.push({ at: departure.earliest, lateRate: PREFERENCE })
  return { departure, arrival }
}

function windowsOf({ departure, arrival, calls }: ExtraTrain): TimeWindow[] {
  return [departure, arrival, ...calls.flatMap(({ windows }) => (windows ? [windows.arrival, windows.departure] : []))]
}

/** A time by which everything else can be over, so that no train gains by leaving later still. */
export function horizonOf({ trains, extraTrains, closures, restrictions, delays, pins, policy }: Project): Time {
  let latest = policy.now ?? 0
  let busy = DAY
  for (const { calls } of trains) latest = Math.max(latest, calls[calls.length - 1].arrival ?? 0)
  for (const { start, duration } of closures) latest = Math.max(latest, start.latest + duration)
  for (const { until } of restrictions) latest = Math.max(latest, until)
  for (const { arrival = 0, departure = 0 } of pins) latest = Math.max(latest, arrival, departure)
  for (const train of extraTrains) {
    for (const { earliest = 0, latest: until = 0, wish = 0 } of windowsOf(train))
      latest = Math.max(latest, earliest, until, wish)
    for (const { minDwell, run } of train.calls) busy += minDwell + (run?.minimum ?? 0)
  }
  for (const { departure, run } of delays) busy += departure + run
  return latest + busy
}
