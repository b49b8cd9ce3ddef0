// Finds the runs of a dated project that are near a place at a time, without spelling out the others.
// Times here lie on the one time line: they are seconds since 1970.
import type { Day } from '../calendar/day'
import { dayStart } from '../calendar/day-start'
import { DAY, HOUR, MINUTE, type Duration } from '../calendar/time'
import { groupBy } from '../group-by'
import type { Closure, OnDays, Project, Train } from '../model/project'
import type { Restriction } from '../model/restrictions'
import type { RevisedCall } from '../model/revision'
import { daysToTurn, linksIn, type TrainRun } from './links'
import { happensOn, idOf, type Occurrence } from './occurrence'
import { movedSpan, spanOfClosure, type Span } from './spans'

/** Something is at a station, or on a section that ends there. */
export interface Presence extends Span {
  station: string
}

/** From leaving the call before to reaching the call after. */
export function presencesOfCalls(calls: readonly RevisedCall[], start: number): Presence[] {
  return calls.flatMap(({ station, arrival, departure }, index) => {
    const from = calls[index - 1]?.departure ?? arrival ?? departure
    const until = calls[index + 1]?.arrival ?? departure ?? arrival
    return from === undefined || until === undefined ? [] : [{ station, from: start + from, until: start + until }]
  })
}

export function stationsOfClosure({ sections }: Project, { tracks }: Closure): string[] {
  const ends = (id: string): string[] => [sections.get(id)?.from ?? [], sections.get(id)?.to ?? []].flat()
  return [...new Set(tracks.flatMap(({ kind, place }) => (kind === 'station' ? [place] : ends(place))))]
}

const known = new WeakMap<Project, Traffic>()

export function trafficOf(project: Project): Traffic {
  const traffic = known.get(project) ?? new Traffic(project)
  known.set(project, traffic)
  return traffic
}

export class Traffic {
  /** No rule binds two events that are further apart. */
  readonly reach: Duration
  private readonly calls = new Map<string, (Span & { train: Train })[]>()

  constructor(private readonly project: Project) {
    const { trains } = linksIn(project)
    for (const train of project.trains) {
      const presences = presencesOfCalls(train.calls, 0)
      const next = train.forms === undefined ? undefined : trains.get(train.forms)
      if (next)
        presences[presences.length - 1].until = (next.calls[0].departure ?? 0) + daysToTurn(train, next) * DAY + HOUR
      for (const { station, from, until } of presences) {
        const here = this.calls.get(station)
        if (here) here.push({ train, from, until })
        else this.calls.set(station, [{ train, from, until }])
      }
    }
    const most = (gaps: number[]): number => gaps.reduce((one, other) => Math.max(one, other), 0)
    this.reach =
      MINUTE +
      most([...project.trains, ...project.extraTrains, ...project.closures].map(({ buffer = 0 }) => buffer)) +
      most([
        ...[...project.sections.values()].flatMap(({ clearance, headway = 0 }) => [clearance, headway]),
        ...[...project.stations.values()].flatMap(each => [
          each.clearance,
          ...each.conflicts.map(({ margin }) => margin),
        ]),
      ])
  }

  startOf(day: Day): number {
    return dayStart(day, this.project.timezone)
  }

  /** The master's runs that come within `margin` of any of these, by id, each with how near it comes. */
  near(presences: readonly Presence[], margin: Duration): Map<string, TrainRun & { distance: Duration }> {
    const found = new Map<string, TrainRun & { distance: Duration }>()
    for (const [station, here] of groupBy(presences, presence => presence.station)) {
      for (const span of joined(here, margin)) {
        for (const call of this.calls.get(station) ?? []) {
          this.eachDay(call.train, call, span, margin, (day, distance) => {
            const run = { thing: call.train, day, distance }
            const id = idOf(run)
            if (distance < (found.get(id)?.distance ?? Infinity)) found.set(id, run)
          })
        }
      }
    }
    return found
  }

  closuresInForce(span: Span, stations: ReadonlySet<string>): Occurrence<Closure>[] {
    const isHere = (closure: Closure): boolean => stationsOfClosure(this.project, closure).some(id => stations.has(id))
    const closures = this.project.closures.filter(closure => closure.kind === 'accepted' && isHere(closure))
    return this.during(closures, spanOfClosure, span)
  }

  restrictions(span: Span, stations: ReadonlySet<string>): Occurrence<Restriction>[] {
    const isHere = ({ section }: Restriction): boolean => stations.has(this.project.sections.get(section)?.from ?? '')
    return this.during(this.project.restrictions.filter(isHere), restriction => restriction, span)
  }

  private during<Thing extends OnDays>(
    things: Thing[],
    spanOf: (thing: Thing) => Span,
    span: Span,
  ): Occurrence<Thing>[] {
    const found: Occurrence<Thing>[] = []
    for (const thing of things) this.eachDay(thing, spanOf(thing), span, this.reach, day => found.push({ thing, day }))
    return found
  }

  /** Visits the days on which a thing, whose own times are `own`, comes within `margin` of a span. */
  private eachDay(
    thing: OnDays,
    own: Span,
    span: Span,
    margin: Duration,
    visit: (day: Day, distance: Duration) => void,
  ): void {
    // No time zone is further than 14 hours from UTC.
    const slack = margin + 14 * HOUR
    const last = Math.floor((span.until + slack - own.from) / DAY)
    for (let day = Math.ceil((span.from - slack - own.until) / DAY); day <= last; day++) {
      if (!happensOn(thing, day)) continue
      const distance = distanceBetween(movedSpan(own, this.startOf(day)), span)
      if (distance <= margin) visit(day, distance)
    }
  }
}

export const distanceBetween = (one: Span, other: Span): Duration =>
  Math.max(0, one.from - other.until, other.from - one.until)

/** Spans that are at most `gap` apart become one. */
function joined(spans: Span[], gap: Duration): Span[] {
  const result: Span[] = []
  for (const { from, until } of spans.sort((one, other) => one.from - other.from)) {
    const last = result.at(-1)
    if (last && from <= last.until + gap) last.until = Math.max(last.until, until)
    else result.push({ from, until })
  }
  return result
}

export function hullOf(spans: Iterable<Span>): Span {
  const hull = { from: Infinity, until: -Infinity }
  for (const { from, until } of spans) {
    hull.from = Math.min(hull.from, from)
    hull.until = Math.max(hull.until, until)
  }
  return hull
}
