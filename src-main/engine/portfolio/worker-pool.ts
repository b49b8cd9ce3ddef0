import { randomUUID } from 'node:crypto'
import { setTimeout } from 'node:timers/promises'
import type { Worker } from 'node:worker_threads'
import { isTimetableFixed } from '../problem/traits'
import type { SolveTask } from './solve'
import type { WorkerSlot } from './solver-worker'
import startSolver from './solver-worker?nodeWorker'
import { SOLVER_OPTIONS } from './worker-options'

/** The others wait at most these milliseconds: for a first plan, or among fixed trains for the first worker's proof. */
const HEAD_START = { plan: 400, proof: 1000 }

/**
 * The workers of one solve. The first starts at once, so a caller may let it load while the problem is being built.
 * The others would only slow it down, and start after its head start.
 */
export class WorkerPool {
  readonly channelName = randomUUID()
  readonly failures: unknown[] = []
  private readonly workers: Worker[] = []
  private readonly exits: Promise<unknown>[] = []
  private isDismissed = false

  constructor(private readonly threads: number) {
    this.startNext()
  }

  /** Resolves when all have ended. */
  async assign(task: SolveTask, hasFirstPlan: Promise<void>): Promise<void> {
    this.workers[0].postMessage(task)
    if (this.threads > 1) {
      const after = (milliseconds: number): Promise<void> => setTimeout(milliseconds, undefined, { ref: false })
      const signs =
        task.options.solver !== 'milp' && isTimetableFixed(task.problem)
          ? [after(HEAD_START.proof)]
          : [after(HEAD_START.plan), hasFirstPlan]
      await Promise.race([...signs, ...this.exits])
    }
    while (!this.isDismissed && this.workers.length < this.threads) this.startNext().postMessage(task)
    await Promise.all(this.exits)
  }

  async dismiss(): Promise<void> {
    this.isDismissed = true
    await Promise.all(this.workers.map(worker => worker.terminate()))
  }

  private startNext(): Worker {
    const workerData: WorkerSlot = { channelName: this.channelName, thread: this.workers.length, threads: this.threads }
    const worker = startSolver({ workerData, ...SOLVER_OPTIONS }).on('error', error => this.failures.push(error))
    this.workers.push(worker)
    this.exits.push(new Promise(resolve => worker.on('exit', resolve)))
    return worker
  }
}
