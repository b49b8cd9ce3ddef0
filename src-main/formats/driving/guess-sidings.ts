// A terminus with guessed tracks has just the platforms that its timetable needs. The trains that end or start there
// without a turn show that stock also stands elsewhere, and a cancellation needs that room for the stock that it leaves over.
import { listDays } from '../../railway/calendar/day-set'
import { happensOn } from '../../railway/dates/occurrence'
import type { ProjectFile, StationEntry } from '../../railway/file/project-file'
import { groupBy } from '../../railway/group-by'
import type { Project, Train } from '../../railway/model/project'
import { isInferred, markInferred } from '../importing/stated-timetable'
import type { Evidence } from './guess-turns'
import { lastCall } from './planned-turns'

/** Gives an empty yard to each station at which a train of `turning` ends, as large as one day needs. Returns those. */
export function guessSidings(
  file: ProjectFile,
  { trains }: Project,
  turning: readonly Train[],
  { endsHere, startsHere }: Evidence,
): StationEntry[] {
  const forms = new Map(file.trains.map(({ id, forms }) => [id, forms]))
  const formed = new Set(forms.values())
  const ending = groupBy(
    trains.filter(train => forms.get(train.id) === undefined && endsHere(train)),
    train => lastCall(train).station,
  )
  const starting = groupBy(
    trains.filter(train => !formed.has(train.id) && startsHere(train)),
    ({ calls }) => calls[0].station,
  )
  const turns = groupBy(turning, train => lastCall(train).station)
  return file.stations.filter(station => {
    const [sample] = turns.get(station.id) ?? []
    if (!sample || station.yard || !isInferred(station, 'tracks')) return false
    const day = sample.days && listDays(sample.days).at(0)
    const thatDay = (some: Train[] = []): Train[] => some.filter(train => day === undefined || happensOn(train, day))
    const moves = [
      ...thatDay(ending.get(station.id)).map(train => ({ time: lastCall(train).arrival ?? 0, units: 1 })),
      ...thatDay(starting.get(station.id)).map(({ calls }) => ({ time: calls[0].departure ?? 0, units: -1 })),
    ]
    let [standing, least, most] = [0, 0, 0]
    for (const { units } of moves.sort((a, b) => a.time - b.time)) {
      standing += units
      least = Math.min(least, standing)
      most = Math.max(most, standing)
    }
    if (most === least) return false
    station.yard = { places: most - least }
    markInferred(station, 'yard')
    return true
  })
}
