// Single or double track, from where trains in opposite directions meet. A sweep over a section's runs, in order of
// entry, finds those that are on it together. A meet counts only beyond the doubt in its times, and short gaps beside
// double track are filled until none is left. Only guessed times are ever moved.
import { MINUTE, type Duration } from '../../railway/calendar/time'
import { DEFAULT_CLEARANCE } from '../../railway/model/project'
import { pairs, quantile, sum } from '../collections'
import { isInferred } from '../importing/stated-timetable'
import { durationOf, type Layout, type LayoutEdge, type TimedRun } from './layout'
import { isInterpolated, type TimedCall } from './passing-times'

/** `leaving` enters the line at the station where `coming` leaves it, `overlap` too soon for a single track. */
interface Meet {
  coming: TimedRun
  leaving: TimedRun
  overlap: Duration
}

/** Fewer meets than this share of the runs are taken for slips in the timetable. */
const SLIPS = 0.02
/** A regular timetable has its meets at the same few places, and may have none on this much double track. */
const LONGEST_GAP = { usual: 15 * MINUTE, busy: 30 * MINUTE }
/** Runs a day. Only on a line with traffic is a gap between meets more likely than a single track. */
const RUNS = { some: 40, busy: 100 }
const SIMILAR_TRAFFIC = 0.7
const INTERPOLATION_ERROR: Duration = 2 * MINUTE
const LOOK_AHEAD = 50

/** Pairs of runs that are on the line together, or within `margin` of it. */
export function* together(runs: TimedRun[], margin: Duration = 0): Generator<[TimedRun, TimedRun]> {
  for (const [index, first] of runs.entries()) {
    for (let next = index + 1; next < Math.min(runs.length, index + LOOK_AHEAD); next++) {
      if (runs[next].from.departure >= first.to.arrival + margin) break
      yield [first, runs[next]]
    }
  }
}

function meetsOn(edge: LayoutEdge, margin?: Duration): Meet[] {
  const meet = (coming: TimedRun, leaving: TimedRun): Meet => ({
    coming,
    leaving,
    overlap: coming.to.arrival - leaving.from.departure,
  })
  return [...together(edge.runs, margin)]
    .filter(([a, b]) => a.forward !== b.forward)
    .map(([a, b]) => [meet(a, b), meet(b, a)].sort((x, y) => x.overlap - y.overlap)[0])
}

/** How far the true time at `call` may lie inside the run, since a wait there would not show in the file. */
function doubt(call: TimedCall, run: TimedRun, quickest: Duration): Duration {
  if (isInterpolated(call)) return Math.max(INTERPOLATION_ERROR, durationOf(run) / 3)
  if (!call.stop || call.arrival < call.departure) return 0
  return Math.max(MINUTE, durationOf(run) - quickest)
}

function meetsOnTheLine(edge: LayoutEdge): boolean {
  const stopping = edge.runs.filter(run => run.from.stop && run.to.stop)
  const quickest = quantile((stopping.length > 0 ? stopping : edge.runs).map(durationOf), 0) ?? 0
  const sure = meetsOn(edge).filter(
    ({ coming, leaving, overlap }) =>
      overlap > Math.max(doubt(coming.to, coming, quickest), doubt(leaving.from, leaving, quickest)),
  )
  return sure.length >= Math.max(1, SLIPS * edge.runs.length)
}

export function findDoubleTrack(layout: Layout): Set<LayoutEdge> {
  return withGapsFilled(layout, layout.edges.filter(meetsOnTheLine), ({ runs, time, ends }) => {
    const longest = runs >= RUNS.busy ? LONGEST_GAP.busy : LONGEST_GAP.usual
    return ends > 0 && runs >= RUNS.some && time <= longest
  })
}

/** A plain stretch of even traffic, with the number of its ends at which one of the found lines carries that on. */
interface Gap {
  runs: number
  time: Duration
  ends: number
}

export function withGapsFilled(
  { graph, edges }: Layout,
  found: LayoutEdge[],
  fills: (gap: Gap) => boolean,
): Set<LayoutEdge> {
  const filled = new Set(found)
  for (let grown = true; grown;) {
    grown = false
    const seen = new Set<LayoutEdge>()
    for (const edge of edges) {
      if (filled.has(edge) || seen.has(edge)) continue
      const runs = edge.runs.length
      const similar = (other: LayoutEdge): boolean =>
        Math.min(other.runs.length, runs) >= SIMILAR_TRAFFIC * Math.max(other.runs.length, runs)
      const stations = graph.stretch(edge.from, edge.to, other => !filled.has(other) && similar(other))
      const stretch = pairs(stations).flatMap(([a, b]) => graph.get(a, b) ?? [])
      for (const member of stretch) seen.add(member)
      const ends = [stations[0], stations[stations.length - 1]].filter(end =>
        [...graph.around(end).values()].some(other => filled.has(other) && runs >= SIMILAR_TRAFFIC * other.runs.length),
      )
      if (!fills({ runs, time: sum(stretch.map(({ usual }) => usual)), ends: ends.length })) continue
      for (const member of stretch) filled.add(member)
      grown = true
    }
  }
  return filled
}

const passesUntimed = (call: TimedCall): boolean =>
  !call.stop && isInterpolated(call) && call.arrival === call.departure

/** Moves the meets on a single track into the nearer station, as far as guessed times allow. Gives those stations. */
export function crossAtStations(edge: LayoutEdge): string[] {
  return meetsOn(edge, DEFAULT_CLEARANCE).map(({ coming, leaving }) => {
    const short = (): Duration => coming.to.arrival + DEFAULT_CLEARANCE - leaving.from.departure
    if (isInferred(leaving.from, 'departure') && short() > 0 && short() <= durationOf(leaving) / 2) {
      if (passesUntimed(leaving.from)) leaving.from.arrival += short()
      leaving.from.departure += short()
    } else if (isInferred(coming.to, 'arrival') && short() > 0 && short() <= durationOf(coming) / 2) {
      if (passesUntimed(coming.to)) coming.to.departure -= short()
      coming.to.arrival -= short()
    }
    return coming.to.station
  })
}
