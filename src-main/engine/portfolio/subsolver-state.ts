import type { Plan } from '../problem/plan'
import type { Account, LocalState } from './local-state'
import type { SharedState } from './shared-state'
import type { Source } from './statistics'
import { now } from './work-meter'

/** One subsolver's view of its thread's state. It keeps that subsolver's account, and ends its turns. */
export class SubsolverState implements SharedState {
  private readonly account: Account
  private turnEnds = Infinity
  private timedUntil = now()

  constructor(
    private readonly state: LocalState,
    source: Source,
  ) {
    this.account = state.openAccount(source)
  }

  get best(): Plan | undefined {
    return this.state.best
  }

  get bound(): number {
    return this.state.bound
  }

  /** The best that this subsolver has offered. */
  get ownBound(): number {
    return this.account.bound
  }

  /** Runs `turn`, during which this is over once so much work has been spent. */
  takeTurn<Result>(work: number, turn: () => Result): Result {
    this.account.turns++
    this.turnEnds = this.account.work + work
    this.timedUntil = now()
    const result = turn()
    this.keepTime()
    return result
  }

  offerPlan(plan: Plan, method?: string): void {
    this.keepTime()
    this.state.takePlan(this.account, plan, method)
  }

  offerBound(bound: number, onRest?: number[]): void {
    this.state.takeBound(this.account, bound, onRest)
  }

  retract(cause: string): void {
    this.state.retract(this.account, cause)
  }

  spend(work: number): void {
    this.keepTime()
    this.account.work += work
    this.state.spend(work)
  }

  isOver(): boolean {
    return this.account.work >= this.turnEnds || this.state.isOver()
  }

  secondsLeft(): number {
    return this.state.secondsLeft()
  }

  /** A worker may be ended in the middle of a turn, so the account is kept up to date all along. */
  private keepTime(): void {
    const time = now()
    this.account.seconds += (time - this.timedUntil) / 1000
    this.timedUntil = time
  }
}
