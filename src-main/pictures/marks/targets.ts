// What can be pointed at in a picture, and what it then says.
import type { Grip } from '../../railway/adjust/grip'
import type { Gap } from '../../railway/capacity/gaps'
import type { Guess } from '../../railway/model/guesses'
import type { Place } from '../../railway/rules/fault'
import type { Frame } from './frame'
import { contains, type Box, type Layer, type Mark, type Polyline } from './marks'
import { distanceToLine } from './polylines'

/** Plain text. */
export interface Details {
  title: string
  lines: string[]
}

export interface Target {
  /** A spot wins over a line, and a line over an area. */
  shape: { spot: Box } | { line: Polyline } | { area: Box }
  train?: string
  place?: Place
  guess?: Guess
  gap?: Gap
  closure?: string
  /** What a drag from this point would move. */
  grip?: (x: number, y: number) => Grip
  describe(x: number, y: number): Details
}

export interface Drawn {
  marks: Mark[]
  targets: Target[]
}

export interface Drawing {
  frame: Frame
  layers: Layer[]
  targets: Target[]
}

/** How far from a line, in pixels, still counts as on it. */
const REACH = 6

export function targetAt(targets: readonly Target[], x: number, y: number): Target | undefined {
  let best: Target | undefined
  let least = Infinity
  for (const target of targets) {
    const remoteness = remotenessOf(target, x, y)
    // Of equals the last is drawn on top.
    if (remoteness <= least && remoteness < Infinity) [best, least] = [target, remoteness]
  }
  return best
}

function remotenessOf({ shape }: Target, x: number, y: number): number {
  if ('spot' in shape) return contains(shape.spot, x, y) ? -1 : Infinity
  if ('area' in shape) return contains(shape.area, x, y) ? REACH + 1 : Infinity
  const distance = distanceToLine(shape.line, x, y)
  return distance <= REACH ? distance : Infinity
}

export function spotAt(x: number, y: number, radius: number): Target['shape'] {
  return { spot: { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius } }
}
