// A project has no time before 00:00, so last night's trains begin where they are at that moment.
import { MINUTE } from '../../railway/calendar/time'
import type { ProjectFile } from '../../railway/file/project-file'
import type { TimedCall } from '../inference/passing-times'
import type { Notes } from './notes'
import { isInferred, markInferred } from './stated-timetable'

/** A train that starts at a station holds its track only as it leaves, which will do for a stand this short. */
const SHORT_STAND = 5 * MINUTE

/** A train on the line starts from the station behind it at 00:00, and keeps its arrival at the next. */
export function fromMidnight<Train extends { id: string; calls: TimedCall[] }>(train: Train, notes: Notes): Train {
  const ahead = train.calls.findIndex(({ departure }) => departure >= 0)
  if (ahead <= 0) return train
  const [behind, next, ...rest] = train.calls.slice(ahead - 1).map(call => ({ ...call }))
  if (next.arrival <= 0 && next.departure <= SHORT_STAND && rest.length > 0) {
    notes.assumed('Trains of the day before start at the station where they stand at midnight', train.id)
    return { ...train, calls: [next, ...rest] }
  }
  notes.assumed('Trains of the day before that are under way at midnight start from the station behind them', train.id)
  Object.assign(behind, { arrival: 0, departure: 0, stop: false, minRun: undefined })
  markInferred(behind, 'departure')
  if (next.arrival < 0) {
    next.arrival = 0
    markInferred(next, 'arrival')
  }
  return { ...train, calls: [behind, next, ...rest] }
}

/** Such a train has already left, so no plan may hold it at that station, or send it along another track. */
export function pinnedAtMidnight(file: ProjectFile): ProjectFile {
  const pins = file.trains.flatMap(({ id, calls: [first] }) => {
    const { station, departure, stop, line } = first
    return departure === '00:00' && !stop && isInferred(first, 'departure')
      ? { train: id, station, departure, line }
      : []
  })
  return pins.length > 0 ? { ...file, pins: [...(file.pins ?? []), ...pins] } : file
}
