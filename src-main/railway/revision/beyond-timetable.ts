// A project knows the traffic of some hours only. What a plan does outside them may lie on trains it has never heard of.
import { formatDay, type Day } from '../calendar/day'
import { listDays, NO_DAYS } from '../calendar/day-set'
import { dayAt, dayOffset } from '../calendar/day-start'
import { dayOfDate } from '../calendar/days-entry'
import { dayInWords } from '../calendar/days-in-words'
import { formatClock } from '../calendar/time'
import { movedSpan, spanOfCalls, type Span } from '../dates/spans'
import { hullOf } from '../dates/traffic'
import { journeysOf, type Journey } from '../model/journeys'
import { nameOf } from '../model/names'
import { TIME_FIELDS, type OnDays, type Project } from '../model/project'
import type { Timetable } from '../model/revision'
import type { Warning } from '../model/warning'

const MOST_NAMED = 4

export interface BeyondTimetable extends Warning {
  kind: 'beyond-timetable'
  /** The closures and trains that reach outside. */
  ids: string[]
  /** The dates that the project would have to hold, where it has a date. */
  needs?: { from: string; until: string }
}

export const isBeyondTimetable = (warning: Warning): warning is BeyondTimetable => warning.kind === 'beyond-timetable'

type Reach = Span & { id: string; name: string }

export function beyondTimetable(project: Project, timetable: Timetable): BeyondTimetable[] {
  const { period, date, timezone } = project
  const origin = period?.from ?? (date === undefined ? undefined : dayOfDate(date))
  const covers = period ? { from: 0, until: dayOffset(period.from, period.until + 1, timezone) } : project.covers
  if (!covers) return []
  const onItsDays = (reach: Reach, { days = NO_DAYS }: OnDays): Reach[] =>
    period
      ? listDays(days).map(day => ({ ...reach, ...movedSpan(reach, dayOffset(period.from, day, timezone)) }))
      : [reach]
  const inForce = new Set(project.closures.filter(({ kind }) => kind === 'accepted').map(({ id }) => id))
  const entries = new Map(timetable.trains.map(entry => [entry.calls, entry]))
  const outside = [
    ...timetable.closures
      .filter(({ id }) => !inForce.has(id))
      .flatMap(each =>
        onItsDays({ id: each.id, name: `closure ${nameOf(each)}`, from: each.start, until: each.end }, each),
      ),
    ...journeysOf(project, timetable).flatMap(journey => {
      const { train, revised } = journey
      const span = changedSpan(journey)
      return span
        ? onItsDays({ id: train.id, name: `train ${nameOf(train)}`, ...span }, entries.get(revised) ?? {})
        : []
    }),
  ].filter(({ from, until }) => from < covers.from || until > covers.until)
  if (outside.length === 0) return []

  const needed = hullOf([covers, ...outside])
  const told = (time: number): string => {
    if (origin === undefined) return formatClock(time)
    const day = dayAt(origin, time, timezone)
    return `${formatClock(time - dayOffset(origin, day, timezone))} on ${dayInWords(day)}`
  }
  const sides = [
    ...(needed.from < covers.from ? [`before ${told(covers.from)}, and the plan begins at ${told(needed.from)}`] : []),
    ...(needed.until > covers.until ? [`after ${told(covers.until)}, and the plan reaches ${told(needed.until)}`] : []),
  ]
  const names = [...new Set(outside.map(({ name }) => name))]
  const named =
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more`] : names
  const dateAt = (first: Day, time: number): string => formatDay(dayAt(first, time, timezone))
  return [
    {
      kind: 'beyond-timetable',
      message: `The project does not hold all the traffic ${sides.join('; nor ')}. Trains that it lacks may be in the way of ${new Intl.ListFormat('en-GB').format(named)}. Import those days too.`,
      ids: [...new Set(outside.map(({ id }) => id))],
      ...(origin !== undefined && {
        needs: { from: dateAt(origin, needed.from), until: dateAt(origin, needed.until - 1) },
      }),
    },
  ]
}

/** The whole run of a train that is extra or has other times. Of one that only changes track, the part where it does. */
function changedSpan({ extra, route, planned, revised }: Journey): Span | undefined {
  const isMoved = revised.some((call, index) =>
    TIME_FIELDS.some(field => call[field] !== undefined && call[field] !== planned[index][field]),
  )
  if (extra || route || isMoved) return spanOfCalls(revised)
  const differs = (stated?: string, taken?: string): boolean => taken !== undefined && (stated ?? taken) !== taken
  const spans = revised.flatMap(({ arrival, departure, track, line }, index) => [
    ...(differs(planned[index].track, track)
      ? [{ from: arrival ?? departure ?? 0, until: departure ?? arrival ?? 0 }]
      : []),
    ...(differs(planned[index].run?.line, line)
      ? [{ from: departure ?? 0, until: revised[index + 1].arrival ?? 0 }]
      : []),
  ])
  return spans.length > 0 ? hullOf(spans) : undefined
}
