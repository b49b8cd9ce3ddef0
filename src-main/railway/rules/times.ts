// Rules 5 to 7 and 9 to 12, as far as they concern one train's times.
import { formatClock, formatDuration, type Duration, type Time } from '../calendar/time'
import { arrivesAt, departsFrom, isOwnRun, ownCall, type Journey } from '../model/journeys'
import { TIME_FIELDS, type Delay, type Project, type TimeWindow } from '../model/project'
import type { Fault, Place, Rule } from './fault'
import { journeyFault } from './journey-fault'

type TimeField = (typeof TIME_FIELDS)[number]
type Report = (rule: Rule, kind: Place['kind'], index: number, what: string) => void

const VERBS = { arrival: 'arrives', departure: 'departs' }

/** `delays` are the requests that name this train. */
export function timeFaults(project: Project, journey: Journey, delays: readonly Delay[]): Fault[] {
  const faults: Fault[] = []
  const report: Report = (rule, kind, index, what) =>
    faults.push(journeyFault(project, journey, rule, kind, index, what))
  const { revised, extra } = journey
  for (let index = 0; index < revised.length; index++) {
    const dwell = dwellAt(journey, index)
    const { minDwell } = journey.planned[index]
    if (dwell !== undefined && dwell < minDwell)
      report('minimum-time', 'station', index, `stands ${formatDuration(dwell)}, but needs ${formatDuration(minDwell)}`)
    if (arrivesAt(revised, index)) checkTime(project, journey, delays, index, 'arrival', report)
    if (!departsFrom(revised, index)) continue
    checkTime(project, journey, delays, index, 'departure', report)
    checkRun(project, journey, delays, index, report)
  }
  if (extra) {
    for (const field of TIME_FIELDS) {
      const index = field === 'departure' ? 0 : revised.length - 1
      const miss = missedWindow(revised[index][field], extra[field])
      if (miss) report('window', 'station', index, `${VERBS[field]} ${miss}`)
    }
  }
  return faults
}

/** `at 10:06, after the latest time, 10:05`, or undefined for a time inside the window. */
export function missedWindow(
  time: Time | undefined,
  { earliest = 0, latest = Infinity }: TimeWindow,
): string | undefined {
  if (time === undefined || (earliest <= time && time <= latest)) return undefined
  const [side, limit] = time < earliest ? ['before the earliest', earliest] : ['after the latest', latest]
  return `at ${formatClock(time)}, ${side} time, ${formatClock(limit)}`
}

/** Undefined where the train begins or ends. */
export function dwellAt({ revised }: Journey, index: number): Duration | undefined {
  const { arrival, departure } = revised[index]
  if (!arrivesAt(revised, index) || !departsFrom(revised, index)) return undefined
  return arrival === undefined || departure === undefined ? undefined : departure - arrival
}

export function haltsUnplanned(journey: Journey, index: number): boolean {
  const { stop, arrival, departure } = journey.planned[index]
  return !stop && arrival === departure && (dwellAt(journey, index) ?? 0) > 0
}

/** The least time for the run from a call, and the time beyond which the train is waiting on the line. */
export function runLimits(
  journey: Journey,
  delays: readonly Delay[],
  index: number,
): { least: Duration; usual: Duration } {
  const { train, planned } = journey
  const { departure, run } = planned[index]
  const { arrival } = planned[index + 1]
  let minimum = run?.minimum ?? 0
  for (const delay of delays) if (delay.call === ownCall(journey, index)) minimum += delay.run
  const master = isOwnRun(journey, index) && arrival !== undefined && departure !== undefined ? arrival - departure : 0
  const losses =
    (haltsUnplanned(journey, index) ? train.startLoss : 0) + (haltsUnplanned(journey, index + 1) ? train.brakeLoss : 0)
  return { least: minimum + losses, usual: Math.max(minimum, master) + losses }
}

function checkRun(project: Project, journey: Journey, delays: readonly Delay[], index: number, report: Report): void {
  const { departure } = journey.revised[index]
  const { arrival } = journey.revised[index + 1]
  if (departure === undefined || arrival === undefined) return
  const taken = arrival - departure
  const { least, usual } = runLimits(journey, delays, index)
  const most = usual + (project.policy.maxPathing ?? Infinity)
  if (taken < least)
    report('minimum-time', 'section', index, `takes ${formatDuration(taken)}, but needs ${formatDuration(least)}`)
  if (taken > most)
    report('pathing', 'section', index, `takes ${formatDuration(taken)}, but may take ${formatDuration(most)} at most`)
}

function checkTime(
  { policy }: Project,
  { train, planned, revised, route }: Journey,
  delays: readonly Delay[],
  index: number,
  field: TimeField,
  report: Report,
): void {
  const time = revised[index][field]
  const master = planned[index][field]
  const { actual } = planned[index]
  if (time === undefined || (time === master && delays.length === 0 && !actual)) return
  const fail = (rule: Rule, why: string): void =>
    report(rule, 'station', index, `${VERBS[field]} at ${formatClock(time)}, ${why}`)

  const { now = -1, maxDelay = Infinity } = policy
  const past = actual ? actual[field] : master !== undefined && master <= now ? master : undefined
  if (past !== undefined) {
    if (time !== past) fail('past', `but its time, ${formatClock(past)}, is in the past`)
  } else if (time < now) fail('past', `which is in the past: it is now ${formatClock(now)}`)
  if (master === undefined || actual?.[field] !== undefined) return

  const late = time - master
  const isDelayed = delays.length > 0
  const mayBeEarly = policy.early && (field === 'arrival' || (index > 0 && !planned[index].stop))
  if (!isDelayed && (train.locked || policy.existing === 'fixed'))
    fail('fixed', `but is ${train.locked ? 'locked' : 'fixed'} at ${formatClock(master)}`)
  else if (late < 0 && !mayBeEarly) fail('early', `${formatDuration(-late)} before the master`)
  else if (!isDelayed && late > maxDelay)
    fail('max-delay', `${formatDuration(late)} late, where the policy allows ${formatDuration(maxDelay)}`)

  if (field === 'arrival') return
  for (const { id, call, departure } of delays) {
    if (call === (route?.ownCalls[index] ?? index) && departure > 0 && late < departure)
      fail('delay', `but delay ${id} holds it until ${formatClock(master + departure)}`)
  }
}
