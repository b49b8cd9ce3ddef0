// When a solve that was given no limit has done enough. It sees only progress, so it holds for every kind of solve.
import type { Progress, ReviseOptions } from '../solve/revise-options'
import type { SolvedRevision } from '../solve/solved-revision'

export const SETTLED = {
  /** The most of the cost that the bound may leave open. */
  gap: 0.1,
  /** The share of the cost that plans must save, together, to count as an improvement. */
  gain: 0.001,
  /** The least seconds without one. A plan that took longer than this to find is given as long again. */
  quiet: 3,
}

export type Solve = (options: ReviseOptions) => Promise<SolvedRevision>

export class StoppingRule {
  private improved = { seconds: 0, cost: Infinity }

  /** Takes each report in turn. Placing one more request outweighs any cost, so a plan that lacks one is never near. */
  hasSettled({ seconds, cost, unplaced, bound }: Progress): boolean {
    if (cost === undefined || unplaced) {
      this.improved = { seconds, cost: Infinity }
      return false
    }
    if (cost < this.improved.cost * (1 - SETTLED.gain)) this.improved = { seconds, cost }
    const isQuiet = seconds - this.improved.seconds >= Math.max(SETTLED.quiet, this.improved.seconds)
    return isQuiet && cost - bound <= SETTLED.gap * cost
  }
}

/** Ends a solve as Cancel would, once its plan has settled. Its limits still hold. */
export async function untilSettled(
  solve: Solve,
  options: ReviseOptions,
): Promise<{ revision: SolvedRevision; hasSettled: boolean }> {
  const rule = new StoppingRule()
  const settled = new AbortController()
  const revision = await solve({
    ...options,
    signal: AbortSignal.any([settled.signal, ...(options.signal ? [options.signal] : [])]),
    onProgress: progress => {
      options.onProgress?.(progress)
      if (rule.hasSettled(progress)) settled.abort()
    },
  })
  return { revision, hasSettled: settled.signal.aborted && revision.status === 'feasible' }
}
