import type { TrackEvent } from '../../model/events'
import type { Call, Project } from '../../model/project'

/**
 * A blockade comes unforeseen, so a master train that is due in before it starts, and is in by then, runs out. So does
 * one that `now` says has gone in, since the past cannot be changed.
 */
export function runsOut(project: Project, run: TrackEvent, closure: TrackEvent): boolean {
  if (closure.closure === undefined || run.train === undefined || !run.master) return false
  if (!project.closures.some(({ id, kind }) => id === closure.closure && kind === 'blockade')) return false
  if (run.begin < closure.begin && run.master.begin < closure.begin) return true
  if (run.master.begin > (project.policy.now ?? -1)) return false
  const call = project.trains.find(({ id }) => id === run.train)?.calls[run.call ?? 0]
  return call !== undefined && leftAsPlanned(project, call)
}

/** Whether the master's departure is in the past. Live operation records what has happened in its place. */
export function leftAsPlanned({ policy }: Project, { actual, departure = Infinity }: Call): boolean {
  return !actual && departure <= (policy.now ?? -1)
}
