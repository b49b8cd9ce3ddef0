import * as model from './project'
import type { CallEntry, ClosesEntry, ProjectFile, TrainEntry, TrainRequestEntry, WindowEntry } from './project-file'
import { parseOptionalTime, parseTime } from './time'

/** Turns a saved project into the one that the program uses. */
export function resolveProject(file: ProjectFile): model.Project {
  const stations = new Map<string, model.Station>()
  for (const entry of file.stations) {
    stations.set(entry.id, {
      id: entry.id,
      name: entry.name ?? entry.id,
      km: entry.km,
      tracks: entry.tracks.map(({ id, length, platform }) => ({
        id,
        length: length ?? Infinity,
        platform: platform ?? true,
      })),
      clearance: entry.clearance ?? model.DEFAULT_CLEARANCE,
      simultaneousArrivals: entry.simultaneousArrivals ?? true,
      switches: entry.switches ?? true,
      turning: entry.turning ?? entry.switches ?? true,
      minTurn: entry.minTurn ?? model.DEFAULT_MIN_TURN,
      yard: entry.yard && { places: entry.yard.places, stock: entry.yard.stock ?? [] },
    })
  }
  const sections = new Map<string, model.Section>()
  const links = new Map<string, Pick<model.Run, 'section' | 'direction'>>()
  for (const { id, from, to, km, tracks, clearance, headway } of file.sections) {
    const resolvedTracks = tracks.map(track => ({ id: track.id, normal: track.normal, oneWay: track.oneWay ?? false }))
    sections.set(id, {
      id,
      from,
      to,
      km,
      tracks: resolvedTracks,
      clearance: clearance ?? model.DEFAULT_CLEARANCE,
      headway,
    })
    links.set(`${from}\n${to}`, { section: id, direction: 'forward' })
    links.set(`${to}\n${from}`, { section: id, direction: 'backward' })
  }

  const resolveCalls = (calls: CallEntry[]): model.Call[] =>
    calls.map((call, index) => {
      const arrival = parseOptionalTime(call.arrival)
      const departure = parseOptionalTime(call.departure)
      const dwell = arrival === undefined || departure === undefined ? undefined : departure - arrival
      const next = calls.at(index + 1)
      const link = next && links.get(`${call.station}\n${next.station}`)
      const masterRun =
        next?.arrival === undefined || departure === undefined ? Infinity : parseTime(next.arrival) - departure
      return {
        station: call.station,
        arrival,
        departure,
        stop: call.stop ?? false,
        track: call.track,
        minDwell:
          index === 0 || !next ? 0 : Math.min(call.minDwell ?? (call.stop ? (dwell ?? 0) : 0), dwell ?? Infinity),
        run: link && {
          section: link.section,
          direction: link.direction,
          line: call.line,
          minimum: Math.min(call.minRun ?? Infinity, masterRun),
        },
      }
    })
  const resolveTrain = (entry: TrainEntry | TrainRequestEntry): model.Train => ({
    id: entry.id,
    category: entry.category,
    length: entry.length ?? 0,
    passenger: entry.passenger ?? true,
    weight:
      (entry.weight ?? 1) *
      (file.weights?.categories?.find(({ category }) => category === entry.category)?.weight ?? 1),
    locked: entry.locked ?? false,
    brakeLoss: entry.brakeLoss ?? 0,
    startLoss: entry.startLoss ?? 0,
    stock: typeof entry.stock === 'string' ? entry.stock : (entry.category ?? ''),
    forms: typeof entry.forms === 'string' ? entry.forms : undefined,
    calls: resolveCalls(entry.calls ?? []),
    otherRoutes: [],
  })
  const resolveWindow = (window: WindowEntry = {}): model.TimeWindow => ({
    earliest: parseOptionalTime(window.earliest),
    latest: parseOptionalTime(window.latest),
    wish: parseOptionalTime(window.wish),
  })
  const closedTracks = (closes: ClosesEntry): model.ClosedTrack[] =>
    closes.flatMap(({ section, station, track }) => {
      const kind = section === undefined ? 'station' : 'section'
      const place = section ?? station ?? ''
      const tracks = (kind === 'section' ? sections : stations).get(place)?.tracks ?? []
      return tracks.filter(({ id }) => id === (track ?? id)).map(({ id }) => ({ kind, place, track: id }))
    })
  const fixedClosure = (
    id: string,
    kind: model.Closure['kind'],
    closes: ClosesEntry,
    from: string,
    until: string,
  ): model.Closure => ({
    id,
    kind,
    tracks: closedTracks(closes),
    duration: parseTime(until) - parseTime(from),
    start: { earliest: parseTime(from), latest: parseTime(from) },
  })

  const project: model.Project = {
    name: file.name,
    date: file.date,
    stations,
    sections,
    trains: file.trains.map(resolveTrain),
    extraTrains: [],
    closures: (file.closures ?? []).map(({ id, closes, start, end }) =>
      fixedClosure(id, 'accepted', closes, start, end),
    ),
    delays: [],
    policy: { ...model.DEFAULT_POLICY, ...file.policy, now: parseOptionalTime(file.policy?.now) },
    weights: { ...model.DEFAULT_WEIGHTS, ...file.weights },
  }
  for (const request of file.requests ?? []) {
    if (request.enabled === false) continue
    const { id } = request
    if (request.type === 'train') {
      project.extraTrains.push({
        ...resolveTrain(request),
        departure: resolveWindow(request.departure),
        arrival: resolveWindow(request.arrival),
      })
    } else if (request.type === 'maintenance') {
      const { earliest, latest, wish } = request.start
      const start = { earliest: parseTime(earliest), latest: parseTime(latest), wish: parseOptionalTime(wish) }
      project.closures.push({
        id,
        kind: 'maintenance',
        tracks: closedTracks(request.closes),
        duration: request.duration,
        start,
      })
    } else if (request.type === 'blockade') {
      project.closures.push(fixedClosure(id, 'blockade', [request], request.from, request.until))
    } else {
      const calls = project.trains.find(train => train.id === request.train)?.calls ?? []
      const call = calls.findIndex(({ station }) => station === request.station)
      project.delays.push({ id, train: request.train, call, departure: request.departure ?? 0, run: request.run ?? 0 })
    }
  }
  return project
}
