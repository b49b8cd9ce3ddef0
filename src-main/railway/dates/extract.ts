// Some days of a dated project as a version 1 file. The entries are the file's own, so fields of any kind come along.
import { formatDay } from '../calendar/day'
import { isInPeriod, type Period } from '../calendar/day-set'
import { formatClock, formatTime, type Time } from '../calendar/time'
import { LIMITS } from '../file/limits'
import { PROJECT_VERSION, type ProjectFile, type RequestEntry, type TrainEntry } from '../file/project-file'
import { readProject } from '../file/read-project'
import { patternId } from '../file/resolve/repeats'
import { InputError } from '../input-error'
import { masterTimetable } from '../model/events'
import type { Project, Train } from '../model/project'
import { hasPlan, type Revision } from '../model/revision'
import { withoutUnchanged } from '../revision/changed-trains'
import { withPlanWarnings } from '../revision/plan-warnings'
import { checkTimetable } from '../rules/check'
import { extractedTrainRequest, isSameTrain, writtenWindow } from './extract-train-request'
import { fromMidnight } from './from-midnight'
import { splitRunId, type DatedProject } from './occurrence'
import { excerptOfDays, unroll } from './unroll'

/** A time of a project has at most four digits of hours. */
const MOST_DAYS = 400

export interface Extract {
  file: ProjectFile
  revision?: Revision
  /** What one day's format cannot say, in sentences. */
  notes: string[]
}

export function extract(file: ProjectFile, dated: DatedProject, days: Period, revision?: Revision): Extract {
  refuseUnfit(dated, days, revision)
  const whole = unroll(dated, days, revision)
  const { project: plain, timetable } = fromMidnight(whole)
  const revised = new Map(timetable?.trains.map(({ id, calls }) => [id, calls]))
  const wholeTrains = new Map(whole.project.trains.map(train => [train.id, train]))
  const isCut = ({ id }: Train): boolean => (wholeTrains.get(id)?.calls[0].departure ?? 0) < 0
  const lenders = new Map(plain.trains.filter(train => !isCut(train)).map(({ id }) => [sourceOf(id), id]))

  // Last night's trains have left the stations that they now start from, and `now` keeps a plan from holding them there.
  const changed = new Set(timetable && withoutUnchanged(masterTimetable(plain), timetable).trains.map(({ id }) => id))
  const holdsMidnight =
    plain.trains.some(isCut) && !plain.trains.some(({ id, calls }) => calls[0].departure === 0 && changed.has(id))

  const trainEntry = entryFinder(file.trains)
  const requestEntry = entryFinder(file.requests ?? [])
  const fileWith = (speltOut: ReadonlySet<string>): ProjectFile => ({
    ...withoutFields(file, 'period', 'calendars', 'revision'),
    version: PROJECT_VERSION,
    date: formatDay(days.from),
    covers: plain.covers && { from: formatClock(plain.covers.from), until: formatClock(plain.covers.until) },
    trains: plain.trains.map(train => extractedTrain(trainEntry(train.id), train, isCut(train))),
    ...inForce(file, plain),
    requests: [
      ...plain.extraTrains.map(train => {
        const entry = requestEntry(train.id)
        if (entry.type !== 'train') throw new Error(`Request ${entry.id} is no train.`)
        const like = entry.like === undefined ? undefined : lenders.get(entry.like)
        const mustSpell = speltOut.has(train.id) || (entry.like !== undefined && like === undefined)
        const source = whole.project.extraTrains.find(({ id }) => id === train.id)
        return extractedTrainRequest(entry, train, {
          like,
          mustSpell: mustSpell || (source?.notBefore ?? 0) < 0,
          revised: revised.get(train.id),
        })
      }),
      ...otherRequests(plain, requestEntry),
    ],
    ...links(file, plain),
    policy: { ...file.policy, now: writtenTime(plain.policy.now ?? (holdsMidnight ? 0 : undefined)) },
  })

  // Run times that are worked out from other trains may come out otherwise from the few that are left.
  let { file: extracted, project } = readProject(plainJson(fileWith(new Set())))
  const differing = plain.extraTrains.filter((train, index) => !isSameTrain(train, project.extraTrains[index]))
  if (differing.length > 0)
    ({ file: extracted, project } = readProject(plainJson(fileWith(new Set(differing.map(({ id }) => id))))))
  return {
    file: extracted,
    revision:
      timetable &&
      repriced(
        project,
        timetable,
        days.from === dated.period.from && days.until === dated.period.until && !hasSeries(plain),
      ),
    notes: notesOn(whole.project, plain, project, revision !== undefined),
  }
}

function refuseUnfit(dated: DatedProject, days: Period, revision?: Revision): void {
  const { period } = dated
  for (const end of ['from', 'until'] as const) {
    if (!isInPeriod(period, days[end]))
      throw InputError.at(
        `--${end}`,
        `${formatDay(days[end])} is outside the period, ${formatDay(period.from)} to ${formatDay(period.until)}`,
      )
  }
  if (days.until < days.from) throw InputError.at('--until', `is before the first day, ${formatDay(days.from)}`)
  if (days.until - days.from >= MOST_DAYS)
    throw InputError.at('--until', `a version 1 project holds at most ${MOST_DAYS} days`)
  if (revision && !hasPlan(revision))
    throw InputError.at('status', `the revision holds no plan: it is ${revision.status}`)
  if (revision && !revision.dated)
    throw InputError.at('version', 'the project has a period, but the revision is one of a single day')
  const { trains } = excerptOfDays(dated, days)
  const calls = trains.reduce((sum, { thing }) => sum + thing.calls.length, 0)
  if (trains.length > LIMITS.trains || calls > LIMITS.calls) {
    const [runs, all] = [trains.length, calls].map(number => number.toLocaleString('en'))
    throw InputError.at(
      '--until',
      `these days have ${runs} trains with ${all} calls, which is more than a project may hold; take fewer`,
    )
  }
}

const sourceOf = (runId: string): string => splitRunId(runId)?.id ?? runId
const writtenTime = (time: Time | undefined): string | undefined => (time === undefined ? time : formatClock(time))
const plainJson = (file: ProjectFile): unknown => JSON.parse(JSON.stringify(file))

function withoutFields<Entry extends object>(entry: Entry, ...fields: (keyof Entry)[]): Entry {
  const copy = { ...entry }
  for (const field of fields) delete copy[field]
  return copy
}

/** The entry that a run comes from, under the run's id and without what makes many runs of it. */
function entryFinder<Entry extends { id: string; [field: string]: unknown }>(
  entries: Entry[],
): (runId: string) => Entry {
  const byId = new Map(entries.map(entry => [entry.id, entry]))
  return id => {
    const entry = byId.get(patternId(sourceOf(id), byId))
    if (!entry) throw new Error(`The file has no entry for ${id}.`)
    return { ...withoutFields(entry, 'days', 'sameTimes', 'count', 'repeat'), id }
  }
}

function extractedTrain(entry: TrainEntry, { number, forms, calls }: Train, isCut: boolean): TrainEntry {
  const stated = entry.calls.slice(-calls.length)
  const timed = calls.map(({ arrival, departure }, index) => ({
    ...stated[index],
    arrival: writtenTime(arrival),
    departure: writtenTime(departure),
  }))
  // Its departure at midnight is not the timetable's own.
  if (isCut) timed[0].inferred = [...new Set([...(timed[0].inferred ?? []), 'departure'])]
  return { ...entry, number, forms, calls: timed }
}

function inForce(file: ProjectFile, plain: Project): Pick<ProjectFile, 'closures' | 'restrictions'> {
  const [closureEntry, restrictionEntry] = [entryFinder(file.closures ?? []), entryFinder(file.restrictions ?? [])]
  return {
    closures:
      file.closures &&
      plain.closures
        .filter(({ kind }) => kind === 'accepted')
        .map(({ id, start, duration }) => ({
          ...closureEntry(id),
          start: formatTime(start.earliest),
          end: formatTime(start.earliest + duration),
        })),
    restrictions:
      file.restrictions &&
      plain.restrictions
        .filter(({ isAccepted }) => isAccepted)
        .map(({ id, from, until }) => ({
          ...restrictionEntry(id),
          from: formatClock(from),
          until: formatClock(until),
        })),
  }
}

function otherRequests(plain: Project, entryOf: (runId: string) => RequestEntry): RequestEntry[] {
  const between = (id: string, from: Time, until: Time): RequestEntry => ({
    ...entryOf(id),
    from: formatClock(from),
    until: formatClock(until),
  })
  const closures = plain.closures.flatMap(({ id, kind, start, duration }): RequestEntry[] => {
    if (kind !== 'maintenance')
      return kind === 'blockade' ? [between(id, start.earliest, start.earliest + duration)] : []
    const [earliest, latest] = [start.earliest, start.latest].map(formatClock)
    return [{ ...entryOf(id), pin: undefined, duration, start: { ...writtenWindow(start), earliest, latest } }]
  })
  const trains = new Map(plain.trains.map(train => [train.id, train]))
  const delays = plain.delays.map(({ id, train, call, departure, run }): RequestEntry => {
    const station = trains.get(train)?.calls[call].station ?? ''
    return { ...entryOf(id), type: 'delay', train, station, departure: departure || undefined, run: run || undefined }
  })
  const restrictions = plain.restrictions.filter(({ isAccepted }) => !isAccepted)
  return [...closures, ...restrictions.map(({ id, from, until }) => between(id, from, until)), ...delays]
}

function links(file: ProjectFile, plain: Project): Pick<ProjectFile, 'connections' | 'pins'> {
  const keyOf = (...words: string[]): string => JSON.stringify(words)
  const connections = new Map(file.connections?.map(entry => [keyOf(entry.station, entry.from, entry.to), entry]))
  const pins = plain.pins.map(({ arrival, departure, ...pin }) => ({
    ...pin,
    days: undefined,
    arrival: writtenTime(arrival),
    departure: writtenTime(departure),
  }))
  return {
    connections:
      file.connections &&
      plain.connections.map(each => ({
        ...connections.get(keyOf(each.station, sourceOf(each.from), sourceOf(each.to))),
        ...each,
        days: undefined,
      })),
    pins: pins.length > 0 ? pins : undefined,
  }
}

const hasSeries = ({ extraTrains, closures }: Project): boolean =>
  [...extraTrains, ...closures].some(({ sameTimes, count }) => sameTimes || count !== undefined)

/** A proof holds for the project that it was made for, so part of a plan is merely valid. */
function repriced(project: Project, revision: Revision, isSameProblem: boolean): Revision {
  const { trains, closures, unplaced, turns, shunts } = revision
  if (isSameProblem) return revision
  const timetable = { trains, closures, unplaced: unplaced.map(({ id, reason }) => ({ id, reason })), turns, shunts }
  return withPlanWarnings(project, {
    ...timetable,
    status: 'feasible',
    cost: checkTimetable(project, timetable).cost.total,
  })
}

function notesOn(whole: Project, plain: Project, read: Project, hasRevision: boolean): string[] {
  const requestsOf = ({ extraTrains, closures }: Project) => [...extraTrains, ...closures]
  const kept = new Set(requestsOf(plain).map(({ id }) => id))
  const repeated = (id: string): boolean => [...kept].some(other => other !== id && sourceOf(other) === sourceOf(id))
  const note = (requests: { id: string }[], what: string): string[] =>
    requests.length > 0 ? [`${what} (${[...new Set(requests.map(({ id }) => sourceOf(id)))].join(', ')}).`] : []
  return [
    ...note(
      requestsOf(plain).filter(({ id, sameTimes }) => sameTimes && repeated(id)),
      'Each day is now a request of its own, and may get other times',
    ),
    ...note(
      requestsOf(plain).filter(({ count }) => count !== undefined && !hasRevision),
      'A "count" is lost, so every day is asked for',
    ),
    ...note(
      requestsOf(whole).filter(({ id }) => !kept.has(id)),
      'Requests of an earlier day are left out, though they may reach into these',
    ),
    ...note(
      plain.extraTrains.filter((train, at) => train.otherRoutes.length > read.extraTrains[at].otherRoutes.length),
      'Calls are written out, so no other route can be taken',
    ),
  ]
}
