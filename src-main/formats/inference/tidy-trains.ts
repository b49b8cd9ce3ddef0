// Makes each train's own calls sound, before anything is inferred from them.
import { claimId } from '../claim-id'
import type { Notes } from '../importing/notes'
import {
  afterMidnights,
  markInferred,
  type StatedCall,
  type StatedTimetable,
  type StatedTrain,
} from '../importing/stated-timetable'

const isTimed = (call: StatedCall): boolean => call.arrival !== undefined || call.departure !== undefined

/** Afterwards each train has its own id, timed ends, times that never go back, and no station twice in a row. */
export function tidyTrains(stated: StatedTimetable, notes: Notes): void {
  const ids = new Set<string>()
  stated.trains = stated.trains.filter(train => {
    const calls = train.calls.slice(train.calls.findIndex(isTimed), train.calls.findLastIndex(isTimed) + 1)
    if (calls.length < 2) {
      notes.skipped('Trains with fewer than two timed calls', train.id)
      return false
    }
    if (calls.length < train.calls.length) notes.skipped('Untimed calls at the start or end of trains', train.id)
    train.calls = calls
    orderTimes(train, notes)
    joinRepeatedCalls(train, stated, notes)
    if (train.calls.length < 2) {
      notes.skipped('Trains that never leave their station', train.id)
      return false
    }
    fillOtherTime(train, notes)
    const id = claimId(train.id, ids)
    if (id !== train.id) notes.assumed('Trains that share a number are told apart by a suffix', id)
    train.id = id
    return true
  })
}

function orderTimes(train: StatedTrain, notes: Notes): void {
  let latest = -Infinity
  for (const call of train.calls) {
    for (const field of ['arrival', 'departure'] as const) {
      const given = call[field]
      if (given === undefined) continue
      const time = afterMidnights(given, latest)
      if (time < latest) {
        notes.assumed('A time before the one it follows is raised to that one', `${train.id} at ${call.station}`)
        markInferred(call, field)
      }
      call[field] = latest = Math.max(time, latest)
    }
  }
}

function joinRepeatedCalls(train: StatedTrain, stated: StatedTimetable, notes: Notes): void {
  const first = train.calls[0]
  const last = train.calls[train.calls.length - 1]
  const leaves = first.departure ?? first.arrival ?? 0
  if (train.calls.every(call => call.station === first.station) && (last.arrival ?? leaves) > leaves) {
    // A ring line, cut down to the one station that the file covers.
    const id = `${first.station}-beyond`
    stated.stations.set(id, { id, name: `Beyond ${stated.stations.get(first.station)?.name ?? first.station}` })
    train.calls = [first, { station: id, stop: false, inferred: ['station'] }, last]
    notes.assumed('Trains that return to their only station run out to an invented point and back', train.id)
    return
  }
  const calls: StatedCall[] = []
  for (const call of train.calls) {
    const previous = calls.at(-1)
    if (previous?.station !== call.station) {
      calls.push(call)
      continue
    }
    if (previous.departure !== undefined && call.arrival !== undefined) {
      notes.assumed('Two calls in a row at one station are one stay', `${train.id} at ${call.station}`)
    }
    previous.arrival ??= previous.departure ?? call.arrival
    previous.departure = call.departure ?? call.arrival ?? previous.departure
    previous.stop ||= call.stop
    previous.track ??= call.track
    previous.line = call.line
    previous.runningLine = call.runningLine
    previous.distance = call.distance
    previous.minRun = call.minRun
    previous.allowance = call.allowance
    // Where two parts of a train meet without a stop, its make-up or its crew changes, which takes that time.
    const stands = (previous.departure ?? 0) - (previous.arrival ?? Infinity)
    previous.minDwell ||= call.minDwell || (!previous.stop && stands > 0 ? stands : undefined)
  }
  train.calls = calls
}

function fillOtherTime({ id, calls }: StatedTrain, notes: Notes): void {
  calls.forEach((call, index) => {
    if (!isTimed(call) || (call.arrival !== undefined && call.departure !== undefined)) return
    const missing = call.arrival === undefined ? 'arrival' : 'departure'
    call[missing] = call.arrival ?? call.departure
    const needed = missing === 'arrival' ? index > 0 : index < calls.length - 1
    if (!needed) return
    markInferred(call, missing)
    if (call.stop) notes.assumed('A stop with one time arrives and departs at that time', `${id} at ${call.station}`)
  })
}
