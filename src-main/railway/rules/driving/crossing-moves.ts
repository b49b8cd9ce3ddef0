// Crossing moves: two trains whose ways through a station cross are a margin apart, whatever their tracks.
import type { Duration } from '../../calendar/time'
import type { CrossingMoves, Move, Station } from '../../model/project'
import type { Edge, Movement, TrackEvent } from '../../model/track-event'
import { shareOwner } from '../../model/turn-events'
import type { RuleSpacing } from '../spacing'

/** One train's making of one of two moves that cross. */
interface MadeMove {
  event: TrackEvent
  side: number
  edge: Edge
}

/** Two events whose moves cross, in the order in which they make them. */
export interface CrossingPair {
  spacing: RuleSpacing
  first: TrackEvent
  second: TrackEvent
}

const edgeOf = ({ from }: Move): Edge => (from === undefined ? 'end' : 'begin')

function fits(move: Move, made: Move): boolean {
  return (['from', 'to', 'track'] as const).every(field => move[field] === undefined || move[field] === made[field])
}

function movementOf(event: TrackEvent, move: Move): Movement | undefined {
  const movement = event.movements?.[edgeOf(move)]
  return movement && fits(move, { ...movement, track: event.track }) ? movement : undefined
}

/** One for each way in which the moves of two events at a station cross. */
export function crossingSpacings({ conflicts }: Station, a: TrackEvent, b: TrackEvent): RuleSpacing[] {
  if (!a.movements || !b.movements || shareOwner(a, b)) return []
  return conflicts.flatMap(conflict => [0, 1].flatMap(side => spacingOf(conflict, side, a, b) ?? []))
}

/** With `a` making the move on this side, and `b` the other. */
function spacingOf(
  { between, margin }: CrossingMoves,
  side: number,
  a: TrackEvent,
  b: TrackEvent,
): RuleSpacing | undefined {
  const moves = [between[side], between[1 - side]]
  const made = [movementOf(a, moves[0]), movementOf(b, moves[1])]
  if (!made[0] || !made[1]) return undefined
  const [ofA, ofB] = made.map((each, at) => (each?.master && fits(moves[at], each.master) ? each.master.time : NaN))
  const sideOf = ({ train }: TrackEvent): number => (train === a.train ? 0 : 1)
  const gapBehind = (first: TrackEvent): Duration => {
    const inMaster = sideOf(first) === 0 ? ofB - ofA : ofA - ofB
    return inMaster >= 0 ? Math.min(margin, inMaster) : margin
  }
  return { rule: 'crossing', gap: margin, moves: { edgeOf: event => edgeOf(moves[sideOf(event)]), gapBehind } }
}

/**
 * The pairs of a station's events that are less than the margin apart. With `further`, also those that much further apart,
 * and each move with the latest row of moves that it crosses, so that keeping every pair in its order keeps all of them apart.
 */
export function crossingPairs(station: Station, events: readonly TrackEvent[], further?: Duration): CrossingPair[] {
  const pairs: CrossingPair[] = []
  for (const conflict of station.conflicts) {
    const made = conflict.between
      .flatMap((move, side) =>
        events.flatMap((event): MadeMove[] => (movementOf(event, move) ? [{ event, side, edge: edgeOf(move) }] : [])),
      )
      .sort((one, other) => timeOf(one) - timeOf(other))
    made.forEach((second, index) => {
      let row: 'ahead' | 'met' | 'passed' = further === undefined ? 'passed' : 'ahead'
      for (let before = index - 1; before >= 0; before--) {
        const first = made[before]
        if (row === 'passed' && timeOf(second) - timeOf(first) >= conflict.margin + (further ?? 0)) break
        if (first.side === second.side) row = row === 'met' ? 'passed' : row
        else if (!shareOwner(first.event, second.event)) {
          const spacing = spacingOf(conflict, first.side, first.event, second.event)
          if (spacing) pairs.push({ spacing, first: first.event, second: second.event })
          if (row === 'ahead') row = 'met'
        }
      }
    })
  }
  return pairs
}

const timeOf = ({ event, edge }: MadeMove): number => event[edge]
