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
export function leave(curve: Piece[], entry: Entry, least: number, most: number, from: number, to: number): Piece[] {
  const first = Math.max(from, entry.leaveFrom, entry.from + least)
  const last = Math.min(to, entry.leaveBy, entry.to + most)
  const add = (pieces: Piece[], from: number, to: number, base: number, slope: number): Piece[] =>
    from > to ? pieces : lower(pieces, { from, to, base, slope, parent: entry, least, most })
  const flat = costAt(entry, cheapestTime(entry))
  if (entry.slope === 0) return add(curve, first, last, flat, 0)
  if (entry.slope > 0) {
    const bend = entry.from + most
    const level = add(curve, first, Math.min(last, bend), flat, 0)
    return add(level, Math.max(first, bend + 1), last, entry.base - entry.slope * most, entry.slope)
  }
  const bend = entry.to + least
  const falling = add(curve, first, Math.min(last, bend), entry.base - entry.slope * least, entry.slope)
  return add(falling, Math.max(first, bend + 1), last, flat, 0)
}

function part(piece: Piece, from: number, to: number): Piece {
  if (from === piece.from && to === piece.to) return piece
  const { base, slope, parent, least, most } = piece
  return { from, to, base, slope, parent, least, most }
}

/** The lower of a curve, whose pieces are in order and apart, and one more piece. On a tie the curve wins. */
function lower(curve: Piece[], piece: Piece): Piece[] {
  if (curve.length === 0 || curve[curve.length - 1].to < piece.from) {
    curve.push(piece)
    return curve
  }
  const merged: Piece[] = []
  // The new piece has been dealt with before `open`, and wins from there up to the old piece in hand.
  let open = piece.from
  const close = (to: number): void => {
    if (open <= to && open <= piece.to) merged.push(part(piece, open, Math.min(to, piece.to)))
  }
  for (const old of curve) {
    const from = Math.max(old.from, piece.from)
    const to = Math.min(old.to, piece.to)
    const gainAtFrom = costAt(old, from) - costAt(piece, from)
    const gainAtTo = costAt(old, to) - costAt(piece, to)
    if (from > to || (gainAtFrom <= TINY && gainAtTo <= TINY)) {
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
