// The trains of a railML export, each with the stretches that it runs and those that are cancelled.
import { groupBy } from '../../railway/group-by'
import { nameOf } from '../../railway/model/names'
import type { Project } from '../../railway/model/project'
import {
  runningParts,
  splitAtCancellations,
  type PublishedCall,
  type PublishedPart,
  type PublishedTrain,
} from '../exporting/published'

export type WrittenPart = PublishedPart & { isCancelled?: true }

/** A cancelled stretch has the master's times, and belongs to the train that runs up to it, or else to the first. */
export function writtenTrains(project: Project, trains: PublishedTrain[]): WrittenPart[][] {
  const running = groupBy(runningParts(project, trains), ({ train }) => train)
  return trains.flatMap(({ train, calls }) => {
    const own: WrittenPart[][] = (running.get(train) ?? []).map(part => [part])
    if (own.length === 0) own.push([])
    const inverted = calls.map(call => ({ call, cancelled: !call.cancelled }))
    for (const stretch of splitAtCancellations(inverted)) {
      const before = own.find(([part]) => part?.calls.at(-1) === stretch[0].call)
      const { id, number } = (before ?? own[0]).at(0) ?? {
        id: train.id,
        number: project.period ? nameOf(train) : train.id,
      }
      const planned = stretch.map(({ call }, at) => asPlanned(call, at === 0, at === stretch.length - 1))
      const part: WrittenPart = { id, number, train, calls: planned, remark: '', isCancelled: true }
      if (before) before.push(part)
      else own[0].unshift(part)
    }
    return own
  })
}

function asPlanned({ station, stop, planned }: PublishedCall, isFirst: boolean, isLast: boolean): PublishedCall {
  const times = { arrival: isFirst ? undefined : planned?.arrival, departure: isLast ? undefined : planned?.departure }
  return { station, stop, planned, ...times, served: false, remarks: [] }
}
