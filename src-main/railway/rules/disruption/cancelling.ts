// Which stretches of which trains may be cancelled.
import { formatDuration, type Time } from '../../calendar/time'
import type { Journey } from '../../model/journeys'
import { cancelledStretches, cutPoints, legsOf, type CallRange } from '../../model/legs'
import type { Call, Closure, Delay, Project, Train } from '../../model/project'
import type { Timetable } from '../../model/revision'
import { placeName } from '../../routes/routes'
import { pinsOf } from '../driving/pins'
import { isKeptRunning } from '../driving/rulings'
import { splitOffWithin } from '../connections'
import type { Fault } from '../fault'
import { journeyFault } from '../journey-fault'
import { leftAsPlanned } from './running-out'

/** The closures for which trains may be cancelled and turned. */
export function cancellingClosures({ closures, policy }: Project): Closure[] {
  return closures.filter(({ kind }) => kind === 'blockade' || (kind === 'maintenance' && policy.cancellations))
}

/** Whether a range of calls uses a place where the closure has a track. */
export function meetsClosure(closure: Closure, calls: readonly Call[], { first, last }: CallRange): boolean {
  return closure.tracks.some(({ kind, place }) =>
    kind === 'station'
      ? calls.slice(first, last + 1).some(({ station }) => station === place)
      : calls.slice(first, last).some(({ run }) => run?.section === place),
  )
}

/**
 * The starts of a closure that allow a stretch to be cancelled: its legs through the closed place leave before the
 * transition is over, and with the train's `delays` they would not have arrived before the closure starts.
 */
export function startsAllowing(
  { policy }: Project,
  closure: Closure,
  { calls }: Train,
  stretch: CallRange,
  delays: readonly Delay[],
): { earliest: Time; latest: Time } | undefined {
  const legs = legsOf(calls, stretch).filter(leg => meetsClosure(closure, calls, leg))
  if (legs.length === 0) return undefined
  const [{ first }, { last }] = [legs[0], legs[legs.length - 1]]
  const before = delays.filter(({ call }) => call < last)
  const late = Math.max(0, ...before.map(delay => delay.departure)) + before.reduce((sum, { run }) => sum + run, 0)
  const { departure = 0 } = calls[first]
  const { arrival = 0 } = calls[last]
  return { earliest: departure - closure.duration - policy.transition + 1, latest: arrival + late - 1 }
}

/** The closures of a timetable for which a stretch may be cancelled, each with its end. */
export function closuresAllowing(
  project: Project,
  { closures }: Pick<Timetable, 'closures'>,
  train: Train,
  stretch: CallRange,
): { closure: Closure; end: Time }[] {
  const delays = project.delays.filter(delay => delay.train === train.id)
  return cancellingClosures(project).flatMap(closure => {
    const starts = startsAllowing(project, closure, train, stretch, delays)
    const placed = closures.find(({ id }) => id === closure.id)
    const allows = starts && placed && starts.earliest <= placed.start && placed.start <= starts.latest
    return allows ? [{ closure, end: placed.end }] : []
  })
}

/** Whether the train has left a call by `policy.now`. */
export function hasLeft(project: Project, call: Call): boolean {
  return call.actual?.departure !== undefined || leftAsPlanned(project, call)
}

/** Whether a run was dropped in live operation: the train never left here, yet it has left a later call. */
export function wasDropped(project: Project, calls: readonly Call[], run: number): boolean {
  return !hasLeft(project, calls[run]) && calls.slice(run + 1).some(call => hasLeft(project, call))
}

/** Why a stretch of a master train may not be cancelled, whatever is closed. */
export function whyNeverCancelled(project: Project, train: Train, stretch: CallRange): string | undefined {
  if (train.locked) return 'it is locked'
  if (pinsOf(project, train).length > 0) return 'it is pinned'
  if (isKeptRunning(project, train)) return 'the planner keeps it running'
  const points = cutPoints(train.calls)
  if (!points.includes(stretch.first) || !points.includes(stretch.last)) return 'a train is cut only at its stops'
  if (train.calls.slice(stretch.first, stretch.last).some(call => hasLeft(project, call)))
    return 'it has already left by now'
  const portion = splitOffWithin(project, train, stretch)
  if (portion)
    return `train ${portion.id} is split off from it at ${placeName(project, 'station', portion.calls[0].station)}`
  return undefined
}

/** `delays` are the requests that name this train. */
export function cancellationFaults(
  project: Project,
  timetable: Timetable,
  journey: Journey,
  delays: readonly Delay[],
): Fault[] {
  return cancelledStretches(journey.revised).flatMap(stretch => {
    const why = whyNotCancelled(project, timetable, journey, stretch, delays)
    const to = placeName(project, 'station', journey.revised[stretch.last].station)
    const what = `is cancelled as far as ${to}, but ${why}`
    return why ? [journeyFault(project, journey, 'cancellation', 'station', stretch.first, what)] : []
  })
}

function whyNotCancelled(
  project: Project,
  timetable: Timetable,
  { train, extra, route }: Journey,
  stretch: CallRange,
  delays: readonly Delay[],
): string | undefined {
  if (extra) return 'an extra train runs whole or not at all'
  if (route) return 'a diverted train runs whole'
  const never = whyNeverCancelled(project, train, stretch)
  if (never) return never
  if (wasDropped(project, train.calls, stretch.first)) return undefined

  const closures = cancellingClosures(project)
  if (closures.length === 0) return 'only a blockade, or maintenance with cancellations switched on, allows that'
  const starts = closures.flatMap(closure => {
    const allowing = startsAllowing(project, closure, train, stretch, delays)
    const placed = timetable.closures.find(({ id }) => id === closure.id)
    return allowing && placed ? [{ ...allowing, start: placed.start }] : []
  })
  if (starts.length === 0) return 'nothing is closed on that stretch'
  if (starts.some(({ earliest, start, latest }) => earliest <= start && start <= latest)) return undefined
  const transition = formatDuration(project.policy.transition)
  return `it passes neither during a closure nor in the ${transition} of transition after one`
}
