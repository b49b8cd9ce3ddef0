// Greedy insertion where all but a few optional trains are fixed in time. These are added one after another, each on
// its cheapest passage, which may move the others to other tracks. Invariant: the plan is valid after each.
import { Passages } from '../../paths/passages/passages'
import { LocalState } from '../../portfolio/local-state'
import { SubsolverState } from '../../portfolio/subsolver-state'
import type { Plan } from '../../problem/plan'
import { NONE, type Problem } from '../../problem/problem'
import type { SingleTrainRelaxation } from '../../tree/single-train-relaxation'
import { CONSTRUCTION, PASSAGES, VISITS_A_UNIT } from '../../tuning'

export class SequentialPassages {
  visits = 0
  /** Empty if the problem is not of this kind. */
  readonly trains: readonly number[]

  constructor(private readonly relaxation: SingleTrainRelaxation) {
    const optional = relaxation.optionalTrains
    this.trains =
      relaxation.isTimetableFixed && optional.length > 1 && optional.length <= PASSAGES.mostMovers ? optional : []
  }

  /** Pauses often. */
  *run(order: readonly number[]): Generator<undefined, Plan | undefined> {
    let plan: Plan | undefined
    for (const train of order) {
      const state = new LocalState({ deadline: Infinity, work: Infinity })
      const shared = new SubsolverState(state, { subsolver: 'passages', thread: 0 })
      if (plan) shared.offerPlan(plan)
      const passages = new Passages(this.problemFor(train, plan), shared)
      for (let hasMore = true; hasMore;) {
        const { spent } = state
        hasMore = shared.takeTurn(CONSTRUCTION.passagesSlice, () => passages.advance()) && !state.isSettled
        this.visits += VISITS_A_UNIT * (state.spent - spent)
        yield
      }
      plan = shared.best ?? plan
    }
    return plan
  }

  /** The problem of adding one train to a plan, whose times stay and whose changes of track are not undone. */
  private problemFor(added: number, plan: Plan | undefined): Problem {
    const { problem } = this.relaxation
    const { trains, steps, options } = problem
    const [earliest, latest, cost] = [steps.earliest.slice(), steps.latest.slice(), options.cost.slice()]
    const optional = trains.optional.slice()
    for (let step = 0; step < steps.count; step++) {
      const train = steps.train[step]
      const taken = plan?.option[step] ?? NONE
      if (train === added || (!plan && !trains.optional[train])) continue
      if (plan && taken !== NONE) {
        earliest[step] = latest[step] = plan.start[step]
        optional[train] = 0
      }
      for (let option = steps.firstOption[step]; option < steps.firstOption[step + 1]; option++) {
        const isOpen =
          taken !== NONE &&
          options.cost[option] >= options.cost[taken] &&
          options.lossBefore[option] === options.lossBefore[taken] &&
          options.lossAfter[option] === options.lossAfter[taken]
        if (!isOpen) cost[option] = Infinity
      }
    }
    return {
      ...problem,
      trains: { ...trains, optional },
      steps: { ...steps, earliest, latest },
      options: { ...options, cost },
    }
  }
}
