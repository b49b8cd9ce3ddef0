import { masterTimetable } from '../../../railway/model/events'
import type { Project } from '../../../railway/model/project'
import { hasPlan, type Revision } from '../../../railway/model/revision'
import { checkTimetable, type Verdict } from '../../../railway/rules/check'
import { withPart } from '../../repair/solve-part'
import { boundOf } from '../score'
import { verdictOn } from '../verdict'

export interface AmongAll {
  /** For the whole project. It has the part's bound, and its plan only if the rules accept that. */
  found: Revision
  /** The trains with which they find fault. */
  faulty: string[]
}

/** Judges revisions of a part beside the master's other trains. A plan that comes again is not judged again. */
export function judgeAmongAll(project: Project, part: Project): (solved: Revision) => AmongAll {
  const master = masterTimetable(project)
  const verdicts = new Map<Revision['trains'], Verdict>()
  return solved => {
    const { trains, status, bound, warnings } = solved
    const planless = verdictOn(project, undefined, boundOf(solved), warnings)
    if (!hasPlan(solved)) return { found: planless, faulty: [] }
    const timetable = withPart(master, part, solved)
    const { faults, cost } = verdicts.get(trains) ?? checkTimetable(project, timetable)
    verdicts.set(trains, { faults, cost })
    if (faults.length > 0) return { found: planless, faulty: faults.flatMap(fault => fault.trains) }
    const found = verdictOn(project, { timetable, cost: cost.total }, boundOf(solved), warnings)
    // The part's bound has been rounded once already, and would lose by it again.
    return { found: cost.total === solved.cost ? { ...found, status, bound } : found, faulty: [] }
  }
}
