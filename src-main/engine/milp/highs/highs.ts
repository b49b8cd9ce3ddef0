import type { Highs, HighsCallbackMap, Model, OptionValue } from 'highs'
import type { Meter } from '../../portfolio/work-meter'
import { MILP } from '../../tuning'
import { Arrangement, type Ordering } from './arrangement'
import type { SparseModel } from './sparse-model'

let loading: Promise<Highs> | undefined

/** This thread's HiGHS, which is compiled when it is first asked for. */
export function loadHighs(): Promise<Highs> {
  return (loading ??= import('highs').then(module => module.default()))
}

export interface HighsRun {
  limits: Meter
  /** HiGHS's own options, by its names. */
  settings?: Readonly<Record<string, OptionValue>>
  ordering?: Ordering
  /** Whether the columns' start values are a solution. */
  hasStart?: boolean
  onSolution?: (values: Float64Array) => void
  /** Called often during branch and bound. Returns whether to go on. */
  onProgress?: (bound: number, nodes: number) => boolean
}

export interface HighsResult {
  status: 'optimal' | 'infeasible' | 'stopped' | 'failed'
  bound: number
  /** The best solution, by column. */
  values?: Float64Array
}

const iterationWork = (rows: number): number => MILP.work.iteration + rows * MILP.work.row

/** Solves a model whose cost is bounded below. It blocks the thread until it ends or `limits` says so. */
export function runHighs(highs: Highs, model: SparseModel, run: HighsRun): HighsResult {
  if (model.isContradictory) return { status: 'infeasible', bound: Infinity }
  if (model.columnCount === 0) return { status: 'optimal', bound: model.offset, values: new Float64Array() }
  const arrangement = new Arrangement(model, run.ordering)
  run.limits.spend(MILP.work.start + MILP.work.entry * model.entries.column.length)
  return highs.withModel((solver): HighsResult => {
    solver.options.set({ output_flag: false, ...run.settings })
    solver.passModel(arrangement.data)
    const seconds = run.limits.secondsLeft()
    if (seconds < Infinity) solver.options.set('time_limit', Math.max(seconds, 0.001))
    const isMixed = model.columns.integer.includes(true)
    if (run.hasStart && isMixed) solver.setSolution({ colValue: arrangement.toHighs(model.columns.start) })
    try {
      solver.run(callbacksOf(highs, arrangement, run))
    } catch (error) {
      if (error instanceof highs.errors.HighsError) return { status: 'failed', bound: -Infinity }
      throw error
    }
    return resultOf(highs, solver, arrangement, isMixed)
  })
}

function callbacksOf({ constants }: Highs, arrangement: Arrangement, run: HighsRun): HighsCallbackMap {
  let iterations = 0
  return {
    [constants.callbackType.mipImprovingSolution]({ data }) {
      if (data.mip_solution) run.onSolution?.(arrangement.fromHighs(data.mip_solution))
    },
    [constants.callbackType.mipInterrupt](event) {
      const { mip_total_lp_iterations, mip_dual_bound = -Infinity, mip_node_count } = event.data
      const fresh = Math.max(0, Number(mip_total_lp_iterations ?? 0) - iterations)
      iterations += fresh
      run.limits.spend((fresh + 1) * iterationWork(arrangement.data.numRows))
      // An infinite bound claims that there is no solution, which only the final status may say.
      const bound = mip_dual_bound < Infinity ? mip_dual_bound : -Infinity
      if (run.onProgress?.(bound, Number(mip_node_count ?? 0)) === false || run.limits.isOver()) event.interrupt()
    },
  }
}

function resultOf({ constants }: Highs, solver: Model, arrangement: Arrangement, isMixed: boolean): HighsResult {
  const { optimal, infeasible, unboundedOrInfeasible, timeLimit, interrupted, solutionLimit } = constants.modelStatus
  const status = solver.getModelStatus()
  if (status === infeasible || status === unboundedOrInfeasible) return { status: 'infeasible', bound: Infinity }
  if (status !== optimal && status !== timeLimit && status !== interrupted && status !== solutionLimit) {
    return { status: 'failed', bound: -Infinity }
  }
  const hasSolution = solver.info.get('primal_solution_status') === constants.solutionStatus.feasible
  const values = hasSolution ? arrangement.fromHighs(solver.getSolution().colValue) : undefined
  const dualBound = isMixed ? Number(solver.info.get('mip_dual_bound')) : Infinity
  if (status === optimal) return { status: 'optimal', bound: Math.min(dualBound, solver.getObjectiveValue()), values }
  return { status: 'stopped', bound: dualBound < Infinity ? dualBound : -Infinity, values }
}
