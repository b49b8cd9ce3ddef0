import { writePeriod, type DaysEntry } from '../calendar/days-entry'
import type { Period } from '../calendar/day-set'
import { withoutUndefined } from '../without-undefined'
import { DATED_VERSION } from './days-schemas'
import type { ProjectFile } from './project-file'

/** A one-day project as a dated one. Its trains run on `trainDays`, and all else stays on its own `date`. */
export function withPeriod(file: ProjectFile, period: Period, date: string, trainDays?: DaysEntry): ProjectFile {
  return withoutUndefined({
    ...file,
    ...plannersParts(file, date),
    version: DATED_VERSION,
    date,
    period: writePeriod(period),
    covers: undefined,
    revision: undefined,
    trains: trainDays ? file.trains.map(train => ({ ...train, days: trainDays })) : file.trains,
  })
}

/** A dated timetable, with what the planner had asked for and decided in an earlier project. */
export function withRequestsOf(timetable: ProjectFile, earlier: ProjectFile): ProjectFile {
  const date = earlier.date ?? timetable.date ?? timetable.period?.from
  const { name, policy, weights } = earlier
  const carried = plannersParts(earlier, earlier.period || !timetable.period ? undefined : date)
  return { ...timetable, ...withoutUndefined({ name, date: earlier.date, policy, weights, ...carried }) }
}

function plannersParts({ requests, closures, restrictions, pins }: ProjectFile, date: string | undefined) {
  const onDate = <Entry extends object>(entries: Entry[] | undefined): Entry[] | undefined =>
    date === undefined ? entries : entries?.map(entry => ({ ...entry, days: [date] }))
  return {
    requests: onDate(requests),
    closures: onDate(closures),
    restrictions: onDate(restrictions),
    pins: onDate(pins),
  }
}
