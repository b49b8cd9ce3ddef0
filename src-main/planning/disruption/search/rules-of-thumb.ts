import { DROP_COST } from '../../../engine'
import { decisionKey, type Decision } from '../decisions/decision'
import { cancellingWhole, cuttingLongWaits, dispatchersRule, waiting } from '../decisions/dispatcher'
import type { Scope } from '../decisions/scope'
import type { DecisionTrials } from './decision-trials'

export const hasPlannedTurns = ({ trains }: Scope): boolean => trains.some(({ forms }) => forms !== undefined)

/** The decisions that need no search. */
export function rulesOfThumb(view: Scope): Decision[] {
  const rule = dispatchersRule(view)
  const other = hasPlannedTurns(view) ? cuttingLongWaits(view) : rule
  return decisionKey(other) === decisionKey(rule) ? [rule] : [rule, other]
}

/** Falls back on the decisions that ask least of the platforms, and at last on leaving maintenance out. */
export function ensurePlan(trials: DecisionTrials): void {
  for (const decide of [cancellingWhole, waiting])
    if (trials.cutoff >= DROP_COST) trials.try(decide(trials.view()), trials.view())
  for (const decide of [dispatchersRule, cancellingWhole]) if (!trials.best) trials.try(decide(trials.views.only([])))
}
