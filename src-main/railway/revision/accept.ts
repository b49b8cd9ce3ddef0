import { formatOptionalTime, formatTime } from '../calendar/time'
import type { CallEntry, ProjectFile, RequestEntry, StationEntry, TrainEntry, WindowEntry } from '../file/project-file'
import { patternId } from '../file/resolve/repeats'
import { resolveProject } from '../file/resolve/resolve-project'
import { groupBy } from '../group-by'
import { journeysOf, knownTrack, ownCall, runningParts, type Journey, type RunningPart } from '../model/journeys'
import type { Delay, Project, TimeWindow } from '../model/project'
import type { Timetable } from '../model/revision'
import { trackChangesOf } from '../rules/cost'
import { runLimits } from '../rules/times'
import { withoutUndefined } from '../without-undefined'
import { acceptedConnections } from './accepted-connections'

/** The fields of a train request that a master train does not have. */
const REQUEST_FIELDS = ['type', 'enabled', 'departure', 'arrival', 'from', 'to', 'via', 'stops', 'like', 'speed']

/**
 * Makes a valid revision the master. Its closures stay in force, and trains keep the minimum times that they had.
 * The requests that it answers are gone; those that are unplaced or switched off remain.
 */
export function acceptRevision(file: ProjectFile, revision: Timetable): ProjectFile {
  const project = resolveProject(file)
  const { trains, partsOf } = acceptedTrains(file, project, revision)
  const closures = [...(file.closures ?? []), ...newClosures(file, revision)]
  return withoutUndefined({
    ...file,
    stations:
      revision.shunts.length > 0 ? file.stations.map(each => afterShunts(each, project, revision)) : file.stations,
    trains,
    connections: acceptedConnections(file, project, revision, partsOf),
    closures: closures.length > 0 ? closures : undefined,
    requests: file.requests && openRequests(file.requests, project, revision, trains),
    revision: undefined,
  })
}

function acceptedTrains(
  file: ProjectFile,
  project: Project,
  revision: Timetable,
): { trains: TrainEntry[]; partsOf: Map<string, TrainEntry[]> } {
  const requests = (file.requests ?? [])
    .filter(request => request.type === 'train')
    .filter(each => each.enabled !== false)
  const sources = new Map([...file.trains, ...requests].map(entry => [entry.id, entry]))
  const patterns = groupBy(journeysOf(project, revision), ({ train }) => patternId(train.id, sources))
  const delays = groupBy(project.delays, delay => delay.train)
  const turning = new Set(revision.turns.map(turn => turn.from))
  const takenIds = new Set([...project.trains, ...project.extraTrains].map(train => train.id))
  const changed = new Set(
    [...patterns].flatMap(([id, journeys]) => (journeys.every(each => isAsPlanned(project, each)) ? [] : [id])),
  )

  const partsOf = new Map<string, TrainEntry[]>()
  const trains = [...sources.values()].flatMap((source): TrainEntry[] => {
    const journeys = patterns.get(source.id) ?? []
    const turns = journeys.some(({ train }) => train.forms !== undefined || turning.has(train.id))
    // A turn names one train, so it cannot be left to a pattern whose partner may be spelt out or cut.
    const isKept = !changed.has(source.id) && !(turns && changed.size > 0)
    if (isKept && journeys.length > 0) return [source as TrainEntry]
    return journeys.flatMap(journey => {
      const { id } = journey.train
      const calls = acceptedCalls(project, journey, source.calls, delays.get(id) ?? [])
      const parts = runningParts(journey.revised).map((part, index): TrainEntry =>
        withoutUndefined({
          ...(journey.extra ? asMasterTrain(source, journey) : source),
          id: index === 0 ? id : freeId(id, takenIds),
          repeat: undefined,
          forms: undefined,
          calls: cut(calls, part),
        }),
      )
      partsOf.set(id, parts)
      return parts
    })
  })
  for (const { station, from, to } of revision.turns) {
    const arriving = partsOf.get(from)?.find(part => part.calls.at(-1)?.station === station)
    const leaving = partsOf.get(to)?.find(part => part.calls[0].station === station)
    if (arriving) arriving.forms = leaving?.id ?? to
  }
  return { trains, partsOf }
}

function isAsPlanned(project: Project, journey: Journey): boolean {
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

/** A minimum is written out wherever the new times would no longer imply it. */
function acceptedCalls(
  project: Project,
  journey: Journey,
  entries: Pick<CallEntry, 'stop' | 'minDwell' | 'minRun'>[] | undefined,
  delays: Delay[],
): CallEntry[] {
  const { planned, revised } = journey
  return revised.map(({ station, arrival, departure, track, line }, index) => {
    const { stop, minDwell, run } = planned[index]
    const entry = ownCall(journey, index) < 0 ? undefined : entries?.[ownCall(journey, index)]
    const dwell = arrival === undefined || departure === undefined ? undefined : departure - arrival
    const impliedDwell = Math.min(entry?.minDwell ?? (stop ? Infinity : 0), dwell ?? 0)
    const taken = (revised.at(index + 1)?.arrival ?? 0) - (departure ?? 0)
    const least = run && runLimits(journey, delays, index).least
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
function freeId(id: string, taken: Set<string>): string {
  let number = 2
  while (taken.has(`${id}/${number}`)) number++
  taken.add(`${id}/${number}`)
  return `${id}/${number}`
}

function newClosures(file: ProjectFile, revision: Timetable): NonNullable<ProjectFile['closures']> {
  const requests = new Map(file.requests?.map(request => [request.id, request]))
  return revision.closures.flatMap(({ id, start, end }) => {
    const request = requests.get(id)
    if (request?.type !== 'maintenance' && request?.type !== 'blockade') return []
    const closes =
      request.type === 'maintenance'
        ? request.closes
        : [withoutUndefined({ section: request.section, track: request.track })]
    const buffer = request.type === 'maintenance' ? request.buffer : undefined
    return [withoutUndefined({ id, closes, start: formatTime(start), end: formatTime(end), buffer })]
  })
}

/** A yard is left with the stock that it has once every shunt is done. */
function afterShunts(station: StationEntry, project: Project, revision: Timetable): StationEntry {
  const shunts = revision.shunts.filter(shunt => shunt.station === station.id)
  if (!station.yard || shunts.length === 0) return station
  const kindsMoved = (move: string): string[] =>
    shunts.flatMap(shunt =>
      shunt.move === move ? (project.trains.find(({ id }) => id === shunt.train)?.stock ?? []) : [],
    )
  const stock = [...(station.yard.stock ?? []), ...kindsMoved('toYard')]
  for (const kind of kindsMoved('fromYard')) stock.splice(stock.indexOf(kind), 1)
  return { ...station, yard: { ...station.yard, stock } }
}

function openRequests(
  requests: RequestEntry[],
  project: Project,
  revision: Timetable,
  trains: TrainEntry[],
): RequestEntry[] {
  const unplaced = new Set(revision.unplaced.map(({ id }) => id))
  const ids = new Map(requests.map(request => [request.id, request]))
  const patterns = groupBy(project.extraTrains, train => patternId(train.id, ids))
  const master = new Map(trains.map(train => [train.id, train]))
  return requests.flatMap((request): RequestEntry[] => {
    if (request.enabled === false) return [request]
    if (request.type !== 'train') return unplaced.has(request.id) ? [request] : []
    // Its model may have been cancelled whole, and a request that is switched off need not have one.
    const hasModel = request.like === undefined || master.has(patternId(request.like, master))
    const open = hasModel ? request : { ...request, enabled: false }
    const pattern = patterns.get(request.id) ?? []
    const left = pattern.filter(({ id }) => unplaced.has(id))
    if (left.length === pattern.length) return [open]
    return left.map(({ id, departure, arrival }) =>
      withoutUndefined({
        ...open,
        id,
        repeat: undefined,
        departure: request.departure && windowEntry(departure),
        arrival: request.arrival && windowEntry(arrival),
      }),
    )
  })
}

function windowEntry(window: TimeWindow): WindowEntry {
  const [earliest, latest, wish] = [window.earliest, window.latest, window.wish].map(formatOptionalTime)
  return withoutUndefined({ earliest, latest, wish })
}
