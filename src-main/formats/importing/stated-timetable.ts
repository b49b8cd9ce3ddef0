// What a reader makes of a file: the trains as it gives them, and whatever it says about the infrastructure.
import type { Duration, Time } from '../../railway/calendar/time'
import type { ProjectFile, SectionEntry, StationEntry } from '../../railway/file/project-file'

export interface StatedCall {
  station: string
  /** Negative on the day before. Either or both may be missing. */
  arrival?: Time
  departure?: Time
  stop: boolean
  track?: string
  line?: string
  minDwell?: Duration
  minRun?: Duration
  /** The fields that were not in the file. */
  inferred?: string[]
}

export interface StatedTrain {
  id: string
  category?: string
  length?: number
  passenger?: boolean
  calls: StatedCall[]
}

export type StatedStation = Partial<StationEntry> & { id: string }
export type StatedSection = Partial<SectionEntry> & { from: string; to: string }

export interface StatedTimetable {
  name?: string
  date?: string
  timezone?: string
  /** Which of the points that a train passes the file is sure to list. */
  lists: 'stops' | 'junctions'
  trains: StatedTrain[]
  /** A station with tracks is kept even if no train calls there. */
  stations: Map<string, StatedStation>
  sections: StatedSection[]
  closures?: ProjectFile['closures']
}

export function markInferred(thing: { inferred?: string[] }, field: string): void {
  if (!isInferred(thing, field)) thing.inferred = [...(thing.inferred ?? []), field]
}

export function isInferred(thing: { inferred?: string[] }, field: string): boolean {
  return thing.inferred?.includes(field) ?? false
}

/** The train as it ran on an earlier or later day, in the times of the day that is imported. */
export function shiftedTrain(train: StatedTrain, by: Duration, id: string): StatedTrain {
  const shift = (time: Time | undefined): Time | undefined => (time === undefined ? undefined : time + by)
  const calls = train.calls.map(call => ({ ...call, arrival: shift(call.arrival), departure: shift(call.departure) }))
  return { ...train, id, calls }
}

export function lastTime({ calls }: StatedTrain): Time {
  return calls.reduce((last, call) => Math.max(last, call.arrival ?? last, call.departure ?? last), -Infinity)
}
