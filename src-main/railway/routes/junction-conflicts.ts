// Which moves cross at a flat junction. The ends of its lines lie round a circle, a move is a chord from the line in to
// the line out, and two moves cross where their chords do. Moves that share a line are kept apart by its section already.
import type { Duration } from '../calendar/time'
import type { CrossingMoves, Move, Project, Station } from '../model/project'
import { linksOf } from './routes'

export const USUAL_JUNCTION_MARGIN: Duration = 120

type Side = 'left' | 'right'

/** A move through the junction. */
interface Through {
  from: string
  to: string
}

export interface SuggestedConflict {
  /** As a station's `conflicts` take it. */
  conflict: CrossingMoves
  /** False where it is one of two mirror images, and neither the map nor the timetable tells which is the real one. */
  isSettled: boolean
  /** How often the master makes the two moves less than the margin apart. Many speak for a flyover. */
  tooCloseInMaster: number
}

export interface JunctionOptions {
  /** The side on which trains run on double track. Without it, the timetable decides if it can. */
  side?: Side
  margin?: Duration
}

/**
 * The conflicts that a station would have as a flat junction, and does not state yet, for the planner to confirm. None
 * for a station with under three neighbours, or with over three and no coordinates to put them in order.
 */
export function suggestConflicts(project: Project, id: string, options: JunctionOptions = {}): SuggestedConflict[] {
  const { margin = USUAL_JUNCTION_MARGIN } = options
  const station = project.stations.get(id)
  const links = linksOf(project).get(id)
  if (!station || !links || links.size < 3) return []
  const bearings = new Map([...links.keys()].map(other => [other, bearingOf(station, project.stations.get(other))]))
  const isMapped = ![...bearings.values()].some(Number.isNaN)
  if (!isMapped && links.size > 3) return []

  const legs = [...links]
    .map(([neighbour, { section }]) => ({ neighbour, isSingle: section.tracks.length === 1 }))
    .sort((one, other) => (isMapped ? Number(bearings.get(one.neighbour)) - Number(bearings.get(other.neighbour)) : 0))
  const times = arrivalsByMove(project, id)
  const moves = [...links.keys()]
    .flatMap(from => [...links.keys()].flatMap(to => (from === to ? [] : [{ from, to }])))
    .filter(({ from, to }) => {
      const isRun = times.has(keyOf({ from, to })) || times.has(keyOf({ from: to, to: from }))
      const turn = Math.abs(Number(bearings.get(from)) - Number(bearings.get(to)))
      return isRun || (turn > 90 && turn < 270)
    })

  const layouts = (isMapped && options.side ? [options.side] : (['left', 'right'] as const)).map(side => {
    const found = crossingsOf(legs, moves, side).map(between => ({
      conflict: { between, margin },
      tooCloseInMaster: countTooClose(times.get(keyOf(between[0])), times.get(keyOf(between[1])), margin),
    }))
    return { found, against: found.reduce((sum, each) => sum + each.tooCloseInMaster, 0) }
  })
  const likeliest = layouts.filter(({ against }) => layouts.every(other => against <= other.against))
  const stated = new Set(station.conflicts.map(({ between }) => pairKey(between)))
  const all = new Map(likeliest.flatMap(({ found }) => found.map(each => [pairKey(each.conflict.between), each])))
  return [...all]
    .filter(([key]) => !stated.has(key))
    .map(([key, each]) => ({
      ...each,
      isSettled: likeliest.every(({ found }) => found.some(({ conflict }) => pairKey(conflict.between) === key)),
    }))
}

const keyOf = ({ from, to }: Move): string => JSON.stringify([from, to])
const pairKey = (moves: Move[]): string => moves.map(keyOf).sort().join()

/** In degrees clockwise from north. NaN without coordinates. */
function bearingOf({ lat = NaN, lon = NaN }: Station, other: Station | undefined): number {
  const east = ((other?.lon ?? NaN) - lon) * Math.cos((lat * Math.PI) / 180)
  return ((Math.atan2(east, (other?.lat ?? NaN) - lat) * 180) / Math.PI + 360) % 360
}

/** `legs` are in clockwise order. Running on the right, the line out of the junction is the later of a leg's two. */
function crossingsOf(
  legs: { neighbour: string; isSingle: boolean }[],
  moves: Through[],
  side: Side,
): [Through, Through][] {
  const endOf = (neighbour: string, isOut: boolean): number => {
    const index = legs.findIndex(leg => leg.neighbour === neighbour)
    return 2 * index + (!legs[index].isSingle && isOut === (side === 'right') ? 1 : 0)
  }
  const cross = (one: Through, other: Through): boolean => {
    const [a, b, c, d] = [one, other].flatMap(({ from, to }) => [endOf(from, false), endOf(to, true)])
    const isInside = (end: number): boolean => end > Math.min(a, b) && end < Math.max(a, b)
    return new Set([a, b, c, d]).size === 4 && isInside(c) !== isInside(d)
  }
  return moves.flatMap((one, index) =>
    moves.slice(index + 1).flatMap((other): [Through, Through][] => (cross(one, other) ? [[one, other]] : [])),
  )
}

function arrivalsByMove({ trains }: Project, id: string): Map<string, number[]> {
  const times = new Map<string, number[]>()
  for (const { calls } of trains) {
    calls.forEach(({ station, arrival, run }, index) => {
      if (station !== id || arrival === undefined || !run) return
      const key = keyOf({ from: calls[index - 1].station, to: calls[index + 1].station })
      if (!times.get(key)?.push(arrival)) times.set(key, [arrival])
    })
  }
  return times
}

function countTooClose(some: number[] = [], others: number[] = [], margin: Duration): number {
  return some.reduce((count, time) => count + others.filter(other => Math.abs(other - time) < margin).length, 0)
}
