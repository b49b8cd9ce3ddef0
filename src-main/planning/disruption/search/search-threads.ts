import type { Worker } from 'node:worker_threads'
import { delayUntil, exitOf, SOLVER_OPTIONS, solverWarning } from '../../../engine'
import type { Warning } from '../../../railway/model/warning'
import type { SearchNews, SearchTask } from './search-task'
import startSearch from './decision-worker?nodeWorker'

/** Milliseconds that the search gets, past its deadline, to hand in its last trial. */
const GRACE = 150

/** Searches that run side by side. They start at once, and load while their tasks are being made. */
export class SearchThreads {
  private readonly workers: Worker[]
  private readonly exits: Promise<Error | undefined>[]
  private isStopped = false

  constructor(readonly count: number) {
    this.workers = Array.from({ length: count }, () => startSearch(SOLVER_OPTIONS))
    this.exits = this.workers.map(worker => exitOf(worker, () => this.isStopped))
  }

  /**
   * The deadline and Cancel are enforced from here, and a search that fails loses no plan that it has reported.
   * `hear` says whether there is reason to go on. Slices are dealt out, so each search has its part in a proof over
   * them. Otherwise the first is the one that proves, and the others end with it.
   */
  async run(tasks: SearchTask[], hear: (news: SearchNews) => boolean, signal?: AbortSignal): Promise<Warning[]> {
    const { workers, exits } = this
    const stop = (): void => this.stop()
    if (signal?.aborted) stop()
    const timer = setTimeout(stop, delayUntil(tasks[0].settings.limits.deadline + GRACE))
    signal?.addEventListener('abort', stop)
    let isWanted = true
    for (const [thread, worker] of workers.entries()) {
      worker.on('message', (news: SearchNews) => {
        isWanted &&= hear(news)
        if (!isWanted) return stop()
        const { trial, plan } = news
        if (plan) for (const other of workers) if (other !== worker) other.postMessage({ trial, plan })
      })
      worker.postMessage(tasks[thread])
    }
    if (tasks[0].slices.length === 0) await exits[0].then(stop)
    const failures = await Promise.all(exits)
    clearTimeout(timer)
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
}
