// Balanced timing where some steps may start both on the grid and off it, so that their gaps cannot be rounded. It
// also works out the soonest start of each step, with rounding, and makes that its bound. A train that is pushed off its
// own times thus lands on the grid all the way at once, where the tree would otherwise branch at each step.
import { BalancedTiming } from './balanced-timing'
import { RoundedPushes } from './rounded-pushes'

export class MixedGridTiming extends BalancedTiming {
  /** The same as `earliest`, but for the moment in which the times have yet to follow it. */
  private readonly soonest = new Float64Array(this.time.length)
  private readonly pushes = new RoundedPushes(this.problem, this.trail, this.arcs)

  override open(step: number, earliest: number, latest: number, settled: boolean): void {
    super.open(step, earliest, latest, settled)
    this.soonest[step] = earliest
  }

  protected override admit(arc: number): boolean {
    if (!super.admit(arc) || !this.pushes.run(this.soonest, arc, this.raise)) return false
    const { pushed } = this.pushes
    // Last first, so that each step finds those after it already out of its way.
    for (let index = pushed.length - 1; index >= 0; index--) if (!this.bound(pushed[index])) return false
    return true
  }

  private readonly raise = (step: number, time: number): boolean => {
    this.trail.set(this.soonest, step, time)
    return time <= this.latest[step]
  }

  /** Moves a step to its soonest start by an arc from the anchor, whose force the new bound then takes over. */
  private bound(step: number): boolean {
    const { anchor, trail, force, netForce } = this
    const soonest = this.soonest[step]
    if (this.time[step] < soonest) {
      const arc = 2 * anchor
      this.tail[arc] = anchor
      this.head[arc] = step
      this.gap[arc] = soonest
      force[arc] = 0
      if (!this.enforce(arc)) return false
      trail.set(netForce, step, netForce[step] - force[arc])
    }
    trail.set(this.earliest, step, soonest)
    return true
  }
}
