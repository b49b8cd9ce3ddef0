// A new timetable knows nothing of the closures in force, so its trains may run through them.
import { withTrains } from '../../railway/adjust/some-trains'
import { formatDay } from '../../railway/calendar/day'
import { listDays, type DaySet } from '../../railway/calendar/day-set'
import type { Project, Train } from '../../railway/model/project'
import { masterConflicts } from '../../railway/rules/check'
import type { Notes } from '../importing/notes'

function inFewWords(days: DaySet): string {
  const [first, ...others] = listDays(days)
  return others.length === 0 ? formatDay(first) : `${others.length + 1} days from ${formatDay(first)}`
}

export function noteClosureClashes(project: Project, notes: Notes): void {
  const closures = project.closures.filter(({ kind }) => kind === 'accepted')
  if (closures.length === 0) return
  const isClosure = new Set(closures.map(({ id }) => id))
  const closed = new Set(closures.flatMap(({ tracks }) => tracks.map(({ kind, place }) => `${kind} ${place}`)))
  const comesBy = ({ calls }: Train): boolean =>
    calls.some(({ station, run }) => closed.has(`station ${station}`) || (run && closed.has(`section ${run.section}`)))
  const near = new Set(project.trains.filter(comesBy).map(({ id }) => id))
  const clashes = new Set<string>()
  for (const { trains, days } of masterConflicts(withTrains(project, id => near.has(id)))) {
    const [closure, train] = [trains.find(id => isClosure.has(id)), trains.find(id => !isClosure.has(id))]
    if (closure !== undefined && train !== undefined)
      clashes.add(`${train} in ${closure}${days ? ` on ${inFewWords(days)}` : ''}`)
  }
  for (const clash of clashes) notes.differs('Trains of the new timetable run through closures in force', clash)
}
