// What a search for decisions is given, and what it tells. Plain data, so that it can be posted between threads.
import type { Find, Usage } from '../../../engine'
import type { Project } from '../../../railway/model/project'
import type { Revision, Timetable } from '../../../railway/model/revision'
import type { Warning } from '../../../railway/model/warning'
import type { SolveSettings } from '../../solve/solve-settings'
import type { Decision } from '../decisions/decision'
import type { Slice } from '../starts/start-slices'

export interface SearchTask {
  /** The touched traffic. */
  project: Project
  settings: SolveSettings
  start?: Timetable
  /** The decision that the whole project is being scheduled under. */
  opening?: Decision
  /** From an earlier search, and not to be tried again. */
  known: Trial[]
  /** Which of the searches that run side by side this is. The first also proves. */
  thread: number
  /** Of the maintenance that holds trains wherever it starts. */
  slices: Slice[]
}

export interface Trial {
  decision: Decision
  /** Of the best plan found for it, and of the best that there could be. */
  score: number
  bound: number
}

export interface SearchNews {
  trial?: Trial
  /** The trial's plan, where it is the best so far, and how the engine came by it. */
  plan?: Revision
  find?: Find
  warnings?: Warning[]
  /** Since the last news. */
  usage: Usage
  /** No decision that has not been tried scores less. */
  untried?: number
  slice?: Slice
}

/** How a search talks to the ledger, and through it to the others. */
export interface SearchLink {
  tell: (news: SearchNews) => void
  /** The next better plan that another search has found. */
  hear?: () => Pick<SearchNews, 'trial' | 'plan'> | undefined
}
