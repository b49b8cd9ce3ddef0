// Trains as lines in time and distance. A train's calls are matched to the corridor's points run by run, and its line
// breaks wherever a run is not a step along the corridor.
import type { Time } from '../../railway/calendar/time'
import type { RevisedCall } from '../../railway/model/revision'
import type { Corridor } from './corridor'

export interface PathPoint {
  time: Time
  km: number
  /** An index into the train's calls. */
  call: number
  event: 'arrival' | 'departure'
}

/** An unbroken part of a path. It ends where the train ends, leaves the corridor or is cancelled. */
export type PathPiece = PathPoint[]

/** For each pair of neighbours, in either order, their indexes among the corridor's points. */
export type CorridorSteps = Map<string, Map<string, [number, number][]>>

export function stepsOf({ points }: Corridor): CorridorSteps {
  const steps: CorridorSteps = new Map(points.map(({ station }) => [station.id, new Map<string, [number, number][]>()]))
  const add = (from: number, to: number): void => {
    const onward = steps.get(points[from].station.id)
    const { id } = points[to].station
    onward?.set(id, [...(onward.get(id) ?? []), [from, to]])
  }
  for (let index = 1; index < points.length; index++) {
    add(index - 1, index)
    add(index, index - 1)
  }
  return steps
}

const drawn = new WeakMap<Corridor['points'], WeakMap<readonly RevisedCall[], PathPiece[]>>()

/** `piecesOf` for calls that are never changed in place. Most trains are the same in the next plan, and on the next day. */
export function piecesOn(corridor: Corridor): (calls: readonly RevisedCall[]) => PathPiece[] {
  const steps = stepsOf(corridor)
  const known = drawn.get(corridor.points) ?? new WeakMap<readonly RevisedCall[], PathPiece[]>()
  drawn.set(corridor.points, known)
  return calls => {
    let pieces = known.get(calls)
    if (!pieces) known.set(calls, (pieces = piecesOf(calls, corridor, steps)))
    return pieces
  }
}

export function piecesOf(calls: readonly RevisedCall[], corridor: Corridor, steps: CorridorSteps): PathPiece[] {
  const pieces: PathPiece[] = []
  let open = new Map<number, PathPiece>()
  for (let call = 0; call + 1 < calls.length; call++) {
    const [here, next] = [calls[call], calls[call + 1]]
    const places = here.cancelled ? undefined : steps.get(here.station)?.get(next.station)
    if (!places || here.departure === undefined || next.arrival === undefined) {
      if (open.size > 0) open.clear()
      continue
    }
    const continued = new Map<number, PathPiece>()
    for (const [from, to] of places) {
      const [fromKm, toKm] = [corridor.points[from].km, corridor.points[to].km]
      let piece = open.get(from)
      open.delete(from)
      if (!piece) {
        const arrives = call > 0 && !calls[call - 1].cancelled ? here.arrival : undefined
        piece = arrives === undefined ? [] : [{ time: arrives, km: fromKm, call, event: 'arrival' }]
        piece.push({ time: here.departure, km: fromKm, call, event: 'departure' })
        pieces.push(piece)
      }
      piece.push({ time: next.arrival, km: toKm, call: call + 1, event: 'arrival' })
      if (next.departure !== undefined && !next.cancelled) {
        piece.push({ time: next.departure, km: toKm, call: call + 1, event: 'departure' })
      }
      continued.set(to, piece)
    }
    open = continued
  }
  return pieces
}

/** Whether two versions of a train draw the same line. */
export function sameLine(a: readonly RevisedCall[], b: readonly RevisedCall[]): boolean {
  if (a === b) return true
  return (
    a.length === b.length &&
    a.every(
      ({ station, arrival, departure, cancelled }, index) =>
        station === b[index].station &&
        arrival === b[index].arrival &&
        departure === b[index].departure &&
        !cancelled === !b[index].cancelled,
    )
  )
}
