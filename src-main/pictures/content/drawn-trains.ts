import { eventsOf, type TrackEvent } from '../../railway/model/events'
import { journeysOf, type Journey } from '../../railway/model/journeys'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import type { Place } from '../../railway/rules/fault'
import { categoriesOf, categoryLook, type Palette, type TrainLook } from '../marks/palette'
import type { PictureSubject } from './subject'

/** One version of a train, with what a picture needs to know of it. */
export interface DrawnTrain extends Journey {
  /** `replaced` is the master's version of a train that runs otherwise. */
  role: 'existing' | 'extra' | 'replaced'
  /** Its category's place in `categoriesOf`. */
  rank: number
}

/** Only the trains that call at one of `stations`. */
export function drawnTrains(
  { project, categories }: PictureSubject,
  timetable: Timetable,
  stations: ReadonlySet<string>,
): DrawnTrain[] {
  const ranks = new Map((categories ?? categoriesOf(project)).map((category, rank) => [category, rank]))
  const trains = timetable.trains.filter(({ calls }) => calls.some(({ station }) => stations.has(station)))
  return journeysOf(project, { trains }).map(journey => ({
    ...journey,
    role: journey.extra ? 'extra' : 'existing',
    rank: ranks.get(journey.train.category ?? '') ?? 0,
  }))
}

/** For what is dashed. Its categories keep their colours. */
export function subjectBeneath(subject: PictureSubject): PictureSubject {
  const { project, projectBeneath, categories } = subject
  return projectBeneath
    ? { ...subject, project: projectBeneath, categories: categories ?? categoriesOf(project) }
    : subject
}

/** The events of these trains, and of the timetable's closures, at the given places. */
export function eventsAt(project: Project, timetable: Timetable, trains: DrawnTrain[], places: Place[]): TrackEvent[] {
  const ids = { station: new Set<string>(), section: new Set<string>() }
  for (const { kind, id } of places) ids[kind].add(id)
  const ends = [...ids.section].flatMap(id => project.sections.get(id) ?? []).flatMap(({ from, to }) => [from, to])
  return eventsOf(project, timetable, trains, new Set([...ids.station, ...ends])).filter(({ kind, place }) =>
    ids[kind].has(place),
  )
}

export function lookOf({ role, rank }: Pick<DrawnTrain, 'role' | 'rank'>, palette: Palette): TrainLook {
  return role === 'extra' ? { colour: palette.extra, weight: 2.8 } : categoryLook(palette, rank)
}
