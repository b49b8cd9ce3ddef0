// A solve of the whole may change what the edit never reached. That is put back if the rules allow, whatever it costs.
import { daySetOf, daysInBoth, daysWithout, hasNoDays, NO_DAYS, type DaySet } from '../../railway/calendar/day-set'
import type { Day } from '../../railway/calendar/day'
import { MINUTE, type Duration } from '../../railway/calendar/time'
import { mergeTimetables } from '../../railway/dates/roll-up'
import type { OnDays, Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { withoutUnchanged } from '../../railway/revision/changed-trains'
import { editedTrains, type Edits } from './edits'
import { Footprint } from './footprint'

/** A change this close to one that the edit has caused may be its knock-on. */
const NEAR: Duration = 15 * MINUTE

/** Of plain plans: the trains and closures that differ, and that no chain of changes joins to the edit. */
export function farChanges(project: Project, edits: Edits, former: Timetable, found: Timetable): Set<string> {
  const versions = [...withoutUnchanged(former, found).trains, ...withoutUnchanged(found, former).trains]
  const starts = new Map(former.closures.map(({ id, start }) => [id, start]))
  const moved = found.closures.filter(({ id, start }) => (starts.get(id) ?? start) !== start)
  const far = new Set([...versions, ...moved].map(({ id }) => id))
  const turns = [...former.turns, ...found.turns, ...project.connections]
  const closures = new Map(project.closures.map(closure => [closure.id, closure]))
  const footprint = new Footprint(project)
  footprint.addRequests(edits)

  const meets = ({ id, start, end }: Timetable['closures'][number]): boolean =>
    closures.get(id)?.tracks.some(track => footprint.touches(track, start - NEAR, end + NEAR)) ?? false
  for (let reached = new Set([...editedTrains(edits), ...edits.closures.map(({ id }) => id)]); ;) {
    for (const id of reached) far.delete(id)
    for (const { trains, closures: placed } of [former, found]) {
      for (const { id, calls } of trains) if (reached.has(id)) footprint.addTrain(calls)
      for (const { id, start, end } of placed.filter(each => reached.has(each.id)))
        for (const track of closures.get(id)?.tracks ?? []) footprint.addPlace(track, start, end)
    }
    const partners = turns.flatMap(({ from, to }) => (reached.has(from) ? [to] : reached.has(to) ? [from] : []))
    const works = [...former.closures, ...moved].filter(meets).map(({ id }) => id)
    reached = new Set([...footprint.near(versions, NEAR), ...partners, ...works].filter(id => far.has(id)))
    if (reached.size === 0) return far
  }
}

/** `found`, with these trains and closures as they were. It has not been judged. */
export function withFormer(found: Timetable, former: Timetable, ids: ReadonlySet<string>): Timetable {
  const mixed = <Entry>(listOf: (plan: Timetable) => Entry[], owner: (entry: Entry) => string): Entry[] => [
    ...listOf(found).filter(entry => !ids.has(owner(entry))),
    ...listOf(former).filter(entry => ids.has(owner(entry))),
  ]
  const order = new Map(found.trains.map(({ id }, index) => [id, index]))
  const placeOf = ({ id }: { id: string }): number => order.get(id) ?? order.size
  const ownId = ({ id }: { id: string }): string => id
  return {
    trains: mixed(plan => plan.trains, ownId).sort((one, other) => placeOf(one) - placeOf(other)),
    closures: mixed(plan => plan.closures, ownId),
    unplaced: mixed(plan => plan.unplaced, ownId),
    turns: mixed(
      plan => plan.turns,
      turn => turn.from,
    ),
    shunts: mixed(
      plan => plan.shunts,
      shunt => shunt.train,
    ),
  }
}

/** Of dated plans: `found` on the days of the edit and those beside them, and `former` on all others. Not judged. */
export function withFormerDays(found: Timetable, former: Timetable, edited: readonly Day[]): Timetable {
  const near = daySetOf([...new Set(edited.flatMap(day => [day - 1, day, day + 1]))].sort((one, other) => one - other))
  const narrowed = (plan: Timetable, keep: (days: DaySet, near: DaySet) => DaySet): Timetable => {
    const on = <Entry extends OnDays>(entries: Entry[]): Entry[] =>
      entries
        .map(entry => ({ ...entry, days: keep(entry.days ?? NO_DAYS, near) }))
        .filter(({ days }) => !hasNoDays(days))
    const { trains, closures, unplaced, turns, shunts } = plan
    return { trains: on(trains), closures: on(closures), unplaced: on(unplaced), turns: on(turns), shunts: on(shunts) }
  }
  return mergeTimetables([narrowed(former, daysWithout), narrowed(found, daysInBoth)])
}
