// A project has no time before 00:00, so last night's trains begin where they are at that moment.
import { callAtMidnight } from '../../railway/dates/from-midnight'
import type { ProjectFile, TrainEntry } from '../../railway/file/project-file'
import type { TimedCall } from '../inference/passing-times'
import type { Notes } from './notes'
import { isInferred, markInferred } from './stated-timetable'

/** A train that is under way starts at 00:00 from the station that it last left, and keeps all its later times. */
export function fromMidnight<Train extends { id: string; calls: TimedCall[] }>(train: Train, notes: Notes): Train {
  if (train.calls[0].departure >= 0) return train
  const [behind, next, ...rest] = train.calls.slice(callAtMidnight(train.calls)).map(call => ({ ...call }))
  if (behind.departure < 0) {
    notes.assumed('Trains of the day before start at midnight from the station that they last left', train.id)
    Object.assign(behind, { departure: 0, stop: false, minRun: undefined })
    markInferred(behind, 'departure')
  }
  if (next.arrival < 0) {
    next.arrival = 0
    markInferred(next, 'arrival')
  }
  return { ...train, calls: [behind, next, ...rest] }
}

/** The project's `now`, where it holds such a train. It has left, so no plan may hold it back or change its line. */
export const MIDNIGHT = '00:00'

export function begunAtMidnight(file: ProjectFile): ProjectFile {
  const isUnderWay = ({ calls: [first] }: TrainEntry): boolean =>
    first.departure === MIDNIGHT && !first.stop && isInferred(first, 'departure')
  return file.trains.some(isUnderWay) ? { ...file, policy: { ...file.policy, now: MIDNIGHT } } : file
}
