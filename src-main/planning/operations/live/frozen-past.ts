// The project of one step. Real trains do not always keep the rules, and what is done must not rule out every plan.
import type { Time } from '../../../railway/calendar/time'
import { eventsOf, type TrackEvent } from '../../../railway/model/events'
import { journeysOf, type Journey } from '../../../railway/model/journeys'
import type { Actual, Call, Delay, Project } from '../../../railway/model/project'
import type { RevisedCall, Timetable } from '../../../railway/model/revision'
import { stockMovesOf } from '../../../railway/model/stock-moves'
import { findConflicts, type Conflict } from '../../../railway/rules/conflicts'
import { separationAt } from '../../../railway/rules/separation'
import { gapsBehind } from '../../../railway/rules/spacing'
import { dwellAt, runLimits } from '../../../railway/rules/times'

export interface FrozenPast {
  /** What the plan has up to now has happened in it, and all else comes after. */
  project: Project
  /** Conflicts that have already come about. */
  breaches: Conflict[]
}

export function withFrozenPast(project: Project, plan: Timetable, now: Time): FrozenPast {
  const journeys = journeysOf(project, plan)
  const byId = new Map(journeys.map(journey => [journey.train.id, journey]))
  const trains = journeys.map(journey => ({
    ...journey.train,
    calls: journey.planned.map((_, index) => callAsRun(journey, index, now)),
  }))
  const callsOf = new Map(trains.map(({ id, calls }) => [id, calls]))
  for (const { from, track } of stockMovesOf(plan, journeys).stablings) {
    const actual = callsOf.get(from.journey.train.id)?.[from.call].actual
    if (actual && from.time <= now) actual.stabledOn = track
  }
  const delays = project.delays.map(delay => delayAsRun(byId.get(delay.train), delay, now))

  // An event that is still going on might end in the next second.
  const begun = eventsOf(project, plan, journeys).flatMap((event): TrackEvent[] =>
    event.begin > now ? [] : [event.closure === undefined ? { ...event, end: Math.min(event.end, now + 1) } : event],
  )
  const breaches = findConflicts(project, begun, true).filter(conflict => isCertain(project, conflict, now))
  for (const { events } of breaches) {
    // Excusing an event that is over costs nothing, whereas one in progress then no longer keeps others off its track.
    const [{ train = '', call = 0, kind }] = events
      .filter(each => each.train !== undefined)
      .sort((a, b) => a.end - b.end)
    const actual = callsOf.get(train)?.[call].actual
    if (actual) actual.excused = [...(actual.excused ?? []), kind]
  }
  return { project: { ...project, trains, delays, policy: { ...project.policy, now: now + 1 } }, breaches }
}

/** A train that is still on the line can yet leave it as far behind the one ahead as it must. */
function isCertain(project: Project, { rule, events: [first, second] }: Conflict, now: Time): boolean {
  if (second.end <= now) return true
  return (separationAt(project, second)?.spacings(first, second) ?? [])
    .flatMap(spacing => (spacing.rule === rule ? gapsBehind(spacing, first, second) : []))
    .some(({ from, to, least }) => to === 'begin' && second.begin - first[from] < least)
}

function callAsRun(journey: Journey, index: number, now: Time): Call {
  const call = journey.planned[index]
  const actual = actualAt(journey.revised[index], now)
  if (actual.departure === undefined || !call.run) return { ...call, actual }
  const { arrival = Infinity } = journey.revised[index + 1]
  const gained = arrival <= now ? runLimits(journey, [], index).least - (arrival - actual.departure) : 0
  return {
    ...call,
    actual,
    minDwell: Math.min(call.minDwell, dwellAt(journey, index) ?? 0),
    run: gained > 0 ? { ...call.run, minimum: call.run.minimum - gained } : call.run,
  }
}

/** A delay is an estimate until the train has shown how large it was. */
function delayAsRun(journey: Journey | undefined, delay: Delay, now: Time): Delay {
  const { departure = Infinity } = journey?.revised[delay.call] ?? {}
  if (!journey || departure > now) return delay
  const { arrival = Infinity } = journey.revised[delay.call + 1]
  const late = departure - (journey.planned[delay.call].departure ?? 0)
  const lost = arrival <= now ? arrival - departure - runLimits(journey, [], delay.call).least : Infinity
  const atMost = (estimate: number, shown: number): number => Math.max(0, Math.min(estimate, shown))
  return { ...delay, departure: atMost(delay.departure, late), run: atMost(delay.run, lost) }
}

function actualAt({ arrival = Infinity, departure = Infinity, track, line }: RevisedCall, now: Time): Actual {
  return {
    arrival: arrival <= now ? arrival : undefined,
    departure: departure <= now ? departure : undefined,
    track: Math.min(arrival, departure) <= now ? track : undefined,
    line: departure <= now ? line : undefined,
  }
}
