// Rules 9 to 12, delays, pins and windows at stops: the earliest and the latest that a time may be, whatever other trains do.
import { formatClock, formatDuration, type Duration, type Time } from '../calendar/time'
import type { Itinerary } from '../model/journeys'
import type { Pin } from '../model/pins'
import type { Call, Closure, Delay, Project, TimeWindow } from '../model/project'
import { isSlowedByRestriction, isSlowedByWorks } from './driving/must-take-longer'
import { pinnedCall, pinsOf } from './driving/pins'
import type { Rule } from './fault'

type TimeField = 'arrival' | 'departure'

/** Both ends are included. With `earliest` after `latest`, no time is allowed. */
export interface TimeBounds {
  earliest: Time
  latest: Time
}

/** What one rule allows. */
export interface RuleBounds extends TimeBounds {
  rule: Rule
  /** For a time outside them. It goes on from "departs at 10:05, ". */
  why: (time: Time) => string
}

/** The bounds on the arrivals and departures of one train, on the route that it takes. */
export class AllowedTimes {
  /** Whether it cannot keep to the master through no choice of the plan's. Fixed times and `maxDelay` then give way. */
  readonly isFreed: boolean
  /** Whether rule 10 holds its times. Works that slow it lift that, but not `maxDelay`. */
  private readonly isFixed: boolean
  private readonly pins: readonly Pin[]
  private readonly calls: Call[]
  /** Two a call. A search asks for the same ones thousands of times. */
  private readonly known: (TimeBounds | undefined)[]

  /** `delays` are the requests that name this train. */
  constructor(
    private readonly project: Project,
    private readonly journey: Omit<Itinerary, 'planned'>,
    private readonly delays: readonly Delay[] = project.delays.filter(({ train }) => train === journey.train.id),
  ) {
    this.calls = (journey.route ?? journey.train).calls
    this.known = new Array<TimeBounds | undefined>(2 * this.calls.length)
    const { train } = journey
    this.pins = pinsOf(project, train)
    this.isFreed = delays.length > 0 || this.pins.length > 0 || isSlowedByRestriction(project, train)
    const isHeld = train.locked || project.policy.existing === 'fixed'
    this.isFixed = isHeld && !this.isFreed && !isSlowedByWorks(project, train)
  }

  /** What all the rules together allow. */
  at(index: number, field: TimeField): Readonly<TimeBounds> {
    return (this.known[2 * index + (field === 'arrival' ? 0 : 1)] ??= tightest(this.byRule(index, field)))
  }

  /** The rules that a time breaks. */
  brokenBy(index: number, field: TimeField, time: Time): RuleBounds[] {
    const call = this.calls[index]
    // Most times are the master's, and the judge sees them all.
    if (time === call[field] && !this.isFreed && !call.actual) return []
    return excluding(this.byRule(index, field), time)
  }

  private byRule(index: number, field: TimeField): RuleBounds[] {
    const { train, extra, route } = this.journey
    const { now, early, maxDelay } = this.project.policy
    const { arrival, departure, actual, stop, windows } = this.calls[index]
    const master = field === 'arrival' ? arrival : departure
    const bounds: RuleBounds[] = []

    const past = actual ? actual[field] : master !== undefined && master <= (now ?? -1) ? master : undefined
    if (past !== undefined) bounds.push(happenedAt(past))
    else if (now !== undefined) bounds.push(notBeforeNow(now))
    if (extra && index === (field === 'departure' ? 0 : this.calls.length - 1)) bounds.push(inWindow(extra[field]))
    if (windows) bounds.push(inWindow(windows[field]))
    for (const pin of this.pins) {
      if (pin[field] !== undefined && pinnedCall(this.calls, pin) === index) bounds.push(pinnedAt(pin[field]))
    }
    if (master === undefined || actual?.[field] !== undefined) return bounds

    if (this.isFixed) bounds.push(fixedAt(master, train.locked))
    else if (this.pins.length === 0) {
      if (!early || (field === 'departure' && (index === 0 || stop))) bounds.push(notEarly(master))
      if (!this.isFreed && maxDelay !== undefined) bounds.push(notTooLate(master, maxDelay))
    }
    if (field === 'arrival') return bounds
    for (const delay of this.delays) {
      const until = delay.call === (route?.ownCalls[index] ?? index) ? heldUntil(delay, master) : undefined
      if (until !== undefined) bounds.push(heldBy(delay, until))
    }
    return bounds
  }
}

/** The earliest that a delay lets its train leave. Undefined for one that only slows the next run. */
export function heldUntil({ departure }: Delay, masterDeparture: Time): Time | undefined {
  return departure > 0 ? masterDeparture + departure : undefined
}

/** When a closure may start. */
export function allowedStarts(project: Project, closure: Closure): TimeBounds {
  return tightest(startsByRule(project, closure))
}

/** The rules that a closure's start breaks. */
export function brokenByStart(project: Project, closure: Closure, start: Time): RuleBounds[] {
  return excluding(startsByRule(project, closure), start)
}

function startsByRule({ policy: { now = 0 } }: Project, { kind, start }: Closure): RuleBounds[] {
  return kind === 'maintenance' ? [inWindow(start), notBeforeNow(now)] : [inWindow(start)]
}

function tightest(bounds: readonly TimeBounds[]): TimeBounds {
  const all = { earliest: 0, latest: Infinity }
  for (const { earliest, latest } of bounds) {
    all.earliest = Math.max(all.earliest, earliest)
    all.latest = Math.min(all.latest, latest)
  }
  return all
}

function excluding(bounds: RuleBounds[], time: Time): RuleBounds[] {
  return bounds.filter(({ earliest, latest }) => time < earliest || time > latest)
}

function happenedAt(past: Time): RuleBounds {
  return { rule: 'past', earliest: past, latest: past, why: () => `but its time, ${formatClock(past)}, is in the past` }
}

function notBeforeNow(now: Time): RuleBounds {
  const why = (): string => `which is in the past: it is now ${formatClock(now)}`
  return { rule: 'past', earliest: now, latest: Infinity, why }
}

function inWindow({ earliest = 0, latest = Infinity }: TimeWindow): RuleBounds {
  const why = (time: Time): string =>
    time < earliest
      ? `before the earliest time, ${formatClock(earliest)}`
      : `after the latest time, ${formatClock(latest)}`
  return { rule: 'window', earliest, latest, why }
}

function fixedAt(master: Time, isLocked: boolean): RuleBounds {
  const why = (): string => `but is ${isLocked ? 'locked' : 'fixed'} at ${formatClock(master)}`
  return { rule: 'fixed', earliest: master, latest: master, why }
}

function pinnedAt(time: Time): RuleBounds {
  return { rule: 'pin', earliest: time, latest: time, why: () => `but is pinned to ${formatClock(time)}` }
}

function notEarly(master: Time): RuleBounds {
  const why = (time: Time): string => `${formatDuration(master - time)} before the master`
  return { rule: 'early', earliest: master, latest: Infinity, why }
}

function notTooLate(master: Time, maxDelay: Duration): RuleBounds {
  const why = (time: Time): string =>
    `${formatDuration(time - master)} late, where the policy allows ${formatDuration(maxDelay)}`
  return { rule: 'max-delay', earliest: -Infinity, latest: master + maxDelay, why }
}

function heldBy({ id }: Delay, until: Time): RuleBounds {
  const why = (): string => `but delay ${id} holds it until ${formatClock(until)}`
  return { rule: 'delay', earliest: until, latest: Infinity, why }
}
