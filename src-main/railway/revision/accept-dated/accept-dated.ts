import type { Day } from '../../calendar/day'
import {
  countDays,
  daySetOf,
  daysInBoth,
  daysInEither,
  daysWithout,
  keyOfDays,
  listDays,
  NO_DAYS,
  type DaySet,
} from '../../calendar/day-set'
import { readDays, writeDays, type DaysEntry } from '../../calendar/days-entry'
import { daysToConnect, linksIn } from '../../dates/links'
import { happensOn, runId, type DatedProject } from '../../dates/occurrence'
import type { ProjectFile, RequestEntry } from '../../file/project-file'
import { patternId } from '../../file/resolve/repeats'
import { groupBy } from '../../group-by'
import { outlastsAccepting } from '../../model/pins'
import type { Series } from '../../model/project'
import type { Timetable } from '../../model/revision'
import { withoutUndefined } from '../../without-undefined'
import { closureInForce, freeId, repeatAlone, restrictionsInForce, withModel } from '../accept/accepted-entries'
import { stablingInForce } from '../accept/accepted-stabling'
import { acceptedRuns, connectionKey } from './accepted-runs'
import { TrainVariants } from './train-variants'

/**
 * A train that changes on some days keeps its id and times on the others, and gains a variant for each way in which it
 * changes: `101/2`, with the number `101`. A yard has no dates, so its stock stays as it is.
 */
export function acceptDated(file: ProjectFile, project: DatedProject, plan: Timetable): ProjectFile {
  const asked = file.requests?.filter(request => request.enabled !== false) ?? []
  const sources = new Map([...file.trains, ...asked.filter(each => each.type === 'train')].map(each => [each.id, each]))
  const open = file.requests?.flatMap(request => whatRemains(request, project, plan))
  const idsOf = (...lists: ({ id: string }[] | undefined)[]): Set<string> =>
    new Set(lists.flatMap(list => list?.map(({ id }) => id) ?? []))
  const reserved = idsOf(open)
  const taken = idsOf(project.trains, project.extraTrains, file.requests, file.closures, file.restrictions)

  const { runs, broken } = acceptedRuns(project, plan, sources)
  const variants = new TrainVariants(project, runs, reserved, taken)
  const trains = variants.entries(file)
  const named = new Map([...trains, ...(open ?? [])].map(entry => [entry.id, entry]))
  const exists = (id: string | undefined): id is string => id !== undefined && named.has(patternId(id, named))
  const links = linksIn(project)

  /** An entry that names trains, once for each set of variants that it names on its days. */
  function onVariants<Entry extends { days?: DaysEntry }>(
    entry: Entry,
    ids: string[],
    on: (day: Day) => Partial<Entry> | undefined,
  ): Entry[] {
    if (!ids.some(id => variants.isSplit(id)) || !ids.every(id => links.trains.has(id)))
      return ids.every(exists) ? [entry] : []
    const days = daysInBoth(
      readDays(entry.days, project.period, file.calendars),
      links.trains.get(ids[0])?.days ?? NO_DAYS,
    )
    const dated = listDays(days)
      .map(day => ({ day, names: on(day) }))
      .filter(({ names }) => names)
    return [...groupBy(dated, ({ names }) => JSON.stringify(names)).values()].map(alike => ({
      ...entry,
      ...alike[0].names,
      days: writeDays(daySetOf(alike.map(({ day }) => day))),
    }))
  }

  const connections = file.connections?.flatMap(entry =>
    onVariants(entry, [entry.from, entry.to], day => {
      const { station } = entry
      const [feeder, waiting] = [links.trains.get(entry.from), links.trains.get(entry.to)]
      if (!feeder || !waiting) return undefined
      const later = day + daysToConnect(feeder, waiting, station)
      const from = variants.idAt(feeder.id, day, call => call.station === station && call.arrival !== undefined)
      const to = variants.idAt(waiting.id, later, call => call.station === station && call.departure !== undefined)
      const isKept =
        happensOn(waiting, later) &&
        !broken.has(connectionKey(station, runId(feeder.id, day), runId(waiting.id, later)))
      return isKept && exists(from) && exists(to) ? { from, to } : undefined
    }),
  )
  const pins = file.pins?.filter(outlastsAccepting).flatMap(entry =>
    onVariants(entry, [entry.train], day => {
      const train = variants.idAt(entry.train, day, ({ station }) => station === entry.station)
      return exists(train) ? { train } : undefined
    }),
  )

  const closures = plan.closures.flatMap(placed => {
    const closure = closureInForce(
      asked.find(({ id }) => id === placed.id),
      placed,
    )
    if (!closure) return []
    const id = reserved.has(closure.id) ? freeId(closure.id, taken) : closure.id
    reserved.add(id)
    return [{ ...closure, id, days: writeDays(placed.days ?? NO_DAYS) }]
  })
  const inForce = [...closures, ...stablingInForce(project, plan, taken)]
  return withoutUndefined({
    ...file,
    trains,
    connections,
    pins,
    closures: inForce.length > 0 ? [...(file.closures ?? []), ...inForce] : file.closures,
    restrictions: restrictionsInForce(file),
    requests: open?.map(request => withModel(request, trains)),
    revision: undefined,
  })
}

/** A request on the days that are still to be placed. A pattern is spelt out if its trains differ in those. */
function whatRemains(request: RequestEntry, project: DatedProject, plan: Timetable): RequestEntry[] {
  if (request.enabled === false) return [request]
  if (request.type !== 'train' && request.type !== 'maintenance') return []
  const entries = request.type === 'train' ? plan.trains : plan.closures
  const leftOf = ({
    id,
    days = NO_DAYS,
    count,
  }: Series & { id: string }): { days: DaySet; count?: number; isWhole: boolean } => {
    const placed = entries.reduce(
      (all, entry) => (entry.id === id ? daysInEither(all, entry.days ?? NO_DAYS) : all),
      NO_DAYS,
    )
    return {
      days: daysWithout(days, placed),
      count: count && count - countDays(placed),
      isWhole: countDays(placed) === 0,
    }
  }
  const reduced = (entry: RequestEntry, { days, count, isWhole }: ReturnType<typeof leftOf>): RequestEntry[] =>
    isWhole
      ? [entry]
      : (count ?? countDays(days)) > 0
        ? [withoutUndefined({ ...entry, days: writeDays(days), count })]
        : []

  if (request.type === 'maintenance')
    return project.closures.flatMap(closure => (closure.id === request.id ? reduced(request, leftOf(closure)) : []))
  const own = new Map([[request.id, request]])
  const pattern = project.extraTrains.filter(({ id }) => patternId(id, own) === request.id)
  if (new Set(pattern.map(train => keyOfDays(leftOf(train).days))).size === 1)
    return reduced(request, leftOf(pattern[0]))
  return pattern.flatMap(train => reduced(repeatAlone(request, train), leftOf(train)))
}
