import { randomUUID } from 'node:crypto'
import { setTimeout } from 'node:timers/promises'
import type { Worker } from 'node:worker_threads'
import { WORKERS } from '../tuning'
import startSolver from './solver-worker?nodeWorker'
import type { SolveTask, WorkerSlot } from './task'
import { SOLVER_OPTIONS } from './worker-options'

export interface Death {
  thread: number
  cause: Error
}

/**
 * The workers of one solve. The first starts at once, so a caller may let it load while the problem is being built.
 * The others would only slow it down, and start after its head start.
 */
export class WorkerPool {
  readonly channelName = randomUUID()
  private readonly workers: Worker[] = []
  /** Each settles when its worker has gone, with the cause if it died. */
  private readonly exits: Promise<Death | undefined>[] = []
  private isClosed = false

  constructor(private readonly threads: number) {
    this.startNext()
  }

  /** Resolves when all have ended. */
  async run(task: SolveTask, hasFirstPlan: Promise<void>, onDeath: (death: Death) => void): Promise<void> {
    const give = async (thread: number): Promise<void> => {
      this.workers[thread].postMessage(task)
      const death = await this.exits[thread]
      if (death) onDeath(death)
    }
    const running = [give(0)]
    if (this.threads > 1)
      await Promise.race([setTimeout(WORKERS.headStart, undefined, { ref: false }), hasFirstPlan, ...running])
    while (!this.isClosed && this.workers.length < this.threads) running.push(give(this.startNext()))
    await Promise.all(running)
  }

  /** Ends the workers that are left. */
  async close(): Promise<void> {
    this.isClosed = true
    await Promise.all(this.workers.map(worker => worker.terminate()))
  }

  private startNext(): number {
    const thread = this.workers.length
    const workerData: WorkerSlot = { channelName: this.channelName, thread, threads: this.threads }
    const worker = startSolver({ workerData, ...SOLVER_OPTIONS })
    this.workers.push(worker)
    this.exits.push(exitOf(worker, () => this.isClosed).then(cause => cause && { thread, cause }))
    return thread
  }
}

/** Settles when a worker has gone: with the cause, unless it came to its end or `wasEnded` from outside. */
export function exitOf(worker: Worker, wasEnded: () => boolean): Promise<Error | undefined> {
  return new Promise(resolve => {
    let failure: Error | undefined
    worker.on('error', (error: unknown) => (failure = error instanceof Error ? error : new Error(String(error))))
    worker.on('exit', code =>
      resolve(failure ?? (code === 0 || wasEnded() ? undefined : new Error(`It left with status ${code}.`))),
    )
  })
}
