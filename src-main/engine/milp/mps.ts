import type { Plan } from '../problem/plan'
import { isDropped } from '../problem/plan-paths'
import type { Problem } from '../problem/problem'
import { submodelOf } from './group-submodel'
import { Arrangement } from './highs/arrangement'
import { loadHighs } from './highs/highs'
import { orderingOf } from './highs/highs-settings'
import type { MilpOptions } from './milp-options'
import { formulate } from './model/formulation'
import { PairRelaxation } from './pair-relaxation'
import { PairSelection } from './pair-selection'

/**
 * The whole problem as one model in MPS, or nothing if it has too many pairs. It leaves out no more trains than the
 * incumbent does. The incumbent's cost narrows the windows, which keeps every plan that is as good.
 */
export async function mpsOf(problem: Problem, options: MilpOptions, incumbent?: Plan): Promise<Uint8Array | undefined> {
  const relaxation = new PairRelaxation(problem, incumbent)
  const pairs = new PairSelection(relaxation).everyPair(options, incumbent?.cost ?? Infinity)
  if (!pairs) return undefined
  relaxation.enforce(pairs)
  const group = relaxation.joinAll()
  group.drops = incumbent ? group.trains.filter(train => isDropped(problem, incumbent, train)).length : 0
  const { model } = formulate(submodelOf(relaxation, group, incumbent, options))
  // A file needs a column, and a broken row without columns needs one to be broken in.
  if (model.isContradictory || model.columnCount === 0) {
    model.atLeast(model.addColumn({ upper: 0 }), Number(model.isContradictory))
  }
  const highs = await loadHighs()
  return highs.withModel(solver => {
    solver.options.set({ output_flag: false })
    solver.passModel(new Arrangement(model, orderingOf(options)).data)
    return solver.exportModel('mps')
  })
}
