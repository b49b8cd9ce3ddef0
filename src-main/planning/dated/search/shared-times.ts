// The times that the days of a series share: a closure's start, or a train's route with every arrival and departure.
import { dayOffset } from '../../../railway/calendar/day-start'
import type { Time } from '../../../railway/calendar/time'
import { splitRunId } from '../../../railway/dates/occurrence'
import type { Call, Closure, ExtraTrain, Project, TimeWindow } from '../../../railway/model/project'
import type { PlacedClosure, RevisedTrain, Timetable } from '../../../railway/model/revision'
import { timesOf } from '../../../railway/rules/dated/series'

export type Placed = RevisedTrain | PlacedClosure

/** By the id of the request, in the times of its own day. */
export type SharedTimes = Map<string, Placed>

const texts = new WeakMap<Placed, string>()

export function textOfTimes(placed: Placed): string {
  const text = texts.get(placed) ?? timesOf(placed)
  texts.set(placed, text)
  return text
}

export const keyOfTimes = (times: SharedTimes): string =>
  JSON.stringify([...times].map(([id, placed]) => [id, textOfTimes(placed)]).sort())

export const placedIn = (plans: Timetable[], series: ReadonlySet<string>): Placed[] =>
  plans.flatMap(plan => [...plan.trains, ...plan.closures]).filter(({ id }) => series.has(id))

/** The first times of each series. */
export const sharedTimesOf = (placed: Placed[]): SharedTimes =>
  new Map(placed.toReversed().map(each => [each.id, each]))

export function keepTo(placed: Placed[], times: SharedTimes = sharedTimesOf(placed)): boolean {
  return placed.every(each => textOfTimes(times.get(each.id) ?? each) === textOfTimes(each))
}

/** An unrolled project whose requests can have these times and no others. Wishes stay, and so their cost. */
export function heldTo(project: Project, times: SharedTimes): Project {
  const heldFor = (runId: string): { placed?: Placed; by: number } => {
    const { id = '', day = 0 } = splitRunId(runId) ?? {}
    return { placed: times.get(id), by: dayOffset(project.origin ?? day, day, project.timezone) }
  }
  const closures = project.closures.map((closure): Closure => {
    const { placed, by } = heldFor(closure.id)
    if (!placed || 'calls' in placed) return closure
    const start = { ...closure.start, earliest: placed.start + by, latest: placed.start + by }
    return { ...closure, start, asked: closure.asked ?? closure.start }
  })
  const extraTrains = project.extraTrains.map((train): ExtraTrain => {
    const { placed, by } = heldFor(train.id)
    if (!placed || !('calls' in placed)) return train
    const at = (time: Time | undefined, window: TimeWindow = {}): TimeWindow =>
      time === undefined ? window : { ...window, earliest: time + by, latest: time + by }
    const isTaken = ({ calls }: { calls: Call[] }): boolean =>
      calls.length === placed.calls.length && calls.every((call, index) => call.station === placed.calls[index].station)
    const calls = ([train, ...train.otherRoutes].find(isTaken) ?? train).calls.map((call, index) => {
      const { arrival, departure } = placed.calls[index]
      return {
        ...call,
        windows: { arrival: at(arrival, call.windows?.arrival), departure: at(departure, call.windows?.departure) },
      }
    })
    const [departure, arrival] = [
      at(placed.calls[0].departure, train.departure),
      at(placed.calls.at(-1)?.arrival, train.arrival),
    ]
    return { ...train, calls, otherRoutes: [], departure, arrival }
  })
  return { ...project, closures, extraTrains }
}
