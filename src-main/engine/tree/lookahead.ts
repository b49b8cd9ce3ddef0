import type { Decisions } from './branching'
import { branchCount, type Flaw } from './flaw'
import type { Draft } from './partial-plan'

/** A branch that was tried and undone: what it added to the cost, and on which of the journal's items. */
export interface Trial {
  branch: number
  added: number
  /** What it adds, and a guess at what the slack that it uses is worth. */
  harm: number
  firstItem: number
  endItem: number
  /** No plan in this branch costs less. */
  bound: number
}

export interface Probe {
  flaw: Flaw
  /** The branches that can still beat the cutoff, cheapest first. */
  trials: Trial[]
}

/** Tries the branches of flaws, and adds up what they are bound to cost. */
export class Lookahead {
  /** How much of each item's rise in cost has not been counted yet, from 1 down to 0. */
  private readonly share: Float64Array
  private readonly drawn: number[] = []
  private readonly draws: number[] = []

  constructor(
    private readonly draft: Draft,
    private readonly decisions: Decisions,
  ) {
    this.share = new Float64Array(2 * draft.problem.steps.count + 1).fill(1)
  }

  /** Forgets the items of earlier trials. */
  clear(): void {
    this.draft.journal.items.length = this.draft.journal.amounts.length = 0
  }

  probe(flaw: Flaw): Probe {
    const { journal, timing } = this.draft
    const base = journal.cost
    const trials: Trial[] = []
    journal.isProbing = true
    for (let branch = 0; branch < branchCount(flaw); branch++) {
      const mark = journal.mark()
      const firstItem = journal.items.length
      const { strain } = journal
      if (this.decisions.take(flaw, branch)) {
        const trial = {
          branch,
          added: journal.cost - base,
          harm: journal.cost - base + (journal.strain - strain) * this.draft.board.traits.slackWorth,
          firstItem,
          endItem: journal.items.length,
          bound: journal.cost,
        }
        let at = trials.length
        for (; at > 0 && trials[at - 1].added > trial.added; at--) trials[at] = trials[at - 1]
        trials[at] = trial
      }
      journal.undo(mark)
      timing.dropUndoneArcs()
    }
    journal.isProbing = false
    return { flaw, trials }
  }

  /**
   * Every flaw must be mended somehow. Their cheapest branches add up, as long as no rise in one item's cost is
   * counted twice. Raises the bound of each trial to match, drops those that reach the cutoff, and returns the sum.
   */
  addUp(probes: Probe[]): number {
    const { journal, timing } = this.draft
    let bound = journal.cost
    const costly = probes
      .filter(({ trials }) => trials[0].added > 0)
      .sort((a, b) => b.trials[0].added - a.trials[0].added)
    for (const { trials } of costly) {
      let value = Infinity
      for (const trial of trials) value = Math.min(value, (trial.bound = this.uncounted(trial)))
      if (value <= 0) continue
      bound += value
      this.count(trials, value)
    }
    for (const probe of probes) {
      for (const trial of probe.trials)
        trial.bound = Math.max(journal.cost + trial.added, bound + this.uncounted(trial))
      if (probe.trials.some(trial => trial.bound >= timing.cutoff)) {
        probe.trials = probe.trials.filter(trial => trial.bound < timing.cutoff)
      }
    }
    for (const item of this.drawn) this.share[item] = 1
    this.drawn.length = 0
    return bound
  }

  private uncounted({ added, firstItem, endItem }: Trial): number {
    if (added <= 0) return 0
    const { items, amounts } = this.draft.journal
    this.draft.journal.work += (endItem - firstItem) >> 3
    if (this.draft.timing.chargesApart) {
      let sum = 0
      for (let index = firstItem; index < endItem; index++) sum += amounts[index] * this.share[items[index]]
      return sum
    }
    let least = 1
    for (let index = firstItem; index < endItem; index++) least = Math.min(least, this.share[items[index]])
    return added * least
  }

  /** Uses up enough of each item that every one of the trials yields `value`. Only one of them will come true. */
  private count(trials: Trial[], value: number): void {
    const { items } = this.draft.journal
    const { share, drawn, draws } = this
    const first = drawn.length
    draws.length = 0
    for (const trial of trials) {
      for (let index = trial.firstItem; index < trial.endItem; index++) {
        const left = share[items[index]]
        drawn.push(items[index])
        draws.push(this.draft.timing.chargesApart ? left * (1 - value / trial.bound) : left - value / trial.added)
      }
    }
    draws.forEach(
      (left, index) => (share[drawn[first + index]] = Math.max(0, Math.min(share[drawn[first + index]], left))),
    )
  }
}
