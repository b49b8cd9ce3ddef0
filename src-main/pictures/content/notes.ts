// What a diagram points out about its trains: waits, diversions, cancellations, buses, turns and shunts.
import { clockAt, clockSpan } from '../../railway/calendar/clock'
import { formatDuration, type Time } from '../../railway/calendar/time'
import { isOwnRun, type Journey } from '../../railway/model/journeys'
import { cancelledStretches } from '../../railway/model/legs'
import { nameOf } from '../../railway/model/names'
import type { Project } from '../../railway/model/project'
import type { RevisedCall, Timetable } from '../../railway/model/revision'
import { stockMovesOf } from '../../railway/model/stock-moves'
import { busFor } from '../../railway/revision/buses/bus-trips'
import { busConnections } from '../../railway/revision/buses/bus-words'
import { LONG_WAIT } from '../../railway/revision/changes'
import { shuntWords } from '../../railway/revision/shunt-words'
import { placeName } from '../../railway/routes/routes'
import type { Additions } from '../../railway/rules/driving/additions'
import type { Details } from '../marks/targets'
import type { DrawnTrain } from './drawn-trains'
import type { PathPiece, PathPoint } from './paths'

export interface TrainPath extends DrawnTrain {
  pieces: PathPiece[]
  /** Whether it runs otherwise than in the master. */
  changed: boolean
}

export interface Spot {
  time: Time
  km: number
}

export interface DiagramNote {
  kind: 'wait' | 'diversion' | 'cancelled' | 'turn' | 'toYard' | 'fromYard' | 'stabled' | 'bus'
  path: TrainPath
  from: Spot
  to: Spot
  /** The way along the corridor in which it sticks out, clear of the train's own line. */
  side: 1 | -1
  /** A turn that an import guessed. */
  isGuess?: boolean
  /** Shown beside it where there is room. */
  label?: string
  details: Details
}

const stationName = (project: Project, id: string): string => placeName(project, 'station', id)
const towards = (from: Spot, to: Spot): 1 | -1 => (to.km >= from.km ? 1 : -1)

function runsOf({ pieces }: TrainPath): [PathPoint, PathPoint][] {
  return pieces.flatMap(piece =>
    piece.flatMap((point, at): [PathPoint, PathPoint][] =>
      point.event === 'departure' && at + 1 < piece.length ? [[point, piece[at + 1]]] : [],
    ),
  )
}

function runName(project: Project, { revised: calls }: TrainPath, call: number): string {
  return `${stationName(project, calls[call].station)} → ${stationName(project, calls[call + 1].station)}`
}

export function waitNotes(project: Project, path: TrainPath, additions: Additions): DiagramNote[] {
  if (!path.changed && !path.extra) return []
  const delays = project.delays.filter(({ train }) => train === path.train.id)
  return runsOf(path).flatMap(([from, to]): DiagramNote[] => {
    const wait = to.time - from.time - additions.limits(path, delays, from.call).usual
    if (wait <= LONG_WAIT) return []
    const details = {
      title: `${nameOf(path.train)} waits ${formatDuration(wait)} on the open line`,
      lines: [runName(project, path, from.call), clockSpan(project, from.time, to.time)],
    }
    return [{ kind: 'wait', path, from, to, side: 1, label: `waits ${formatDuration(wait)}`, details }]
  })
}

/** `master` is the master's path of a train, and `calls` are what became of it. */
export function cancellationNotes(project: Project, master: TrainPath, calls: RevisedCall[]): DiagramNote[] {
  return runsOf(master)
    .filter(([from]) => calls.at(from.call)?.cancelled)
    .map(([from, to]) => {
      const details = { title: `${nameOf(master.train)} is cancelled`, lines: [runName(project, master, from.call)] }
      return { kind: 'cancelled', path: master, from, to, side: 1, details }
    })
}

/** `master` is the master's path of a train that is one of `journeys`. Each leg of each of its buses is a note. */
export function busNotes(project: Project, master: TrainPath, journeys: Journey[]): DiagramNote[] {
  const journey = project.policy.buses ? journeys.find(({ train }) => train.id === master.train.id) : undefined
  if (!journey) return []
  const kmAt = new Map(master.pieces.flat().map(({ call, km }) => [call, km]))
  return cancelledStretches(journey.revised).flatMap(stretch => {
    const trip = busFor(project, journeys, journey, stretch)
    if (!trip) return []
    const clock = (time: Time): string => clockAt(project, time)
    const ends = [trip.calls[0], trip.calls[trip.calls.length - 1]]
    const details = {
      title: `Bus in place of ${nameOf(master.train)}`,
      lines: [
        ends.map(({ station, departure }) => `${stationName(project, station)} ${clock(departure)}`).join(' → '),
        ...busConnections(project, trip, clock).split('; ').filter(Boolean),
      ],
    }
    const spots = trip.calls.flatMap(({ call, departure: time }) => {
      const km = kmAt.get(call)
      return km === undefined ? [] : [{ time, km }]
    })
    return spots.slice(1).map((to, leg): DiagramNote => {
      const label = leg === Math.floor((spots.length - 1) / 2) ? `bus ${nameOf(master.train)}` : undefined
      return { kind: 'bus', path: master, from: spots[leg], to, side: 1, label, details }
    })
  })
}

/** From where a diverted train leaves the corridor to where it comes back, or a stub if only one is on it. */
export function diversionNotes(project: Project, path: TrainPath): DiagramNote[] {
  const { train, route, revised: calls, pieces } = path
  if (!route) return []
  const isDetour = (at: number): boolean => !isOwnRun(path, at)
  const missed = train.calls.filter(({ stop }, at) => stop && !route.ownCalls.includes(at))
  const onCorridor = pieces.flat()

  const notes: DiagramNote[] = []
  for (let first = 0; first + 1 < calls.length; first++) {
    if (!isDetour(first)) continue
    let last = first + 1
    while (last + 1 < calls.length && isDetour(last)) last++
    const points = onCorridor.filter(({ call }) => call >= first && call <= last)
    const leaves = points.findLast(({ call }) => call === first)
    const rejoins = points.find(({ call }) => call === last)
    const via = calls.slice(first + 1, last).map(({ station }) => stationName(project, station))
    const lines = [
      `${stationName(project, calls[first].station)} → ${[...via, stationName(project, calls[last].station)].join(' → ')}`,
      ...(missed.length > 0
        ? [`Not served: ${missed.map(call => stationName(project, call.station)).join(', ')}`]
        : []),
    ]
    // On the line that it is diverted over, its own path shows the way.
    const onDetour = points.some(({ call }) => call > first && call < last)
    const from = leaves ?? rejoins ?? points.at(0)
    if (from && !(path.extra && onDetour)) {
      const to = onDetour ? from : (rejoins ?? from)
      const label = onDetour || via.length === 0 ? 'diverted' : `via ${via[Math.floor(via.length / 2)]}`
      const details = { title: `${nameOf(train)} ${path.extra ? 'takes another route' : 'is diverted'}`, lines }
      notes.push({ kind: 'diversion', path, from, to, side: 1, label: `${nameOf(train)} ${label}`, details })
    }
    first = last - 1
  }
  return notes
}

interface PathEnd {
  path: TrainPath
  point: PathPoint
  /** Away from the train's line. */
  side: 1 | -1
}

/** Where a running part of a train starts or ends at a station. */
function endAt(path: TrainPath | undefined, station: string, event: PathPoint['event']): PathEnd | undefined {
  for (const piece of path?.pieces ?? []) {
    const [point, inner] = event === 'arrival' ? [piece[piece.length - 1], piece[piece.length - 2]] : piece
    if (path && point.event === event && path.revised[point.call].station === station) {
      return { path, point, side: towards(inner, point) }
    }
  }
  return undefined
}

export function stockNotes(project: Project, timetable: Timetable, paths: TrainPath[]): DiagramNote[] {
  const byId = new Map(paths.map(path => [path.train.id, path]))
  const turns = timetable.turns.flatMap(({ station, from, to }): DiagramNote[] => {
    const [arriving, leaving] = [endAt(byId.get(from), station, 'arrival'), endAt(byId.get(to), station, 'departure')]
    if (!arriving || !leaving) return []
    const [begin, end] = [arriving.point.time, leaving.point.time]
    const details = {
      title: `${nameOf(arriving.path.train)} turns to form ${nameOf(leaving.path.train)}`,
      lines: [stationName(project, station), `${clockSpan(project, begin, end)} (${formatDuration(end - begin)})`],
    }
    const { forms, isTurnGuessed } = arriving.path.train
    const isGuess = isTurnGuessed && forms === to
    if (isGuess) details.lines.push('The import guessed this turn. Confirm it under Edit → Connections.')
    return [
      {
        kind: 'turn',
        isGuess,
        path: arriving.path,
        from: arriving.point,
        to: leaving.point,
        side: arriving.side,
        details,
      },
    ]
  })
  const shunts = timetable.shunts.flatMap(({ station, train, move }): DiagramNote[] => {
    if (move === 'toTrack' || move === 'fromTrack') return []
    const end = endAt(byId.get(train), station, move === 'toYard' ? 'arrival' : 'departure')
    if (!end) return []
    const details = {
      title: `${nameOf(end.path.train)} ${move === 'toYard' ? 'is shunted to the yard' : 'takes stock from the yard'}`,
      lines: [`${stationName(project, station)}, ${clockAt(project, end.point.time)}`],
    }
    const label = move === 'toYard' ? 'to yard' : 'from yard'
    return [{ kind: move, path: end.path, from: end.point, to: end.point, side: end.side, label, details }]
  })
  const stabled = stockMovesOf(timetable, paths).stablings.flatMap(({ from, to, track, until }): DiagramNote[] => {
    const end = endAt(byId.get(from.journey.train.id), from.station, 'arrival')
    if (!end) return []
    const label = shuntWords({ move: 'toTrack', track, stays: to ? undefined : until - from.time })
    const details = {
      title: `${nameOf(end.path.train)}: ${label}`,
      lines: [
        `${stationName(project, from.station)}, ${clockSpan(project, from.time, until)}`,
        to ? `Then forms ${nameOf(to.journey.train)}` : 'The empty run that fetches it is not planned',
      ],
    }
    const { path, point } = end
    // The closure lies ahead of it, and would hide it.
    const side = end.side === 1 ? -1 : 1
    return [{ kind: 'stabled', path, from: point, to: { time: until, km: point.km }, side, label, details }]
  })
  return [...turns, ...shunts, ...stabled]
}
