// The engine's one door: a problem goes in, and plans, bounds and statistics come out. Lint bars every other way in.

// The problem, and a plan for it.
export { emptyPlan, routeOf, type Plan } from './problem/plan'
export { DROP_COST, NONE, Spacing, type Problem } from './problem/problem'
export {
  ProblemBuilder,
  type ClaimSpec,
  type EasingSpec,
  type OptionSpec,
  type StepSpec,
  type TermSpec,
} from './problem/problem-builder'

// Solving it.
export { mpsOf } from './milp/mps'
export { engineOptionsSchema, type EngineOptions } from './portfolio/engine-options'
export { LocalState, now, secondsSince, type Limits } from './portfolio/local-state'
export { costOfPlaced, isProven, LEAST_GAIN, type SharedState } from './portfolio/shared-state'
export { solve, solveInPlace, type Outcome, type ThreadedTask } from './portfolio/solve'
export { SOLVER_OPTIONS } from './portfolio/worker-options'
export { WorkerPool } from './portfolio/worker-pool'

// Tools for callers that search or simulate by themselves.
export { loadHighs, runHighs, type HighsRun } from './milp/highs/highs'
export { sum, type Linear } from './milp/highs/linear'
export { SparseModel } from './milp/highs/sparse-model'
export { Random } from './random'
export { EventQueue } from './timing/event-queue'
