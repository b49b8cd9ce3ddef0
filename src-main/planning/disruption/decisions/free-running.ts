// A train with the railway to itself: only its delays and the closures hold it. No plan does better.
import type { Duration, Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import type { Span } from '../../../railway/model/legs'
import type { Call, Closure, Cost, Delay, Project, Section, Station, Train } from '../../../railway/model/project'
import { hasLeft } from '../../../railway/rules/disruption/cancelling'

export interface FreeRun {
  /** Infinity where the policy does not let the train be that late. */
  cost: Cost
  arrival: Time
  /** The calls before which, or on the run from which, it waits for a closure. */
  held: number[]
}

type Closed = Map<string, { track: string; closure: Closure }[]>

export class FreeRunning {
  private readonly delays: Map<string, Delay[]>
  private readonly closed: Record<'station' | 'section', Closed>
  private readonly runs = new Map<Train, Map<number, FreeRun>>()

  /** All maintenance counts as placed, at whichever start suits each train best. */
  constructor(private readonly project: Project) {
    this.delays = groupBy(project.delays, delay => delay.train)
    const tracks = project.closures
      .filter(({ kind }) => kind !== 'accepted')
      .flatMap(closure => closure.tracks.map(track => ({ ...track, closure })))
    const closedAt = (kind: string): Closed =>
      groupBy(
        tracks.filter(track => track.kind === kind),
        ({ place }) => place,
      )
    this.closed = { station: closedAt('station'), section: closedAt('section') }
  }

  delaysOf(train: Train): Delay[] {
    return this.delays.get(train.id) ?? []
  }

  /** A part of a train whose stock is there at `ready`. */
  run(train: Train, span: Span, ready: Time = 0): FreeRun {
    const known = this.runs.get(train) ?? new Map<number, FreeRun>()
    const { length } = train.calls
    const late = Math.max(0, ready - (train.calls[span.first].departure ?? 0))
    const key = (late * length + span.first) * length + span.last
    const run = known.get(key) ?? this.runBestRoute(train, span, ready)
    this.runs.set(train, known.set(key, run))
    return run
  }

  private runBestRoute(train: Train, span: Span, ready: Time): FreeRun {
    const own = this.runOwnRoute(train, span, ready)
    if (train.otherRoutes.length === 0 || span.first > 0 || span.last < train.calls.length - 1) return own
    const missed = Math.min(...train.otherRoutes.map(route => route.missedStops))
    const { arrival = 0 } = train.calls[span.last]
    const soonest = this.project.policy.early ? 0 : arrival
    return { ...own, cost: Math.min(own.cost, missed * this.project.weights.missedStop), arrival: soonest }
  }

  private runOwnRoute(train: Train, { first, last }: Span, ready: Time): FreeRun {
    const { policy, weights, stations, sections } = this.project
    const { calls } = train
    const delays = this.delaysOf(train)
    const isFixed = train.locked || policy.existing === 'fixed'
    const mostLate = delays.length > 0 ? Infinity : isFixed ? 0 : (policy.maxDelay ?? Infinity)
    const held: number[] = []
    let time = ready
    let seconds = 0
    const reach = (call: Call, field: 'arrival' | 'departure'): void => {
      const [master = 0, actual] = [call[field], call.actual?.[field]]
      if (actual !== undefined) {
        seconds += time > actual ? Infinity : Math.abs(actual - master)
        time = actual
        return
      }
      if (call.actual) time = Math.max(time, policy.now ?? 0)
      const isPast = !call.actual && master <= (policy.now ?? -1)
      seconds += time - master > (isPast ? 0 : mostLate) ? Infinity : Math.max(0, time - master)
    }
    const wait = (index: number, until: Time): void => {
      if (until > time) held.push(index)
      time = until
    }

    for (let index = first; index <= last; index++) {
      const call = calls[index]
      const { arrival = 0, departure = 0, run } = call
      const dwell = index > first && index < last ? call.minDwell : 0
      if (!policy.early && index > first) time = Math.max(time, arrival)
      if (index === first) time = Math.max(time, departure)
      wait(index, this.firstOpening('station', stations.get(call.station), time, dwell))
      if (index > first) reach(call, 'arrival')
      if (index === last || !run) break

      time += dwell
      if (!policy.early || call.stop) time = Math.max(time, departure)
      let minimum = run.minimum
      for (const delay of delays) {
        if (delay.call !== index) continue
        if (delay.departure > 0) time = Math.max(time, departure + delay.departure)
        minimum += delay.run
      }
      if (!hasLeft(this.project, call))
        wait(index, this.firstOpening('section', sections.get(run.section), time, minimum, departure))
      reach(call, 'departure')
      time += minimum
    }
    if (seconds === Infinity) return { cost: Infinity, arrival: time, held }
    const late = last === calls.length - 1 ? time - (calls[last].arrival ?? 0) : -Infinity
    const unpunctual = weights.punctuality.reduce((sum, step) => sum + (late > step.late ? step.cost : 0), 0)
    return { cost: (seconds * weights.deviation + unpunctual) * train.weight, arrival: time, held }
  }

  /** The first time from `wanted` on at which some track of a place can be held for `length`. */
  private firstOpening(
    kind: 'station' | 'section',
    place: Station | Section | undefined,
    wanted: Time,
    length: Duration,
    masterEntry: Time = Infinity,
  ): Time {
    const closed = place && this.closed[kind].get(place.id)
    if (!closed) return wanted
    const openingOf = (id: string, time: Time): Time => {
      for (const { track, closure } of closed) {
        const { earliest, latest } = closure.start
        const reopens = earliest + closure.duration + place.clearance
        const runsOut = closure.kind === 'blockade' && masterEntry < latest && time < latest
        if (track === id && !runsOut && time + length + place.clearance > latest && time < reopens)
          return openingOf(id, reopens)
      }
      return time
    }
    return Math.min(...place.tracks.map(({ id }) => openingOf(id, wanted)))
  }
}
