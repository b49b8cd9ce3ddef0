import { groupBy } from '../../../railway/group-by'
import { roughCost } from '../decisions/chains'
import { dispatchersRule } from '../decisions/dispatcher'
import type { Views } from '../decisions/views'
import { cheapestSlices, shiftCost, type Slice, type StartRange } from './start-slices'

/** For each maintenance that has slices, the one in which the dispatcher's rule costs least. It needs no solver. */
export function openingStarts(views: Views, slices: readonly Slice[]): StartRange[] {
  const chosen = cheapestSlices(slices)
  for (const [at, own] of [...groupBy(slices, slice => slice.closure).values()].entries()) {
    let least = Infinity
    for (const slice of own.toSorted((a, b) => a.bound - b.bound)) {
      if (slice.bound >= least) break
      const view = views.within(chosen.with(at, slice))
      const price = roughCost(view, dispatchersRule(view)) + shiftCost(view.project, slice)
      if (price < least) [least, chosen[at]] = [price, slice]
    }
  }
  return chosen
}
