// One corridor or one range of time out of an imported network.
import { parseTime, type Time } from '../../railway/calendar/time'
import type { CallEntry, ProjectFile, TrainEntry } from '../../railway/file/project-file'
import { resolveProject } from '../../railway/file/resolve/resolve-project'
import { InputError } from '../../railway/input-error'
import { shortestRoute } from '../../railway/routes/routes'
import { claimId } from '../claim-id'
import { pairs } from '../collections'
import { partId, splitAtCancellations } from '../exporting/published'
import { edgeKey } from '../inference/station-graph'
import { StationNames } from '../tables/station-names'
import type { Notes } from './notes'

export interface Excerpt {
  /** Its ends, and any stations between that settle the way: ids or names. */
  corridor?: string[]
  /** Trains that run at any moment from then until then are kept whole. */
  from?: Time
  until?: Time
}

export function keepExcerpt(
  whole: ProjectFile,
  { corridor, from = 0, until = Infinity }: Excerpt,
  notes: Notes,
): ProjectFile {
  if (until < from) throw InputError.at('time range', 'it ends before it begins')
  const file = corridor?.length ? keepCorridor(whole, corridor, notes) : whole
  const trains = file.trains.filter(({ id, calls }) => {
    const runs =
      parseTime(calls[0].departure ?? '') <= until && parseTime(calls[calls.length - 1].arrival ?? '') >= from
    if (!runs) notes.skipped('Trains outside the time range', id)
    return runs
  })
  if (trains.length === 0) throw InputError.at('', 'no train runs on that corridor in that time range')
  return { ...file, trains }
}

function keepCorridor(file: ProjectFile, waypoints: string[], notes: Notes): ProjectFile {
  const names = new StationNames(file.stations)
  const ids = waypoints.map(text => {
    const station = names.find(text)
    if (!station) throw InputError.at('corridor', `there is no station "${text}"`)
    return station.id
  })
  const route = shortestRoute(resolveProject({ ...file, trains: [], closures: [] }), ids)
  if (!route || route.length < 2) throw InputError.at('corridor', `no line leads from ${waypoints.join(' to ')}`)

  return keepLinks(file, route, new Set(pairs(route).map(([a, b]) => edgeKey(a, b))), notes)
}

/** Keeps the stations of `route`, the sections whose `edgeKey` is among `links`, and what runs on them. */
export function keepLinks(file: ProjectFile, route: string[], links: Set<string>, notes: Notes): ProjectFile {
  const sections = file.sections.filter(({ from, to }) => links.has(edgeKey(from, to)))
  const byId = new Map(file.stations.map(station => [station.id, station]))
  const stations = [...new Set(route)].flatMap(id => byId.get(id) ?? [])
  const taken = new Set(file.trains.map(({ id }) => id))
  const trains = file.trains.flatMap((train): TrainEntry[] => {
    const marked = train.calls.map((call, index) => {
      const next = train.calls.at(index + 1)
      return { call, cancelled: next !== undefined && !links.has(edgeKey(call.station, next.station)) }
    })
    const parts = splitAtCancellations(marked).map(part => part.map(({ call }) => call))
    if (parts.length === 0) notes.skipped('Trains that do not run on the corridor', train.id)
    else if (parts[0].length < marked.length) notes.assumed('Trains are cut where they leave the corridor', train.id)
    return parts.map((calls, index) => ({
      ...train,
      id: index === 0 ? train.id : claimId(partId(train.id, index), taken),
      calls: withNewEnds(calls),
    }))
  })
  const kept = { section: new Set(sections.map(({ id }) => id)), station: new Set(route) }
  const closures = file.closures?.flatMap(closure => {
    const closes = closure.closes.filter(
      ({ section = '', station = '' }) => kept.section.has(section) || kept.station.has(station),
    )
    return closes.length > 0 ? [{ ...closure, closes }] : []
  })
  return { ...file, stations, sections, trains, closures }
}

function withNewEnds(calls: CallEntry[]): CallEntry[] {
  return calls.map((call, index) => {
    const gone =
      index === 0
        ? ['arrival', 'minDwell']
        : index === calls.length - 1
          ? ['departure', 'minDwell', 'line', 'minRun']
          : []
    if (gone.length === 0) return call
    const inferred = call.inferred?.filter(field => !gone.includes(field))
    return {
      ...call,
      ...Object.fromEntries(gone.map(field => [field, undefined])),
      inferred: inferred?.length ? inferred : undefined,
    }
  })
}
