// What advice needs to know of a plan for a period. It looks at one day at a time, as a plain project.
import { listDays, NO_DAYS, spanOfDays, type DaySet } from '../../railway/calendar/day-set'
import { DAY } from '../../railway/calendar/time'
import { nowFrom } from '../../railway/dates/lay-out'
import { isDated, runId, splitRunId } from '../../railway/dates/occurrence'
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

/** With a period: the first day on which a request is unplaced, with all that it may meet, timed from that day's start. */
export function refusedCase(dated: Project, plan: Timetable, request: Request): PlainCase {
  if (!isDated(dated)) return { project: dated, plan, request }
  const [day] = [unplacedDaysIn(plan, request.id), daysIn(plan, request.id), request.days ?? NO_DAYS].flatMap(listDays)
  const { until } = isTrain(request) ? spanOfExtraTrain(request) : spanOfClosure(request)
  const { project, timetable = plan } = unroll(dated, { from: day, until: day + Math.floor(until / DAY) }, plan)
  return { project, plan: timetable, request: requestNamed(project, runId(request.id, day)) }
}

/** With a period, `policy.now` counted from the last day of a request, on which least of its window is past. */
export function seenFromLastDay(project: Project, { days = NO_DAYS }: Request): Project {
  if (!isDated(project)) return project
  const now = nowFrom(project, spanOfDays(days)?.until ?? project.period.until) ?? -1
  return { ...project, policy: { ...project.policy, now: now < 0 ? undefined : now } }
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
