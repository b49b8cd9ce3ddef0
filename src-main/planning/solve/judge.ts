import { costOfPlaced, DROP_COST, type Outcome, type Plan } from '../../engine'
import type { Cost, Project } from '../../railway/model/project'
import type { Revision, Timetable } from '../../railway/model/revision'
import { checkTimetable } from '../../railway/rules/check'
import { verdictOf } from '../advice/refusals'
import { requestsOf } from '../advice/requests'
import type { Compiled } from '../compile/compile'
import { timetableOf } from '../compile/timetable-of'
import type { Progress } from './revise-options'

const NO_TIMETABLE: Timetable = { trains: [], closures: [], unplaced: [], turns: [], shunts: [] }

/** The engine's cost may exceed the true one by this much, through its preference among equal plans. */
const TIE_BREAK = 0.25

/** Stands between the engine and the user: only plans that the rules accept get past, at the cost that the rules give. */
export class Judge {
  private accepted?: { timetable: Timetable; cost: Cost; engineCost: number }
  private readonly rejected = new WeakSet<Plan>()

  constructor(private readonly compiled: Compiled) {}

  /** Whether the engine's best plan is better than the one accepted, and the rules accept it. */
  consider({ best }: Outcome): boolean {
    if (!best || best.cost >= (this.accepted?.engineCost ?? Infinity) || this.rejected.has(best)) return false
    const timetable = timetableOf(this.compiled, best)
    const { faults, cost } = checkTimetable(this.compiled.project, timetable)
    if (faults.length > 0) {
      this.rejected.add(best)
      process.emitWarning(`A plan was set aside, since it breaks a rule. ${faults[0].message}`)
      return false
    }
    this.accepted = { timetable, cost: cost.total, engineCost: best.cost }
    return true
  }

  /** How far the engine has come, by its own account. Only figures: no plan goes out this way. */
  progress({ best, bound }: Outcome): Omit<Progress, 'seconds'> {
    const { project, isRestricted } = this.compiled
    const trusted = isRestricted || !Number.isFinite(bound) ? 0 : bound
    if (!best || this.rejected.has(best)) return { bound: boundOn(project, trusted % DROP_COST) }
    const unplaced = Math.round(best.cost / DROP_COST)
    const cost = Math.round(costOfPlaced(best.cost) * 100) / 100
    return { cost, unplaced, bound: Math.min(cost, boundOn(project, trusted - unplaced * DROP_COST)) }
  }

  /** The best plan accepted, with what the engine's bound proves about it. */
  revision(engineBound: number): Revision {
    const { accepted } = this
    const { project, isRestricted } = this.compiled
    // A bound above a known plan is wrong, whichever solver gave it.
    const trusted = isRestricted || engineBound > (accepted?.engineCost ?? Infinity) + 1 ? 0 : engineBound
    return verdictOn(project, accepted, trusted)
  }
}

/** A plan, or the lack of one, with the status that a true bound gives it. */
export function verdictOn(
  project: Project,
  accepted: { timetable: Timetable; cost: Cost } | undefined,
  trusted: number,
): Revision {
  if (!accepted) {
    return trusted === Infinity
      ? { ...NO_TIMETABLE, status: 'infeasible' }
      : { ...NO_TIMETABLE, status: 'unknown', bound: boundOn(project, Math.max(0, trusted) % DROP_COST) }
  }
  const { timetable, cost } = accepted
  const left = trusted - timetable.unplaced.length * DROP_COST
  const placesAllItCan = left > -DROP_COST / 2
  const bound = Math.min(cost, boundOn(project, left))
  const isOptimal = placesAllItCan && cost - bound < Math.max(1, 0.0003 * cost)
  const reason = verdictOf(placesAllItCan, requestsOf(project).length > timetable.unplaced.length)
  const unplaced = timetable.unplaced.map(({ id }) => ({ id, reason, proven: placesAllItCan }))
  return { ...timetable, unplaced, status: isOptimal ? 'optimal' : 'feasible', cost, bound }
}

/** Where every price is whole, so is every cost, and a bound can be rounded up. */
function boundOn({ weights, trains }: Project, engineBound: number): Cost {
  const { punctuality, ...rates } = weights
  const prices = [
    ...Object.values(rates).filter(rate => typeof rate === 'number'),
    ...punctuality.map(({ cost }) => cost),
  ]
  const isWhole = prices.every(Number.isInteger) && trains.every(({ weight }) => Number.isInteger(weight))
  return Math.max(0, isWhole ? Math.ceil(engineBound - TIE_BREAK) : engineBound - TIE_BREAK)
}
