import { sum } from '../highs/linear'
import type { SparseModel } from '../highs/sparse-model'
import type { Clock, TimePoint } from './clock'

/**
 * Convex costs of points that are sure to be taken. All the bends of one point make one curve, which takes a
 * column a segment and a single row.
 */
export class CostCurves {
  /** By how much the slope rises at each time. */
  private readonly bends = new Map<TimePoint, Map<number, number>>()

  constructor(
    private readonly model: SparseModel,
    private readonly clock: Clock,
  ) {}

  /** Charges `rate` for each unit of time by which the point is after `at`. */
  chargeAfter(point: TimePoint, at: number, rate: number): void {
    const { clock } = this
    if (rate === 0 || at >= clock.latest(point)) return
    if (at <= clock.earliest(point)) return this.model.addCost(clock.time(point).minus(at).times(rate))
    const bends = this.bends.get(point) ?? new Map<number, number>()
    this.bends.set(point, bends.set(at, (bends.get(at) ?? 0) + rate))
  }

  chargeBefore(point: TimePoint, at: number, rate: number): void {
    if (at <= this.clock.earliest(point)) return
    this.model.addCost(this.clock.time(point).minus(at).times(-rate))
    this.chargeAfter(point, at, rate)
  }

  finish(): void {
    const { model, clock } = this
    for (const [point, unsorted] of this.bends) {
      const bends = [...unsorted].sort(([a], [b]) => a - b)
      const planned = model.startOf(clock.time(point))
      let slope = 0
      const segments = bends.map(([at, rise], index) => {
        const length = (bends[index + 1]?.[0] ?? clock.latest(point)) - at
        const segment = clock.addLength(length, Math.max(0, Math.min(length, planned - at)))
        model.addCost(segment.times((slope += rise)))
        return segment
      })
      clock.require(sum(segments).plus(bends[0][0]).minus(clock.time(point)))
    }
  }
}
