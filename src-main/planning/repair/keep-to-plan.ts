// Among equally good plans, a repair keeps to the one on the screen.
import { now } from '../../engine'
import { journeysOf } from '../../railway/model/journeys'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { withoutUnchanged } from '../../railway/revision/changed-trains'
import { checkTimetable } from '../../railway/rules/check'
import { TIE_BREAK } from '../solve/verdict'

/**
 * Puts each train and closure that has moved back where it was, with those that have taken its place, wherever the
 * rules accept that at no greater cost. `edited` ones stay. Invariant: the plan is valid, and no dearer than `found`.
 */
export function keptToPlan<Plan extends Timetable>(
  project: Project,
  found: Plan,
  former: Timetable,
  edited: ReadonlySet<string>,
  deadline: number,
): Plan {
  const trains = new Map(journeysOf(project, former).map(({ train: { id }, revised: calls }) => [id, { id, calls }]))
  const closures = new Map(former.closures.map(closure => [closure.id, closure]))
  const moved = new Set(
    [
      ...withoutUnchanged(former, found).trains.filter(({ id }) => trains.has(id)),
      ...found.closures.filter(({ id, start }) => (closures.get(id)?.start ?? start) !== start),
    ].flatMap(({ id }) => (edited.has(id) ? [] : [id])),
  )
  if (moved.size === 0) return found
  const most = checkTimetable(project, found).cost.total + TIE_BREAK
  let plan = found
  for (const first of moved) {
    for (const group = new Set([first]); now() < deadline;) {
      const trial: Plan = {
        ...plan,
        trains: plan.trains.map(train => (group.has(train.id) && trains.get(train.id)) || train),
        closures: plan.closures.map(closure => (group.has(closure.id) && closures.get(closure.id)) || closure),
      }
      const { faults, cost } = checkTimetable(project, trial)
      if (faults.length === 0 && cost.total <= most) {
        plan = trial
        for (const id of group) moved.delete(id)
      }
      const inTheWay = faults.flatMap(fault => fault.trains).filter(id => !group.has(id))
      if (inTheWay.length === 0 || inTheWay.some(id => !moved.has(id))) break
      for (const id of inTheWay) group.add(id)
    }
  }
  return plan
}
