// Distances in metres. Over a few kilometres the earth is flat enough, so each figure is taken in a local plane.
import type { Position } from '../read/rail-map'

export type Metres = number

/** East and north, in metres or as a direction of length 1. */
export interface Vector {
  x: number
  y: number
}

const RADIANS = Math.PI / 180
export const METRES_PER_DEGREE = 6_371_000 * RADIANS

export const metresPerDegreeEast = (lat: number): number => METRES_PER_DEGREE * Math.max(Math.cos(lat * RADIANS), 0.01)

export function vectorBetween(from: Position, to: Position): Vector {
  const x = (to.lon - from.lon) * metresPerDegreeEast((from.lat + to.lat) / 2)
  return { x, y: (to.lat - from.lat) * METRES_PER_DEGREE }
}

export function metresBetween(from: Position, to: Position): Metres {
  const { x, y } = vectorBetween(from, to)
  return Math.sqrt(x * x + y * y)
}

export const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y

/** Positive where `b` points to the left of `a`. */
export const cross = (a: Vector, b: Vector): number => a.x * b.y - a.y * b.x

export function pointBetween(from: Position, to: Position, share: number): Position {
  return { lat: from.lat + (to.lat - from.lat) * share, lon: from.lon + (to.lon - from.lon) * share }
}

/** Goes on along a line of points, from the one at `sample`, for as long as they come nearer to a position. */
export function nearestFrom(line: Position[], sample: number, position: Position): { sample: number; metres: Metres } {
  let metres = metresBetween(line[sample], position)
  for (; sample + 1 < line.length; sample++) {
    const next = metresBetween(line[sample + 1], position)
    if (next > metres) break
    metres = next
  }
  return { sample, metres }
}
