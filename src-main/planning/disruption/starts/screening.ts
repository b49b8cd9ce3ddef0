// Works that leave a way open make each trial long and its result a matter of luck. Without them the starts of the works
// that shut a line can be told apart in a moment, so those are ranked first by themselves. It guides, and bounds nothing.
import type { Highs } from 'highs'
import { HOUR } from '../../../railway/calendar/time'
import { Budget } from '../budget'
import { Scope } from '../decisions/scope'
import { DecisionTrials } from '../search/decision-trials'
import { touchedTraffic } from '../touched-traffic'
import type { Candidate } from './branch'
import { isOpenWork } from './quiet-starts'
import { StartSearch } from './start-search'

/** At most, of the time or work that is left. */
const SHARE = 0.35
/** It is given the work of a few trials of the whole project. */
const TRIALS = 3
/** For how long after a closure the trains that pass it may still feel it. */
const AFTERMATH = 2 * HOUR
/** Trains that have queued at one work are late at the next, and lose more there. */
const QUEUES_GROW_BY = 0.5

export function hasOpenWorks({ task: { project } }: DecisionTrials): boolean {
  return project.closures.some(closure => isOpenWork(project, closure))
}

/** The best first. */
export function screenStarts(whole: DecisionTrials, highs: Highs | undefined): Candidate[] {
  const { project, settings } = whole.task
  const closures = project.closures.filter(closure => !isOpenWork(project, closure))
  const task = {
    ...whole.task,
    project: touchedTraffic(new Scope({ ...project, closures }, whole.scope), AFTERMATH),
    start: undefined,
    known: [],
  }
  const { deadline, work } = new Budget(settings).take(SHARE).limits
  const limits = { deadline, work: Math.min(work, TRIALS * whole.allowance) }
  const trials = new DecisionTrials({ ...task, settings: { ...settings, limits } }, { tell: () => {} })
  const starts = new StartSearch(trials, highs)
  while (!trials.limits.isOver() && starts.tryNext());
  whole.limits.spend(trials.limits.spent)
  // The dispatcher's decisions seldom queue, so one that was too dear for a trial here may yet win there.
  return starts.candidates
    .filter(({ score, isByRule, work }) => score < Infinity || (isByRule && work === 0))
    .sort((a, b) => outlookOf(a) - outlookOf(b))
}

function outlookOf({ score, price }: Candidate): number {
  return score < Infinity ? score + QUEUES_GROW_BY * (score - price) : price
}
