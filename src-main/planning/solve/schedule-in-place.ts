import { solveInPlace } from '../../engine'
import type { Project } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { compile } from '../compile/compile'
import { hintOf } from '../compile/hint-of'
import type { Working } from '../compile/workings'
import { Judge } from './judge'
import type { SolveSettings } from './solve-settings'
import type { Scheduled } from './solve-statistics'

/** Schedules workings, by default the master's, without HiGHS, on the calling thread. */
export function scheduleInPlace(
  project: Project,
  settings: SolveSettings,
  start?: Timetable,
  workings?: Working[],
): Scheduled {
  const compiled = compile(project, workings)
  const judge = new Judge(compiled)
  const result = solveInPlace({ ...settings, problem: compiled.problem, hint: start && hintOf(compiled, start) })
  judge.consider(result.best)
  return judge.conclude(result)
}
