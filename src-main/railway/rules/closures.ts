// Rules 11 and 12 for closures.
import { formatClock, formatDuration } from '../calendar/time'
import type { Project } from '../model/project'
import type { Timetable } from '../model/revision'
import type { Fault, Rule } from './fault'
import { missedWindow } from './times'

export function closureFaults(project: Project, timetable: Timetable): Fault[] {
  const faults: Fault[] = []
  const closures = new Map(project.closures.map(closure => [closure.id, closure]))
  const { now = 0 } = project.policy
  for (const { id, start, end } of timetable.closures) {
    const closure = closures.get(id)
    if (!closure) continue
    const place = { kind: closure.tracks[0].kind, id: closure.tracks[0].place }
    const report = (rule: Rule, what: string): void =>
      void faults.push({ rule, message: `Closure ${id} ${what}.`, trains: [id], place, time: start })
    const miss = missedWindow(start, closure.start)
    if (miss) report('window', `starts ${miss}`)
    if (end - start !== closure.duration)
      report('form', `lasts ${formatDuration(end - start)} in place of ${formatDuration(closure.duration)}`)
    if (closure.kind === 'maintenance' && start < now)
      report('past', `starts at ${formatClock(start)}, which is in the past: it is now ${formatClock(now)}`)
  }
  return faults
}
