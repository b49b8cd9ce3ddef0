import { optimalityGap } from '../../../engine'
import type { DatedProject } from '../../../railway/dates/occurrence'
import type { Timetable } from '../../../railway/model/revision'
import type { Partition } from '../stretches/partition'
import type { Stretch } from '../stretches/stretch'
import type { Subproblem, Subproblems, Variant } from './subproblem'

/** What is known so far of some stretches. Scores are as in `solve/score.ts`, and Infinity where there is no plan. */
export interface Outcome {
  score: number
  bound: number
  plans: Timetable[]
  stretches: Stretch[]
  /** What would have to be solved further to lower the score, or to raise the bound. */
  open: Subproblem[]
}

export interface Knowledge {
  project: DatedProject
  partition: Partition
  subproblems: Subproblems
}

export function sumOf(outcomes: Outcome[]): Outcome {
  return {
    score: outcomes.reduce((sum, { score }) => sum + score, 0),
    bound: outcomes.reduce((sum, { bound }) => sum + bound, 0),
    plans: outcomes.flatMap(({ plans }) => plans),
    stretches: outcomes.flatMap(({ stretches }) => stretches),
    open: [...new Set(outcomes.flatMap(({ open }) => open))],
  }
}

/** A stretch by itself. */
export function outcomeAlone(
  { project, partition, subproblems }: Knowledge,
  stretch: Stretch,
  variant?: Variant,
): Outcome {
  const layers = [{ stretch, copies: 1 }]
  const subproblem = subproblems.of(layers, variant)
  const plan = subproblem.planFor(0, stretch)
  const outcome = {
    score: subproblem.best?.score ?? Infinity,
    bound: subproblem.bound,
    plans: plan ? [plan] : [],
    stretches: [stretch],
    open: subproblem.isClosed ? [] : [subproblem],
  }
  const { cancel } = project.weights
  if (outcome.bound <= cancel || variant?.held || partition.stockRivalsOf(stretch).length === 0) return outcome
  // Stock could pass between stretches, so a plan that cancels a run here need not keep this stretch's own bound.
  const free = subproblems.of(layers, { ...variant, hasFreeStock: true })
  const bound = Math.max(cancel, free.bound)
  const mayRise = !free.isClosed && bound < Math.min(outcome.score, free.best?.score ?? Infinity)
  return { ...outcome, bound, open: [...outcome.open, ...(mayRise ? [free] : [])] }
}

export const cheapest = (outcomes: Outcome[]): Outcome =>
  outcomes.reduce((best, other) => (other.score < best.score ? other : best))

/** Whether a bound leaves no room for a plan that is worth finding. The gaps of many outcomes must not add up to 1. */
export const rulesOutBetter = (bound: number, score: number): boolean =>
  bound === Infinity || (score < Infinity && score - bound <= optimalityGap(score) - 0.999)

export const isUntried = ({ open }: Pick<Outcome, 'open'>): boolean => open.some(({ turns }) => turns === 0)
