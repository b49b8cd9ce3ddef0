// A track for every call at one station. Greedy colouring, in order of arrival: a call keeps to the track of its line
// unless another train is surely on it, and a track is added only if that holds for all that suit it.
import { MINUTE, type Duration } from '../../railway/calendar/time'
import type { StationEntry } from '../../railway/file/project-file'
import { groupBy } from '../../railway/group-by'
import { DEFAULT_CLEARANCE } from '../../railway/model/project'
import { commonest, leastBy, pushTo, sum } from '../collections'
import { markInferred } from '../importing/stated-timetable'
import { isInterpolated, type TimedCall, type TimedTrain } from './passing-times'
import type { Pair, TimeLine } from './together'

export interface Visit {
  call: TimedCall
  train: TimedTrain
  before?: TimedCall
  after?: TimedCall
  /** The position of its line track among the section's, which its station track should match. */
  side: number
}

export type VisitPair = Pair<Visit>

const MOST_TRACKS = 100
/** A train that stands this long may be waiting for another to pass. */
const WAIT: Duration = 2 * MINUTE
/** Among more calls than this, one that needs a track to itself is a slip. */
const MANY_CALLS = 20

/** Trains that come and go the same way belong on the same track. */
const wayIn = ({ before }: Visit): string => `${before?.station}\0${before?.line}`
const wayOut = ({ call, after }: Visit): string => `${after?.station}\0${call.line}`
const wayOf = (visit: Visit): string => `${wayIn(visit)}\0${wayOut(visit)}`

export const overlapAtStation = ({ a, b, shift }: VisitPair): Duration =>
  Math.min(a.call.departure - b.call.arrival - shift, b.call.departure + shift - a.call.arrival)

/** The pairs of calls that are too close for one track, leaving out those that rounding or a guessed time explains. */
export function rivalsAt(station: StationEntry, visits: Visit[], timeLine: TimeLine): VisitPair[] {
  const close = timeLine.pairs(
    visits,
    ({ call, train }) => ({ begin: call.arrival, end: call.departure, days: train.days }),
    station.clearance ?? DEFAULT_CLEARANCE,
  )
  return close.filter(pair => {
    const { a, b } = pair
    if (a.train === b.train || areCoupledAt(pair)) return false
    const isSameWay = wayIn(a) === wayIn(b) && wayOut(a) === wayOut(b)
    if (!isSameWay || (a.call.track !== undefined && b.call.track !== undefined)) return true
    if (!isInterpolated(a.call) && !isInterpolated(b.call)) return true
    return overlapAtStation(pair) >= 0 && [a, b].some(({ call }) => call.departure - call.arrival >= WAIT)
  })
}

/** Portions of one train arrive together or leave together. */
function areCoupledAt({ a, b, shift }: VisitPair): boolean {
  const isAlike = (side: 'before' | 'after', here: 'arrival' | 'departure', there: typeof here): boolean => {
    const [one, other] = [a[side], b[side]]
    if (!one || one.station !== other?.station || a.call[here] !== b.call[here] + shift) return false
    return one[there] === other[there] + shift
  }
  return isAlike('before', 'arrival', 'departure') || isAlike('after', 'departure', 'arrival')
}

export function addTrack(station: StationEntry): string {
  let number = 1
  while (station.tracks.some(({ id }) => id === String(number))) number++
  station.tracks = [...station.tracks, { id: String(number) }]
  return String(number)
}

export function allocateTracks(station: StationEntry, visits: Visit[], rivals: VisitPair[], mayGrow: boolean): void {
  const clearance = station.clearance ?? DEFAULT_CLEARANCE
  const named = visits.filter(({ call }) => call.track !== undefined)
  const usual = new Map([...groupBy(named, wayOf)].map(([way, all]) => [way, commonest(all.map(v => v.call.track))]))
  const rivalsOf = new Map<Visit, { other: TimedCall; clash: Duration }[]>()
  for (const pair of rivals) {
    const clash = overlapAtStation(pair) + clearance
    pushTo(rivalsOf, pair.a, { other: pair.b.call, clash })
    pushTo(rivalsOf, pair.b, { other: pair.a.call, clash })
  }
  const wholeOf = new Map(station.tracks.map(({ id, partOf }) => [id, partOf]))
  const share = (id: string, other?: string): boolean =>
    other !== undefined && (id === other || wholeOf.get(id) === other || wholeOf.get(other) === id)

  const allocate = (visit: Visit, grows: boolean): void => {
    const { call, train, side, before } = visit
    const clashOn = (id: string): Duration =>
      sum((rivalsOf.get(visit) ?? []).map(({ other, clash }) => (share(id, other.track) ? clash : 0)))
    const stands = call.stop || call.departure > call.arrival
    const suitable = station.tracks.filter(
      ({ platform = true, length = Infinity }) =>
        (platform || !call.stop || train.passenger === false) && (!stands || length >= (train.length ?? 0)),
    )
    const line = visit.after ? call.line : before?.line
    const preferred =
      usual.get(wayOf(visit)) ??
      (side >= 0 ? station.tracks[side % station.tracks.length].id : wholeOf.has(line ?? '') ? line : undefined)
    const ids = (suitable.length > 0 ? suitable : station.tracks).map(({ id }) => id)
    const best = leastBy(ids, id => clashOn(id) + (id === preferred ? 0 : 0.5)) ?? ids[0]
    call.track = grows && clashOn(best) > 0 && station.tracks.length < MOST_TRACKS ? addTrack(station) : best
    markInferred(call, 'track')
  }

  const least = Math.max(station.tracks.length, 2)
  const open = visits.filter(({ call }) => call.track === undefined)
  for (const visit of open) allocate(visit, mayGrow)
  while (station.tracks.length > least && visits.length > MANY_CALLS) {
    const users = open.filter(({ call }) => call.track === station.tracks.at(-1)?.id)
    if (users.length > 1) break
    station.tracks = station.tracks.slice(0, -1)
    for (const visit of users) allocate(visit, false)
  }
}
