// A train with the railway to itself: only its own bounds, the closures and the restrictions hold it. One forward pass gives each
// arrival and departure its earliest time. No plan has any of them sooner, and cost never falls as a time grows later
// than the master's, so no plan does better.
import type { Duration, Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import type { CallRange } from '../../../railway/model/legs'
import type { Cost, Delay, Project, Train } from '../../../railway/model/project'
import { AllowedTimes, type TimeBounds } from '../../../railway/rules/allowed-times'
import { punctualityCost } from '../../../railway/rules/cost'
import { hasLeft } from '../../../railway/rules/disruption/cancelling'
import { Additions } from '../../../railway/rules/driving/additions'
import { pinsOf } from '../../../railway/rules/driving/pins'
import { firstTimeFrom, ownTime } from '../../../railway/rules/resolution'
import { leastRun } from '../../../railway/rules/times'
import { Openings } from './openings'

export interface FreeRunningResult {
  /** Infinity where the rules do not let the train be that late. */
  cost: Cost
  arrival: Time
  /** The calls before which, or on the run from which, it waits for a closure. */
  held: number[]
}

export class FreeRunning {
  private readonly delays: Map<string, Delay[]>
  /** Of the restrictions alone, since maintenance may start at any time in its window. */
  private readonly additions: Additions
  private readonly allowed = new Map<Train, AllowedTimes>()
  private readonly results = new Map<Train, Map<number, FreeRunningResult>>()

  constructor(
    private readonly project: Project,
    private readonly openings = new Openings(project),
  ) {
    this.delays = groupBy(project.delays, delay => delay.train)
    this.additions = new Additions(project, { closures: [] })
  }

  delaysOf(train: Train): Delay[] {
    return this.delays.get(train.id) ?? []
  }

  allowedTimes(train: Train): AllowedTimes {
    const allowed = this.allowed.get(train) ?? new AllowedTimes(this.project, { train }, this.delaysOf(train))
    // Most of a network's trains are run only once, and keeping their bounds costs more than finding them.
    if (this.results.has(train)) this.allowed.set(train, allowed)
    return allowed
  }

  /** A part of a train whose stock is there at `ready`. */
  run(train: Train, part: CallRange, ready: Time = 0): FreeRunningResult {
    const known = this.results.get(train) ?? new Map<number, FreeRunningResult>()
    const { length } = train.calls
    const { departure = 0, actual } = train.calls[part.first]
    const mayBeEarly = pinsOf(this.project, train).length > 0
    const late = Math.max(0, ready - (mayBeEarly ? 0 : Math.min(departure, actual?.departure ?? departure)))
    const key = (late * length + part.first) * length + part.last
    const result = known.get(key) ?? this.runBestRoute(train, part, ready)
    this.results.set(train, known.set(key, result))
    return result
  }

  private runBestRoute(train: Train, part: CallRange, ready: Time): FreeRunningResult {
    const own = this.runOwnRoute(train, part, ready)
    if (train.otherRoutes.length === 0 || part.first > 0 || part.last < train.calls.length - 1) return own
    const missed = Math.min(...train.otherRoutes.map(route => route.missedStops))
    const { earliest } = this.allowedTimes(train).at(part.last, 'arrival')
    return { ...own, cost: Math.min(own.cost, missed * this.project.weights.missedStop), arrival: earliest }
  }

  private runOwnRoute(train: Train, { first, last }: CallRange, ready: Time): FreeRunningResult {
    const { weights } = this.project
    const { calls } = train
    const delays = this.delaysOf(train)
    const allowed = this.allowedTimes(train)
    const held: number[] = []
    let time = ready
    let seconds = 0
    const wait = (index: number, until: Time): void => {
      if (until > time) held.push(index)
      time = until
    }

    for (let index = first; index <= last; index++) {
      const call = calls[index]
      const dwell = index > first && index < last ? call.minDwell : 0
      const entering = allowed.at(index, index === first ? 'departure' : 'arrival')
      time = Math.max(time, entering.earliest)
      wait(index, this.openings.atStation(train, index, time, dwell))
      time = firstTimeFrom(this.project, time, ownTime(call, index === first ? 'departure' : 'arrival'))
      if (index > first) seconds += leastDeviation(time, entering, call.arrival)
      if (index === last || !call.run) break

      const leaving = index === first ? entering : allowed.at(index, 'departure')
      const minimum = leastRun(call, delays, index)
      time = Math.max(time + dwell, leaving.earliest)
      if (!hasLeft(this.project, call)) wait(index, this.openings.onRun(train, index, time, minimum))
      time = firstTimeFrom(this.project, time, ownTime(call, 'departure'))
      seconds += leastDeviation(time, leaving, call.departure)
      time = this.additions.soonestArrival({ train, planned: calls }, index, time, minimum)
    }
    if (seconds === Infinity) return { cost: Infinity, arrival: time, held }
    const unpunctual = last === calls.length - 1 ? punctualityCost(weights, time - (calls[last].arrival ?? 0)) : 0
    return { cost: (seconds * weights.deviation + unpunctual) * train.weight, arrival: time, held }
  }
}

/** How near to the master's a time can be that is `soonest` or later, and within its bounds. */
function leastDeviation(soonest: Time, { latest }: TimeBounds, master: Time = 0): Duration {
  return soonest > latest ? Infinity : Math.max(0, soonest - master, master - latest)
}
