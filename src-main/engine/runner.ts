import type { EngineOptions } from './engine-options'
import type { LocalRace } from './local-race'
import { offerHint, solveMilp } from './milp/solve-milp'
import type { Plan } from './plan'
import type { Problem } from './problem'
import { Ideal } from './search/ideal'
import { Prover } from './search/prover'
import { Searcher } from './search/searcher'

/** One thread's part in a solve. */
export interface Assignment {
  problem: Problem
  options: EngineOptions
  seed: number
  /** A plan to start from, which need not be valid. */
  hint?: Plan
  /** Which of how many threads this is. */
  thread: number
  threads: number
}

const PS = Number(process.env.PS ?? 0.5)

/** The combinatorial search alone, until the race is over. */
export function runSearch({ problem, seed, hint, thread, threads }: Assignment, race: LocalRace): void {
  const ideal = new Ideal(problem)
  race.offerBound(ideal.bound)
  if (race.isOver()) return
  const searcher = new Searcher(ideal, race, seed * 1000 + thread, hint)
  const prover = new Prover(ideal, race)
  let searched = 0
  const proofShare = threads === 1 ? PS : thread === 1 ? 0.8 : 0
  const catchUp = (): boolean => {
    while (searched <= (1 - proofShare) * race.spent && !race.isOver()) {
      const { spent } = race
      searcher.step()
      searched += race.spent - spent
    }
    return false
  }
  catchUp()
  while (!race.isOver()) {
    if (prover.round(catchUp) === 'unable') searcher.step()
  }
  if (process.env.STATS)
    console.error(race.spent, searcher.improver.moves.map(m => `${m.size.toFixed(1)} ${m.wins}`).join(' | '))
}

export async function run(assignment: Assignment, race: LocalRace): Promise<void> {
  const { problem, options, seed, thread } = assignment
  if (options.solver !== 'milp') return runSearch(assignment, race)
  if (assignment.hint) offerHint(problem, assignment.hint, race)
  await solveMilp(problem, race, { ...options, milpSeed: (options.milpSeed + seed * 1000 + thread) % 2 ** 31 })
}
