import { writePeriod, type DaysEntry } from '../calendar/days-entry'
import type { Period } from '../calendar/day-set'
import { withoutUndefined } from '../without-undefined'
import { DATED_VERSION } from './days-schemas'
import type { ProjectFile } from './project-file'

/** A one-day project as a dated one. Its trains run on `trainDays`, and all else stays on its own `date`. */
export function withPeriod(file: ProjectFile, period: Period, date: string, trainDays?: DaysEntry): ProjectFile {
  const onDate = <Entry extends object>(entries: Entry[] | undefined): Entry[] | undefined =>
    entries?.map(entry => ({ ...entry, days: [date] }))
  return withoutUndefined({
    ...file,
    requests: onDate(file.requests),
    closures: onDate(file.closures),
    restrictions: onDate(file.restrictions),
    pins: onDate(file.pins),
    version: DATED_VERSION,
    date,
    period: writePeriod(period),
    covers: undefined,
    revision: undefined,
    trains: trainDays ? file.trains.map(train => ({ ...train, days: trainDays })) : file.trains,
  })
}
