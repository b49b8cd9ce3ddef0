import type { Worker } from 'node:worker_threads'
import { delayUntil, exitOf, SOLVER_OPTIONS, solverWarning } from '../../../engine'
import type { Warning } from '../../../railway/model/warning'
import startSearch from './decision-worker?nodeWorker'
import type { SearchNews, SearchTask } from './search-task'

/** Milliseconds that the search gets, past its deadline, to hand in its last trial. */
const GRACE = 150

export interface SearchOrder {
  /** Asked for as each thread starts, so that a late one knows what has been found. */
  taskOf: (thread: number) => SearchTask
  threads: number
  /** Milliseconds for which the first has the machine to itself. */
  headStart: number
  /** Says whether there is reason to go on. */
  hear: (news: SearchNews) => boolean
  signal?: AbortSignal
}

/** Searches that run side by side. The first starts at once, and loads while its task is being made. */
export class SearchThreads {
  private readonly workers: Worker[] = []
  private readonly exits: Promise<Error | undefined>[] = []
  private isStopped = false

  constructor() {
    this.startNext()
  }

  /**
   * The first search is the one that proves, so the others end with it. The deadline and Cancel are enforced from here,
   * and a search that fails loses no plan that it has reported.
   */
  async run({ taskOf, threads, headStart, hear, signal }: SearchOrder): Promise<Warning[]> {
    const { workers, exits } = this
    const stop = (): void => this.stop()
    let isWanted = true
    const give = (worker: Worker, task: SearchTask): void => {
      worker.on('message', (news: SearchNews) => {
        isWanted &&= hear(news)
        if (!isWanted) return stop()
        const { trial, plan } = news
        if (plan) for (const other of workers) if (other !== worker) other.postMessage({ trial, plan })
      })
      worker.postMessage(task)
    }
    const startOthers = (): void => {
      for (let thread = 1; thread < threads && !this.isStopped; thread++) give(this.startNext(), taskOf(thread))
    }
    const first = taskOf(0)
    const timers = [
      setTimeout(stop, delayUntil(first.settings.limits.deadline + GRACE)),
      setTimeout(startOthers, headStart),
    ]
    if (signal?.aborted) stop()
    signal?.addEventListener('abort', stop)
    give(workers[0], first)
    await exits[0].then(stop)
    const failures = await Promise.all(exits)
    timers.forEach(clearTimeout)
    signal?.removeEventListener('abort', stop)
    return failures
      .filter(failure => failure !== undefined)
      .map(({ message }) =>
        solverWarning(`The search for cancellations and turns failed (${message}). The bound was withdrawn.`),
      )
  }

  stop(): void {
    this.isStopped = true
    for (const worker of this.workers) void worker.terminate()
  }

  private startNext(): Worker {
    const worker = startSearch(SOLVER_OPTIONS)
    this.workers.push(worker)
    this.exits.push(exitOf(worker, () => this.isStopped))
    return worker
  }
}
