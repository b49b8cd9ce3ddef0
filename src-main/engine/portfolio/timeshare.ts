import type { Plan } from '../problem/plan'
import type { LocalState } from './local-state'
import { costOfPlaced, type SharedState } from './shared-state'

/** The proof's share of a thread: while it may well succeed, and once it looks far off. */
const SHARES = { alone: { hopeful: 0.5, farOff: 0.15 }, amongOthers: { hopeful: 0.85, farOff: 0.25 } }
/** A proof looks far off if this much work has left a gap of this share of the cost. */
const FAR_OFF = { work: 2e6, gap: 0.12 }

/** With more trains in conflict than this there will be no proof, and the bound gets only this share. */
const OUT_OF_REACH = { trains: 150, share: 0.1 }

/** The shared state as a prover sees it. Provers never yield, so the search gets its share whenever they ask if it is over. */
export class Timeshare implements SharedState {
  proofWork = 0
  /** After its first step, the search waits until the proof has done this much. */
  headStart = 0
  private owedToSearch = 1
  private turnEnds = Infinity

  constructor(
    private readonly shared: LocalState,
    private readonly search: () => void,
    private readonly isOnlyThread: boolean,
    private readonly troubledTrains: () => number,
  ) {}

  get best(): Plan | undefined {
    return this.shared.best
  }

  get bound(): number {
    return this.shared.bound
  }

  offerPlan(plan: Plan): void {
    this.shared.offerPlan(plan)
  }

  offerBound(bound: number): void {
    this.shared.offerBound(bound)
  }

  spend(work: number): void {
    this.shared.spend(work)
    this.proofWork += work
    if (this.proofWork > this.headStart) this.owedToSearch += work * (1 / this.share - 1)
  }

  isOver(): boolean {
    const { shared } = this
    while (this.owedToSearch > 0 && !shared.isOver()) {
      const { spent } = shared
      this.search()
      this.owedToSearch -= shared.spent - spent
    }
    return shared.isOver() || this.proofWork >= this.turnEnds
  }

  secondsLeft(): number {
    return this.shared.secondsLeft()
  }

  /** Lets a prover do at most so much work. What it leaves goes to the search. */
  async lend(work: number, prove: () => Promise<void>): Promise<void> {
    this.turnEnds = this.proofWork + work
    await prove()
    this.owedToSearch += Math.max(0, this.turnEnds - this.proofWork)
    this.turnEnds = Infinity
    this.isOver()
  }

  private get share(): number {
    const { best, bound } = this.shared
    const { hopeful, farOff } = this.isOnlyThread ? SHARES.alone : SHARES.amongOthers
    if (this.troubledTrains() > OUT_OF_REACH.trains) return OUT_OF_REACH.share
    const isFarOff = best && this.proofWork > FAR_OFF.work && best.cost - bound > FAR_OFF.gap * costOfPlaced(best.cost)
    return isFarOff ? farOff : hopeful
  }
}
