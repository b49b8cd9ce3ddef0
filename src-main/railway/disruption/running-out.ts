import type { TrackEvent } from '../events'
import type { Project } from '../project'

/** A blockade comes unforeseen, so a master train that is due in before it starts, and is in by then, runs out. */
export function runsOut({ closures }: Project, run: TrackEvent, closure: TrackEvent): boolean {
  if (closure.closure === undefined || run.train === undefined || !run.master) return false
  if (run.begin >= closure.begin || run.master.begin >= closure.begin) return false
  return closures.some(({ id, kind }) => id === closure.closure && kind === 'blockade')
}
