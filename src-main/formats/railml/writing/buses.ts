// A replacement bus is a commercial train of a category of its own. It has no path, so no operational train holds it.
import { daysInBoth, hasNoDays, shiftedDays, type DaySet } from '../../../railway/calendar/day-set'
import type { BusRun } from '../../exporting/bus-runs'
import type { WrittenTrain } from './written-trains'

export const writtenBus = ({ name, replaces, days, calls }: BusRun): WrittenTrain => ({
  id: name,
  number: name,
  isBus: true,
  train: { ...replaces, category: 'Bus', length: 0 },
  days,
  shift: 0,
  standsFor: [{ id: replaces.id, days, daysLater: 0 }],
  parts: [{ calls }],
})

/** The trains whose cancelled part the bus runs, each with its own days on which it does. */
export function replacedBy(
  { standsFor: [bus], parts: [{ calls }] }: WrittenTrain,
  trains: WrittenTrain[],
  sourceIds: ReadonlyMap<string, string>,
): { train: WrittenTrain; days?: DaySet }[] {
  const [{ station }] = calls
  const isReplaced = ({ parts }: WrittenTrain): boolean =>
    parts.some(part => part.isCancelled && part.calls.slice(0, -1).some(call => call.station === station))
  return trains.filter(isReplaced).flatMap(train => {
    const own = train.standsFor.find(({ id }) => (sourceIds.get(id) ?? id) === bus.id)
    const days = own?.days && bus.days && shiftedDays(daysInBoth(own.days, bus.days), own.daysLater)
    return !own || (days && hasNoDays(days)) ? [] : { train, days: days ?? train.days }
  })
}
