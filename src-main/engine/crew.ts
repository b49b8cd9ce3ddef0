import { randomUUID } from 'node:crypto'
import type { Worker } from 'node:worker_threads'
import type { SolveTask } from './solve'
import type { Seat } from './solver-worker'
import startSolver from './solver-worker?nodeWorker'
import { SOLVER_OPTIONS } from './worker-options'

/**
 * The workers of one solve. The first starts at once, so a caller may let it load while the problem is being built.
 * The others would only slow that down, and start with the task.
 */
export class Crew {
  readonly channelName = randomUUID()
  readonly failures: unknown[] = []
  private readonly workers: Worker[] = []
  private readonly exits: Promise<unknown>[] = []

  constructor(private readonly threads: number) {
    this.startNext()
  }

  /** Resolves when all have ended. */
  async assign(task: SolveTask): Promise<void> {
    for (let thread = 0; thread < this.threads; thread++) (this.workers.at(thread) ?? this.startNext()).postMessage(task)
    await Promise.all(this.exits)
  }

  async dismiss(): Promise<void> {
    await Promise.all(this.workers.map(worker => worker.terminate()))
  }

  private startNext(): Worker {
    const workerData: Seat = { channelName: this.channelName, thread: this.workers.length, threads: this.threads }
    const worker = startSolver({ workerData, ...SOLVER_OPTIONS }).on('error', error => this.failures.push(error))
    this.workers.push(worker)
    this.exits.push(new Promise(resolve => worker.on('exit', resolve)))
    return worker
  }
}
