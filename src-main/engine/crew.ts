import { randomUUID } from 'node:crypto'
import type { Worker } from 'node:worker_threads'
import type { SolveTask } from './solve'
import type { Seat } from './solver-worker'
import startSolver from './solver-worker?nodeWorker'
import { SOLVER_OPTIONS } from './worker-options'

/** The workers of one solve. They take a while to start, so a caller may start them before its problem is ready. */
export class Crew {
  readonly channelName = randomUUID()
  readonly failures: unknown[] = []
  readonly exited: Promise<unknown>
  private readonly workers: Worker[]

  constructor(threads: number) {
    this.workers = Array.from({ length: threads }, (_, thread) => {
      const workerData: Seat = { channelName: this.channelName, thread, threads }
      return startSolver({ workerData, ...SOLVER_OPTIONS }).on('error', error => this.failures.push(error))
    })
    this.exited = Promise.all(this.workers.map(worker => new Promise(resolve => worker.on('exit', resolve))))
  }

  assign(task: SolveTask): void {
    for (const worker of this.workers) worker.postMessage(task)
  }

  async dismiss(): Promise<void> {
    await Promise.all(this.workers.map(worker => worker.terminate()))
  }
}
