// Edits to the master's trains.
import { formatClock, parseTime, type Duration, type Time } from '../../../src-main/railway/calendar/time'
import type { CallEntry, ProjectFile, TrainEntry } from '../../../src-main/railway/file/project-file'
import { InputError } from '../../../src-main/railway/input-error'
import { TIME_FIELDS, type Train } from '../../../src-main/railway/model/project'
import { withoutUndefined } from '../../../src-main/railway/without-undefined'
import { confirmField } from '../cells'
import { dropTies, entriesOf, followTrain, isTrainOf, type Dropped } from './references'

type TimeField = (typeof TIME_FIELDS)[number]

export function renameTrain(file: ProjectFile, index: number, id: string): void {
  const former = file.trains[index].id
  const renamed = (train: string): string => (isTrainOf(former, train) ? id + train.slice(former.length) : train)
  file.trains[index].id = id
  for (const train of file.trains) train.forms &&= renamed(train.forms)
  followTrain(file, former, id)
  for (const request of entriesOf(file, 'requests')) {
    if (request.type === 'delay') request.train = renamed(request.train)
    if (request.type === 'train') request.like &&= renamed(request.like)
  }
}

export function removeTrain(file: ProjectFile, index: number): Dropped {
  const [{ id }] = file.trains.splice(index, 1)
  const user = file.requests?.find(request => request.enabled !== false && [request.train, request.like].includes(id))
  if (user) throw InputError.at(`train ${id}`, `request ${user.id} needs it; remove that or switch it off first`)
  const forming = file.trains.filter(({ forms }) => forms !== undefined && isTrainOf(id, forms))
  for (const train of forming) {
    train.forms = undefined
    confirmField(train, 'forms')
  }
  return [...forming.map(train => `the turn of ${train.id} into it`), ...dropTies(file, train => isTrainOf(id, train))]
}

/** With `carry`, every later time moves as much. Without, a train that passes here still passes. */
export function retime({ calls }: TrainEntry, index: number, field: TimeField, time: string, carry: boolean): void {
  const call = calls[index]
  const by = parseTime(time) - parseTime(call[field] ?? time)
  const passes =
    call.arrival !== undefined && call.departure !== undefined && parseTime(call.arrival) === parseTime(call.departure)
  const move = (moved: CallEntry, which: TimeField): void => {
    moved[which] &&= formatClock(Math.max(0, parseTime(moved[which]) + by))
  }
  move(call, field)
  if (field === 'arrival' && (carry || passes)) move(call, 'departure')
  if (field === 'departure' && passes && by < 0) move(call, 'arrival')
  if (carry) for (const later of calls.slice(index + 1)) TIME_FIELDS.forEach(which => move(later, which))
}

/** Shortens the train by its first or last call. */
export function dropEnd({ calls }: TrainEntry, index: number): void {
  calls.splice(index, 1)
  calls[0].arrival = undefined
  Object.assign(calls[calls.length - 1], {
    departure: undefined,
    line: undefined,
    minRun: undefined,
    minDwell: undefined,
  })
}

/** Runs the train on to a neighbour of its last station. */
export function extend({ calls }: TrainEntry, station: string, runTime: Duration): void {
  const last = calls[calls.length - 1]
  last.departure = last.arrival
  calls.push({ station, stop: true, arrival: formatClock(parseTime(last.arrival ?? '0:00') + runTime) })
}

/** A master train that runs as quickly as `train` may. */
export function timedEntry(train: Train, departure: Time): TrainEntry {
  let time = departure
  const calls = train.calls.map(({ station, stop, minDwell, run }, index): CallEntry => {
    const [arrives, departs] = [time, time + minDwell]
    time = departs + (run?.minimum ?? 0)
    return withoutUndefined({
      station,
      arrival: index > 0 ? formatClock(arrives) : undefined,
      departure: run && formatClock(departs),
      stop: stop || undefined,
    })
  })
  const { id, category, length, passenger, brakeLoss, startLoss, traction } = train
  return withoutUndefined({
    id,
    category,
    length: length || undefined,
    passenger: passenger ? undefined : false,
    ...(traction?.stated ?? { brakeLoss: brakeLoss || undefined, startLoss: startLoss || undefined }),
    calls,
  })
}
