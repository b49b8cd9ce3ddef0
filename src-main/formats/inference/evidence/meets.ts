// Single or double track, from where trains in opposite directions meet. A meet is sure only if nothing else explains
// it: not rounding, not a wait at either end within the trains' leeway, and not a loop that the file does not list.
import { MINUTE, type Duration } from '../../../railway/calendar/time'
import { quantile } from '../../collections'
import { isInferred } from '../../importing/stated-timetable'
import type { Layout, LayoutEdge, TimedRun } from '../layout'
import { swapped } from '../together'
import { countApart, isRepeated, nearby, shareOfRuns, withGapsFilled, type RunPair } from './witnesses'

/** Fewer meets than this share of the runs are taken for slips in the timetable. */
const SLIPS = 0.02
const ROUNDING: Duration = MINUTE
/** What it costs a train to brake, wait for another and start again. */
const CROSSING_LOSS: Duration = 3 * MINUTE
/** A lone meet counts if other trains meet this near on the same line. */
const NEARBY: Duration = 20 * MINUTE
/** Only on a line with traffic is a gap between meets more likely than a single track. */
const GAPS = [
  { runsADay: 40, ends: 2, time: 15 * MINUTE },
  { runsADay: 100, ends: 2, time: 30 * MINUTE },
  { runsADay: 100, ends: 1, time: 15 * MINUTE },
]

/** The last section before a terminus has slack to explain any meet, so there double track carries on more easily. */
const CARRIED_ON = { runsADay: 60, share: 0.05 }

/** By how much `b` enters too soon for a single track, at the station where `a` leaves it. */
export const overlapOf = ({ a, b, shift }: RunPair): Duration => a.to.arrival - b.from.departure - shift

/** Whether the two may really cross at the station where `a` arrives. */
export function mayCrossAtEnd(pair: RunPair): boolean {
  const { a, b } = pair
  const isRounded = a.to.arrival % MINUTE === 0 && b.from.departure % MINUTE === 0
  return overlapOf(pair) <= a.leeway.sooner + b.leeway.later + (isRounded ? ROUNDING : 0)
}

export function sureMeets({ listsEveryLoop }: Layout, edge: LayoutEdge): RunPair[] {
  return edge.pairs.filter(pair => {
    const { a, b } = pair
    if (a.forward === b.forward || a.train === b.train) return false
    if (!listsEveryLoop && Math.max(a.leeway.slack, b.leeway.slack) >= CROSSING_LOSS) return false
    return !mayCrossAtEnd(pair) && !mayCrossAtEnd(swapped(pair))
  })
}

/** Whether the meets all lie so close together that one loop, which the file leaves out, could serve them. */
export function areAtOneSpot(meets: readonly RunPair[]): boolean {
  const places = meets.map(pair => {
    const forward = pair.a.forward ? pair : swapped(pair)
    return (overlapOf(swapped(forward)) - overlapOf(forward)) / 4
  })
  return (quantile(places, 0.9) ?? 0) - (quantile(places, 0.1) ?? 0) <= ROUNDING
}

export function findDoubleTrack(layout: Layout, meets: ReadonlyMap<LayoutEdge, RunPair[]>): Set<LayoutEdge> {
  const isShown = (edge: LayoutEdge): boolean => {
    const own = meets.get(edge) ?? []
    if (own.length === 0) return false
    if (isRepeated(own, edge, SLIPS)) return true
    const around = nearby(layout, edge, NEARBY).flatMap(other => meets.get(other) ?? [])
    return shareOfRuns(own, edge) >= SLIPS / 2 && countApart([...own, ...around]) >= 3
  }
  return withGapsFilled(layout, layout.edges.filter(isShown), ({ sections, runsADay, time, ends }) => {
    if (ends > 0 && runsADay >= CARRIED_ON.runsADay && sections.every(meetsAsStated)) return true
    return GAPS.some(gap => runsADay >= gap.runsADay && ends >= gap.ends && time <= gap.time)
  })
}

function meetsAsStated(edge: LayoutEdge): boolean {
  const isStated = ({ from, to }: TimedRun): boolean => !isInferred(from, 'departure') && !isInferred(to, 'arrival')
  const meets = edge.pairs.filter(
    pair =>
      pair.a.forward !== pair.b.forward &&
      [pair, swapped(pair)].every(each => isStated(each.a) && overlapOf(each) > ROUNDING),
  )
  return isRepeated(meets, edge, CARRIED_ON.share)
}
