import type { RunningPart } from './journeys'
import type { Call } from './project'
import type { RevisedCall } from './revision'

/** A train's calls from `first` to `last`, as indexes. */
export type CallRange = RunningPart

/** The stretches of a train that are cancelled, each as far as it goes. */
export function cancelledStretches(calls: readonly RevisedCall[]): CallRange[] {
  const stretches: CallRange[] = []
  for (let run = 0; run < calls.length - 1; run++) {
    if (!calls[run].cancelled) continue
    const open = stretches.at(-1)
    if (open?.last === run) open.last = run + 1
    else stretches.push({ first: run, last: run + 1 })
  }
  return stretches
}

/** The calls at which a train can be cut: its stops and its two ends. */
export function cutPoints(calls: readonly Call[]): number[] {
  return calls.flatMap(({ stop }, index) => (stop || index === 0 || index === calls.length - 1 ? [index] : []))
}

/** The runs from stop to stop within a range. They are what is cancelled, and paid for, one at a time. */
export function legsOf(calls: readonly Call[], { first, last }: CallRange): CallRange[] {
  const points = cutPoints(calls).filter(index => index >= first && index <= last)
  return points.slice(1).map((index, leg) => ({ first: points[leg], last: index }))
}
