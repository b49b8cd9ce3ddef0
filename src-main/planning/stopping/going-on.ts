// Going on from an earlier answer. To a solver a start is only a hint, so what was reached already is held here.
import { contradicts, optimalityGap, solverWarning } from '../../engine'
import type { Cost, Project } from '../../railway/model/project'
import { hasPlan, unplacedCount, type Revision } from '../../railway/model/revision'
import { mergeWarnings, type Warning } from '../../railway/model/warning'
import { withPlanWarnings } from '../../railway/revision/plan-warnings'
import { checkTimetable, type Fault } from '../../railway/rules/check'
import { verdictOf } from '../advice/refusals'
import type { Progress } from '../solve/revise-options'
import { scoreOf } from '../solve/score'
import type { Solve } from './stopping-rule'

/** A plan that the rules accept, at the cost that they give it. */
type Held = Revision & { cost: Cost; bound: Cost }

export interface GoingOn {
  solve: Solve
  /** What the rules have against the earlier plan. With any fault, it is a hint and no more. */
  faults: Fault[]
}

/**
 * Makes a solve start from an earlier plan, and never show or give a worse one. A plan can be judged again but a bound
 * cannot, so `keepsBound` is only for a caller who knows that it was proven for this very project.
 */
export function goingOn(project: Project, earlier: Revision, solve: Solve, keepsBound = false): GoingOn {
  const { faults, cost } = checkTimetable(project, earlier)
  if (faults.length > 0) return { faults, solve: options => solve({ ...options, start: earlier }) }
  const held: Held = {
    ...earlier,
    cost: cost.total,
    bound: (keepsBound && earlier.bound) || 0,
    unplaced: keepsBound ? earlier.unplaced : unproven(earlier),
  }
  return {
    faults,
    async solve({ onPlan, onProgress, ...options }) {
      const { statistics, ...found } = await solve({
        ...options,
        start: earlier,
        onPlan: onPlan && (plan => void (scoreOf(plan) < scoreOf(held) && onPlan(bestOf(project, held, plan)))),
        onProgress: onProgress && (progress => onProgress(progressBeside(held, progress))),
      })
      return { ...bestOf(project, held, found), statistics }
    },
  }
}

const unproven = ({ unplaced }: Revision): Revision['unplaced'] =>
  unplaced.map(entry => ({ ...entry, reason: verdictOf(false, false), proven: false }))

const placesAllItCan = ({ unplaced }: Revision): boolean => unplaced.every(({ proven }) => proven)

function progressBeside(held: Held, progress: Progress): Progress {
  const { seconds, cost = Infinity, unplaced = cost === Infinity ? Infinity : 0 } = progress
  const own = unplacedCount(held)
  if (unplaced < own) return progress
  if (unplaced > own) return { seconds, cost: held.cost, unplaced: own, bound: held.bound }
  const least = Math.min(cost, held.cost)
  return { seconds, cost: least, unplaced, bound: Math.min(least, Math.max(progress.bound, held.bound)) }
}

/** The better plan of the two, with what both solves prove. A bound speaks only of plans that place as many requests. */
function bestOf(project: Project, held: Held, found: Revision): Revision {
  if (hasPlan(found) && unplacedCount(found) < unplacedCount(held)) return found
  const isRival = hasPlan(found) && unplacedCount(found) === unplacedCount(held)
  const best = isRival && scoreOf(found) <= scoreOf(held) ? found : heldAsAnswer(project, held, found)
  const { cost = held.cost } = best
  const proofs = isRival ? [held, found] : [held]
  const bound = Math.max(...proofs.map(each => each.bound ?? 0))
  if (found.status === 'infeasible' || contradicts(bound, cost)) {
    const warning = solverWarning('A plan was found that a bound had ruled out. The bound was withdrawn.')
    const warnings = mergeWarnings(best.warnings, [warning])
    return { ...best, unplaced: unproven(best), status: 'feasible', bound: 0, warnings }
  }
  // Whatever withdrew this solve's bounds may have misled the last.
  const trusted = failuresOf(found).length > 0 ? proofs.filter(each => each !== held) : proofs
  const proven = Math.min(cost, Math.max(0, ...trusted.map(each => each.bound ?? 0)))
  const isOptimal = trusted.some(placesAllItCan) && cost - proven < optimalityGap(cost)
  return { ...best, bound: proven, status: isOptimal ? 'optimal' : 'feasible' }
}

const failuresOf = ({ warnings = [] }: Revision): Warning[] => warnings.filter(({ kind }) => kind === 'solver')

function heldAsAnswer(project: Project, held: Held, found: Revision): Revision {
  const warnings = mergeWarnings(failuresOf(found))
  return withPlanWarnings(project, { ...held, status: 'feasible', seconds: found.seconds, warnings })
}
