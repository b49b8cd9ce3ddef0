import {
  contradicts,
  now,
  optimalityGap,
  secondsSince,
  solve,
  solverWarning,
  type Plan,
  type BestKnown,
  type ThreadedTask,
} from '../../engine'
import type { Status } from '../../railway/model/revision'
import { mergeWarnings, type Warning } from '../../railway/model/warning'
import { checkDisplib } from './check'
import type { DisplibProblem, DisplibSolution } from './files'
import { Translation } from './translation'

export interface DisplibTask extends Omit<ThreadedTask, 'problem' | 'hint' | 'onNews'> {
  onProgress?: (progress: { seconds: number; cost?: number; bound: number }) => void
}

export interface DisplibOutcome {
  status: Status
  solution?: DisplibSolution
  bound: number
  warnings?: Warning[]
}

/** Milliseconds between checks of the plans found on the way. */
const CHECK_INTERVAL = 500

/** Solves a DISPLIB problem on the engine. Only a solution that the checker accepts comes back. */
export async function solveDisplib(source: DisplibProblem, task: DisplibTask): Promise<DisplibOutcome> {
  const started = now()
  const translation = new Translation(source)
  let solution: DisplibSolution | undefined
  let latest: BestKnown = { bound: 0, warnings: [] }
  let lastSeen = Infinity
  /** The engine's bound is about its own model, and counts only while the checker agrees with that. */
  let disagreement: Warning | undefined
  const disagree = (what: string): void => void (disagreement ??= solverWarning(`${what} The bound was withdrawn.`))
  const trustedBound = (): number => (disagreement ? 0 : translation.boundOf(latest.bound))

  const check = (plan: Plan): void => {
    const events = translation.eventsOf(plan)
    const { faults, cost } = checkDisplib(source, events)
    if (faults.length > 0) return disagree(`A solution was set aside, since it breaks a rule: ${faults[0]}.`)
    if (!translation.agrees(plan.cost, cost))
      disagree(`The solver priced a solution at ${Math.round(plan.cost)}, and the checker at ${cost}.`)
    if (cost < (solution?.objective_value ?? Infinity)) solution = { objective_value: cost, events }
  }
  const consider = (): void => {
    if (latest.best && latest.best.cost < lastSeen) {
      lastSeen = latest.best.cost
      check(latest.best)
    }
    if (solution && contradicts(trustedBound(), solution.objective_value))
      disagree('A solution was found that a bound had ruled out.')
    task.onProgress?.({ seconds: secondsSince(started), cost: solution?.objective_value, bound: trustedBound() })
  }
  const onNews = (news: BestKnown): void => {
    latest = news
    if (!solution) consider()
  }
  // HiGHS cannot tell one tick from the next in times of this size.
  const solver = task.options.solver === 'both' && translation.hasTicks ? 'search' : task.options.solver
  const timer = setInterval(consider, CHECK_INTERVAL)
  try {
    latest = await solve({ ...task, options: { ...task.options, solver }, problem: translation.problem, onNews })
  } finally {
    clearInterval(timer)
  }
  consider()

  const bound = trustedBound()
  const warnings = mergeWarnings(latest.warnings, disagreement && [disagreement])
  if (!solution) return { status: bound === Infinity ? 'infeasible' : 'unknown', bound, warnings }
  const cost = solution.objective_value
  return { status: cost - bound < optimalityGap(cost) ? 'optimal' : 'feasible', solution, bound, warnings }
}
