// What a timetable takes away from the service, and what it does with the stock.
import type { Time } from '../calendar/time'
import { arrivesAt, departsFrom, type Journey } from '../model/journeys'
import { cancelledStretches, legsOf } from '../model/legs'
import type { Project } from '../model/project'
import type { Shunt, Timetable, Turn } from '../model/revision'
import { stockMovesOf } from '../model/stock-moves'
import { withoutUndefined } from '../without-undefined'
import { busFor, type BusTrip } from './buses/bus-trips'

/** One unbroken stretch of a train that does not run. */
export interface Cancellation {
  train: string
  from: string
  to: string
  /** The master's times. */
  departure: Time
  arrival: Time
  /** The runs from stop to stop that it holds. */
  runs: number
  /** The stops at which the train neither arrives nor departs. */
  unserved: string[]
  /** Where the policy runs one in its place. */
  bus?: BusTrip
}

export interface TimedTurn extends Turn {
  arrival: Time
  departure: Time
  track?: string
}

export interface TimedShunt extends Shunt {
  time: Time
  /** Of stock that is stabled: when it frees its track, and the train that it then forms, if any. */
  until?: Time
  forms?: string
}

/** Each list is in order of time. Planned turns are no change, and are left out. */
export interface ServiceChanges {
  cancellations: Cancellation[]
  turns: TimedTurn[]
  shunts: TimedShunt[]
}

/** With the `project`, cancellations have their buses. */
export function serviceChangesOf(timetable: Timetable, journeys: Journey[], project?: Project): ServiceChanges {
  const moves = stockMovesOf(timetable, journeys)
  const turns = moves.turns
    .filter(({ planned }) => !planned)
    .map(({ from, to }) => ({
      station: from.station,
      from: from.journey.train.id,
      to: to.journey.train.id,
      arrival: from.time,
      departure: to.time,
      track: from.journey.revised[from.call].track,
    }))
  const stablings = new Map(moves.stablings.map(stabling => [stabling.from, stabling]))
  const shunts = moves.shunts.map(({ end, ...shunt }) => {
    const { until, to } = stablings.get(end) ?? {}
    const forms = to?.journey.train.id
    return withoutUndefined({
      station: end.station,
      train: end.journey.train.id,
      ...shunt,
      time: end.time,
      until,
      forms,
    })
  })
  const withBuses = (journey: Journey): Cancellation[] =>
    cancellationsOf(journey).map((cancellation, index) => {
      const bus = project && busFor(project, journeys, journey, cancelledStretches(journey.revised)[index])
      return bus ? { ...cancellation, bus } : cancellation
    })
  return {
    cancellations: journeys.flatMap(withBuses).sort((a, b) => a.departure - b.departure),
    turns: turns.sort((a, b) => a.arrival - b.arrival),
    shunts: shunts.sort((a, b) => a.time - b.time),
  }
}

export function cancellationsOf({ train, planned, revised }: Journey): Cancellation[] {
  return cancelledStretches(revised).map(({ first, last }) => ({
    train: train.id,
    from: planned[first].station,
    to: planned[last].station,
    departure: planned[first].departure ?? 0,
    arrival: planned[last].arrival ?? 0,
    runs: legsOf(planned, { first, last }).length,
    unserved: planned.flatMap(({ station, stop }, call) =>
      stop && call >= first && call <= last && !arrivesAt(revised, call) && !departsFrom(revised, call)
        ? [station]
        : [],
    ),
  }))
}
