// Timing where no step gains by starting later: incremental longest paths, by label correcting from the new arc.
// Invariant: every step is at the earliest time that the arcs allow, which is then also the cheapest.
import { NONE } from '../problem/problem'
import { RoundedPushes } from './rounded-pushes'
import { Timing } from './timing'

export class EarliestTiming extends Timing {
  readonly chargesApart = true
  private readonly queue: number[] = []

  protected enforce(arc: number): boolean {
    const { time, gap, head, firstOut, nextOut, queue, trail } = this
    const source = this.tail[arc]
    let length = 0
    if (!this.push(head[arc], time[source] + gap[arc])) return false
    queue[length++] = head[arc]
    for (let index = 0; index < length; index++) {
      const step = queue[index]
      trail.visits++
      for (let out = firstOut[step]; out !== NONE; out = nextOut[out]) {
        const next = head[out]
        const due = time[step] + gap[out]
        if (due <= time[next]) continue
        // All other arcs held before, so coming back to the source means a deadlock.
        if (next === source || !this.push(next, due)) return false
        queue[length++] = next
      }
    }
    return true
  }

  protected push(step: number, time: number): boolean {
    if (time > this.latest[step]) return false
    const added = this.slopedCost(step, time) - this.slopedCost(step, this.time[step])
    if (added !== 0) this.trail.charge(step, added)
    else this.trail.strain += time - this.time[step]
    this.move(step, time)
    return this.trail.cost < this.cutoff
  }
}

/** The same where some steps may start both on the grid and off it, so that each push has to be rounded. */
export class RoundedEarliestTiming extends EarliestTiming {
  private readonly pushes = new RoundedPushes(this.problem, this.trail, this.arcs)
  private readonly pushStep = (step: number, time: number): boolean => this.push(step, time)

  protected override enforce(arc: number): boolean {
    return this.pushes.run(this.time, arc, this.pushStep)
  }
}
