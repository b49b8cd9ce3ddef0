import { acceptedStockWarnings, cancelledStockWarnings } from '../adjust/stock-warnings'
import { guessWarnings } from '../guesses/guess-warnings'
import type { Project } from '../model/project'
import { hasPlan, type Revision, type Timetable } from '../model/revision'
import { mergeWarnings, type Warning } from '../model/warning'
import { beyondTimetable } from './beyond-timetable'
import { longHolds } from './long-holds'

/** What a planner should know of a plan that keeps every rule. Each is also asked of a dated project and its timetable. */
const CHECKS: ((project: Project, timetable: Timetable) => Warning[])[] = [
  beyondTimetable,
  longHolds,
  guessWarnings,
  cancelledStockWarnings,
  acceptedStockWarnings,
]

export function planWarnings(project: Project, timetable: Timetable): Warning[] {
  return CHECKS.flatMap(check => check(project, timetable))
}

export function withPlanWarnings<Plan extends Revision>(project: Project, revision: Plan): Plan {
  const warnings = hasPlan(revision) ? mergeWarnings(planWarnings(project, revision), revision.warnings) : undefined
  return warnings ? { ...revision, warnings } : revision
}
