import { dayOfDate, readDays, writePeriod, type DaysEntry } from '../calendar/days-entry'
import { hasDay, type Period } from '../calendar/day-set'
import { DAY, parseTime } from '../calendar/time'
import { withoutUndefined } from '../without-undefined'
import { DATED_VERSION } from './days-schemas'
import type { ProjectFile, TrainEntry } from './project-file'

/** A one-day project as a dated one. Its trains run on `trainDays`, and all else stays on its own `date`. */
export function withPeriod(file: ProjectFile, period: Period, date: string, trainDays?: DaysEntry): ProjectFile {
  const onDate = <Entry extends object>(entries: Entry[] | undefined): Entry[] | undefined =>
    entries?.map(entry => ({ ...entry, days: [date] }))
  const days = readDays(trainDays, period)
  // An import adds trains of the days on either side. Where the day's own trains now run then, they would be there twice.
  const daysOf = (train: TrainEntry): DaysEntry | undefined => {
    const neighbour = file.covers ? daysAway(train) : 0
    return neighbour === 0 ? trainDays : hasDay(days, dayOfDate(date) + neighbour) ? [] : [date]
  }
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
    trains: file.trains.map(train => withoutUndefined({ ...train, days: daysOf(train) })),
  })
}

/** Such a train is called `101 (2026-03-02)`, and starts at midnight or after the next. */
function daysAway({ id, calls }: TrainEntry): number {
  const start = parseTime(calls[0].departure ?? '0:00')
  return !id.endsWith(')') ? 0 : start === 0 ? -1 : Math.floor(start / DAY)
}
