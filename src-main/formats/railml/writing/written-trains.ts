// The trains of a railML export, each with the stretches that it runs and those that are cancelled.
import type { DaySet } from '../../../railway/calendar/day-set'
import type { Duration } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { nameOf } from '../../../railway/model/names'
import type { Project, Train } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import type { SourceTrip } from '../../../railway/model/source'
import { publishedTrains, runningParts, splitAtCancellations, type PublishedCall } from '../../exporting/published'

export interface WrittenCall extends PublishedCall {
  /** A part may begin or end where its train does not stop. */
  passes?: boolean
  minDwell?: Duration
  /** The source has no time here, and the plan does not hold the train. */
  isEstimate?: boolean
}

export interface WrittenPart {
  calls: WrittenCall[]
  remark?: string
  isCancelled?: true
  /** Its id in the imported file. */
  sourceId?: string
}

export interface WrittenTrain {
  /** In the project. */
  id: string
  number: string
  /** Absent where it was imported, and the project no longer has it. */
  train?: Train
  /** What an imported railML file said of it. */
  trip?: SourceTrip
  /** It stands for the train that it replaces. */
  isBus?: true
  days?: DaySet
  /** The project's times less its own. Absent where it has the source's times, which are the clock's. */
  shift?: Duration
  /** Where it leaves the second time that the clock shows its time. */
  utcOffset?: Duration
  /** The project's trains that it is, each with its days there, and how much later its own days are. */
  standsFor: { id: string; days?: DaySet; daysLater: number }[]
  parts: WrittenPart[]
}

/** A cancelled stretch has the master's times, and belongs to the train that runs up to it, or else to the first. */
export function writtenTrains(project: Project, timetable: Timetable): WrittenTrain[] {
  const trains = publishedTrains(project, timetable)
  const running = groupBy(runningParts(project, trains), ({ train }) => train)
  return trains.flatMap(({ train, calls }) => {
    // An import that kept ids and no rows.
    const trip = project.source?.format === 'railml' ? project.source.trains[train.source ?? -1]?.trips[0] : undefined
    const shared = {
      train,
      trip,
      days: train.days,
      shift: 0,
      standsFor: [{ id: train.id, days: train.days, daysLater: 0 }],
    }
    const own = (running.get(train) ?? []).map(({ id, number, calls, remark }): WrittenTrain => {
      return { ...shared, id, number, parts: [{ calls, remark, sourceId: trip?.facts.part }] }
    })
    if (own.length === 0)
      own.push({ ...shared, id: train.id, number: project.period ? nameOf(train) : train.id, parts: [] })
    const inverted = calls.map(call => ({ call, cancelled: !call.cancelled }))
    for (const stretch of splitAtCancellations(inverted)) {
      const before = own.find(({ parts }) => parts.at(0)?.calls.at(-1) === stretch[0].call)
      const planned = stretch.map(({ call }, at) => asPlanned(call, at === 0, at === stretch.length - 1))
      const part: WrittenPart = { calls: planned, isCancelled: true, sourceId: trip?.facts.part }
      if (before) before.parts.push(part)
      else own[0].parts.unshift(part)
    }
    return own
  })
}

function asPlanned({ station, stop, planned }: PublishedCall, isFirst: boolean, isLast: boolean): PublishedCall {
  const times = { arrival: isFirst ? undefined : planned?.arrival, departure: isLast ? undefined : planned?.departure }
  return { station, stop, planned, ...times, served: false, remarks: [] }
}
