// Which of the probed flaws to branch on. Any choice is right, and only the size of the tree depends on it.
import { TREE } from '../tuning'
import type { Probe } from './lookahead'

/** The flaw whose branches cost most. */
export function dearest(probes: readonly Probe[]): Probe {
  let best = probes[0]
  let bestScore = -1
  for (const probe of probes) {
    const { branches } = probe
    const score = ((branches[0].added + 1) * Math.sqrt(branches[1].added + 1)) / (branches.length - 1)
    if (score <= bestScore) continue
    best = probe
    bestScore = score
  }
  return best
}

/**
 * The flaw under which the tree would grow slowest if all were like it, with `room` between the node's bound and the
 * cutoff. A cost that the bound has already counted is little gain, so this passes over the many cheap changes of track.
 */
export function leastBranching(probes: readonly Probe[], nodeBound: number, room: number): Probe {
  const shares = TREE.gainShares
  let best = probes[0]
  let least = Infinity
  for (const probe of probes) {
    const gains = probe.branches.map(
      ({ bound, added }) => Math.max(0, bound - nodeBound) + shares.added * added + shares.room * room,
    )
    const rate = growthRate(gains, least)
    if (rate >= least) continue
    best = probe
    least = rate
  }
  return best
}

const NEWTON_STEPS = 6

/** The `x` at which the sum of `exp(-x * gain)` is 1: a tree of such forks has `exp(x * room)` leaves. Exact under `limit`. */
function growthRate(gains: readonly number[], limit: number): number {
  let rate = Math.log(gains.length) / Math.max(...gains)
  for (let step = 0; step < NEWTON_STEPS && rate < limit; step++) {
    let sum = 0
    let slope = 0
    for (const gain of gains) {
      const term = Math.exp(-rate * gain)
      sum += term
      slope += gain * term
    }
    rate += (Math.log(sum) * sum) / slope
  }
  return rate
}
