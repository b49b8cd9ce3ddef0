// The solve of a project in which trains may be cut: a first plan, then the decisions, then the best of them in full.
import {
  delayUntil,
  exitOf,
  solverWarning,
  WorkMeter,
  type Statistics,
  now,
  secondsSince,
  SOLVER_OPTIONS,
} from '../../engine'
import type { Revision } from '../../railway/model/revision'
import type { Warning } from '../../railway/model/warning'
import { REPORT_INTERVAL, type ReviseOptions } from '../solve/revise-options'
import { schedule, type ScheduleOptions } from '../solve/schedule'
import { scheduleInPlace } from '../solve/schedule-in-place'
import type { SolveSettings } from '../solve/solve-settings'
import { workOf, type Scheduled } from '../solve/solve-statistics'
import { Budget } from './budget'
import type { Decision } from './decisions/decision'
import type { Scope } from './decisions/scope'
import { settingOf, type Setting } from './decisions/setting'
import { Ledger } from './ledger'
import { DecisionSearch } from './search/decision-search'
import type { SearchNews, SearchTask } from './search/decision-trials'
import startSearch from './search/decision-worker?nodeWorker'
import { descend } from './search/descent'

/** Shares of what is left of the limit. The search gets more where its plans are for the whole project. */
const SHARES = { opening: 0.1, firstPlan: 0.5, search: 0.3, searchOfWhole: 0.6, furtherSearch: 0.75 }
const MOST_SEARCHES = 4
/** What the opening decision may take, ahead of the first plan. */
const DESCENT_WORK = 300_000
/** Milliseconds that the search gets, past its deadline, to hand in its last trial. */
const GRACE = 150

type Listeners = Pick<ReviseOptions, 'start' | 'signal' | 'onPlan' | 'onProgress'>

export async function reviseDisrupted(
  scope: Scope,
  settings: SolveSettings,
  { start, signal, onPlan, onProgress }: Listeners,
): Promise<Scheduled> {
  const ledger = new Ledger(scope, start)
  const budget = new Budget(settings)
  const started = now()
  const announce = (isBetter: boolean): void => void (isBetter && onPlan?.(ledger.revision()))
  /** The solve of the whole project that is under way. The next one takes over from it. */
  let running: { stop: AbortController; done: Promise<void> } | undefined
  const end = async (solve: typeof running): Promise<void> => {
    solve?.stop.abort()
    await solve?.done
  }
  const scheduleInFull = (decision: Decision, setting: Setting, own: SolveSettings, onRecord?: () => void) => {
    const [earlier, stop] = [running, new AbortController()]
    const record = (revision: Revision, statistics?: Statistics): void => {
      announce(ledger.record(decision, setting, revision, statistics))
      onRecord?.()
    }
    const options: ScheduleOptions = {
      warmStart: () => end(earlier).then(() => ledger.warmStart(decision)),
      signal: AbortSignal.any([stop.signal, ...(signal ? [signal] : [])]),
      onPlan: record,
    }
    const solving = schedule(setting.project, own, options, setting.workings)
    running = { stop, done: solving.then(({ revision, statistics }) => record(revision, statistics)) }
    return running.done
  }
  /** The first search is the one that proves, so the others end with it. */
  const search = async (share: number, opening?: Decision): Promise<void> => {
    const threads = budget.isOfWork || opening ? 1 : Math.min(settings.threads, MOST_SEARCHES)
    const own = budget.take(share)
    const hear = (news: SearchNews): void => announce(ledger.hear(news))
    const isDone = new AbortController()
    const others = Array.from({ length: threads - 1 }, (_, other) =>
      searchOnWorker(ledger.searchTask(own, other + 1, threads), hear, isDone.signal),
    )
    ledger.warn(await searchOnWorker({ ...ledger.searchTask(own, 0, threads), opening }, hear, signal))
    isDone.abort()
    ledger.warn((await Promise.all(others)).flat())
  }

  /**
   * On a large network a new start is dear, so the opening goes on beside the search, and to the end unless the search
   * finds a clearly better decision. The search waits for the first plan, so as not to hold that up.
   */
  const openAndSearch = async (decision: Decision, setting: Setting): Promise<void> => {
    if (budget.isOfWork) {
      await scheduleInFull(decision, setting, budget.take(SHARES.opening))
      return search(SHARES.search, decision)
    }
    let patience: NodeJS.Timeout | undefined
    await new Promise<void>((resolve, reject) => {
      patience = setTimeout(resolve, delayUntil(budget.take(SHARES.firstPlan).limits.deadline))
      scheduleInFull(decision, setting, settings, resolve).catch(reject)
    }).finally(() => clearTimeout(patience))
    if (settings.threads === 1 && ledger.best) await end(running)
    await search(SHARES.search, decision)
    if (!ledger.hasOutgrown(decision)) await running?.done
  }

  const timer = setInterval(() => {
    const { cost, bound = 0, unplaced } = ledger.revision()
    const seconds = secondsSince(started)
    onProgress?.({ seconds, cost, bound, unplaced: cost === undefined ? undefined : unplaced.length })
  }, REPORT_INTERVAL)
  try {
    const { decisions, bilevel } = settings.options
    const { searchesWhole } = ledger
    const refines = decisions === 'search' && bilevel && !searchesWhole
    const opening = refines
      ? descend(scope, ledger.opening(), new WorkMeter({ ...settings.limits, work: DESCENT_WORK }))
      : ledger.opening()
    const setting = settingOf(scope, opening)
    if (decisions === 'dispatcher') {
      if (setting) await scheduleInFull(opening, setting, settings)
      return ledger.conclude()
    }
    await (setting && !searchesWhole ? openAndSearch(opening, setting) : search(searchShare(ledger)))
    for (let hasSearched = false; !budget.isSpent && !signal?.aborted;) {
      const next = ledger.takeNext()
      if (next) await scheduleInFull(next.decision, next.setting, budget.take(1))
      else if (ledger.isOpen && !hasSearched) await search(SHARES.furtherSearch)
      else break
      hasSearched = !next
    }
    await end(running)
    return ledger.conclude()
  } finally {
    running?.stop.abort()
    clearInterval(timer)
  }
}

/** Like `reviseDisrupted`, but on the calling thread and without HiGHS. */
export function reviseDisruptedInPlace(scope: Scope, settings: SolveSettings, { start }: Listeners): Scheduled {
  const ledger = new Ledger(scope, start)
  const budget = new Budget(settings)
  if (settings.options.decisions === 'search') {
    const search = new DecisionSearch(ledger.searchTask(budget.take(searchShare(ledger))), news => ledger.hear(news))
    if (search.open()) search.run()
  }
  while (!budget.isSpent) {
    const { decision, setting } = ledger.takeNext() ?? {}
    if (!decision || !setting) break
    const { revision, statistics } = scheduleInPlace(
      setting.project,
      budget.rest(),
      ledger.warmStart(decision),
      setting.workings,
    )
    budget.spend(workOf(statistics))
    ledger.record(decision, setting, revision, statistics)
  }
  return ledger.conclude()
}

function searchShare({ searchesWhole }: Ledger): number {
  return searchesWhole ? SHARES.searchOfWhole : SHARES.search
}

/** The deadline and Cancel are enforced from here. A search that fails loses no plan that it has reported. */
async function searchOnWorker(
  task: SearchTask,
  hear: (news: SearchNews) => void,
  signal?: AbortSignal,
): Promise<Warning[]> {
  if (signal?.aborted) return []
  const worker = startSearch({ workerData: task, ...SOLVER_OPTIONS }).on('message', hear)
  let isStopped = false
  const stop = (): void => {
    isStopped = true
    void worker.terminate()
  }
  const timer = setTimeout(stop, delayUntil(task.settings.limits.deadline + GRACE))
  signal?.addEventListener('abort', stop)
  const failure = await exitOf(worker, () => isStopped)
  clearTimeout(timer)
  signal?.removeEventListener('abort', stop)
  if (!failure) return []
  return [solverWarning(`The search for cancellations and turns failed (${failure.message}). The bound was withdrawn.`)]
}
