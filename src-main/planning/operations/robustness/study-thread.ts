import type { Worker } from 'node:worker_threads'
import { SOLVER_OPTIONS } from '../../../engine'
import type { StudyName } from './study-runners'
import createWorker from './study-worker?nodeWorker'

type ThreadEnd = { kind: 'death'; cause: string } | { kind: 'cancel' }

/** One worker of a study. Whatever happens to it, a task gets an answer. */
export class StudyThread {
  private readonly worker: Worker
  private readonly ended: Promise<ThreadEnd>
  private onCancel = (): void => {}

  constructor(
    workerData: { name: StudyName; setup: unknown },
    private readonly signal?: AbortSignal,
  ) {
    this.worker = createWorker({ workerData, ...SOLVER_OPTIONS })
    this.ended = new Promise(resolve => {
      const die = (cause: string): void => resolve({ kind: 'death', cause })
      this.worker.on('error', (error: unknown) => die(error instanceof Error ? error.message : String(error)))
      this.worker.on('messageerror', () => die('its answer could not be read'))
      this.worker.on('exit', code => die(`it stopped with exit code ${code}`))
      this.onCancel = () => resolve({ kind: 'cancel' })
    })
    signal?.addEventListener('abort', this.onCancel)
  }

  ask<Result>(task: unknown): Promise<{ kind: 'result'; result: Result } | ThreadEnd> {
    return new Promise(resolve => {
      this.worker.once('message', (result: Result) => resolve({ kind: 'result', result }))
      void this.ended.then(resolve)
      this.worker.postMessage(task)
    })
  }

  async end(): Promise<void> {
    this.signal?.removeEventListener('abort', this.onCancel)
    await this.worker.terminate()
  }
}
