// What a plan's trains and works are in a master, for a project of one day and for each day of a dated one.
import { formatOptionalTime, formatTime, parseTime } from '../../calendar/time'
import type {
  CallEntry,
  ProjectFile,
  RequestEntry,
  TrainEntry,
  TrainRequestEntry,
  WindowEntry,
} from '../../file/project-file'
import { statedCallWindows } from '../../file/resolve/extra-calls'
import { patternId } from '../../file/resolve/repeats'
import { knownTrack, ownCall, runningParts, type Journey, type RunningPart } from '../../model/journeys'
import type { Delay, ExtraTrain, Project, TimeWindow } from '../../model/project'
import type { PlacedClosure } from '../../model/revision'
import { trackChangesOf } from '../../rules/cost'
import { Additions } from '../../rules/driving/additions'
import { withoutUndefined } from '../../without-undefined'

/** The fields of a train request that a master train does not have. */
const REQUEST_FIELDS = [
  'type',
  'enabled',
  'departure',
  'arrival',
  'from',
  'to',
  'via',
  'stops',
  'like',
  'speed',
  'sameTimes',
  'count',
]

/** An entry for each part of the journey that runs. They all have the source's id, and form nothing. */
export function acceptedParts(
  project: Project,
  journey: Journey,
  source: TrainEntry | TrainRequestEntry,
): TrainEntry[] {
  const delays = project.delays.filter(({ train }) => train === journey.train.id)
  const calls = acceptedCalls(project, journey, source.calls, delays)
  return runningParts(journey.revised).map(part =>
    withoutUndefined({
      ...(journey.extra ? asMasterTrain(source, journey) : source),
      id: source.id,
      repeat: undefined,
      forms: undefined,
      calls: cut(calls, part),
    }),
  )
}

export function isAsPlanned(project: Project, journey: Journey): boolean {
  const { extra, route, planned, revised } = journey
  // A run against the normal direction costs nothing more once its track is stated.
  if (extra || route || trackChangesOf(project, journey).length > 0) return false
  return planned.every(({ station, arrival, departure, track, run }, index) => {
    const call = revised[index]
    const [place, section] = [project.stations.get(station), run && project.sections.get(run.section)]
    const sameTracks =
      knownTrack(call.track, place) === knownTrack(track, place) &&
      (!run || knownTrack(call.line, section) === knownTrack(run.line, section))
    return !call.cancelled && call.arrival === arrival && call.departure === departure && sameTracks
  })
}

/**
 * A minimum is written out wherever the new times would no longer imply it. It takes in the wrong line and crossovers,
 * which cost a master nothing more, but not the restrictions, which stay in force and go on adding their own.
 */
function acceptedCalls(
  project: Project,
  journey: Journey,
  entries: Pick<CallEntry, 'stop' | 'minDwell' | 'minRun'>[] | undefined,
  delays: Delay[],
): CallEntry[] {
  const { planned, revised } = journey
  const additions = new Additions(project, { closures: [] })
  return revised.map(({ station, arrival, departure, track, line }, index) => {
    const { stop, minDwell, run } = planned[index]
    const entry = ownCall(journey, index) < 0 ? undefined : entries?.[ownCall(journey, index)]
    const dwell = arrival === undefined || departure === undefined ? undefined : departure - arrival
    const impliedDwell = Math.min(entry?.minDwell ?? (stop ? Infinity : 0), dwell ?? 0)
    const taken = (revised.at(index + 1)?.arrival ?? 0) - (departure ?? 0)
    const least = run && additions.leastUnrestricted(journey, delays, index)
    return withoutUndefined({
      ...entry,
      station,
      arrival: formatOptionalTime(arrival),
      departure: formatOptionalTime(departure),
      stop: stop || entry?.stop,
      track: knownTrack(track, project.stations.get(station)),
      minDwell: impliedDwell === minDwell ? entry?.minDwell : minDwell,
      line: run && line,
      minRun: least === taken && entry?.minRun === undefined ? undefined : least,
    })
  })
}

function cut(calls: CallEntry[], { first, last }: RunningPart): CallEntry[] {
  const part = calls.slice(first, last + 1)
  part[0] = withoutUndefined({ ...part[0], arrival: undefined })
  part[last - first] = withoutUndefined({ ...calls[last], departure: undefined, line: undefined, minRun: undefined })
  return part
}

/** Writes out what a short request took from the train that it runs like. */
function asMasterTrain(request: object, { train }: Journey): object {
  const { category, length, passenger, brakeLoss, startLoss, traction } = train
  return {
    ...Object.fromEntries(Object.entries(request).filter(([field]) => !REQUEST_FIELDS.includes(field))),
    category,
    length: length || undefined,
    passenger: passenger ? undefined : false,
    ...(traction?.stated ?? { brakeLoss: brakeLoss || undefined, startLoss: startLoss || undefined }),
  }
}

/** The later parts of a cut train `101` are `101/2`, `101/3`. */
export function freeId(id: string, taken: Set<string>): string {
  let number = 2
  while (taken.has(`${id}/${number}`)) number++
  taken.add(`${id}/${number}`)
  return `${id}/${number}`
}

/** Undefined for a closure that no request asks for, since it is in force already. */
export function closureInForce(
  request: RequestEntry | undefined,
  { id, start, end }: PlacedClosure,
): NonNullable<ProjectFile['closures']>[number] | undefined {
  const times = { start: formatTime(start), end: formatTime(end) }
  if (request?.type === 'blockade')
    return { id, closes: [withoutUndefined({ section: request.section, track: request.track })], ...times }
  if (request?.type !== 'maintenance') return undefined
  return withoutUndefined({ id, closes: request.closes, ...times, buffer: request.buffer, beside: request.beside })
}

export function restrictionsInForce({ restrictions, requests = [] }: ProjectFile): ProjectFile['restrictions'] {
  const accepted = requests
    .filter(request => request.type === 'restriction')
    .filter(({ enabled }) => enabled !== false)
    .map(({ type, enabled, ...restriction }) => restriction)
  return accepted.length > 0 ? [...(restrictions ?? []), ...accepted] : restrictions
}

/** A request's model may have been cancelled whole, and one that is switched off need not have one. */
export function withModel(request: RequestEntry, trains: readonly TrainEntry[]): RequestEntry {
  if (request.type !== 'train' || request.like === undefined) return request
  const master = new Map(trains.map(train => [train.id, train]))
  return master.has(patternId(request.like, master)) ? request : { ...request, enabled: false }
}

/** One train of a request that repeats, as a request of its own. */
export function repeatAlone(request: TrainRequestEntry, { id, departure, arrival }: ExtraTrain): TrainRequestEntry {
  const moved = structuredClone(request)
  const by = (Number(id.slice(request.id.length + 1) || 1) - 1) * (request.repeat?.every ?? 0)
  for (const window of statedCallWindows(moved)) {
    for (const limit of ['earliest', 'latest', 'wish'] as const)
      window[limit] &&= formatTime(parseTime(window[limit]) + by)
  }
  return withoutUndefined({
    ...moved,
    id,
    repeat: undefined,
    departure: request.departure && windowEntry(departure),
    arrival: request.arrival && windowEntry(arrival),
  })
}

function windowEntry(window: TimeWindow): WindowEntry {
  const [earliest, latest, wish] = [window.earliest, window.latest, window.wish].map(formatOptionalTime)
  return withoutUndefined({ earliest, latest, wish })
}
