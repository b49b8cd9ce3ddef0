// The last step of an import: each train is noted as it now stands, beside what the file said of it.
import { writeDays } from '../../railway/calendar/days-entry'
import { parseOptionalTime } from '../../railway/calendar/time'
import type { ProjectFile, TrainEntry } from '../../railway/file/project-file'
import type { SourceTrain, SourceTrip } from '../../railway/model/source'
import type { StatedTimetable, StatedTrain, StatedTrip } from './stated-timetable'

/** Until now a train's `source` has been its place among those stated. */
export function withSource(file: ProjectFile, stated: StatedTimetable): ProjectFile {
  if (!stated.source) return file
  const kept: SourceTrain[] = []
  const trains = file.trains.map(entry => {
    const train = entry.importedAs === undefined ? undefined : stated.trains[entry.importedAs]
    return train?.trips ? { ...entry, importedAs: kept.push(sourceTrain(entry, train, file.date)) - 1 } : entry
  })
  return { ...file, trains, importedFrom: { ...stated.source, trains: kept } }
}

function sourceTrain(entry: TrainEntry, train: StatedTrain, date: string | undefined): SourceTrain {
  const { days, trips = [] } = train
  const calls: SourceTrain['calls'] = trips[0].rows.map(() => null)
  for (const { importedAs, arrival, departure, track = null, line = null } of entry.calls) {
    if (importedAs === undefined) continue
    calls[importedAs] ??= [parseOptionalTime(arrival) ?? null, parseOptionalTime(departure) ?? null, track, line]
  }
  // Last night's train begins late because of midnight, and not of a corridor.
  const cutAt = ((trips[0].shift ?? 0) < 0 ? [-1] : [0, -1]).flatMap(end => {
    const row = entry.calls.at(end)?.importedAs
    return row === undefined || row === train.calls.at(end)?.source ? [] : row
  })
  const own = days ? writeDays(days) : date === undefined ? undefined : [date]
  return { days: own, trips: tripEntries(trips), calls, cutAt: cutAt.length > 0 ? cutAt : undefined }
}

function tripEntries(trips: StatedTrip[]): SourceTrip[] {
  return trips.map(({ id, days, facts, rows, shift }, index) => ({
    id,
    days: days && trips.length > 1 ? writeDays(days) : undefined,
    facts,
    rows: index > 0 && rows.join('\n') === trips[index - 1].rows.join('\n') ? undefined : rows,
    shift: shift || undefined,
  }))
}
