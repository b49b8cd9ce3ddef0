// A dated timetable is judged by the rules of one day, wherever on the time line it differs from the master.
import type { Day } from '../../calendar/day'
import { daySetOf, daysIn, listDays } from '../../calendar/day-set'
import { dayOffset } from '../../calendar/day-start'
import { dayInWords, daysInWords } from '../../calendar/days-in-words'
import { layOut, layOutTimetable } from '../../dates/lay-out'
import { splitRunId, type DatedProject } from '../../dates/occurrence'
import { surroundingsOf } from '../../dates/surroundings'
import { trafficOf } from '../../dates/traffic'
import { excerptOfDays } from '../../dates/unroll'
import { withNames } from '../../model/names'
import type { Project } from '../../model/project'
import type { Timetable } from '../../model/revision'
import { MOST_CONFLICTS, type Conflict } from '../conflicts'
import type { CostBreakdown } from '../cost'
import type { Fault } from '../fault'
import { dayFaults, seriesFaults } from './series'

type Judge = (project: Project, timetable: Timetable) => { faults: Fault[]; cost: CostBreakdown }

export const NOTHING_LISTED: Timetable = { trains: [], closures: [], unplaced: [], turns: [], shunts: [] }

/** Faults name their trains as `ID@DATE`, and count their `time` from the start of `day`. */
export function checkDated(project: DatedProject, timetable: Timetable, judge: Judge): ReturnType<Judge> {
  const nothing = { origin: project.period.from, trains: [], extraTrains: [], closures: [], restrictions: [] }
  const { cost } = judge(layOut(project, nothing), NOTHING_LISTED)
  if (!timetable.dated) {
    const message = 'The project has a period, but the revision is one of a single day.'
    return { faults: [{ rule: 'form', message, trains: [] }], cost }
  }
  const faults = [...dayFaults(project, timetable), ...seriesFaults(project, timetable)]
  for (const excerpt of surroundingsOf(project, timetable)) {
    const plain = layOut(project, excerpt)
    const verdict = judge(plain, layOutTimetable(plain, excerpt, timetable))
    const day = excerpt.origin
    for (const fault of verdict.faults.slice(0, Math.max(0, MOST_CONFLICTS - faults.length)))
      faults.push({ ...fault, day, message: `${dayInWords(day)}: ${fault.message}` })
    for (const term of Object.keys(verdict.cost) as (keyof CostBreakdown)[])
      cost[term] = (cost[term] ?? 0) + (verdict.cost[term] ?? 0)
  }
  return { faults, cost }
}

/** Each conflict once, with all the days on which it comes. Days with the same traffic are looked at once. */
export function datedConflicts(project: DatedProject, conflictsOf: (project: Project) => Conflict[]): Conflict[] {
  const numbers = new Map([...project.trains, ...project.closures].map((thing, index) => [thing, index]))
  const byKindOfDay = new Map<string, Map<string, Conflict>>()
  const found = new Map<string, { conflict: Conflict; days: Day[] }>()
  for (const day of listDays(daysIn(project.period))) {
    // The last train of one day may be too close to the first of the next.
    const excerpt = excerptOfDays(project, { from: day, until: day }, undefined, trafficOf(project).reach)
    excerpt.extraTrains = []
    excerpt.closures = excerpt.closures.filter(({ thing }) => thing.kind === 'accepted')
    const offsetOf = (other: Day): number => dayOffset(day, other, project.timezone)
    const isLast = day === project.period.until
    const end = isLast ? Infinity : offsetOf(day + 1)
    const kind = [
      end,
      ...[...excerpt.trains, ...excerpt.closures].map(each => `${numbers.get(each.thing)}@${offsetOf(each.day)}`),
    ].join()
    if (!byKindOfDay.has(kind) && found.size < MOST_CONFLICTS) {
      const plain = layOut(project, excerpt)
      const conflicts = conflictsOf(plain)
        .filter(({ time }) => time >= 0 && time < end)
        .map(conflict => ({
          ...conflict,
          message: withNames(plain, conflict.message),
          trains: conflict.trains.map(id => splitRunId(id)?.id ?? id),
        }))
      byKindOfDay.set(kind, new Map(conflicts.map(conflict => [conflict.trains.join() + conflict.message, conflict])))
    }
    for (const [key, conflict] of byKindOfDay.get(kind) ?? []) {
      const known = found.get(key) ?? { conflict, days: [] }
      found.set(key, known)
      known.days.push(day)
    }
  }
  return [...found.values()].map(({ conflict, days: list }) => {
    const days = daySetOf(list)
    return { ...conflict, day: list[0], days, message: `${daysInWords(days)}: ${conflict.message}` }
  })
}
