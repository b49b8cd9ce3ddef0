import type { Leads } from '../../engine'
import type { Timetable } from '../../railway/model/revision'
import type { Compiled } from '../compile/compile'
import { hintOf } from '../compile/hint-of'
import { quietStarts } from '../disruption/starts/quiet-starts'

/** Where the engine's search is to begin: at an earlier timetable, and with works in the quiet part of their windows. */
export function leadsOf(compiled: Compiled, start: Timetable | undefined): Leads {
  const { project, problem, closures } = compiled
  const quiet = new Map(quietStarts(project).map(({ closure, earliest }) => [closure, earliest]))
  const likelyStarts = new Map<number, number>()
  for (const [step, { id }] of closures) {
    const time = quiet.get(id)
    if (time !== undefined) likelyStarts.set(problem.steps.train[step], time)
  }
  return { hint: start && hintOf(compiled, start), likelyStarts }
}
