// Everything that a diagram of one corridor can show, in time and distance. Pans and zooms only redraw it.
import { Additions } from '../../railway/rules/driving/additions'
import type { Time } from '../../railway/calendar/time'
import type { TrackEvent } from '../../railway/model/events'
import type { ExtraTrain, Project } from '../../railway/model/project'
import { findConflicts, type Conflict } from '../../railway/rules/conflicts'
import type { Place } from '../../railway/rules/fault'
import { closuresOf, type ShownClosure } from '../content/closures'
import { spansOf, type AxisSpan, type Corridor } from '../content/corridor'
import { connectionNotes, slowRunNotes, windowNotes, type DrivingNote } from '../content/driving-notes'
import * as notes from '../content/notes'
import { drawnTrains, eventsAt, type DrawnTrain } from '../content/drawn-trains'
import { piecesOn, sameLine } from '../content/paths'
import { zonesOn, type ShownZone } from '../content/slow-zones'
import type { PictureSubject } from '../content/subject'

export interface DiagramContent {
  project: Project
  corridor: Corridor
  paths: notes.TrainPath[]
  notes: notes.DiagramNote[]
  driving: DrivingNote[]
  closures: ShownClosure[]
  zones: ShownZone[]
  conflicts: (notes.Spot & { conflict: Conflict })[]
  /** Requested trains that have no path. */
  waiting: ExtraTrain[]
}

export function diagramContent(subject: PictureSubject, corridor: Corridor): DiagramContent {
  const { project, timetable, beneath, asked } = subject
  const stations = new Set(corridor.points.map(({ station }) => station.id))
  const piecesOf = piecesOn(corridor)
  const pathsOf = (trains: DrawnTrain[]): notes.TrainPath[] =>
    trains.flatMap(train => {
      const pieces = piecesOf(train.revised)
      return pieces.length > 0 ? { pieces, changed: isChanged(train), ...train } : []
    })

  const trains = drawnTrains(subject, timetable, stations)
  const running = pathsOf(trains)
  const runsAs = new Map(timetable.trains.map(({ id, calls }) => [id, calls]))
  const differing = beneath?.trains.filter(({ id, calls }) => !sameLine(calls, runsAs.get(id) ?? calls))
  const replaced =
    beneath && differing ? pathsOf(drawnTrains(subject, { ...beneath, trains: differing }, stations)) : []
  for (const path of replaced) path.role = 'replaced'

  const places: Place[] = [
    ...corridor.points.map(({ station }): Place => ({ kind: 'station', id: station.id })),
    ...corridor.sections.map(({ id }): Place => ({ kind: 'section', id })),
  ]
  const conflicts = findConflicts(project, eventsAt(project, timetable, trains, places), false)
  const additions = new Additions(project, timetable)
  return {
    project,
    corridor,
    paths: [...replaced, ...running],
    notes: [
      ...replaced.flatMap(path => notes.cancellationNotes(project, path, runsAs.get(path.train.id) ?? [])),
      ...replaced.flatMap(path => notes.busNotes(project, path, trains)),
      ...running.flatMap(path => [
        ...notes.waitNotes(project, path, additions),
        ...notes.diversionNotes(project, path),
      ]),
      ...notes.stockNotes(project, timetable, running),
    ],
    driving: [
      ...running.flatMap(path => slowRunNotes(project, path, additions)),
      ...running.flatMap(path => (path.extra ? windowNotes(project, corridor, path) : [])),
      ...connectionNotes(project, corridor, trains),
    ],
    zones: zonesOn(
      subject,
      corridor.sections.map(({ id }) => id),
    ),
    closures: closuresOf(subject).filter(({ closure }) =>
      closure.tracks.some(({ kind, place }) => spansOf(corridor, { kind, id: place }).length > 0),
    ),
    conflicts: conflicts.flatMap(conflict =>
      spansOf(corridor, conflict.place).map(span => ({ conflict, ...conflictSpot(project, corridor, conflict, span) })),
    ),
    waiting: asked?.extraTrains.filter(({ id }) => !runsAs.has(id)) ?? [],
  }
}

function isChanged({ train, revised, extra }: DrawnTrain): boolean {
  return !extra && !sameLine(train.calls, revised)
}

/** Where the two paths cross, or else the end of the section at which they come closest. */
export function conflictSpot(project: Project, corridor: Corridor, conflict: Conflict, span: AxisSpan): notes.Spot {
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
