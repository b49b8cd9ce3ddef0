// What advice needs to know of a plan for a period. It looks at one day at a time, as a plain project.
import type { Day } from '../../railway/calendar/day'
import type { DaySet } from '../../railway/calendar/day-set'
import { DAY } from '../../railway/calendar/time'
import { isDated, runId, splitRunId, type DatedProject } from '../../railway/dates/occurrence'
import { spanOfClosure, spanOfExtraTrain } from '../../railway/dates/spans'
import { plainParts } from '../../railway/dates/surroundings'
import { unroll } from '../../railway/dates/unroll'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { changesOf, type TrainChange } from '../../railway/revision/changes'
import { allDaysOf } from '../../railway/rules/dated/series'
import { isTrain, requestNamed, type Request } from './requests'

/** The days on which a request is placed. */
export const daysIn = ({ trains, closures }: Timetable, id: string): DaySet =>
  allDaysOf([...trains, ...closures].filter(entry => entry.id === id))

export const unplacedDaysIn = ({ unplaced }: Timetable, id: string): DaySet =>
  allDaysOf(unplaced.filter(entry => entry.id === id))

export interface PlainCase {
  project: Project
  plan: Timetable
  request: Request
}

/** One day of a request, with all the traffic that it may meet, timed from the start of that day. */
export function caseOn(dated: DatedProject, plan: Timetable, request: Request, day: Day): PlainCase {
  const { until } = isTrain(request) ? spanOfExtraTrain(request) : spanOfClosure(request)
  const { project, timetable = plan } = unroll(dated, { from: day, until: day + Math.floor(until / DAY) }, plan)
  return { project, plan: timetable, request: requestNamed(project, runId(request.id, day)) }
}

/** A plan as plain projects and timetables: itself, or with a period each part of it. */
export function partsOf(project: Project, timetable: Timetable): { project: Project; timetable: Timetable }[] {
  return isDated(project) ? plainParts(project, timetable) : [{ project, timetable }]
}

/** With a period, a train comes once for each day on which it changes, under its own id. */
export function trainChangesIn(project: Project, timetable: Timetable): TrainChange[] {
  if (!isDated(project)) return changesOf(project, timetable).trains
  return plainParts(project, timetable)
    .flatMap(part => changesOf(part.project, part.timetable).trains)
    .map(change => ({ ...change, train: splitRunId(change.train)?.id ?? change.train }))
}
