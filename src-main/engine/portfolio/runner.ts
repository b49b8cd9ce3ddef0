import { offerHint, solveMilp } from '../milp/solve-milp'
import { LocalSearch } from '../neighbourhoods/local-search'
import { Passages } from '../paths/passages/passages'
import type { Plan } from '../problem/plan'
import type { Problem } from '../problem/problem'
import { SingleTrainRelaxation } from '../tree/single-train-relaxation'
import { TreeProver } from '../tree/tree-prover'
import type { EngineOptions } from './engine-options'
import type { LocalState } from './local-state'
import { Timeshare } from './timeshare'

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

/** The work of the first turn at the proof, for the tree and for HiGHS. Each later turn is twice as long. */
const FIRST_TURN = 2e6

/** Enough for the passages of one train on a corridor. */
const PASSAGES_HEAD_START = 2e6

/** With fewer seconds left than this, HiGHS would not get past its first steps. */
const HIGHS_WARM_UP = 3

/** A thread's solvers, with the proof begun where it is this thread's job. */
function setUp({ problem, options, seed, hint, thread, threads }: Assignment, shared: LocalState) {
  const relaxation = new SingleTrainRelaxation(problem)
  shared.offerBound(relaxation.bound)
  const search = new LocalSearch(relaxation, shared, seed * 1000 + thread, hint)
  const timeshare = new Timeshare(
    shared,
    () => search.step(),
    threads === 1,
    () => relaxation.troubled().length,
  )
  // Among fixed trains the proof is also the quickest way to the best plan, so it does not wait for a second thread.
  const proves = threads === 1 || thread === (relaxation.isTimetableFixed ? 0 : 1)
  if (relaxation.isTimetableFixed) timeshare.headStart = PASSAGES_HEAD_START
  if (proves && (options.passages ?? true) && !timeshare.isOver()) new Passages(problem, timeshare).advance(timeshare)
  return { search, timeshare, prover: proves ? new TreeProver(relaxation, timeshare) : undefined }
}

/** The combinatorial search alone, until the solve is over. */
export function runSearch(assignment: Assignment, shared: LocalState): void {
  const { search, prover } = setUp(assignment, shared)
  while (!shared.isOver()) if (!prover?.round()) search.step()
}

/** Until the solve is over. On the thread that proves, the tree and HiGHS take turns, and the search runs between. */
export async function run(assignment: Assignment, shared: LocalState): Promise<void> {
  const { problem, options, seed, thread } = assignment
  const milpSeed = (options.milpSeed + seed * 1000 + thread) % 2 ** 31
  if (options.solver === 'milp') {
    if (assignment.hint) offerHint(problem, assignment.hint, shared)
    return solveMilp(problem, shared, { ...options, milpSeed })
  }
  if (options.solver === 'search') return runSearch(assignment, shared)

  const { search, timeshare, prover } = setUp(assignment, shared)
  for (let turn = FIRST_TURN; prover && !shared.isOver(); turn *= 2) {
    const treeUntil = timeshare.proofWork + turn
    while (timeshare.proofWork < treeUntil && !shared.isOver() && prover.round());
    await timeshare.lend(turn, async () => {
      if (shared.secondsLeft() > HIGHS_WARM_UP)
        await solveMilp(problem, timeshare, { ...options, milpSeed, passages: false })
    })
  }
  while (!shared.isOver()) search.step()
}
