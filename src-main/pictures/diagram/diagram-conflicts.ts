// The conflicts on a corridor. Finding a whole day's costs more than all else in a diagram, so only the hours asked for are searched.
import { HOUR, type Time } from '../../railway/calendar/time'
import type { TrackEvent } from '../../railway/model/events'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { findConflicts, type Conflict } from '../../railway/rules/conflicts'
import type { Place } from '../../railway/rules/fault'
import { spansOf, type AxisSpan, type Corridor } from '../content/corridor'
import { eventsAt, type DrawnTrain } from '../content/drawn-trains'
import type { Spot } from '../content/notes'

export type ConflictSpot = Spot & { conflict: Conflict }

/** Searched on both sides of what is asked for, so that a small pan needs no new search. */
const AHEAD = HOUR
/** A train that has left the corridor this long ago is in nobody's way. */
const REACH = HOUR

export function conflictFinder(
  project: Project,
  timetable: Timetable,
  trains: DrawnTrain[],
  corridor: Corridor,
): (time: AxisSpan) => ConflictSpot[] {
  const stations = new Set(corridor.points.map(({ station }) => station.id))
  const places: Place[] = [
    ...[...stations].map((id): Place => ({ kind: 'station', id })),
    ...corridor.sections.map(({ id }): Place => ({ kind: 'section', id })),
  ]
  // Their stock holds a track before or after their own times.
  const standing = new Set([
    ...timetable.turns.flatMap(({ station, from, to }) => (stations.has(station) ? [from, to] : [])),
    ...timetable.shunts.map(({ train }) => train),
  ])
  let searched: (AxisSpan & { spots: ConflictSpot[] }) | undefined

  const search = (from: Time, to: Time): ConflictSpot[] => {
    const isAbout = ({ train, revised }: DrawnTrain): boolean =>
      standing.has(train.id) ||
      revised.some(
        ({ station, arrival, departure }, at) =>
          (arrival ?? departure ?? Infinity) <= to + REACH &&
          (revised[at + 1]?.arrival ?? departure ?? arrival ?? -Infinity) >= from - REACH &&
          stations.has(station),
      )
    return findConflicts(project, eventsAt(project, timetable, trains.filter(isAbout), places), false).flatMap(
      conflict =>
        spansOf(corridor, conflict.place).map(span => ({
          conflict,
          ...conflictSpot(project, corridor, conflict, span),
        })),
    )
  }
  return ({ from, to }) => {
    if (!searched || from < searched.from || to > searched.to)
      searched = { from: from - AHEAD, to: to + AHEAD, spots: search(from - AHEAD, to + AHEAD) }
    return searched.spots.filter(({ time }) => time >= from && time <= to)
  }
}

/** Where the two paths cross, or else the end of the section at which they come closest. */
export function conflictSpot(project: Project, corridor: Corridor, conflict: Conflict, span: AxisSpan): Spot {
  const [first, second] = conflict.events
  const upper = corridor.points.find(({ km }) => km === span.from)?.station.id
  const downwards = project.sections.get(conflict.place.id)?.from === upper ? 'forward' : 'backward'
  const passing = ({ direction, begin, end }: TrackEvent): [Time, Time] =>
    direction === downwards ? [begin, end] : [end, begin]
  if (!first.direction || !second.direction) return { time: conflict.time, km: (span.from + span.to) / 2 }

  const [[firstAbove, firstBelow], [secondAbove, secondBelow]] = [passing(first), passing(second)]
  const [above, below] = [secondAbove - firstAbove, secondBelow - firstBelow]
  const share = above * below < 0 ? above / (above - below) : Math.abs(above) <= Math.abs(below) ? 0 : 1
  const time = ((firstAbove + secondAbove) * (1 - share) + (firstBelow + secondBelow) * share) / 2
  return { time, km: span.from + (span.to - span.from) * share }
}
