import { sum } from '../highs/linear'
import type { SparseModel } from '../highs/sparse-model'
import type { Clock, Moment } from './clock'

/**
 * Convex costs of moments that are sure to be taken. All the bends of one moment make one curve, which takes a
 * column a segment and a single row.
 */
export class CostCurves {
  /** By how much the slope rises at each time. */
  private readonly bends = new Map<Moment, Map<number, number>>()

  constructor(
    private readonly model: SparseModel,
    private readonly clock: Clock,
  ) {}

  /** Charges `rate` for each unit of time by which the moment is after `at`. */
  chargeAfter(moment: Moment, at: number, rate: number): void {
    const { clock } = this
    if (rate === 0 || at >= clock.latest(moment)) return
    if (at <= clock.earliest(moment)) return this.model.addCost(clock.time(moment).minus(at).times(rate))
    const bends = this.bends.get(moment) ?? new Map<number, number>()
    this.bends.set(moment, bends.set(at, (bends.get(at) ?? 0) + rate))
  }

  chargeBefore(moment: Moment, at: number, rate: number): void {
    if (at <= this.clock.earliest(moment)) return
    this.model.addCost(this.clock.time(moment).minus(at).times(-rate))
    this.chargeAfter(moment, at, rate)
  }

  finish(): void {
    const { model, clock } = this
    for (const [moment, unsorted] of this.bends) {
      const bends = [...unsorted].sort(([a], [b]) => a - b)
      const planned = model.startOf(clock.time(moment))
      let slope = 0
      const segments = bends.map(([at, rise], index) => {
        const length = (bends[index + 1]?.[0] ?? clock.latest(moment)) - at
        const segment = clock.addLength(length, Math.max(0, Math.min(length, planned - at)))
        model.addCost(segment.times((slope += rise)))
        return segment
      })
      clock.require(sum(segments).plus(bends[0][0]).minus(clock.time(moment)))
    }
  }
}
