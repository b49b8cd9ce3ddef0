// Two tracks or four, from where trains in one direction pass each other: four where enough of a section's runs are
// abreast. An overtake that a guessed departure explains is first moved into the station, and no stated time moves.
import { MINUTE, type Duration } from '../../railway/calendar/time'
import { quantile } from '../collections'
import { isInferred } from '../importing/stated-timetable'
import { durationOf, type Layout, type LayoutEdge, type TimedRun } from './layout'
import { together, withGapsFilled } from './meets'
import { isInterpolated, type TimedCall } from './passing-times'

/** Trains closer than this are not on one track. */
export const LEAST_HEADWAY: Duration = MINUTE
/** The shares of a line's runs that show four tracks: pairs that are surely abreast, or are so by guessed times. */
const ABREAST = { surely: 0.03, seemingly: 0.1 }
const LEAST_RUNS = 80
const LONGEST_GAP: Duration = 20 * MINUTE
/** A train that stands this long may be waiting to be overtaken. */
const WAIT: Duration = 3 * MINUTE

const followers = ({ runs }: LayoutEdge): [TimedRun, TimedRun][] =>
  [...together(runs)].filter(([a, b]) => a.forward === b.forward)

/** Where a stop has no time of departure, a train that would be overtaken on the line waits in the station. */
export function overtakeAtStations(edge: LayoutEdge): void {
  const quickest = quantile(edge.runs.filter(run => run.from.stop && run.to.stop).map(durationOf), 0) ?? Infinity
  for (const [slow, fast] of followers(edge)) {
    if (fast.to.arrival >= slow.to.arrival || !slow.from.stop || !isInferred(slow.from, 'departure')) continue
    const departure = fast.from.departure + LEAST_HEADWAY
    if (slow.to.arrival - departure >= 0.8 * quickest) slow.from.departure = Math.max(slow.from.departure, departure)
  }
  edge.runs.sort((a, b) => a.from.departure - b.from.departure || a.to.arrival - b.to.arrival)
}

const areClose = (first: TimedCall, second: TimedCall, time: 'arrival' | 'departure'): boolean =>
  second[time] - first[time] < LEAST_HEADWAY

const seemAbreast = ([a, b]: [TimedRun, TimedRun]): boolean =>
  areClose(a.from, b.from, 'departure') || areClose(a.to, b.to, 'arrival')

function areAbreast([a, b]: [TimedRun, TimedRun]): boolean {
  const isExcused = (waiting: TimedCall, passing: TimedCall): boolean =>
    waiting.departure - waiting.arrival >= WAIT && isInterpolated(passing)
  if (b.to.arrival < a.to.arrival) return !isExcused(a.from, b.from) && !isExcused(a.to, b.to)
  const areSurelyClose: typeof areClose = (first, second, time) =>
    areClose(first, second, time) && !isInferred(first, time) && !isInferred(second, time)
  return areSurelyClose(a.from, b.from, 'departure') || areSurelyClose(a.to, b.to, 'arrival')
}

export function findFourTracks(layout: Layout, double: Set<LayoutEdge>): Set<LayoutEdge> {
  const found = [...double].filter(edge => {
    const close = followers(edge).filter(seemAbreast)
    const runs = edge.runs.length
    const isShown = close.length >= ABREAST.seemingly * runs || close.filter(areAbreast).length >= ABREAST.surely * runs
    return isShown && runs >= LEAST_RUNS
  })
  return withGapsFilled(layout, found, ({ time, ends }) => ends === 2 && time <= LONGEST_GAP)
}
