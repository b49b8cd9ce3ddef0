// A bus in place of a cancelled stretch. It follows from the plan, and neither costs anything nor holds a train.
import { MINUTE, type Duration, type Time } from '../../calendar/time'
import { arrivesAt, departsFrom, type Journey } from '../../model/journeys'
import { legsOf, type CallRange } from '../../model/legs'
import type { Project } from '../../model/project'
import { roadTimeOf } from './road-times'

const DWELL = MINUTE
/** Where nothing is known of the distance, a bus takes this many times as long as the train. */
const SLOWER = 2

export interface BusCall {
  station: string
  /** The index of the train's call that it stands in for. */
  call: number
  /** Whole minutes. At its two ends they are equal. */
  arrival: Time
  departure: Time
}

export interface BusTrip {
  /** The train that it replaces. */
  train: string
  calls: BusCall[]
  /** When the part of the train before it is in, if one runs. */
  feeder?: Time
  /** How much sooner than the train it sets out, to meet the remainder. */
  earlier: Duration
  /** The remainder of the train, if one runs. */
  onward?: {
    departure: Time
    /** By how much its passengers are too late for it: 0 where they are in time. */
    missedBy: Duration
    /** Where they are too late: the next train to the remainder's first stop, if there is one. */
    next?: { train: string; departure: Time }
  }
}

const upToMinute = (time: Time): Time => Math.ceil(time / MINUTE) * MINUTE
const downToMinute = (time: Time): Time => Math.floor(time / MINUTE) * MINUTE

/** Undefined where the policy runs no buses, or the train has no passengers. `journeys` are all those of the plan. */
export function busFor(
  project: Project,
  journeys: readonly Journey[],
  journey: Journey,
  stretch: CallRange,
): BusTrip | undefined {
  const { buses, busChange, now = 0 } = project.policy
  const { train, planned, revised } = journey
  if (!buses || !train.passenger) return undefined
  const feeder = arrivesAt(revised, stretch.first) ? revised[stretch.first].arrival : undefined
  const leaves = departsFrom(revised, stretch.last) ? revised[stretch.last].departure : undefined
  const due = downToMinute(planned[stretch.first].departure ?? 0)
  const start = Math.max(due, upToMinute(feeder === undefined ? 0 : feeder + busChange))
  let calls = timed(project, journey, stretch, start, true)
  const lateFor = (departure: Time): Duration => Math.max(0, calls[calls.length - 1].arrival + busChange - departure)

  // With no train to wait for, it can set out sooner. That is worth doing only if it then meets the remainder.
  if (feeder === undefined && leaves !== undefined && lateFor(leaves) > 0) {
    const takes = timed(project, journey, stretch, 0, false).at(-1)?.arrival ?? 0
    const sooner = Math.min(start, downToMinute(leaves - busChange - takes))
    if (sooner >= now) calls = timed(project, journey, stretch, sooner, false)
  }
  const trip = { train: train.id, calls, feeder, earlier: Math.max(0, due - calls[0].departure) }
  if (leaves === undefined) return trip
  const missedBy = lateFor(leaves)
  const next = missedBy > 0 ? nextTrain(journeys, journey, stretch.last, leaves + missedBy) : undefined
  return { ...trip, onward: { departure: leaves, missedBy, next } }
}

/** With `keepsTimes`, it leaves no stop before the train was due to. */
function timed(
  project: Project,
  { planned }: Journey,
  stretch: CallRange,
  start: Time,
  keepsTimes: boolean,
): BusCall[] {
  const calls = [{ station: planned[stretch.first].station, call: stretch.first, arrival: start, departure: start }]
  for (const { first, last } of legsOf(planned, stretch)) {
    const byRoad = planned.slice(first, last).reduce((sum, { run }) => {
      const section = run && project.sections.get(run.section)
      return sum + ((section && roadTimeOf(project, section)) ?? SLOWER * (run?.minimum ?? 0))
    }, 0)
    const arrival = calls[calls.length - 1].departure + Math.max(MINUTE, upToMinute(Math.round(byRoad)))
    const due = keepsTimes ? downToMinute(planned[last].departure ?? 0) : 0
    const departure = last === stretch.last ? arrival : Math.max(arrival + DWELL, due)
    calls.push({ station: planned[last].station, call: last, arrival, departure })
  }
  return calls
}

function nextTrain(
  journeys: readonly Journey[],
  { planned }: Journey,
  call: number,
  ready: Time,
): { train: string; departure: Time } | undefined {
  const [{ last }] = legsOf(planned, { first: call, last: planned.length - 1 })
  const [from, to] = [planned[call].station, planned[last].station]
  const departures = journeys.flatMap(({ train, planned: calls, revised }) => {
    const boards = train.passenger ? calls.findIndex(({ station, stop }) => stop && station === from) : -1
    if (boards < 0) return []
    const alights = calls.findIndex(({ station, stop }, index) => index > boards && stop && station === to)
    const { departure = -Infinity } = revised[boards]
    const runs = alights >= 0 && revised.slice(boards, alights).every(({ cancelled }) => !cancelled)
    return runs && departure >= ready ? [{ train: train.id, departure }] : []
  })
  return departures.sort((a, b) => a.departure - b.departure).at(0)
}
