// The order of work where maintenance shuts a line and has a window, so that its start decides which trains are held.
import type { Highs } from 'highs'
import { roughCost } from '../decisions/chains'
import type { Decision } from '../decisions/decision'
import type { Scope } from '../decisions/scope'
import { TRIAL, type DecisionTrials, type Outcome } from '../search/decision-trials'
import { NearBest } from '../search/near-best'
import { ensurePlan, hasPlannedTurns, rulesOfThumb } from '../search/rules-of-thumb'
import { openingStarts } from './opening-starts'
import { quietStarts } from './quiet-starts'
import { screenStarts } from './screening'
import { StartSearch } from './start-search'
import { cheapestSlices, type StartRange } from './start-slices'

/** With the bound within this share of the best score, most of the work goes to the proof. */
const PROOF_IN_REACH = 0.15
/** A first plan made in haste is dearer than its price by about this share. */
const WORTH_A_HASTY_TRIAL = 0.08
/** Among open works the proof waits until a round gains less than this share. */
const HEADWAY = 0.003
/** In trials' worth of work: a turn of the proof, and among open works, of the bound, a new start and the best plan. */
const TURNS = { proof: { inReach: 6, farOff: 1, settled: 8 }, pricing: 2, challenger: 2, best: 6 }

export function openOverStarts(trials: DecisionTrials): void {
  const ranges = openingStarts(trials.views, trials.task.slices)
  trials.promising = trials.views.within(ranges)
  for (const decision of worthTrying(trials, trials.promising)) tryAtQuietStarts(trials, decision, ranges, TRIAL.first)
  if (!hasPlannedTurns(trials.scope)) return
  // Planned turns make the master problem slow, so the rules also get the starts that hold the fewest trains.
  const cheapest = trials.views.within(cheapestSlices(trials.task.slices))
  for (const decision of worthTrying(trials, cheapest)) trials.try(decision, cheapest)
}

/** The rules of thumb, each only if its price is well under the best score when its turn comes. */
function* worthTrying(trials: DecisionTrials, view: Scope): Generator<Decision> {
  for (const decision of rulesOfThumb(view))
    if (roughCost(view, decision) < (1 - WORTH_A_HASTY_TRIAL) * trials.cutoff) yield decision
}

/** `listNext` is the proof over all starts at once, which is the last resort. */
export function searchOverStarts(trials: DecisionTrials, highs: Highs | undefined, listNext: () => boolean): void {
  const [starts, near] = [new StartSearch(trials, highs), new NearBest(trials, highs)]
  starts.tryNext()
  ensurePlan(trials)
  starts.price()
  for (let hasTried = true; hasTried && trials.isOpen && !trials.cannotWin(starts.bound);) {
    const isInReach = starts.bound >= (1 - PROOF_IN_REACH) * trials.cutoff
    hasTried = starts.tryNext()
    if (starts.prove(TURNS.proof[isInReach ? 'inReach' : 'farOff'] * trials.allowance)) hasTried = true
    if (trials.cannotWin(starts.bound)) return
    if (!trials.isBestSettled) trials.polish(TURNS.challenger * trials.allowance)
    if (near.tryRepriced() || near.tryNeighbour() || (!hasTried && listNext())) hasTried = true
  }
}

/** Beside works that leave a way open the engine needs long to find good times, so the best plan has most of the work. */
export function searchAmongOpenWorks(trials: DecisionTrials, highs: Highs | undefined): void {
  const screened = screenStarts(trials, highs)
  let bestFirstScore = Infinity
  /** A new start is measured against the others' first trials, and goes on only if it does as well. */
  const tryScreened = (): boolean => {
    const { decision, ranges, bound = Infinity } = screened.shift() ?? {}
    if (!decision || !ranges || bound >= trials.cutoff) return false
    const { score, plan } = tryAtQuietStarts(trials, decision, ranges, TURNS.challenger * trials.allowance)
    if (score < bestFirstScore && bestFirstScore < Infinity && score > trials.cutoff)
      trials.tryWithin(trials.views.within(ranges), decision, TURNS.best * trials.allowance, plan)
    bestFirstScore = Math.min(bestFirstScore, score)
    return true
  }
  tryScreened()
  ensurePlan(trials)
  const [starts, near] = [new StartSearch(trials, highs), new NearBest(trials, highs)]
  for (let hasTried = true; hasTried && trials.isOpen && !trials.cannotWin(starts.bound);) {
    const { cutoff } = trials
    starts.price(TURNS.pricing * trials.allowance)
    trials.polish(TURNS.best * trials.allowance)
    const tries = [trials.cutoff < cutoff, tryScreened(), near.tryRepriced() || near.tryNeighbour()]
    const hasSettled = trials.cutoff > (1 - HEADWAY) * cutoff
    hasTried = (hasSettled && starts.prove(TURNS.proof.settled * trials.allowance)) || tries.includes(true)
  }
}

/** For the threads beside the first, which alone branches and proves. */
export function improveBest(trials: DecisionTrials, highs: Highs | undefined): void {
  const near = new NearBest(trials, highs)
  ensurePlan(trials)
  for (let hasTried = true; hasTried && trials.isOpen;) {
    trials.polish(TURNS.best * trials.allowance)
    hasTried = near.tryRepriced() || near.tryNeighbour() || (trials.best !== undefined && !trials.isBestSettled)
  }
}

function tryAtQuietStarts(trials: DecisionTrials, decision: Decision, ranges: StartRange[], work: number): Outcome {
  const view = trials.views.within([...ranges, ...quietStarts(trials.scope.project, decision.cuts)])
  return trials.tryWithin(view, decision, work)
}
