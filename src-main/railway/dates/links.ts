// What ties the runs of a dated project to each other and to requests: turns, connections, delays and pins.
import { dayOffset } from '../calendar/day-start'
import { DAY, HOUR, type Duration } from '../calendar/time'
import { groupBy } from '../group-by'
import type { Pin } from '../model/pins'
import type { Connection, Delay, ExtraTrain, Project, Train } from '../model/project'
import { happensOn, type Occurrence } from './occurrence'
import { spanOfExtraTrain } from './spans'

export type TrainRun = Occurrence<Train>

/** A master may miss a connection by this much. Beyond it, the train of the next day is meant. */
const NEAR_MISS: Duration = HOUR
/** An extra train's times are not known yet, so it is taken to connect on its own day unless that is plainly wrong. */
const PLAINLY_ANOTHER_DAY: Duration = 18 * HOUR

/** How many days later the run of `next` is that a run of `train` forms: the first that leaves after it is in. */
export function daysToTurn(train: Train, next: Train): number {
  const early = (train.calls[train.calls.length - 1].arrival ?? 0) - (next.calls[0].departure ?? 0)
  return Math.max(0, Math.ceil(early / DAY))
}

const known = new WeakMap<Project, Links>()

export function linksIn(project: Project): Links {
  const links = known.get(project) ?? new Links(project)
  known.set(project, links)
  return links
}

export class Links {
  /** Master and extra trains. */
  readonly trains: Map<string, Train | ExtraTrain>
  private readonly formers: Map<string | undefined, Train[]>
  private readonly delays: Map<string, Delay[]>
  private readonly pins: Map<string, Pin[]>
  private readonly passing: Map<string | undefined, Pin[]>
  private readonly onward: Map<string, Connection[]>
  private readonly feeding: Map<string, Connection[]>

  constructor(private readonly project: Project) {
    this.trains = new Map([...project.trains, ...project.extraTrains].map(train => [train.id, train]))
    this.formers = groupBy(project.trains, train => train.forms)
    this.delays = groupBy(project.delays, delay => delay.train)
    this.pins = groupBy(project.pins, pin => pin.train)
    this.passing = groupBy(project.pins, pin => pin.before)
    this.onward = groupBy(project.connections, connection => connection.from)
    this.feeding = groupBy(project.connections, connection => connection.to)
  }

  delaysOf({ thing, day }: TrainRun): Delay[] {
    return this.delays.get(thing.id)?.filter(delay => happensOn(delay, day)) ?? []
  }

  pinsOf({ thing, day }: TrainRun): Pin[] {
    return this.pins.get(thing.id)?.filter(pin => happensOn(pin, day)) ?? []
  }

  /** The run that a pin puts this one before: the one that comes by nearest in time. */
  passedBy({ thing, day }: TrainRun, pin: Pin): TrainRun | undefined {
    const other = pin.before === undefined ? undefined : this.trains.get(pin.before)
    const run = other && { thing: other, day: day + daysToMeet(thing, other, pin.station) }
    return run && happensOn(run.thing, run.day) ? run : undefined
  }

  /** The runs that are to go before this one, or after it. */
  private orderedWith(run: TrainRun): TrainRun[] {
    const ahead = (this.passing.get(run.thing.id) ?? []).flatMap(pin => {
      const thing = this.trains.get(pin.train)
      if (!thing) return []
      const day = run.day - daysToMeet(thing, run.thing, pin.station)
      return happensOn(thing, day) && happensOn(pin, day) ? [{ thing, day }] : []
    })
    return [...ahead, ...this.pinsOf(run).flatMap(pin => this.passedBy(run, pin) ?? [])]
  }

  /** None where the next train does not run then, or where a clock change leaves no time for the turn. */
  formedBy({ thing, day }: TrainRun): TrainRun | undefined {
    const next = thing.forms === undefined ? undefined : this.trains.get(thing.forms)
    if (!next) return undefined
    const nextDay = day + daysToTurn(thing, next)
    const leaves = (next.calls[0].departure ?? 0) + dayOffset(day, nextDay, this.project.timezone)
    const isInTime = leaves >= (thing.calls[thing.calls.length - 1].arrival ?? 0)
    return happensOn(next, nextDay) && isInTime ? { thing: next, day: nextDay } : undefined
  }

  /** The runs that hand their stock to this one, or take its own. */
  turnsOf(run: TrainRun): TrainRun[] {
    const before = (this.formers.get(run.thing.id) ?? [])
      .map(thing => ({ thing, day: run.day - daysToTurn(thing, run.thing) }))
      .filter(former => happensOn(former.thing, former.day) && this.formedBy(former))
    const next = this.formedBy(run)
    return next ? [...before, next] : before
  }

  /** A connection's days are those of the train that arrives. */
  connectionsFrom({ thing, day }: TrainRun): { connection: Connection; to: TrainRun }[] {
    return (this.onward.get(thing.id) ?? []).flatMap(connection => {
      const to = this.trains.get(connection.to)
      if (!to || !happensOn(connection, day)) return []
      const toDay = day + daysToConnect(thing, to, connection.station)
      return happensOn(to, toDay) ? [{ connection, to: { thing: to, day: toDay } }] : []
    })
  }

  /** The runs that this one turns from or into, waits for, is waited for by, or keeps an order with. */
  partnersOf(run: TrainRun): TrainRun[] {
    const feeders = (this.feeding.get(run.thing.id) ?? []).flatMap(connection => {
      const thing = this.trains.get(connection.from)
      if (!thing) return []
      const day = run.day - daysToConnect(thing, run.thing, connection.station)
      return happensOn(thing, day) && happensOn(connection, day) ? [{ thing, day }] : []
    })
    return [
      ...this.turnsOf(run),
      ...feeders,
      ...this.orderedWith(run),
      ...this.connectionsFrom(run).map(({ to }) => to),
    ]
  }
}

export const isExtraTrain = (train: Train): train is ExtraTrain => 'departure' in train

function daysToMeet(train: Train, other: Train, station: string): number {
  const timeOf = (each: Train): number => {
    const call = each.calls.find(({ station: id }) => id === station)
    return isExtraTrain(each) ? spanOfExtraTrain(each).from : (call?.departure ?? call?.arrival ?? 0)
  }
  return Math.round((timeOf(train) - timeOf(other)) / DAY) || 0
}

/** How many days after the run of `from` the run of `to` is that waits for it. */
export function daysToConnect(from: Train, to: Train, station: string): number {
  const timeOf = (train: Train, field: 'arrival' | 'departure'): number =>
    isExtraTrain(train)
      ? spanOfExtraTrain(train).from
      : (train.calls.find(call => call.station === station && call[field] !== undefined)?.[field] ?? 0)
  const missedBy = timeOf(from, 'arrival') - timeOf(to, 'departure')
  if (!isExtraTrain(from) && !isExtraTrain(to)) return Math.ceil((missedBy - NEAR_MISS) / DAY) || 0
  return Math.abs(missedBy) < PLAINLY_ANOTHER_DAY ? 0 : Math.round(missedBy / DAY)
}
