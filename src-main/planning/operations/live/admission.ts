// How trains come into the plan at the far end of the horizon, and leave it when they have run.
// Admission is greedy insertion: a group is shifted whole until it conflicts with nothing, and nothing planned moves.
import type { Duration, Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { eventsOf, masterTimetable, type TrackEvent } from '../../../railway/model/events'
import type { Project, Train } from '../../../railway/model/project'
import type { RevisedTrain, Timetable, Turn } from '../../../railway/model/revision'
import { separationAt } from '../../../railway/rules/separation'
import { shortfallOf } from '../../../railway/rules/spacing'

/** Groups of trains that are joined by turns, in the order of each group's first train. */
export function joinedByTurns<Item extends { id: string }>(trains: readonly Item[], turns: readonly Turn[]): Item[][] {
  const parents = new Map<string, string>()
  const rootOf = (id: string): string => {
    let root = id
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) root = parent
    return root
  }
  for (const { from, to } of turns) if (rootOf(from) !== rootOf(to)) parents.set(rootOf(to), rootOf(from))
  return [...groupBy(trains, train => rootOf(train.id)).values()]
}

const CALL_FIELDS = ['arrival', 'departure', 'track', 'line'] as const

const placeKey = ({ kind, place }: TrackEvent): string => `${kind} ${place}`

/**
 * Adds each group of trains on its master tracks, as much later as it takes to be clear of all that is planned.
 * That is a poor plan where the line is busy, but there always is one, and it cannot deadlock.
 */
export function admit(project: Project, plan: Timetable, groups: readonly Train[][]): Timetable {
  if (groups.length === 0) return plan
  const taken = groupBy(eventsOf(project, plan), placeKey)
  const [trains, turns] = [[...plan.trains], [...plan.turns]]
  for (const group of groups) {
    const alone = { ...project, trains: group, closures: [] }
    const master = masterTimetable(alone)
    const events = eventsOf(alone, master)
    let shift = 0
    for (let more = 1; more > 0; shift += more) {
      more = events.reduce((most, event) => Math.max(most, wait(project, event, taken.get(placeKey(event)) ?? [])), 0)
      for (const event of events) [event.begin, event.end] = [event.begin + more, event.end + more]
    }
    for (const event of events) {
      const here = taken.get(placeKey(event))
      if (here) here.push(event)
      else taken.set(placeKey(event), [event])
    }
    trains.push(...master.trains.map(train => shifted(train, shift)))
    turns.push(...master.turns)
  }
  return { ...plan, trains, turns }
}

/** How much later the event has to be, to follow all that it now conflicts with. */
function wait(project: Project, event: TrackEvent, others: readonly TrackEvent[]): Duration {
  const separation = separationAt(project, event)
  if (!separation) return 0
  let longest = 0
  for (const other of others) {
    for (const spacing of separation.broken(other, event))
      longest = Math.max(longest, shortfallOf(spacing, other, event))
  }
  return longest
}

function shifted(train: RevisedTrain, by: Duration): RevisedTrain {
  if (by === 0) return train
  const later = (time: Time | undefined): Time | undefined => (time === undefined ? time : time + by)
  const calls = train.calls.map(call => ({ ...call, arrival: later(call.arrival), departure: later(call.departure) }))
  return { ...train, calls }
}

/** The time after which nothing is known to differ from the master. */
export function calmFrom(project: Project, plan: Timetable): Time {
  const master = new Map(masterTimetable(project).trains.map(train => [train.id, train]))
  const differs = ({ id, calls }: RevisedTrain): boolean =>
    calls.some((call, index) => CALL_FIELDS.some(field => call[field] !== master.get(id)?.calls[index][field]))
  const arrivals = [...plan.trains.filter(differs), ...project.delays.flatMap(({ train }) => master.get(train) ?? [])]
    .flatMap(({ calls }) => calls)
    .map(({ arrival = 0 }) => arrival)
  const reopenings = plan.closures.filter(({ id }) => project.closures.some(c => c.id === id && c.kind === 'blockade'))
  return [...arrivals, ...reopenings.map(({ end }) => end)].reduce((last, time) => Math.max(last, time), -Infinity)
}

/** The trains that had run, with all whose stock they share, before the given time. Yards remember their shunts. */
export function finishedTrains(plan: Timetable, before: Time): Set<string> {
  const shunted = new Set(plan.shunts.map(shunt => shunt.train))
  const hasRun = ({ id, calls }: RevisedTrain): boolean =>
    !shunted.has(id) &&
    calls.some(call => call.arrival !== undefined) &&
    calls.every(({ arrival = 0 }) => arrival < before)
  const groups = joinedByTurns(plan.trains, plan.turns).filter(group => group.every(hasRun))
  return new Set(groups.flat().map(train => train.id))
}

export function withoutTrains(plan: Timetable, ids: ReadonlySet<string>): Timetable {
  return {
    ...plan,
    trains: plan.trains.filter(({ id }) => !ids.has(id)),
    turns: plan.turns.filter(({ from, to }) => !ids.has(from) && !ids.has(to)),
  }
}
