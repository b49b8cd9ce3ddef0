// One thread's knowledge of a solve. Each bound is kept under the subsolver that gave it, so that all that a subsolver
// has claimed can be withdrawn when it fails. Invariant: `bound` is the greatest claim of those that have not.
import { contradicts, costOfPlaced, droppedIn, isProven } from '../problem/cost'
import { copyPlan, type Plan } from '../problem/plan'
import { solverWarning, type SolverWarning } from './solver-warning'
import { mergeStatistics, sourceKey, type Find, type Source, type Statistics, type Usage } from './statistics'
import { now, WorkMeter } from './work-meter'

/** What a subsolver has used and claimed. */
export interface Account extends Usage {
  bound: number
  /** For each number of trains left out, a bound on what the rest cost. */
  onRest?: number[]
  /** Why its bound no longer counts. */
  failure?: SolverWarning
}

/** What one thread tells the others. */
export interface News extends Partial<Pick<Statistics, 'plans' | 'bounds'>> {
  plan?: Plan
  accounts: Account[]
  /** From a thread that has just joined, and has missed all that was said before. */
  isNewcomer?: boolean
}

/** The best plan so far, and a bound. With no plan, a bound of Infinity proves that there is none. */
export interface BestKnown {
  best?: Plan
  bound: number
  /** No plan that places as many trains as the best pays less for them. It counts while `bound` allows placing more. */
  onRest?: number
  /** What has gone wrong. The bound rests on none of it. */
  warnings: SolverWarning[]
}

const rulesOut = ({ bound, onRest }: Account, cost: number): boolean =>
  contradicts(bound, cost) || contradicts(onRest?.[droppedIn(cost)] ?? -Infinity, costOfPlaced(cost))

export class LocalState extends WorkMeter {
  best: Plan | undefined
  bound = -Infinity
  protected readonly accounts = new Map<string, Account>()
  protected readonly plans: Find[] = []
  protected readonly bounds: Find[] = []

  get isSettled(): boolean {
    return this.best ? isProven(this.best.cost, this.bound) : this.bound === Infinity
  }

  override isOver(): boolean {
    const { rival } = this.limits
    return this.isSettled || (rival !== undefined && isProven(rival, this.bound)) || super.isOver()
  }

  openAccount(source: Source): Account {
    const account = { ...source, turns: 0, seconds: 0, work: 0, bound: -Infinity }
    this.accounts.set(sourceKey(source), account)
    return account
  }

  takePlan({ subsolver, thread }: Source, plan: Plan, method?: string): void {
    if (plan.cost >= (this.best?.cost ?? Infinity)) return
    this.best = copyPlan(plan)
    this.plans.push({ subsolver, thread, time: now(), value: plan.cost, method })
    this.review()
  }

  takeBound(account: Account, bound: number, onRest?: number[]): void {
    if (bound <= account.bound) return
    Object.assign(account, { bound, onRest })
    if (bound > this.bound)
      this.bounds.push({ subsolver: account.subsolver, thread: account.thread, time: now(), value: bound })
    this.review()
  }

  retract(account: Account, cause: string): void {
    account.failure ??= solverWarning(`${cause} The bounds from “${account.subsolver}” were withdrawn.`)
    this.review()
  }

  /** Withdraws all that a dead thread has claimed, and gives the news of that. Its plans can be judged, and stay. */
  disown(thread: number, failure: SolverWarning): News {
    const accounts = this.accountsOf(thread).map(account => ({ ...account, failure: account.failure ?? failure }))
    this.hear({ accounts })
    return { accounts }
  }

  hear({ plan, accounts }: News): void {
    if (plan && plan.cost < (this.best?.cost ?? Infinity)) this.best = plan
    for (const account of accounts) {
      const key = sourceKey(account)
      this.accounts.set(key, { ...account, failure: this.accounts.get(key)?.failure ?? account.failure })
    }
    this.review()
  }

  outcome(): BestKnown {
    const warnings = new Set([...this.accounts.values()].flatMap(({ failure }) => failure ?? []))
    return { best: this.best, bound: this.bound, onRest: this.onRest(), warnings: [...warnings] }
  }

  /** With what other threads have found, if that is given. */
  statistics(heard: readonly Partial<Statistics>[] = []): Statistics {
    const parts = [{ plans: this.plans, bounds: this.bounds }, ...heard]
    const stands = (find: Find): boolean => !this.accounts.get(sourceKey(find))?.failure
    return mergeStatistics({
      usage: [...this.accounts.values()].filter(({ turns }) => turns > 0),
      plans: parts.flatMap(({ plans = [] }) => plans),
      bounds: parts.flatMap(({ bounds = [] }) => bounds.filter(stands)),
    })
  }

  protected accountsOf(thread: number): Account[] {
    return [...this.accounts.values()].filter(account => account.thread === thread)
  }

  private onRest(): number | undefined {
    const dropped = this.best ? droppedIn(this.best.cost) : 0
    const claims = [...this.accounts.values()].flatMap(({ failure, onRest }) =>
      failure ? [] : (onRest?.[dropped] ?? []),
    )
    return dropped > 0 && claims.length > 0 ? Math.max(...claims) : undefined
  }

  /** A bound above a known plan is wrong, whichever of the two came first. */
  private review(): void {
    this.bound = -Infinity
    for (const account of this.accounts.values()) {
      if (account.failure) continue
      if (this.best && rulesOut(account, this.best.cost))
        return this.retract(account, 'A plan was found that a bound had ruled out.')
      this.bound = Math.max(this.bound, account.bound)
    }
  }
}
