import { EventQueue } from '../../../engine'
import type { Moment } from './moments'

/** Moments waiting to be looked at, each at most once, in planned order: a cause then comes before its effects. */
export class MomentQueue {
  private readonly heap = new EventQueue()
  private readonly waiting: Uint8Array

  constructor(private readonly planned: Float64Array) {
    this.waiting = new Uint8Array(planned.length)
  }

  get size(): number {
    return this.heap.size
  }

  add(moment: Moment): void {
    if (this.waiting[moment]) return
    this.waiting[moment] = 1
    this.heap.push(this.planned[moment] * this.planned.length + moment, moment, 0)
  }

  pop(): Moment {
    const moment = this.heap.step
    this.heap.pop()
    this.waiting[moment] = 0
    return moment
  }

  clear(): void {
    while (this.size > 0) this.pop()
  }
}
