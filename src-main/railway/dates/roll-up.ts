// The way back from a plain timetable with `ID@DATE` ids to a dated one.
import type { Day } from '../calendar/day'
import { daySetOf, listDays, NO_DAYS } from '../calendar/day-set'
import { dayOffset } from '../calendar/day-start'
import { masterTimetable } from '../model/events'
import type { OnDays, Project } from '../model/project'
import type { Timetable } from '../model/revision'
import { withoutUnchanged } from '../revision/changed-trains'
import { splitRunId, withoutDays } from './occurrence'
import { shiftedTimes } from './shift'

/** What a timetable changes in an unrolled project, with the days on which it does so. */
export function rollUp<Plan extends Timetable>(plain: Project, timetable: Plan): Plan {
  return { ...timetable, ...mergeTimetables([changesByRun(plain, timetable)]) }
}

/** An entry for each change on each day, in the times of that day. Planned turns and closures in force are no changes. */
export function changesByRun(plain: Project, timetable: Timetable): Timetable {
  const { origin = 0, timezone } = plain
  const master = masterTimetable(plain)
  const dated = (runId: string): { id: string; day: Day; days: OnDays['days']; by: number } => {
    const { id, day } = splitRunId(runId) ?? { id: runId, day: origin }
    return { id, day, days: daySetOf([day]), by: -dayOffset(origin, day, timezone) }
  }
  const inForce = new Set(master.closures.map(({ id }) => id))
  const planned = new Map(master.turns.map(turn => [turn.from, turn]))
  return {
    dated: true,
    trains: withoutUnchanged(master, timetable).trains.map(train => {
      const { id, days, by } = dated(train.id)
      return { ...train, id, days, calls: train.calls.map(call => shiftedTimes(call, by)) }
    }),
    closures: timetable.closures
      .filter(({ id }) => !inForce.has(id))
      .map(closure => {
        const { id, days, by } = dated(closure.id)
        return { ...closure, id, days, start: closure.start + by, end: closure.end + by }
      }),
    unplaced: timetable.unplaced.map(request => {
      const { id, days } = dated(request.id)
      return { ...request, id, days }
    }),
    turns: timetable.turns
      .filter(({ from, to, station }) => planned.get(from)?.to !== to || planned.get(from)?.station !== station)
      .map(turn => {
        const [from, to] = [dated(turn.from), dated(turn.to)]
        const daysLater = to.day - from.day
        return { ...turn, from: from.id, to: to.id, days: from.days, ...(daysLater !== 0 && { daysLater }) }
      }),
    shunts: timetable.shunts.map(shunt => {
      const { id, days } = dated(shunt.train)
      return { ...shunt, train: id, days }
    }),
  }
}

/** Dated timetables of different runs as one, in which entries that differ only in their days are one entry. */
export function mergeTimetables(parts: readonly Timetable[]): Timetable {
  const texts = new Map<unknown, string>()
  // The days of a series share their calls, which are then read once.
  const textOf = (calls: object): string => {
    const text = texts.get(calls) ?? JSON.stringify(calls)
    texts.set(calls, text)
    return text
  }
  return {
    dated: true,
    trains: merged(
      parts.flatMap(part => part.trains),
      ({ id, calls }) => textOf(calls) + id,
    ),
    closures: merged(parts.flatMap(part => part.closures)),
    unplaced: merged(parts.flatMap(part => part.unplaced)),
    turns: merged(parts.flatMap(part => part.turns)),
    shunts: merged(parts.flatMap(part => part.shunts)),
  }
}

/** An entry that comes twice on one day stays twice. */
function merged<Entry extends OnDays>(
  entries: Entry[],
  keyOf = (entry: Entry): string => JSON.stringify(withoutDays(entry)),
): Entry[] {
  const groups = new Map<string, { entry: Entry; days: Set<Day> }>()
  for (const entry of entries) {
    const days = listDays(entry.days ?? NO_DAYS)
    let key = keyOf(entry)
    while (days.some(day => groups.get(key)?.days.has(day))) key += '+'
    const group = groups.get(key) ?? { entry, days: new Set() }
    groups.set(key, group)
    for (const day of days) group.days.add(day)
  }
  return [...groups.values()].map(({ entry, days }) => ({ ...entry, days: daySetOf(days) }))
}
