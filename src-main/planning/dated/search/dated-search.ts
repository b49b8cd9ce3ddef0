// The state of a dated solve: the best plan that the rules accept on the whole time line, the bound, and what to solve next.
import { contradicts, DROP_COST, solverWarning } from '../../../engine'
import type { DatedProject } from '../../../railway/dates/occurrence'
import { mergeTimetables } from '../../../railway/dates/roll-up'
import { unplacedCount, type Revision, type Timetable } from '../../../railway/model/revision'
import { mergeWarnings, type Warning } from '../../../railway/model/warning'
import { checkTimetable } from '../../../railway/rules/check'
import { TIE_BREAK, verdictOn, type Accepted } from '../../solve/verdict'
import { Partition } from '../stretches/partition'
import { outcomeOfProject } from './chosen-days'
import type { Knowledge, Outcome } from './outcome'
import { stopgapsOf } from './stopgap'
import { Subproblems, type Subproblem } from './subproblem'
import { MOST_CALLS_TOGETHER } from './together'

export class DatedSearch {
  /** The last plan that was put together, valid or not. New subproblems start from it. */
  latest?: Timetable
  private readonly knowledge: Knowledge
  private accepted?: Accepted & { score: number }
  private judged?: Timetable[]
  private bound = 0
  private warnings?: Warning[]

  constructor(
    private readonly project: DatedProject,
    start?: Timetable,
  ) {
    this.knowledge = { project, partition: new Partition(project), subproblems: new Subproblems(project) }
    this.latest = start?.dated ? start : undefined
    if (!this.latest) return
    const { trains, closures, unplaced, turns, shunts } = this.latest
    const timetable: Timetable = { dated: true, trains, closures, unplaced, turns, shunts }
    const { faults, cost } = checkTimetable(project, timetable)
    if (faults.length === 0) this.accept(timetable, cost.total)
  }

  /** Puts together what is solved so far, judges it, and widens the stretches where it clashes. Gives what is still open. */
  review(): Subproblem[] {
    for (;;) {
      const outcome = outcomeOfProject(this.knowledge)
      this.bound = Math.max(this.bound, outcome.bound)
      if (this.judge(outcome) === 'widened') continue
      const { status } = this.revision()
      if (status === 'optimal' || status === 'infeasible') return []
      if (outcome.open.length > 0 || !this.joinForStock(outcome)) return outcome.open
    }
  }

  /** Call when no more can be solved. A plan for some of the days is better than none. */
  settle(): void {
    for (const timetable of this.accepted || this.bound === Infinity ? [] : stopgapsOf(this.knowledge)) {
      const { faults, cost } = checkTimetable(this.project, timetable)
      if (faults.length === 0) return this.accept(timetable, cost.total)
    }
  }

  /** A doubt about one solve withdraws the bounds that may have rested on it. */
  warn(warnings: Warning[] | undefined): void {
    if (!warnings?.length) return
    this.warnings = mergeWarnings(this.warnings, warnings)
    this.bound = 0
  }

  get score(): number {
    return this.accepted?.score ?? Infinity
  }

  revision(): Revision {
    const isContradicted = contradicts(this.bound, this.score + TIE_BREAK)
    const doubt = isContradicted
      ? [solverWarning('A plan was found that a bound had ruled out. The bound was withdrawn.')]
      : []
    // These bounds have had their allowance for ties taken off already.
    const bound = isContradicted || this.bound === 0 ? 0 : this.bound + TIE_BREAK - 1e-3
    return { ...verdictOn(this.project, this.accepted, bound, mergeWarnings(this.warnings, doubt)), dated: true }
  }

  private judge({ score, plans, stretches }: Outcome): 'widened' | undefined {
    const isNew = plans.length !== this.judged?.length || plans.some((plan, index) => plan !== this.judged?.[index])
    if (score >= this.score - 1e-3 || !isNew) return undefined
    this.judged = plans
    const timetable = (this.latest = mergeTimetables(plans))
    const { faults, cost } = checkTimetable(this.project, timetable)
    if (faults.length === 0) this.accept(timetable, cost.total)
    if (faults.length === 0 && this.score <= score + TIE_BREAK) return undefined
    if (this.knowledge.partition.widen(stretches, timetable, faults)) return 'widened'
    const why = faults.length > 0 ? `it breaks a rule. ${faults[0].message}` : 'it costs more than its parts.'
    this.warn([solverWarning(`A plan for several days was not as solved, since ${why}`)])
    return undefined
  }

  private accept(timetable: Timetable, cost: number): void {
    const score = cost + unplacedCount(timetable) * DROP_COST
    if (score < this.score) this.accepted = { timetable, cost, score }
  }

  /** All that is left to gain is stock that passes from one stretch to another, so those are now solved as one. */
  private joinForStock({ stretches }: Outcome): boolean {
    const { partition } = this.knowledge
    const present = new Set(stretches.flatMap(({ seeds }) => seeds))
    const rivals = stretches.filter(stretch => partition.stockRivalsOf(stretch).some(seed => present.has(seed)))
    if (rivals.length < 2 || rivals.reduce((sum, { calls }) => sum + calls, 0) > MOST_CALLS_TOGETHER) return false
    partition.join(rivals.flatMap(({ seeds }) => seeds.filter(seed => seed.cancels)))
    return true
  }
}
