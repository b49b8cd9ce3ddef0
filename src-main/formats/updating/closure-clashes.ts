// A new timetable knows nothing of the closures in force, so its trains may run through them.
import { listDays } from '../../railway/calendar/day-set'
import { unroll } from '../../railway/dates/unroll'
import type { Project } from '../../railway/model/project'
import { masterConflicts } from '../../railway/rules/check'
import type { Notes } from '../importing/notes'

export function noteClosureClashes(project: Project, notes: Notes): void {
  const closures = project.closures.filter(({ kind }) => kind === 'accepted')
  if (closures.length === 0) return
  const { period } = project
  const days = new Set(closures.flatMap(closure => (closure.days ? listDays(closure.days) : [])))
  const clashes = new Set<string>()
  const listClashes = (plain: Project): void => {
    const isClosure = new Set(plain.closures.map(({ id }) => id))
    for (const { trains } of masterConflicts(plain)) {
      const [closure, train] = [trains.find(id => isClosure.has(id)), trains.find(id => !isClosure.has(id))]
      if (closure !== undefined && train !== undefined) clashes.add(`${train} in ${closure}`)
    }
  }
  if (!period) listClashes(project)
  else for (const day of days) listClashes(unroll({ ...project, period }, { from: day, until: day + 1 }).project)
  for (const clash of clashes) notes.differs('Trains of the new timetable run through closures in force', clash)
}
