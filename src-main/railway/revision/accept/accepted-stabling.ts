import { writeDays } from '../../calendar/days-entry'
import { formatTime } from '../../calendar/time'
import { isDated } from '../../dates/occurrence'
import type { ProjectFile } from '../../file/project-file'
import { journeysOf } from '../../model/journeys'
import { nameIn } from '../../model/names'
import type { Project } from '../../model/project'
import type { Timetable } from '../../model/revision'
import { marginAt } from '../../rules/disruption/stabling'
import { freeId } from './accepted-entries'
import { datedChangesOf } from '../dated-changes'
import { serviceChangesOf } from '../service-changes'

/**
 * A master has no stabled stock, so its track stays taken by a closure in force. That leaves room for the unit's own
 * arrival and departure, and for no other train. The ids are added to `taken`.
 */
export function stablingInForce(
  project: Project,
  plan: Timetable,
  taken: Set<string>,
): NonNullable<ProjectFile['closures']> {
  if (plan.shunts.every(({ move }) => move !== 'toTrack')) return []
  const { shunts } = isDated(project)
    ? datedChangesOf(project, plan).changes
    : serviceChangesOf(plan, journeysOf(project, plan))
  return shunts.flatMap(({ station, train, track, time, until, forms, days }) => {
    const marginOf = (id: string): number => marginAt(project, station, id)
    const [start, end] = [time + marginOf(train), (until ?? 0) - (forms === undefined ? 0 : marginOf(forms))]
    if (track === undefined || end <= start) return []
    const name = `Stock of ${nameIn(project, train)}`
    const id = taken.has(name) ? freeId(name, taken) : name
    taken.add(id)
    const times = { start: formatTime(start), end: formatTime(end) }
    return [{ id, closes: [{ station, track }], ...times, ...(days && { days: writeDays(days) }) }]
  })
}
