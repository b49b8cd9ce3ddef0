// New decisions from what the trials have shown: the master problem with their losses added, and the best one's neighbours.
import type { Highs } from 'highs'
import { Random } from '../../../engine'
import { roughCost, type Surcharges } from '../decisions/chains'
import type { Decision } from '../decisions/decision'
import { dispatchersRule, waiting } from '../decisions/dispatcher'
import type { Scope } from '../decisions/scope'
import type { DecisionTrials } from './decision-trials'
import { descend, rankedNeighbours } from './descent'
import { MasterProblem } from './master-problem'

/** The master problem is asked again until it has this often in a row had nothing new to say. */
const MOST_REPEATS = 4
/** In cancelled runs. Beside a search over starts, the master problem looks no further than this for a better decision. */
const MARGIN = 4

export class NearBest {
  private readonly random: Random
  private repeats = 0
  private neighbours?: { around?: Decision; left: Decision[] }

  constructor(
    private readonly trials: DecisionTrials,
    private readonly highs: Highs | undefined,
  ) {
    this.random = new Random(trials.task.settings.seed * 1000 + trials.task.thread)
  }

  /** Solves the master problem again, with what the trials have shown of congestion, weighed more or less at random. */
  tryRepriced(): boolean {
    const { trials } = this
    for (; this.repeats < MOST_REPEATS && trials.isOpen; this.repeats++) {
      const view = trials.view()
      const surcharges = trials.congestion.surcharges(2 ** (3 * this.random.fraction() - 1.5))
      const decision = this.propose(view, trials.best?.decision ?? dispatchersRule(view), surcharges)
      if (!decision || !trials.try(decision, view)) continue
      this.repeats = 0
      return true
    }
    return false
  }

  /** Tries the most promising neighbour of the best decision. False when none is left. */
  tryNeighbour(): boolean {
    const { trials } = this
    const view = trials.view()
    const around = trials.best?.decision
    if (!this.neighbours || this.neighbours.around !== around) {
      const ranked = rankedNeighbours(view, around ?? waiting(view), trials.limits, trials.congestion.surcharges())
      this.neighbours = { around, left: ranked.map(({ decision }) => decision) }
      this.repeats = 0
    }
    const { left } = this.neighbours
    for (let next = left.pop(); next && trials.isOpen; next = left.pop()) if (trials.try(next, view)) return true
    return false
  }

  /** The cheapest decision if platforms were no limit: by HiGHS, or else by descent from one that is known. */
  propose(view: Scope, from: Decision, surcharges?: Surcharges): Decision | undefined {
    const { limits, task } = this.trials
    if (!this.highs) return descend(view, from, limits, surcharges)
    const margin = task.slices.length > 0 ? MARGIN * view.project.weights.cancel : Infinity
    const ceiling = roughCost(view, from, surcharges)
    return new MasterProblem(this.highs, view, { surcharges, ceiling, margin }).next(limits)
  }
}
