// The engine's one door: a problem goes in, and plans, bounds and statistics come out. Lint bars every other way in.

// The problem, and a plan for it.
export { contradicts, costOfPlaced, droppedIn, isProven, LEAST_GAIN, optimalityGap } from './problem/cost'
export { emptyPlan, routeOf, type Plan } from './problem/plan'
export { DROP_COST, NONE, Spacing, type Problem } from './problem/problem'
export {
  ProblemBuilder,
  type ClaimSpec,
  type EasingSpec,
  type OptionSpec,
  type StepSpec,
  type TermSpec,
  type TieSpec,
} from './problem/problem-builder'

// Solving it.
export { mpsOf } from './milp/mps'
export { engineOptionsSchema, type EngineOptions } from './portfolio/engine-options'
export type { BestKnown } from './portfolio/local-state'
export { solve, solveInPlace, type Glimpse, type SolveResult, type ThreadedTask } from './portfolio/solve'
export { solverWarning } from './portfolio/solver-warning'
export { mergeStatistics, type Find, type Statistics, type Usage } from './portfolio/statistics'
export type { Leads } from './portfolio/task'
export { delayUntil, now, secondsSince, WorkMeter, type Limits, type Meter } from './portfolio/work-meter'
export { SOLVER_OPTIONS } from './portfolio/worker-options'
export { exitOf, WorkerPool } from './portfolio/worker-pool'
export { serveOneTask } from './portfolio/worker-task'
export { WORK_A_SECOND } from './tuning'

// Tools for callers that search or simulate by themselves.
export { loadHighs, runHighs, type HighsRun } from './milp/highs/highs'
export { sum, type Linear } from './milp/highs/linear'
export { SparseModel } from './milp/highs/sparse-model'
export { Random } from './random'
export { EventQueue } from './timing/event-queue'
