// The solve of a project in which trains may be cut: a first plan, then the decisions, then the best of them in full.
import { delayUntil, WorkMeter, type Statistics, now, secondsSince } from '../../engine'
import type { Revision } from '../../railway/model/revision'
import { REPORT_INTERVAL, type Listeners } from '../solve/revise-options'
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
import type { SearchNews, SearchTask } from './search/search-task'
import { descend } from './search/descent'
import { SearchThreads } from './search/search-threads'
import { isSearchedWhole } from './touched-traffic'

/** Shares of what is left of the limit. The search gets more where its plans are for the whole project. */
const SHARES = { opening: 0.1, firstPlan: 0.5, search: 0.3, searchOfWhole: 0.6, furtherSearch: 0.75 }
const MOST_SEARCHES = 4
/** Milliseconds. While a search over starts warms up, compiling its code and HiGHS's keeps a second core busy. */
const HEAD_START = { onTwoCores: 5500, amongMany: 1500 }
/** What the opening decision may take, ahead of the first plan. */
const DESCENT_WORK = 300_000

export async function reviseDisrupted(
  scope: Scope,
  settings: SolveSettings,
  { start, signal, onPlan, onProgress }: Listeners,
): Promise<Scheduled> {
  const budget = new Budget(settings)
  const started = now()
  const startsWithSearch = settings.options.decisions === 'search' && isSearchedWhole(scope)
  const unused = startsWithSearch ? [new SearchThreads()] : []
  const ledger = new Ledger(scope, start)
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
  const search = async (share: number, opening?: Decision): Promise<void> => {
    const searchThreads = unused.pop() ?? new SearchThreads()
    const { settings: own, charge } = budget.forSearch(share)
    const threads = budget.isOfWork || opening ? 1 : Math.min(settings.threads, MOST_SEARCHES)
    const headStart = ledger.hasSlices ? HEAD_START[threads > 2 ? 'amongMany' : 'onTwoCores'] : 0
    const taskOf = (thread: number): SearchTask => ({ ...ledger.searchTask(own, thread), opening })
    const hear = (news: SearchNews): boolean => {
      charge(news.usage.work)
      announce(ledger.hear(news))
      return !ledger.isProven
    }
    ledger.warn(await searchThreads.run({ taskOf, threads, headStart, hear, signal }))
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
    if (startsWithSearch) await search(searchShare(ledger))
    else {
      const meter = new WorkMeter({ ...settings.limits, work: DESCENT_WORK })
      const opening = decisions === 'search' && bilevel ? descend(scope, ledger.opening(), meter) : ledger.opening()
      const setting = settingOf(scope, opening)
      if (decisions === 'dispatcher') {
        if (setting) await scheduleInFull(opening, setting, settings)
        return ledger.conclude()
      }
      await (setting ? openAndSearch(opening, setting) : search(searchShare(ledger)))
    }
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
    unused.pop()?.stop()
    clearInterval(timer)
  }
}

/** Like `reviseDisrupted`, but on the calling thread and without HiGHS. */
export function reviseDisruptedInPlace(scope: Scope, settings: SolveSettings, { start }: Listeners): Scheduled {
  const ledger = new Ledger(scope, start)
  const budget = new Budget(settings)
  if (settings.options.decisions === 'search') {
    const { settings: own, charge } = budget.forSearch(searchShare(ledger))
    const search = new DecisionSearch(ledger.searchTask(own), news => {
      charge(news.usage.work)
      ledger.hear(news)
    })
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

/** The search over slices goes on improving its best plan itself, and ends when it has no more to try. */
function searchShare({ searchesWhole, hasSlices }: Ledger): number {
  if (!searchesWhole) return SHARES.search
  return hasSlices ? 1 : SHARES.searchOfWhole
}
