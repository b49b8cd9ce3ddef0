import type { Duration, Time } from '../calendar/time'
import { groupBy } from '../group-by'
import { eventsByPlace, type TrackEvent } from '../model/events'
import { arrivesAt, departsFrom, knownTrack, type Journey } from '../model/journeys'
import type { Cost, Project, Weights } from '../model/project'
import type { Timetable } from '../model/revision'
import { cancellationsOf } from '../revision/service-changes'
import { connectionOutcomes, priceOfOutcome } from './connections'

/** Each term is weighted already, and named after its weight. */
export interface CostBreakdown {
  deviation: Cost
  trackChange: Cost
  travel: Cost
  shift: Cost
  reorder: Cost
  cancel: Cost
  shunt: Cost
  missedStop: Cost
  punctuality: Cost
  /** The prices of the broken connections, which have no weight. */
  connection: Cost
  total: Cost
}

export function costOf(
  project: Project,
  timetable: Timetable,
  journeys: Journey[],
  events: TrackEvent[],
): CostBreakdown {
  const { weights } = project
  const sum = (amountOf: (journey: Journey) => number): number =>
    journeys.reduce((total, journey) => total + amountOf(journey) * (journey.train.copies ?? 1), 0)
  const terms = {
    deviation: weights.deviation * sum(journey => journey.train.weight * deviationOf(journey)),
    trackChange: weights.trackChange * sum(journey => trackChangesOf(project, journey).length),
    travel: weights.travel * sum(travelOf),
    shift: weights.shift * (sum(shiftOf) + closureShifts(project, timetable)),
    reorder: weights.reorder === 0 ? 0 : weights.reorder * countSwaps(events),
    cancel: weights.cancel * sum(journey => cancellationsOf(journey).reduce((total, { runs }) => total + runs, 0)),
    shunt: weights.shunt * timetable.shunts.length,
    missedStop: weights.missedStop * sum(({ route }) => route?.missedStops ?? 0),
    punctuality: sum(journey => unpunctualityOf(project, journey)),
    connection: connectionOutcomes(project, journeys).reduce((total, outcome) => total + priceOfOutcome(outcome), 0),
  }
  return { ...terms, total: Object.values(terms).reduce((total, term) => total + term) }
}

function distance(a: Time | undefined, b: Time | undefined): number {
  return a === undefined || b === undefined ? 0 : Math.abs(a - b)
}

/** The seconds by which a train's arrivals and departures differ from the master's, added up. */
export function deviationOf({ planned, revised }: Journey): number {
  let seconds = 0
  for (let index = 0; index < revised.length; index++) {
    if (arrivesAt(revised, index)) seconds += distance(revised[index].arrival, planned[index].arrival)
    if (departsFrom(revised, index)) seconds += distance(revised[index].departure, planned[index].departure)
  }
  return seconds
}

export interface TrackChange {
  kind: 'station' | 'section'
  place: string
  /** The index of the call, or of the call that the run leaves. */
  call: number
  /** Absent where no track was stated, and the train runs against the normal direction. */
  from?: string
  to: string
}

export function trackChangesOf(project: Project, { planned, revised }: Journey): TrackChange[] {
  const changes: TrackChange[] = []
  for (let call = 0; call < revised.length; call++) {
    const { station, track: from, run } = planned[call]
    const { track: to, line } = revised[call]
    const departs = departsFrom(revised, call)
    if ((departs || arrivesAt(revised, call)) && from !== undefined && to !== undefined && to !== from)
      changes.push({ kind: 'station', place: station, call, from, to })
    if (!departs || !run || (line !== undefined && line === run.line)) continue
    const section = project.sections.get(run.section)
    const used = section?.tracks.find(({ id }) => id === knownTrack(line, section))
    if (used && (run.line === undefined ? (used.normal ?? run.direction) !== run.direction : used.id !== run.line))
      changes.push({ kind: 'section', place: run.section, call, from: run.line, to: used.id })
  }
  return changes
}

function travelOf({ extra, revised }: Journey): number {
  return extra ? distance(revised[0].departure, revised.at(-1)?.arrival) : 0
}

function shiftOf({ extra, planned, revised }: Journey): number {
  if (!extra) return 0
  const atEnds =
    distance(revised[0].departure, extra.departure.wish) + distance(revised.at(-1)?.arrival, extra.arrival.wish)
  return revised.reduce((total, { arrival, departure }, index) => {
    const { windows } = planned[index]
    return total + distance(arrival, windows?.arrival.wish) + distance(departure, windows?.departure.wish)
  }, atEnds)
}

function closureShifts(project: Project, timetable: Timetable): number {
  const closures = new Map(project.closures.map(closure => [closure.id, closure]))
  return timetable.closures.reduce((total, { id, start }) => {
    const closure = closures.get(id)
    return total + distance(start, closure?.start.wish) * (closure?.copies ?? 1)
  }, 0)
}

function unpunctualityOf({ weights }: Project, { train, planned, revised }: Journey): Cost {
  const last = revised.length - 1
  const [arrival, master] = [revised[last].arrival, planned[last].arrival]
  if (!arrivesAt(revised, last) || arrival === undefined || master === undefined) return 0
  return punctualityCost(weights, arrival - master) * train.weight
}

/** For a train of weight 1 that reaches its last call this late. */
export function punctualityCost({ punctuality }: Weights, late: Duration): Cost {
  return punctuality.reduce((total, step) => total + (late > step.late ? step.cost : 0), 0)
}

/** The pairs of master trains that shared a section track, share one now, and enter it in the opposite order. */
export function countSwaps(events: readonly TrackEvent[]): number {
  const runs = events.filter(
    ({ kind, train, master }) => kind === 'section' && train !== undefined && master?.track !== undefined,
  )
  let swaps = 0
  for (const here of eventsByPlace(runs)) {
    for (const onTrack of groupBy(here, event => event.track).values()) {
      for (const group of groupBy(onTrack, event => event.master?.track).values()) {
        const begins = group.map(({ begin, master }) => ({ now: begin, before: master?.begin ?? 0 }))
        begins.sort((a, b) => a.now - b.now || a.before - b.before)
        swaps += countInversions(begins.map(({ before }) => before))
      }
    }
  }
  return swaps
}

/** By insertion sort, whose work is the answer: small, since most trains keep their order. */
function countInversions(values: number[]): number {
  let inversions = 0
  for (let index = 1; index < values.length; index++) {
    const value = values[index]
    let at = index
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1]
    values[at] = value
    inversions += index - at
  }
  return inversions
}
