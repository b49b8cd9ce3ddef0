import type { MilpOptions } from '../milp-options'
import { isBasic } from '../model/submodel'
import { scramble } from '../scramble'
import { asBuilt, byBlock, type Ordering } from './arrangement'
import type { HighsRun } from './highs'

/** HiGHS's bit for this rule of presolve. */
const PROBING = 2 ** 15

/** With a good start and small models, these cost more than they find. */
const WITHOUT_HEURISTICS = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_pscost_minreliable: 0,
  presolve_rule_off: PROBING,
}

/** How HiGHS is to solve a model whose greatest M is given, to within `gap`. */
export function settingsOf(options: MilpOptions, greatestM: number, gap: number): HighsRun['settings'] {
  return {
    ...((options.heuristics ?? isBasic(options)) ? {} : WITHOUT_HEURISTICS),
    random_seed: options.milpSeed,
    mip_rel_gap: 0,
    mip_abs_gap: gap,
    // A binary that is nearly whole must not hide a unit of time behind its M.
    mip_feasibility_tolerance: Math.min(1e-6, Math.max(1e-9, 0.1 / greatestM)),
  }
}

export function orderingOf({ order, milpSeed }: MilpOptions): Ordering {
  if (order === 'random') return blocks => asBuilt(blocks).sort((a, b) => scramble(milpSeed, a) - scramble(milpSeed, b))
  return order === 'track' ? byBlock : asBuilt
}
