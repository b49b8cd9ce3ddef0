// Rules 11 and 12 for closures.
import { formatClock, formatDuration } from '../calendar/time'
import type { Project } from '../model/project'
import type { Timetable } from '../model/revision'
import { brokenByStart } from './allowed-times'
import type { Fault, Rule } from './fault'

export function closureFaults(project: Project, timetable: Timetable): Fault[] {
  const faults: Fault[] = []
  const closures = new Map(project.closures.map(closure => [closure.id, closure]))
  for (const { id, start, end } of timetable.closures) {
    const closure = closures.get(id)
    if (!closure) continue
    const place = { kind: closure.tracks[0].kind, id: closure.tracks[0].place }
    const report = (rule: Rule, what: string): void =>
      void faults.push({ rule, message: `Closure ${id} ${what}.`, trains: [id], place, time: start })
    for (const { rule, why } of brokenByStart(project, closure, start))
      report(rule, `starts at ${formatClock(start)}, ${why(start)}`)
    if (end - start !== closure.duration)
      report('form', `lasts ${formatDuration(end - start)} in place of ${formatDuration(closure.duration)}`)
  }
  return faults
}
