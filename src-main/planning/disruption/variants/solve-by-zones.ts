// The distributed solve of Cavone et al.: each zone in turn, with the rest of the plan held, until the cost stops falling.
import {
  isProven,
  LEAST_GAIN,
  NONE,
  solve,
  mergeStatistics,
  type BestKnown,
  type SolveResult,
  type Plan,
  type Problem,
  type ThreadedTask,
} from '../../../engine'
import type { Project } from '../../../railway/model/project'
import { cancellingClosures } from '../../../railway/rules/disruption/cancelling'
import type { Compiled } from '../../compile/compile'
import { Budget } from '../budget'
import { zonesOf } from './zones'

/** Shares of what is left of the limit: for the first plan under a limit on work, and for one round of all the zones. */
const SHARES = { firstPlan: 0.1, round: 0.5 }
/** As in the paper. */
const MOST_ROUNDS = 7

/** Like `solve`. Whatever time the zones leave goes to the whole network, since only that can raise the bound. */
export async function solveByZones({ project, meanings }: Compiled, task: ThreadedTask): Promise<SolveResult> {
  const budget = new Budget(task)
  let outcome: BestKnown = { bound: 0, warnings: [] }
  let statistics = mergeStatistics()
  const isOver = (): boolean =>
    budget.isSpent || task.signal?.aborted === true || isProven(outcome.best?.cost ?? Infinity, outcome.bound)
  const run = async (problem: Problem, own: Partial<ThreadedTask>, after?: () => void): Promise<void> => {
    const isWhole = problem === task.problem
    const earlier = outcome
    const onNews = ({ best, bound, warnings }: BestKnown): void => {
      outcome = {
        best: best && best.cost < (outcome.best?.cost ?? Infinity) ? best : outcome.best,
        bound: isWhole ? Math.max(earlier.bound, bound) : earlier.bound,
        warnings: [...earlier.warnings, ...warnings],
      }
      task.onNews?.(outcome)
      after?.()
    }
    const result = await solve({ ...task, ...own, problem, hint: outcome.best ?? task.hint, onNews })
    onNews(result)
    statistics = mergeStatistics(statistics, isWhole ? result.statistics : { ...result.statistics, bounds: [] })
  }

  const hasPlan = new AbortController()
  const signal = AbortSignal.any([hasPlan.signal, ...(task.signal ? [task.signal] : [])])
  if (budget.isOfWork) await run(task.problem, budget.take(SHARES.firstPlan))
  else await run(task.problem, { signal }, () => outcome.best && hasPlan.abort())

  const zones = zonesOf(project, disruptedStations(project))
  const zoneOfStep = meanings.map(meaning => meaning && zones.get(meaning.calls[meaning.index].station))
  const numbers = [...new Set(zones.values())].sort((a, b) => a - b)
  for (let round = 0, before = Infinity; round < MOST_ROUNDS && outcome.best; round++) {
    if (outcome.best.cost > before - LEAST_GAIN) break
    before = outcome.best.cost
    for (const [turn, zone] of numbers.entries()) {
      if (isOver()) break
      const share = SHARES.round / (numbers.length - turn * SHARES.round)
      await run(
        heldOutside(task.problem, outcome.best, step => zoneOfStep[step] === zone),
        budget.take(share),
      )
    }
  }
  if (!isOver() && outcome.bound < Infinity) await run(task.problem, budget.rest())
  return { ...outcome, statistics }
}

function disruptedStations(project: Project): Set<string> {
  const closed = cancellingClosures(project).flatMap(({ tracks }) => tracks)
  return new Set(
    closed.flatMap(({ kind, place }) => {
      const section = kind === 'section' ? project.sections.get(place) : undefined
      return section ? [section.from, section.to] : [place]
    }),
  )
}

/** Every train keeps the plan's times until it enters the zone. From there on it is free, so that a gain carries on. */
function heldOutside(problem: Problem, plan: Plan, isInZone: (step: number) => boolean): Problem {
  const { trains, steps } = problem
  const [earliest, latest] = [steps.earliest.slice(), steps.latest.slice()]
  for (let train = 0; train < trains.count; train++) {
    for (let step = trains.firstStep[train]; step < trains.firstStep[train + 1] && !isInZone(step); step++) {
      if (plan.option[step] !== NONE) earliest[step] = latest[step] = plan.start[step]
    }
  }
  return { ...problem, steps: { ...steps, earliest, latest } }
}
