import type { Duration } from '../calendar/time'
import type { Call, Run, Train } from '../model/project'
import type { Slowing } from '../model/restrictions'
import type { Network } from '../routes/routes'
import { restrictionLoss } from './restriction-loss'

/** A train and its repeats share their runs, and every plan asks again. */
const known = new WeakMap<Slowing, WeakMap<Run, Duration>>()

/** The `add` that a restriction gives the run from `calls[index]`. */
export function slowingLoss(
  network: Network,
  train: Train,
  calls: readonly Call[],
  index: number,
  slowing: Slowing,
): Duration {
  if ('add' in slowing) return slowing.add
  const { run } = calls[index]
  if (!run) return 0
  const byRun = known.get(slowing) ?? new WeakMap<Run, Duration>()
  const loss = byRun.get(run) ?? restrictionLoss(network, train, calls, index, slowing)
  known.set(slowing, byRun.set(run, loss))
  return loss
}
