// A second track in one direction, from where trains pass each other or run abreast. Only stated times count: an
// overtake is sure if they have the two in one order before it and in the other after it, and the slower train waits
// nowhere between.
import { MINUTE, type Duration } from '../../../railway/calendar/time'
import { isInferred } from '../../importing/stated-timetable'
import type { Layout, LayoutEdge, TimedRun } from '../layout'
import { isInterpolated, type TimedCall } from '../passing-times'
import { areStated, countApart, nearby, shareOfRuns, withGapsFilled, type RunPair } from './witnesses'

/** Trains closer than this are not one behind the other. */
export const LEAST_HEADWAY: Duration = MINUTE
/** Of a section's runs, in both directions. */
const SLIPS = 0.015
const SPREAD: Duration = 10 * MINUTE
const LONGEST_GAP: Duration = 15 * MINUTE
/** A train that loses this long may be waiting to be overtaken. */
const WAIT: Duration = 3 * MINUTE

/** Portions of one train, or its through coaches, which a file lists apart: they keep the same times and platforms. */
export function areCoupled({ a, b, shift }: RunPair): boolean {
  const isAlike = (one: TimedCall, other: TimedCall, field: 'arrival' | 'departure'): boolean =>
    one[field] === other[field] + shift && (!areNamed(one, other) || one.track === other.track)
  return a.forward === b.forward && isAlike(a.from, b.from, 'departure') && isAlike(a.to, b.to, 'arrival')
}

const areNamed = (...calls: TimedCall[]): boolean =>
  calls.every(call => call.track !== undefined && !isInferred(call, 'track'))

export function sureOvertakes(layout: Layout, edge: LayoutEdge): RunPair[] {
  return edge.pairs.filter(
    pair => pair.a.forward === pair.b.forward && !areCoupled(pair) && (areAbreast(pair) || isOvertake(layout, pair)),
  )
}

function areAbreast({ a, b, shift }: RunPair): boolean {
  const areClose = (one: TimedCall, other: TimedCall, field: 'arrival' | 'departure'): boolean =>
    areStated(one, other, field) && Math.abs(other[field] + shift - one[field]) < LEAST_HEADWAY
  return areClose(a.from, b.from, 'departure') || areClose(a.to, b.to, 'arrival')
}

function isOvertake({ leeway }: Layout, { a: slow, b: fast, shift }: RunPair): boolean {
  if (fast.to.arrival + shift >= slow.to.arrival) return false
  const callOf = ({ train, index }: TimedRun, ahead: number): TimedCall | undefined => train.calls[index + ahead]
  /** Goes along the way that the two share, up to a stated time of the fast one that settles their order. */
  const isSettled = (first: number, step: 1 | -1): boolean => {
    const [near, far] = step > 0 ? (['arrival', 'departure'] as const) : (['departure', 'arrival'] as const)
    for (let ahead = first; ; ahead += step) {
      const [one, other] = [callOf(slow, ahead), callOf(fast, ahead)]
      if (!one || one.station !== other?.station) return false
      const leadAt = (field: typeof near): Duration => step * (one[field] - other[field] - shift)
      if (areStated(one, other, near)) return leadAt(near) > 0
      if (one.departure - one.arrival + (leeway.get(one)?.slack ?? 0) >= WAIT) return false
      if (areStated(one, other, far)) return leadAt(far) > 0
      if (!isInferred(other, near) && leadAt(near) > WAIT) return true
    }
  }
  return isSettled(0, -1) && isSettled(1, 1)
}

/** The sections that need a second track for the trains of one direction. */
export function findSecondTracks(
  layout: Layout,
  overtakes: ReadonlyMap<LayoutEdge, RunPair[]>,
  forward: boolean,
): Set<LayoutEdge> {
  const found = layout.edges.filter(edge => {
    const own = (overtakes.get(edge) ?? []).filter(({ a }) => a.forward === forward)
    if (own.length < 2 || countApart(own) < 2) return false
    // Where the faster train is not timed, its overtakes are spread over the sections around.
    const isPlaced = own.every(({ b }) => !isInterpolated(b.from) && !isInterpolated(b.to))
    const around = isPlaced ? [] : nearby(layout, edge, SPREAD).flatMap(other => overtakes.get(other) ?? [])
    return shareOfRuns([...own, ...around], edge) >= SLIPS
  })
  return withGapsFilled(layout, found, ({ time, ends }) => ends === 2 && time <= LONGEST_GAP)
}
