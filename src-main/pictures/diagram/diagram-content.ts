// Everything that a diagram of one corridor can show, in time and distance. Pans and zooms only redraw it.
import { Additions } from '../../railway/rules/driving/additions'
import type { ExtraTrain, Project } from '../../railway/model/project'
import { closuresOf, type ShownClosure } from '../content/closures'
import { spansOf, type AxisSpan, type Corridor } from '../content/corridor'
import { connectionNotes, slowRunNotes, windowNotes, type DrivingNote } from '../content/driving-notes'
import * as notes from '../content/notes'
import { drawnTrains, subjectBeneath, type DrawnTrain } from '../content/drawn-trains'
import { piecesOn, sameLine } from '../content/paths'
import { zonesOn, type ShownZone } from '../content/slow-zones'
import type { PictureSubject } from '../content/subject'
import { conflictFinder, type ConflictSpot } from './diagram-conflicts'

export interface DiagramContent {
  project: Project
  corridor: Corridor
  paths: notes.TrainPath[]
  notes: notes.DiagramNote[]
  driving: DrivingNote[]
  closures: ShownClosure[]
  zones: ShownZone[]
  conflictsIn: (time: AxisSpan) => ConflictSpot[]
  /** Requested trains that have no path. */
  waiting: ExtraTrain[]
}

/** The dear part of it, which does not depend on what is `asked`. */
type Traffic = Pick<DiagramContent, 'paths' | 'notes' | 'driving' | 'conflictsIn'>

export function diagramContent(
  subject: PictureSubject,
  corridor: Corridor,
  traffic = trafficOn(subject, corridor),
): DiagramContent {
  const { project, timetable, asked } = subject
  const running = new Set(timetable.trains.map(({ id }) => id))
  return {
    project,
    corridor,
    ...traffic,
    zones: zonesOn(
      subject,
      corridor.sections.map(({ id }) => id),
    ),
    closures: closuresOf(subject).filter(({ closure }) =>
      closure.tracks.some(({ kind, place }) => spansOf(corridor, { kind, id: place }).length > 0),
    ),
    waiting: asked?.extraTrains.filter(({ id }) => !running.has(id)) ?? [],
  }
}

export function trafficOn(subject: Omit<PictureSubject, 'asked'>, corridor: Corridor): Traffic {
  const { project, timetable, beneath } = subject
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
  const differing = beneath?.trains.filter(({ id, calls }) => !sameLine(calls, runsAs.get(id) ?? []))
  const replaced =
    beneath && differing
      ? pathsOf(drawnTrains(subjectBeneath(subject), { ...beneath, trains: differing }, stations))
      : []
  for (const path of replaced) path.role = 'replaced'

  const additions = new Additions(project, timetable)
  return {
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
    conflictsIn: conflictFinder(project, timetable, trains, corridor),
  }
}

function isChanged({ train, revised, extra }: DrawnTrain): boolean {
  return !extra && !sameLine(train.calls, revised)
}
