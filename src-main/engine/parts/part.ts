// A part: some trains, and what they cost with no others about, as a step function of one blocker's start.
// Invariant: in every plan that starts the blocker within a span, these trains exceed their least costs by its bound.
import type { Path } from '../paths/schedule'
import { PARTS } from '../tuning'
import type { Blocker, Interval } from './blockers'

/** Paths of a part's trains that keep clear of each other, and of the blockers at some starts. */
export interface Witness {
  paths: Path[]
  excess: number
}

export interface Stretch extends Interval {
  bound: number
}

export interface Span extends Stretch {
  /** The cheapest known for a start in the span. */
  witness?: Witness
  /** By how much the next round aims to raise the bound. */
  stride: number
  /** The visits of the last round. */
  effort: number
  /** Its last round was held down by a cheaper neighbour. On a slope the next would be too, so it goes alone. */
  isHeldDown?: boolean
}

export const isSolved = ({ bound, witness }: Span): boolean =>
  witness !== undefined && witness.excess - bound < 2 * PARTS.gain

const EVER: Interval = { from: -Infinity, until: Infinity }

export class Part {
  private readonly barred = new WeakMap<Witness, Interval[]>()

  constructor(
    readonly trains: readonly number[],
    /** In order, and covering the blocker's window. A part with no blocker has one. */
    readonly spans: Span[],
    public blocker?: Blocker,
  ) {}

  static of(train: number, witness: Witness | undefined, stride: number, effort: number): Part {
    return new Part([train], [{ ...EVER, bound: 0, witness, stride, effort }])
  }

  /** Parts of one blocker, or of none, as one. It costs at least what they do apart. */
  static joined(parts: readonly Part[]): Part {
    const blocker = parts.find(part => part.blocker)?.blocker
    const spans = sumOf(parts, blocker?.window ?? EVER).map(span => ({ ...span, stride: 1, effort: 1 }))
    return new Part(
      parts.flatMap(({ trains }) => trains),
      spans,
      blocker,
    )
  }

  /** From now on its cost is told apart by this blocker's start. */
  attachTo(blocker: Blocker): void {
    this.blocker = blocker
    Object.assign(this.spans[0], blocker.window)
  }

  spanAt(start: number): Span {
    return this.spans.find(({ until }) => until >= start) ?? this.spans[0]
  }

  /** A span and its neighbours that seem to cost about as much. One round raises them all, for little more work. */
  likeAround(span: Span, aim: number): Interval {
    const { spans } = this
    if (span.isHeldDown) return { from: span.from, until: span.until }
    const isLike = (other: Span | undefined): boolean =>
      other !== undefined &&
      other.bound < aim &&
      other.bound >= PARTS.likeShare * span.bound &&
      (other.witness?.excess ?? Infinity) >= aim
    let [first, last] = [spans.indexOf(span), spans.indexOf(span)]
    while (isLike(spans[first - 1])) first--
    while (isLike(spans[last + 1])) last++
    return { from: spans[first].from, until: spans[last].until }
  }

  /** Takes a bound that holds all through some whole spans. */
  raise({ from, until }: Interval, bound: number): void {
    for (const span of this.spans)
      if (span.from >= from && span.until <= until) span.bound = Math.max(span.bound, bound)
  }

  /** Takes a solution that was found with the blocker at `start`, for each span that it suits. */
  note(witness: Witness, start = 0): void {
    const own = this.spanAt(start)
    for (const span of this.spans) {
      if (witness.excess >= (span.witness?.excess ?? Infinity)) continue
      if (span === own || (witness.excess >= span.bound && this.suits(witness, span))) span.witness = witness
    }
  }

  /** The starts round this one that a witness rules out, if it rules out this one. */
  barredAround(witness: Witness, start: number): Interval | undefined {
    if (!this.blocker) return undefined
    if (!this.barred.has(witness)) this.barred.set(witness, this.blocker.barredBy(witness.paths))
    return this.barred.get(witness)?.find(({ from, until }) => from <= start && start <= until)
  }

  /** Whether a witness allows some start in an interval. */
  suits(witness: Witness, { from, until }: Interval): boolean {
    return (this.barredAround(witness, from)?.until ?? -Infinity) < until
  }

  /**
   * Cuts a span at the ends of what its witness rules out. Where a train waits for the blocker's end, that is all but
   * one start, again and again, so a cut that would take off little is made in the middle.
   */
  split(span: Span, barred: Interval): void {
    const { from, until, witness } = span
    const least = (until - from) * PARTS.leastCut
    const cuts = [barred.from, barred.until + 1].filter(cut => cut - from > least && until + 1 - cut > least)
    const starts = [from, ...(cuts.length > 0 ? cuts : [Math.ceil((from + until) / 2)])].filter(start => start <= until)
    const pieces = [...new Set(starts)].map((start, index, all) => {
      const piece = { from: start, until: (all.at(index + 1) ?? until + 1) - 1 }
      return { ...span, ...piece, witness: witness && this.suits(witness, piece) ? witness : undefined }
    })
    this.spans.splice(this.spans.indexOf(span), 1, ...pieces)
  }
}

/** The sum of some parts' bounds over a window, on each stretch where none of them changes. */
export function sumOf(parts: readonly Part[], window: Interval): Stretch[] {
  const rises = new Map([[window.from, 0]])
  for (const { spans } of parts) {
    spans.forEach(({ from, bound }, index) => {
      const at = Math.max(from, window.from)
      rises.set(at, (rises.get(at) ?? 0) + bound - (index > 0 ? spans[index - 1].bound : 0))
    })
  }
  const starts = [...rises.keys()].sort((one, other) => one - other)
  let bound = 0
  return starts.map((from, index) => ({
    from,
    until: (starts.at(index + 1) ?? window.until + 1) - 1,
    bound: (bound += rises.get(from) ?? 0),
  }))
}
