import { roundDown, roundUp } from '../problem/grid'
import type { Problem } from '../problem/problem'

/**
 * A straight piece of a train's least cost against the time at which it starts a step: `base + slope * time`, for
 * the times from `from` to `to` that are whole grains apart. A grain is the problem's resolution.
 */
export interface Line {
  from: number
  to: number
  base: number
  slope: number
}

export interface Piece extends Line {
  /** The entry of the step before that it comes from, and how long that step may then last. */
  parent: Entry | undefined
  least: number
  most: number
}

/** A line on which the step has an option, and a place between the other claims. */
export interface Entry extends Line {
  option: number
  /** It lies on this, which knows the way back from each of its times. */
  curve: readonly Piece[]
  /** When it may end, in that place. */
  leaveFrom: number
  leaveBy: number
}

/** The times from `from` to `to` that are whole grains apart, and at which a step may start. All of a curve lies on one. */
export interface Lattice {
  from: number
  to: number
  grain: number
  isOffGrid: boolean
}

/** A step's starts between two times: those on its grid, and its one time off it. */
export function latticesOf({ steps, resolution: grain }: Problem, step: number, from: number, to: number): Lattice[] {
  const [phase, own] = [steps.phase[step], steps.offGrid[step]]
  const onGrid = { from: roundUp(from, phase, grain), to: roundDown(to, phase, grain), grain, isOffGrid: false }
  const lattices = onGrid.from <= onGrid.to ? [onGrid] : []
  if (own >= from && own <= to) lattices.unshift({ from: own, to: own, grain, isOffGrid: true })
  return lattices
}

const TINY = 1e-9

export const costAt = (line: Line, time: number): number => line.base + line.slope * time

/** The time within a line at which it is cheapest, and on a tie, the earliest. */
export const cheapestTime = (line: Line): number => (line.slope < 0 ? line.to : line.from)

/** The options and starts of the cheapest way to an entry, from the first step on. */
export function traceBack(exit: Entry): { options: number[]; starts: number[] } {
  const [options, starts] = [[exit.option], [cheapestTime(exit)]]
  for (let { curve } = exit, [time] = starts; ;) {
    const { parent, least, most } = curve[countBy(curve, time) - 1]
    if (!parent) return { options: options.reverse(), starts: starts.reverse() }
    time = parent.slope < 0 ? Math.min(parent.to, time - least) : Math.max(parent.from, time - most)
    curve = parent.curve
    options.push(parent.option)
    starts.push(time)
  }
}

/** A curve with its straight stretches joined. Each step would otherwise inherit every cut of the steps before it. */
export function linesOf(curve: readonly Piece[], grain: number): Line[] {
  const lines: Line[] = []
  let last: Line | undefined
  for (const { from, to, base, slope } of curve) {
    if (last && last.to + grain === from && last.slope === slope && Math.abs(last.base - base) <= TINY) last.to = to
    else lines.push((last = { from, to, base, slope }))
  }
  return lines
}

/** How many of a curve's pieces begin by this time. */
function countBy(curve: readonly Piece[], time: number): number {
  let low = 0
  let high = curve.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (curve[middle].from <= time) low = middle + 1
    else high = middle
  }
  return low
}

/** The least cost of leaving a step at each time of a lattice: at most two pieces, which are added to `curve`. */
export function leave(curve: Piece[], parent: Entry, shortest: number, longest: number, lattice: Lattice): void {
  const { base, slope } = parent
  const { from, to, grain } = lattice
  const least = roundUp(shortest, from - parent.from, grain)
  const most = roundDown(longest, from - parent.from, grain)
  const first = Math.max(from, roundUp(parent.leaveFrom, from, grain), parent.from + least)
  const last = Math.min(to, roundDown(parent.leaveBy, from, grain), parent.to + most)
  if (least > most) return
  const flat = costAt(parent, cheapestTime(parent))
  const lowerBy = (from: number, to: number, base: number, slope: number): void => {
    if (from <= to) lower(curve, { from, to, base, slope, parent, least, most }, grain)
  }
  if (slope === 0) return lowerBy(first, last, flat, 0)
  if (slope > 0) {
    const bend = parent.from + most
    lowerBy(first, Math.min(last, bend), flat, 0)
    lowerBy(Math.max(first, bend + grain), last, base - slope * most, slope)
  } else {
    const bend = parent.to + least
    lowerBy(first, Math.min(last, bend), base - slope * least, slope)
    lowerBy(Math.max(first, bend + grain), last, flat, 0)
  }
}

function part(piece: Piece, from: number, to: number): Piece {
  if (from === piece.from && to === piece.to) return piece
  const { base, slope, parent, least, most } = piece
  return { from, to, base, slope, parent, least, most }
}

/** Lowers a curve, whose pieces are in order and apart, to one more piece. On a tie the curve wins. */
function lower(curve: Piece[], piece: Piece, grain: number): void {
  const end = countBy(curve, piece.to)
  // Most pieces win nowhere, and should cost no more than this look.
  let begin = end
  let isBeaten = true
  let coveredFrom = piece.to + grain
  for (; begin > 0 && curve[begin - 1].to >= piece.from; begin--) {
    const old = curve[begin - 1]
    const from = Math.max(old.from, piece.from)
    const to = Math.min(old.to, piece.to)
    isBeaten &&= to + grain >= coveredFrom && gain(old, piece, from) <= TINY && gain(old, piece, to) <= TINY
    coveredFrom = from
  }
  if (begin === curve.length) curve.push(piece)
  else if (!isBeaten || coveredFrom > piece.from)
    curve.splice(begin, end - begin, ...lowest(curve, begin, end, piece, grain))
}

const gain = (old: Piece, piece: Piece, time: number): number => costAt(old, time) - costAt(piece, time)

/** The lower of a piece and those of a curve that it overlaps. */
function lowest(curve: readonly Piece[], begin: number, end: number, piece: Piece, grain: number): Piece[] {
  const merged: Piece[] = []
  // The new piece has been dealt with before `open`, and wins from there up to the old piece in hand.
  let open = piece.from
  const close = (to: number): void => {
    if (open <= to && open <= piece.to) merged.push(part(piece, open, Math.min(to, piece.to)))
  }
  for (let at = begin; at < end; at++) {
    const old = curve[at]
    const from = Math.max(old.from, piece.from)
    const to = Math.min(old.to, piece.to)
    const gainAtFrom = gain(old, piece, from)
    const gainAtTo = gain(old, piece, to)
    if (gainAtFrom <= TINY && gainAtTo <= TINY) {
      close(old.from - grain)
      merged.push(old)
      open = Math.max(open, old.to + grain)
      continue
    }
    const crossing = from + ((to - from) * gainAtFrom) / (gainAtFrom - gainAtTo)
    const winsFrom =
      gainAtFrom > TINY
        ? from
        : Math.min(to, Math.max(from, from + Math.floor((crossing - from) / grain) * grain) + grain)
    const winsTo =
      gainAtTo > TINY ? to : Math.max(from, Math.min(to, from + Math.ceil((crossing - from) / grain) * grain) - grain)
    if (old.from < winsFrom) {
      close(old.from - grain)
      merged.push(part(old, old.from, winsFrom - grain))
      open = winsFrom
    }
    if (winsTo < old.to) {
      close(winsTo)
      merged.push(part(old, winsTo + grain, old.to))
      open = old.to + grain
    }
  }
  close(Infinity)
  return merged
}
