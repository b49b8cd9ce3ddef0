import { solveInPlace, type BestKnown, type Glimpse } from '../../engine'
import type { Project } from '../../railway/model/project'
import type { Revision, Timetable } from '../../railway/model/revision'
import { compile } from '../compile/compile'
import type { Working } from '../compile/workings'
import { Judge } from './judge'
import { leadsOf } from './leads'
import type { SolveSettings } from './solve-settings'
import type { Scheduled } from './solve-statistics'

/** Schedules workings, by default the master's, without HiGHS, on the calling thread. */
export function scheduleInPlace(
  project: Project,
  settings: SolveSettings,
  start?: Timetable,
  workings?: Working[],
  glimpse?: Glimpse<Revision>,
): Scheduled {
  const compiled = compile(project, workings)
  const judge = new Judge(compiled)
  const show = (known: BestKnown): void => {
    if (judge.consider(known.best)) glimpse?.show(judge.revision(known))
  }
  const task = { ...settings, problem: compiled.problem, ...leadsOf(compiled, start) }
  const result = solveInPlace(task, glimpse && { work: glimpse.work, show })
  judge.consider(result.best)
  return judge.conclude(result)
}
