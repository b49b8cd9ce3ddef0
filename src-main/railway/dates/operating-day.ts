// One day of a project as it is run: what the live loop and the studies take.
import { formatDay, type Day } from '../calendar/day'
import { isInPeriod } from '../calendar/day-set'
import { dayAt } from '../calendar/day-start'
import { dayOfDate } from '../calendar/days-entry'
import { DAY, HOUR, type Duration, type Time } from '../calendar/time'
import type { ProjectFile } from '../file/project-file'
import { resolveProject } from '../file/resolve/resolve-project'
import { InputError } from '../input-error'
import type { Project } from '../model/project'
import { withoutUndefined } from '../without-undefined'
import { extract } from './extract'
import { fromMidnight } from './from-midnight'
import { isDated, splitRunId } from './occurrence'
import { unroll } from './unroll'

/** A delay spreads to trains that start this long after the day's last is in. */
const AFTERMATH: Duration = 2 * HOUR

/**
 * A plain project from midnight of `date`, with last night's trains from where they then are. It has the next days as
 * far as this one's trains and blockades reach, or `until`. A one-day project stays as it is.
 */
export function operatingDay(project: Project, date: string | undefined, until: Time = 0, place = 'date'): Project {
  if (!isDated(project)) {
    if (date === undefined || date === (project.date ?? date)) return project
    throw InputError.at(place, `this project is of one day, ${project.date}`)
  }
  const period = `${formatDay(project.period.from)} to ${formatDay(project.period.until)}`
  if (date === undefined) throw InputError.at(place, `choose a day of the project's period, ${period}`)
  const day: Day = dayOfDate(date)
  if (!isInPeriod(project.period, day)) throw InputError.at(place, `${date} is outside the project's period, ${period}`)

  const own = unroll(project, { from: day, until: day }).project
  const ends = [
    ...own.trains.map(({ calls }) => calls[calls.length - 1].arrival ?? 0),
    ...own.closures.flatMap(({ kind, start, duration }) => (kind === 'blockade' ? start.latest + duration : [])),
  ]
  const end = ends.reduce((last, time) => Math.max(last, time), until) + AFTERMATH
  const plain = fromMidnight(unroll(project, { from: day, until: day + Math.floor(end / DAY) })).project
  const isWithin = (id: string, start: Time): boolean => start <= end || (splitRunId(id)?.day ?? day) <= day
  const trains = plain.trains.filter(({ id, calls }) => isWithin(id, calls[0].departure ?? 0))
  const kept = new Set<string | undefined>(trains.map(({ id }) => id))
  const extraTrains = plain.extraTrains.filter(({ id }) => isWithin(id, Infinity))
  return {
    ...plain,
    trains: trains.map(train => (kept.has(train.forms) ? train : { ...train, forms: undefined })),
    extraTrains,
    closures: plain.closures.filter(({ id, kind, start }) => kind === 'accepted' || isWithin(id, start.earliest)),
    delays: plain.delays.filter(({ train }) => kept.has(train)),
    pins: plain.pins.filter(({ train }) => kept.has(train)),
  }
}

/** The one-day file of what `operatingDay` made of a project's file, without its requests. */
export function operatingFile(file: ProjectFile, plain: Project): ProjectFile {
  const { origin, covers } = plain
  if (origin === undefined) return file
  const ids = new Set(file.requests?.map(({ id }) => id))
  const connections = file.connections?.filter(({ from, to }) => !ids.has(from) && !ids.has(to))
  const master = { ...file, requests: [], pins: [], connections }
  const dated = resolveProject(master)
  if (!isDated(dated)) return file
  const until = Math.max(origin, dayAt(origin, (covers?.until ?? 0) - 1, plain.timezone))
  const whole = extract(master, dated, { from: origin, until }).file
  const kept = new Set<string | undefined>(plain.trains.map(({ id }) => id))
  return withoutUndefined({
    ...whole,
    // It has only the first trains of its last day.
    covers: undefined,
    trains: whole.trains.flatMap(train =>
      kept.has(train.id) ? withoutUndefined({ ...train, forms: kept.has(train.forms) ? train.forms : undefined }) : [],
    ),
    connections: whole.connections?.filter(({ from, to }) => kept.has(from) && kept.has(to)),
  })
}
