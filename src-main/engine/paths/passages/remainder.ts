// The heuristic that prunes a passage, as in A*: for each step, a straight line against how late it starts.
// Invariant (admissibility): the later steps never cost less than that line.
import { startCost } from '../../problem/plan'
import { itemsOf, successorsOf } from '../../problem/plan-paths'
import type { Problem } from '../../problem/problem'
import type { Windows } from '../../problem/windows'
import { costAt, type Line } from '../cost-curve'

export class Remainder {
  private readonly lines = new Map<number, { least: number; rate: number }>()

  constructor(
    private readonly problem: Problem,
    private readonly windows: Windows,
    private readonly train: number,
  ) {
    for (const step of itemsOf(problem.trains.firstStep, train).reverse()) {
      if (!windows.isLive(step)) continue
      const successors = successorsOf(problem, step)
      const line = successors.length > 0 ? { least: Infinity, rate: Infinity } : { least: 0, rate: 0 }
      for (const next of successors) {
        const onward = this.lines.get(next)
        if (!onward) continue
        const inheritsDelay = windows.earliest[step] + windows.shortest[step] >= windows.earliest[next]
        line.least = Math.min(line.least, windows.leastStepCost(next) + onward.least)
        line.rate = Math.min(line.rate, inheritsDelay ? this.leastRate(next) + onward.rate : 0)
      }
      if (line.least < Infinity) this.lines.set(step, line)
    }
  }

  /** No path costs less. Unlike a sum over steps, this knows that a train which leaves later also arrives later. */
  leastPath(): number {
    const { problem, windows } = this
    const first = problem.trains.firstStep[this.train]
    const line = this.lines.get(first)
    if (!line) return Infinity
    const [from, to] = [windows.earliest[first], windows.latest[first]]
    const bends = itemsOf(problem.steps.firstTerm, first).flatMap(term =>
      [-1, 0].map(by => problem.terms.at[term] + by),
    )
    const times = [from, to, ...bends.filter(time => time > from && time < to)]
    const option = windows.leastStepCost(first) - windows.leastTimeCost(first)
    return (
      option + line.least + Math.min(...times.map(time => startCost(problem, first, time) + line.rate * (time - from)))
    )
  }

  /** No whole path that starts a step within this piece costs less. */
  leastTotal(step: number, piece: Line): number {
    const line = this.lines.get(step)
    if (!line) return Infinity
    const time = piece.slope + line.rate < 0 ? piece.to : piece.from
    return costAt(piece, time) + line.least + line.rate * (time - this.windows.earliest[step])
  }

  /** If a step ends later than this, the steps after it cost more than `spare`. */
  lastAffordableEnd(step: number, spare: number): number {
    const { problem, windows } = this
    let last = -Infinity
    for (const next of successorsOf(problem, step)) {
      const onward = this.lines.get(next)
      if (!onward) continue
      const rate = this.leastRate(next) + onward.rate
      if (rate === 0) return Infinity
      last = Math.max(last, windows.earliest[next] + (spare - windows.leastStepCost(next) - onward.least) / rate)
    }
    return Math.ceil(last)
  }

  /** What a step pays at least for each unit of time after its earliest. */
  private leastRate(step: number): number {
    const { steps, terms } = this.problem
    const time = this.windows.earliest[step]
    const rateOf = (term: number): number => (time >= terms.at[term] ? terms.lateRate[term] : -terms.earlyRate[term])
    const rate = itemsOf(steps.firstTerm, step).reduce((total, term) => total + rateOf(term), 0)
    return Math.max(0, rate)
  }
}
