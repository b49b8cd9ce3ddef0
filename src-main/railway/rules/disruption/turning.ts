// What a turn demands of its station and of its two trains.
import type { Duration } from '../../calendar/time'
import type { Call, Station, Train } from '../../model/project'

/** One call of a train, on the route that it takes. */
export interface CallOf {
  train: Train
  calls: readonly Call[]
  call: number
}

/** From an arrival to the departure that its stock forms. A `planned` turn needs no more than the master gives it. */
export function leastTurnTime(station: Station, from: Train, to: Train, planned: boolean): Duration {
  if (!planned) return station.minTurn
  const { arrival = 0 } = from.calls[from.calls.length - 1]
  const { departure = 0 } = to.calls[0]
  return Math.min(station.minTurn, departure - arrival)
}

/** Why the stock that arrives cannot form the departure, in a turn that the master does not plan. */
export function whyNoTurn(station: Station, from: CallOf, to: CallOf): string | undefined {
  if (!station.turning) return 'trains cannot turn there'
  if (from.train.stock !== to.train.stock) return 'their stock is of different kinds'
  const [wayIn, wayOn] = [from.call - 1, from.call].map(run => sectionOf(from, run))
  const [wayHere, wayOut] = [to.call - 1, to.call].map(run => sectionOf(to, run))
  // At a junction the way out need not be the way in: it is enough that the two would have come from opposite sides.
  const isOpposite = wayIn === wayOut || (wayOn !== undefined && wayOn === wayHere)
  return isOpposite && from.train !== to.train ? undefined : 'they do not run in opposite directions'
}

function sectionOf({ calls }: CallOf, run: number): string | undefined {
  return run < 0 ? undefined : calls[run].run?.section
}
