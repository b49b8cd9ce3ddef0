import { daysInBoth, daysWithout, hasNoDays } from '../../railway/calendar/day-set'
import { groupBy } from '../../railway/group-by'
import type { Notes } from '../importing/notes'
import { tripsOfBoth, type StatedTimetable, type StatedTrain } from '../importing/stated-timetable'

const keyOf = ({ calls }: StatedTrain): string =>
  calls.map(({ station, arrival, departure, line }) => `${station}\0${arrival}\0${departure}\0${line}`).join('\0')

const usesOtherTrack = (one: StatedTrain, other: StatedTrain): boolean =>
  one.calls.some(({ track }, at) => track !== undefined && track !== (other.calls[at].track ?? track))

/** A trip with the calls and times of an earlier one is that train, on the days that they share. */
export function mergeDuplicates(stated: StatedTimetable, notes: Notes): void {
  const merged = new Set<StatedTrain>()
  for (const alike of groupBy(stated.trains, keyOf).values()) {
    const kept: StatedTrain[] = []
    for (const train of alike) {
      for (const first of kept) {
        if (usesOtherTrack(first, train)) continue
        if (train.days && first.days && hasNoDays(daysInBoth(train.days, first.days))) continue
        notes.skipped('Trips that repeat another, call for call, are merged with it', `${train.id} with ${first.id}`)
        first.trips = tripsOfBoth(first, train)
        if (train.days && first.days) train.days = daysWithout(train.days, first.days)
        if (train.days && first.days && !hasNoDays(train.days)) continue
        merged.add(train)
        break
      }
      if (!merged.has(train)) kept.push(train)
    }
  }
  stated.trains = stated.trains.filter(train => !merged.has(train))
}
