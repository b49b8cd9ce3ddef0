// Stands between the engine and the user. Only plans that the rules accept get past, at the cost that the rules give.
// The engine's bound is about its own model, so it counts only while the two agree on every plan that they compare.
import {
  contradicts,
  DROP_COST,
  droppedIn,
  solverWarning,
  type BestKnown,
  type Plan,
  type SolveResult,
} from '../../engine'
import type { Revision, Timetable } from '../../railway/model/revision'
import { mergeWarnings, type Warning } from '../../railway/model/warning'
import { checkTimetable } from '../../railway/rules/check'
import type { Compiled } from '../compile/compile'
import { timetableOf } from '../compile/timetable-of'
import type { Progress } from './revise-options'
import { partsOfScore, scoreOf } from './score'
import type { Scheduled } from './solve-statistics'
import { boundOn, TIE_BREAK, verdictOn, type Accepted } from './verdict'
import { withoutLeftOutWorks } from './without-left-out'

export class Judge {
  private accepted?: Accepted & { score: number }
  /** Of the last plan accepted, by the engine's account. */
  private engineCost = Infinity
  /** The best plan that only takes time beside maintenance that it leaves out. The engine's bounds allow for those. */
  private loose?: { timetable: Timetable; cost: number }
  private readonly rejected = new WeakSet<Plan>()
  /** The first disagreement of each kind. One flaw would otherwise be told of every plan. */
  private readonly disagreements = new Map<'rule' | 'cost' | 'bound', Warning>()

  constructor(private readonly compiled: Compiled) {}

  /** Whether a plan is better than the one accepted, and the rules accept it. */
  consider(plan: Plan | undefined): boolean {
    if (!plan || plan.cost >= this.engineCost || this.rejected.has(plan)) return false
    const timetable = timetableOf(this.compiled, plan)
    const { faults, cost } = checkTimetable(this.compiled.project, timetable)
    if (faults.length > 0) {
      this.rejected.add(plan)
      const { closures } = this.compiled.project
      const leavesOutWorks = closures.some(
        ({ id, beside }) => beside && timetable.unplaced.some(each => each.id === id),
      )
      if (leavesOutWorks && faults.every(({ rule }) => rule === 'pathing')) {
        if (plan.cost < (this.loose?.cost ?? Infinity)) this.loose = { timetable, cost: plan.cost }
        return false
      }
      this.disagree('rule', `A plan was set aside, since it breaks a rule. ${faults[0].message}`)
      return false
    }
    const score = scoreOf({ cost: cost.total, unplaced: timetable.unplaced })
    if (Math.abs(plan.cost - score) > TIE_BREAK)
      this.disagree('cost', `The solver priced a plan at ${describe(plan.cost)}, and the rules at ${describe(score)}.`)
    this.engineCost = plan.cost
    if (score > (this.accepted?.score ?? Infinity) + TIE_BREAK) return false
    this.accepted = { timetable, cost: cost.total, score }
    return true
  }

  /** How far the engine has come, by its own account. Only figures: no plan goes out this way. */
  progress({ best, bound, onRest = 0 }: BestKnown): Omit<Progress, 'seconds'> {
    const { project } = this.compiled
    const trusted = Number.isFinite(bound) ? this.trust(bound) : 0
    if (!best || this.rejected.has(best)) return { bound: boundOn(project, trusted % DROP_COST) }
    const { cost, unplaced } = partsOfScore(best.cost)
    const left = Math.max(trusted - unplaced * DROP_COST, this.trust(onRest))
    return { cost, unplaced, bound: Math.min(cost, boundOn(project, left)) }
  }

  /** The end of a solve. Its statistics keep only the bounds that hold for the project. */
  conclude({ statistics, ...outcome }: SolveResult): Scheduled {
    this.mendLoosePlan()
    const revision = this.revision(outcome)
    return { revision, statistics: this.trustsBounds ? statistics : { ...statistics, bounds: [] } }
  }

  /** The best plan accepted, with what the engine's bound proves about it. */
  revision({ best, bound, onRest = 0, warnings }: BestKnown): Revision {
    const { accepted } = this
    if (accepted && contradicts(this.trust(bound), accepted.score + TIE_BREAK))
      this.disagree('bound', 'A plan was found that a bound had ruled out.')
    const all = mergeWarnings(warnings, [...this.disagreements.values()])
    const placesAsMany = best && accepted && droppedIn(best.cost) >= droppedIn(accepted.score)
    return verdictOn(this.compiled.project, accepted, this.trust(bound), all, placesAsMany ? this.trust(onRest) : 0)
  }

  private mendLoosePlan(): void {
    const { loose, compiled } = this
    const timetable = loose && loose.cost < this.engineCost && withoutLeftOutWorks(compiled, loose.timetable)
    if (!timetable) return
    const { faults, cost } = checkTimetable(compiled.project, timetable)
    const score = scoreOf({ cost: cost.total, unplaced: timetable.unplaced })
    if (faults.length === 0 && score < (this.accepted?.score ?? Infinity))
      this.accepted = { timetable, cost: cost.total, score }
  }

  /** Whether the engine's bounds are bounds on the project. */
  private get trustsBounds(): boolean {
    return !this.compiled.isRestricted && this.disagreements.size === 0
  }

  private trust(bound: number): number {
    return this.trustsBounds ? bound : 0
  }

  private disagree(kind: 'rule' | 'cost' | 'bound', what: string): void {
    if (!this.disagreements.has(kind)) this.disagreements.set(kind, solverWarning(`${what} The bound was withdrawn.`))
  }
}

function describe(score: number): string {
  const { cost, unplaced } = partsOfScore(score)
  return unplaced > 0 ? `${cost} with ${unplaced} unplaced` : String(cost)
}
