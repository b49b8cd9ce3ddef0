// What a dated timetable changes. A change that repeats is told once, with its days.
import type { Day } from '../calendar/day'
import { daySetOf, hasDay, listDays, NO_DAYS, type DaySet, type Period } from '../calendar/day-set'
import { DAY } from '../calendar/time'
import { happensOn, splitRunId, type DatedProject } from '../dates/occurrence'
import { unroll } from '../dates/unroll'
import { groupBy } from '../group-by'
import type { OnDays } from '../model/project'
import type { Timetable } from '../model/revision'
import { changesOf, totalsOf, type ChangeLists, type Changes } from './changes'
import { costShares, type CostShare } from './cost-shares'

/**
 * Ids are the project's own, and times count from each of a change's `days`. Where the days of one change differ in who
 * holds the train, the first day is told. The totals count every day.
 */
export type DatedChanges = { [List in keyof ChangeLists]: (ChangeLists[List][number] & { days: DaySet })[] } & Pick<
  Changes,
  'totals'
>

/** By a request's id and its day. */
export type DatedShares = ReadonlyMap<string, ReadonlyMap<Day, CostShare>>

export interface PlanChanges {
  changes: DatedChanges
  shares: DatedShares
}

interface DayChanges extends ChangeLists {
  shares: [request: string, share: CostShare][]
}

export function datedChangesOf(project: DatedProject, plan: Timetable): PlanChanges {
  const entries: OnDays[] = [...plan.trains, ...plan.closures, ...plan.turns, ...plan.shunts]
  const changedDays = listDays(daySetOf(entries.flatMap(({ days = NO_DAYS }) => listDays(days))))
  // Days with the same entries about them have the same changes, so a series of nights is compared only a few times.
  const known = new Map<string, DayChanges>()
  const byDay = changedDays.map(day => {
    const days = reachOf(plan, day)
    const key = entries
      .map(entry => listDays(entry.days ?? NO_DAYS).flatMap(on => (on >= day - 1 && on <= days.until ? on - day : [])))
      .join(';')
    const changes = known.get(key) ?? changesOnFirstDay(project, plan, days)
    known.set(key, changes)
    return { day, ...changes }
  })

  const once = <Change>(listOf: (changes: ChangeLists) => Change[], keyOf: (change: Change, day: Day) => unknown) => {
    const all = byDay.flatMap(each => listOf(each).map(change => ({ change, day: each.day })))
    const groups = [...groupBy(all, ({ change, day }) => keyOf(change, day)).values()]
    return groups.map(alike => ({ ...alike[0].change, days: daySetOf(alike.map(({ day }) => day)) }))
  }
  const listed = groupBy(plan.trains, ({ id }) => id)
  const asText = (change: object): string => JSON.stringify(change)
  const every: ChangeLists = {
    trains: byDay.flatMap(({ trains }) => trains),
    cancellations: byDay.flatMap(({ cancellations }) => cancellations),
    turns: byDay.flatMap(({ turns }) => turns),
    shunts: byDay.flatMap(({ shunts }) => shunts),
    brokenConnections: byDay.flatMap(({ brokenConnections }) => brokenConnections),
  }
  const countOf = (dated: OnDays[]): number => dated.flatMap(({ days = NO_DAYS }) => listDays(days)).length
  const inForce = new Set(project.closures.flatMap(({ id, kind }) => (kind === 'accepted' ? id : [])))
  const changes: DatedChanges = {
    trains: once(
      ({ trains }) => trains,
      (change, day) => listed.get(change.train)?.find(entry => happensOn(entry, day)) ?? asText(change),
    ).sort((a, b) => Number(b.added) - Number(a.added) || a.time - b.time),
    cancellations: once(({ cancellations }) => cancellations, asText),
    turns: once(({ turns }) => turns, asText),
    shunts: once(({ shunts }) => shunts, asText),
    brokenConnections: once(({ brokenConnections }) => brokenConnections, asText),
    totals: totalsOf(every, countOf(plan.closures.filter(({ id }) => !inForce.has(id))), countOf(plan.unplaced)),
  }

  const shares = new Map<string, Map<Day, CostShare>>()
  for (const { day, shares: own } of byDay) {
    for (const [id, share] of own) shares.set(id, (shares.get(id) ?? new Map<Day, CostShare>()).set(day, share))
  }
  return { changes, shares }
}

/** The same changes by day, each under the day to which its train belongs. */
export function changesByDay(changes: DatedChanges): (ChangeLists & { day: Day })[] {
  const { trains, cancellations, turns, shunts, brokenConnections } = changes
  const all = [...trains, ...cancellations, ...turns, ...shunts, ...brokenConnections].flatMap(({ days }) =>
    listDays(days),
  )
  return listDays(daySetOf(all)).map(day => {
    const on = <Change extends { days: DaySet }>(list: Change[]): Change[] =>
      list.filter(({ days }) => hasDay(days, day))
    return {
      day,
      trains: on(trains),
      cancellations: on(cancellations),
      turns: on(turns),
      shunts: on(shunts),
      brokenConnections: on(brokenConnections),
    }
  })
}

/** A day and the next, or as far as its closures last. */
function reachOf(plan: Timetable, day: Day): Period {
  const end = plan.closures.reduce((last, closure) => (happensOn(closure, day) ? Math.max(last, closure.end) : last), 0)
  return { from: day, until: day + Math.max(1, Math.floor(end / DAY + 1 / 4)) }
}

function changesOnFirstDay(dated: DatedProject, plan: Timetable, days: Period): DayChanges {
  const { project, timetable = plan } = unroll(dated, days, plan)
  const changes = changesOf(project, timetable)
  const isOwn = (run: string): boolean => splitRunId(run)?.day === days.from
  return withoutDates({
    trains: changes.trains.filter(({ train }) => isOwn(train)),
    cancellations: changes.cancellations.filter(({ train }) => isOwn(train)),
    turns: changes.turns.filter(({ from }) => isOwn(from)),
    shunts: changes.shunts.filter(({ train }) => isOwn(train)),
    brokenConnections: changes.brokenConnections.filter(({ to }) => isOwn(to)),
    shares: [...costShares(project, timetable, changes)].filter(([id]) => isOwn(id)),
  })
}

function withoutDates(changes: DayChanges): DayChanges {
  return JSON.parse(JSON.stringify(changes), (_, value: unknown) =>
    typeof value === 'string' ? (splitRunId(value)?.id ?? value) : value,
  )
}
