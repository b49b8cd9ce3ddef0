import { solveInPlace } from '../../engine'
import type { Project } from '../../railway/model/project'
import type { Revision, Timetable } from '../../railway/model/revision'
import { compile } from '../compile/compile'
import { hintOf } from '../compile/hint-of'
import type { Working } from '../compile/workings'
import { Judge } from './judge'
import type { SolveSettings } from './solve-settings'

/** Schedules workings, by default the master's, by the search alone on the calling thread. */
export function scheduleInPlace(
  project: Project,
  settings: SolveSettings,
  start?: Timetable,
  workings?: Working[],
): { revision: Revision; spent: number } {
  const compiled = compile(project, workings)
  const judge = new Judge(compiled)
  const standing = solveInPlace({ ...settings, problem: compiled.problem, hint: start && hintOf(compiled, start) })
  judge.consider(standing)
  return { revision: judge.revision(standing.bound), spent: standing.spent }
}
