import type { Notes } from '../importing/notes'
import type { StatedCall, StatedTimetable } from '../importing/stated-timetable'

const BUS = /^((rail )?replacement bus|bus|buss|autobus|ersatzbus|ersättningsbuss|sev)$/i

const isByBus = ({ track = '' }: StatedCall): boolean => BUS.test(track)

/** Replacement buses are often listed among the trains, with "BUS" for their kind or their track. */
export function leaveOutBuses(stated: StatedTimetable, notes: Notes): void {
  stated.trains = stated.trains.filter(train => {
    const { id, category = '', calls } = train
    if (!BUS.test(category) && !calls.some(isByBus)) return true
    const isByRail = (call: StatedCall): boolean => call.track !== undefined && !isByBus(call)
    const byRail = calls.slice(calls.findIndex(isByRail), calls.findLastIndex(isByRail) + 1)
    if (BUS.test(category) || byRail.length < 2) {
      notes.skipped('Replacement buses', id)
      return false
    }
    notes.skipped('The calls that a train leaves to a bus', id)
    train.calls = byRail.filter(call => !isByBus(call))
    return true
  })
}
