/**
 * A straight piece of a train's least cost against the time at which it starts a step: `base + slope * time`, for
 * whole times from `from` to `to`.
 */
export interface Piece {
  from: number
  to: number
  base: number
  slope: number
  /** The piece of the step before that it comes from, and how long that step may then last. */
  parent: Entry | undefined
  least: number
  most: number
}

/** A piece on which the step has an option, and a place between the other claims. */
export interface Entry extends Piece {
  option: number
  /** When it may end, in that place. */
  leaveFrom: number
  leaveBy: number
}

const TINY = 1e-9

export const costAt = (piece: Piece, time: number): number => piece.base + piece.slope * time

/** The time within a piece at which it is cheapest, and on a tie, the earliest. */
export const cheapestTime = (piece: Piece): number => (piece.slope < 0 ? piece.to : piece.from)

/** When the step before begins, if this piece's step begins at `time`. */
export function parentTime({ least, most }: Piece, parent: Entry, time: number): number {
  return parent.slope < 0 ? Math.min(parent.to, time - least) : Math.max(parent.from, time - most)
}

/** The least cost of leaving a step at each time within `[from, to]`: at most two pieces, which are added to `curve`. */
export function leave(curve: Piece[], parent: Entry, least: number, most: number, from: number, to: number): void {
  const { base, slope } = parent
  const first = Math.max(from, parent.leaveFrom, parent.from + least)
  const last = Math.min(to, parent.leaveBy, parent.to + most)
  const flat = costAt(parent, cheapestTime(parent))
  const lowerBy = (from: number, to: number, base: number, slope: number): void => {
    if (from <= to) lower(curve, { from, to, base, slope, parent, least, most })
  }
  if (slope === 0) return lowerBy(first, last, flat, 0)
  if (slope > 0) {
    const bend = parent.from + most
    lowerBy(first, Math.min(last, bend), flat, 0)
    lowerBy(Math.max(first, bend + 1), last, base - slope * most, slope)
  } else {
    const bend = parent.to + least
    lowerBy(first, Math.min(last, bend), base - slope * least, slope)
    lowerBy(Math.max(first, bend + 1), last, flat, 0)
  }
}

function part(piece: Piece, from: number, to: number): Piece {
  if (from === piece.from && to === piece.to) return piece
  const { base, slope, parent, least, most } = piece
  return { from, to, base, slope, parent, least, most }
}

/** Lowers a curve, whose pieces are in order and apart, to one more piece. On a tie the curve wins. */
function lower(curve: Piece[], piece: Piece): void {
  let end = curve.length
  while (end > 0 && curve[end - 1].from > piece.to) end--
  // Most pieces win nowhere, and should cost no more than this look.
  let begin = end
  let isBeaten = true
  let coveredFrom = piece.to + 1
  for (; begin > 0 && curve[begin - 1].to >= piece.from; begin--) {
    const old = curve[begin - 1]
    const from = Math.max(old.from, piece.from)
    const to = Math.min(old.to, piece.to)
    isBeaten &&= to + 1 >= coveredFrom && gain(old, piece, from) <= TINY && gain(old, piece, to) <= TINY
    coveredFrom = from
  }
  if (begin === curve.length) curve.push(piece)
  else if (!isBeaten || coveredFrom > piece.from) curve.splice(begin, end - begin, ...lowest(curve, begin, end, piece))
}

const gain = (old: Piece, piece: Piece, time: number): number => costAt(old, time) - costAt(piece, time)

/** The lower of a piece and those of a curve that it overlaps. */
function lowest(curve: readonly Piece[], begin: number, end: number, piece: Piece): Piece[] {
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
      close(old.from - 1)
      merged.push(old)
      open = Math.max(open, old.to + 1)
      continue
    }
    const crossing = from + ((to - from) * gainAtFrom) / (gainAtFrom - gainAtTo)
    const winsFrom = gainAtFrom > TINY ? from : Math.min(to, Math.max(from, Math.floor(crossing)) + 1)
    const winsTo = gainAtTo > TINY ? to : Math.max(from, Math.min(to, Math.ceil(crossing)) - 1)
    if (old.from < winsFrom) {
      close(old.from - 1)
      merged.push(part(old, old.from, winsFrom - 1))
      open = winsFrom
    }
    if (winsTo < old.to) {
      close(winsTo)
      merged.push(part(old, winsTo + 1, old.to))
      open = old.to + 1
    }
  }
  close(Infinity)
  return merged
}
