import { now, solve, type Outcome, type ThreadedTask } from '../../engine'
import type { Status } from '../../railway/model/revision'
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
}

/** Milliseconds between checks of the plans found on the way. */
const CHECK_INTERVAL = 500

/** Solves a DISPLIB problem on the engine. Only a solution that the checker accepts comes back. */
export async function solveDisplib(source: DisplibProblem, task: DisplibTask): Promise<DisplibOutcome> {
  const started = now()
  const translation = new Translation(source)
  let solution: DisplibSolution | undefined
  let latest: Outcome = { bound: 0 }
  let lastSeen = Infinity

  const consider = (): void => {
    const { best, bound } = latest
    if (best && best.cost < lastSeen) {
      lastSeen = best.cost
      const events = translation.eventsOf(best)
      const { faults, cost } = checkDisplib(source, events)
      if (faults.length > 0) process.emitWarning(`A solution was set aside, since it breaks a rule: ${faults[0]}`)
      else if (cost < (solution?.objective_value ?? Infinity)) solution = { objective_value: cost, events }
    }
    const seconds = (now() - started) / 1000
    task.onProgress?.({ seconds, cost: solution?.objective_value, bound: translation.boundOf(bound) })
  }
  const onNews = (news: Outcome): void => {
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

  const bound = translation.boundOf(latest.bound)
  if (!solution) return { status: bound === Infinity ? 'infeasible' : 'unknown', bound }
  const cost = solution.objective_value
  // A bound above a known solution is wrong, whichever solver gave it.
  const trusted = bound > cost ? 0 : bound
  return { status: cost - trusted < Math.max(1, 0.0003 * cost) ? 'optimal' : 'feasible', solution, bound: trusted }
}
