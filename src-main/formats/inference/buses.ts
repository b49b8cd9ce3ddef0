import { leastBy, pairs } from '../collections'
import type { Notes } from '../importing/notes'
import type { StatedCall, StatedTimetable } from '../importing/stated-timetable'
import { distanceBetween } from './station-graph'

const BUS_KM_PER_SECOND = 40 / 3600
const BUS = /^((rail )?replacement bus|bus|buss|autobus|ersatzbus|ersättningsbuss|sev)$/i

const isByBus = ({ track = '' }: StatedCall): boolean => BUS.test(track)

/** Replacement buses are often listed among the trains, with "BUS" for their kind or their track. */
export function leaveOutBuses(stated: StatedTimetable, notes: Notes): void {
  const routes = stated.trains.map(({ calls }) => calls).filter(calls => calls.every(isByBus))
  stated.trains = stated.trains.filter(train => {
    const { id, category = '', calls } = train
    const isBus = BUS.test(category) || BUS.test((train.number ?? id).replace(/ (\d+|\(\d+\))$/, ''))
    if (!isBus && !calls.some(isByBus)) return true
    const isByRail = (call: StatedCall): boolean => call.track !== undefined && !isByBus(call)
    const byRail = calls.slice(calls.findIndex(isByRail), calls.findLastIndex(isByRail) + 1)
    if (isBus || byRail.length < 2) {
      notes.skipped('Replacement buses', id)
      return false
    }
    notes.skipped('The calls that a train leaves to a bus', id)
    train.calls = byRail.filter(call => !isByBus(call))
    return true
  })
  keepReplacedLines(stated, routes, notes)
}

/**
 * Stations that only buses serve for now are still on a line. It grows from the railway by the buses' shortest hops, as
 * a tree, and so gives no train a way round.
 */
function keepReplacedLines(stated: StatedTimetable, routes: StatedCall[][], notes: Notes): void {
  const joined = new Set([
    ...stated.trains.flatMap(({ calls }) => calls.map(call => call.station)),
    ...stated.sections.flatMap(({ from, to }) => [from, to]),
  ])
  const lengthOf = ([a, b]: [StatedCall, StatedCall]): number =>
    distanceBetween(stated.stations.get(a.station), stated.stations.get(b.station)) ??
    ((b.arrival ?? b.departure ?? Infinity) - (a.departure ?? a.arrival ?? 0)) * BUS_KM_PER_SECOND
  let hops = routes.flatMap(pairs)
  for (;;) {
    hops = hops.filter(hop => hop.some(({ station }) => !joined.has(station)))
    const hop = leastBy(
      hops.filter(each => each.some(({ station }) => joined.has(station))),
      lengthOf,
    )
    if (!hop) return
    const [from, to] = (joined.has(hop[0].station) ? hop : hop.toReversed()).map(({ station }) => station)
    joined.add(to)
    stated.sections.push({ from, to })
    notes.assumed(
      'Stations that only replacement buses serve lie on a single line',
      stated.stations.get(to)?.name ?? to,
    )
  }
}
