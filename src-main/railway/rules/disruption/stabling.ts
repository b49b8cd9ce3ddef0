// Spare stock on a track of a station: where it may stand, and for how long it must.
import { formatClock, formatDuration, type Duration, type Time } from '../../calendar/time'
import type { Journey } from '../../model/journeys'
import { cancelledStretches } from '../../model/legs'
import type { Closure, Project, Station } from '../../model/project'
import type { Timetable } from '../../model/revision'
import type { PartEnd, Stabling } from '../../model/stock-moves'
import type { Fault } from '../fault'
import { journeyFault } from '../journey-fault'
import { closuresAllowing } from './cancelling'

/** A track that was only guessed is no place to leave a train, for a planner who avoids guesses. */
export function allowsStabling({ policy }: Project, { stabling, turning, switches, guesses }: Station): boolean {
  if (policy.guesses === 'avoid' && guesses?.tracks.length) return false
  return switches && (stabling ?? (policy.stabling && turning))
}

export const platformCount = ({ tracks }: Station): number => tracks.filter(({ platform }) => platform).length

/** How far anything else keeps from a train, on one track of a station. */
export function marginAt({ stations, trains }: Project, station: string, train: string): Duration {
  return (stations.get(station)?.clearance ?? 0) + (trains.find(({ id }) => id === train)?.buffer ?? 0)
}

/** Of the closures that allow a cut, the one that its stock waits for: the last blockade, or else the first works to end. */
export function closureWaitedFor<Allowing extends { closure: Closure; end: Time }>(
  allowing: readonly Allowing[],
): Allowing | undefined {
  const byEnd = allowing.toSorted((a, b) => a.end - b.end)
  return byEnd.findLast(({ closure }) => closure.kind === 'blockade') ?? byEnd.at(0)
}

export function stablingFaults(
  project: Project,
  timetable: Timetable,
  journeys: Journey[],
  stabling: Stabling,
): Fault[] {
  const { from, to, track: id, until } = stabling
  const station = project.stations.get(from.station)
  if (!station) return []
  const { train, planned } = from.journey
  const track = station.tracks.find(each => each.id === id)
  const length = Math.max(train.length, to?.journey.train.length ?? 0)
  const past = planned[from.call].actual?.stabledOn ?? id
  const due = to ? 0 : fetchedAt(project, timetable, journeys, from)
  const forming = to && `it forms ${to.journey.train.id}`
  const causes = [
    !allowsStabling(project, station) && 'no stock may be stabled there',
    !track && (id === undefined ? 'it has no track' : `track ${id} is not there`),
    track && length > track.length && `track ${id} holds ${track.length} m of its ${length} m`,
    past !== id && `it already stands on track ${past}`,
    to && to.journey.train.stock !== train.stock && `${forming}, whose stock is of another kind`,
    to &&
      until - from.time < station.minTurn &&
      `${forming} after ${formatDuration(until - from.time)}, and that takes ${formatDuration(station.minTurn)}`,
    until < due && `it frees the track at ${formatClock(until)}, and cannot be fetched before ${formatClock(due)}`,
  ]
  return causes.flatMap(cause =>
    cause ? journeyFault(project, from.journey, 'stock', 'station', from.call, `is stabled, but ${cause}`) : [],
  )
}

/** Stock that ends its day stays until the line is open again and the transition is over. */
function fetchedAt(project: Project, timetable: Timetable, journeys: Journey[], { journey, call }: PartEnd): Time {
  const isAtEnd = call === journey.revised.length - 1
  const cut = isAtEnd ? journeys.find(({ train }) => train.id === journey.train.forms) : journey
  const stretch = cut && cancelledStretches(cut.revised).find(({ first }) => first === (isAtEnd ? 0 : call))
  const awaited = stretch && closureWaitedFor(closuresAllowing(project, timetable, cut.train, stretch))
  return awaited ? awaited.end + project.policy.transition : 0
}
