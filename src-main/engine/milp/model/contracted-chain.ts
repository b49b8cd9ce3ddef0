// Presolve by contraction, of steps in a row on which a train meets no one and may wait as long as it likes. The times
// between them need no columns. Invariant: each is at its cheapest, unless the chain's begin pushes it later or its end
// pulls it earlier, so their cost is a convex function of those two.
import { mayStartAt } from '../../problem/grid'
import { itemsOf } from '../../problem/plan-paths'
import type { SparseModel } from '../highs/sparse-model'
import type { Clock } from './clock'
import type { CostCurves } from './cost-curves'
import type { Submodel } from './submodel'

export class ContractedChain {
  /** Each step after the first, with its cheapest time and its least distance from the chain's begin. */
  private readonly inner: { step: number; best: number; lead: number }[] = []
  private last: number
  private length: number

  constructor(
    private readonly submodel: Submodel,
    private readonly clock: Clock,
    private readonly first: number,
  ) {
    this.last = first
    this.length = submodel.windows.shortest[first]
  }

  /** Takes in the next free step, if the cheapest times can all be kept and no jump in cost hangs on its start. */
  extend(step: number): boolean {
    const { windows, problem } = this.submodel
    const best = windows.bestTime(step)
    const before = this.inner.at(-1)
    if (this.clock.endOf(this.last) !== step || (before && best < before.best + windows.shortest[before.step]))
      return false
    if (!mayStartAt(problem, step, best)) return false
    if (itemsOf(problem.steps.firstTerm, step).some(term => problem.terms.jump[term] > 0)) return false
    this.inner.push({ step, best, lead: this.length })
    this.last = step
    this.length += windows.shortest[step]
    return true
  }

  /** Adds its least duration, and the terms of its inner steps as costs of its begin and its end. */
  addTo(model: SparseModel, curves: CostCurves): void {
    const { clock, first, length } = this
    const { problem, windows } = this.submodel
    const { at, earlyRate, lateRate } = problem.terms
    const end = clock.endOf(this.last)
    clock.require(clock.slack({ from: first, to: end, gap: length }))
    for (const { step, best, lead } of this.inner) {
      let [slopeBefore, slopeAfter] = [0, 0]
      for (const term of itemsOf(problem.steps.firstTerm, step)) {
        slopeBefore += best > at[term] ? lateRate[term] : -earlyRate[term]
        slopeAfter += best >= at[term] ? lateRate[term] : -earlyRate[term]
        const rise = earlyRate[term] + lateRate[term]
        if (at[term] > best) curves.chargeAfter(first, at[term] - lead, rise)
        if (at[term] < best) curves.chargeBefore(end, at[term] + length - lead, rise)
      }
      model.offset += windows.leastTimeCost(step)
      curves.chargeAfter(first, best - lead, slopeAfter)
      curves.chargeBefore(end, best + length - lead, -slopeBefore)
    }
  }

  /** Fills in the inner times, from those of its begin and its end. */
  read(start: Float64Array): void {
    const [begin, end] = [start[this.first], start[this.clock.endOf(this.last)]]
    for (const { step, best, lead } of this.inner) {
      start[step] = Math.min(Math.max(best, begin + lead), end - this.length + lead)
    }
  }
}
