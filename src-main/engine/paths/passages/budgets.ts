// The budgets of one train's passes. One under its cheapest passage fails quickly, and one a little over finds it.
// One far over prunes nothing, so a pass after a leap is given up early, and the leap is halved.
import { PASSAGES } from '../../tuning'

export class Budgets {
  private readonly scale: number
  /** As shares of the cost alone: the margin to try, the widest that has failed, and the narrowest that was given up. */
  private margin = PASSAGES.margin.first
  private failed = 0
  private tooWide?: number

  constructor(private readonly alone: number) {
    this.scale = Math.max(1, Math.abs(alone))
  }

  get next(): number {
    return this.alone + this.margin * this.scale
  }

  mostWork(budget: number): number {
    return this.isLeap(budget) ? PASSAGES.mostWorkOfLeap : PASSAGES.mostWork
  }

  /** After a pass that found nothing. */
  raise(pieces: number): void {
    const { growth, leap, fewPieces, widest } = PASSAGES.margin
    this.failed = this.margin
    if (this.tooWide !== undefined && this.tooWide > this.failed) this.narrow(this.tooWide)
    else if (this.tooWide !== undefined) this.margin *= growth
    else this.margin = this.margin >= widest ? Infinity : this.margin * (pieces < fewPieces ? leap : growth)
  }

  /** After a pass that was given up. Returns whether another is worth trying. */
  lower(budget: number): boolean {
    if (!this.isLeap(budget)) return false
    this.narrow((this.tooWide = (budget - this.alone) / this.scale))
    return true
  }

  private narrow(tooWide: number): void {
    const { first, growth } = PASSAGES.margin
    const halfway = (this.failed + tooWide) / 2
    this.margin = Math.max(this.failed + first, Math.min(halfway, this.failed * growth))
  }

  private isLeap(budget: number): boolean {
    return (budget - this.alone) / this.scale > this.failed + 1.01 * PASSAGES.margin.first
  }
}
