import { stockToArrangeIn } from '../../adjust/stock-warnings'
import { isDated } from '../../dates/occurrence'
import type { ProjectFile, RequestEntry, StationEntry, TrainEntry } from '../../file/project-file'
import { patternId } from '../../file/resolve/repeats'
import { resolveProject } from '../../file/resolve/resolve-project'
import { groupBy } from '../../group-by'
import { journeysOf } from '../../model/journeys'
import { outlastsAccepting } from '../../model/pins'
import type { Project } from '../../model/project'
import type { Timetable } from '../../model/revision'
import { withoutUndefined } from '../../without-undefined'
import { acceptedConnections } from './accepted-connections'
import {
  acceptedParts,
  closureInForce,
  freeId,
  isAsPlanned,
  repeatAlone,
  restrictionsInForce,
  withModel,
} from './accepted-entries'
import { stablingInForce } from './accepted-stabling'
import { acceptDated } from '../accept-dated/accept-dated'

/**
 * Makes a valid revision the master. Its closures and restrictions stay in force, and trains keep the minimum times that they had.
 * The requests that it answers are gone; those that are unplaced or switched off remain, and so does stock that is still to be arranged.
 */
export function acceptRevision(file: ProjectFile, revision: Timetable): ProjectFile {
  const project = resolveProject(file)
  const accepted = isDated(project) ? acceptDated(file, project, revision) : acceptPlain(file, project, revision)
  const stockToArrange = stockToArrangeIn(project)
  return stockToArrange.length > 0 ? { ...accepted, stockToArrange } : accepted
}

function acceptPlain(file: ProjectFile, project: Project, revision: Timetable): ProjectFile {
  const { trains, partsOf } = acceptedTrains(file, project, revision)
  const requests = new Map(file.requests?.map(request => [request.id, request]))
  const closures = [
    ...(file.closures ?? []),
    ...revision.closures.flatMap(placed => closureInForce(requests.get(placed.id), placed) ?? []),
    ...stablingInForce(
      project,
      revision,
      new Set([...requests.keys(), ...[...trains, ...project.closures].map(({ id }) => id)]),
    ),
  ]
  return withoutUndefined({
    ...file,
    stations:
      revision.shunts.length > 0 ? file.stations.map(each => afterShunts(each, project, revision)) : file.stations,
    trains,
    connections: acceptedConnections(file, project, revision, partsOf),
    closures: closures.length > 0 ? closures : undefined,
    restrictions: restrictionsInForce(file),
    pins: file.pins?.filter(outlastsAccepting),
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
      const parts = acceptedParts(project, journey, source).map((part, index) => ({
        ...part,
        id: index === 0 ? id : freeId(id, takenIds),
      }))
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
  return requests.flatMap((request): RequestEntry[] => {
    if (request.enabled === false) return [request]
    if (request.type !== 'train') return unplaced.has(request.id) ? [request] : []
    const pattern = patterns.get(request.id) ?? []
    const left = pattern.filter(({ id }) => unplaced.has(id))
    const open = left.length === pattern.length ? [request] : left.map(train => repeatAlone(request, train))
    return open.map(each => withModel(each, trains))
  })
}
