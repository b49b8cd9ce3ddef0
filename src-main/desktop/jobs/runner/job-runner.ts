import type { Worker, WorkerOptions } from 'node:worker_threads'
import type { Outcome } from '../../api'
import createJobWorker from './job-worker?nodeWorker'
import type { FromWorker, JobOrder, ToWorker } from './messages'

/** How long a cancelled job has to answer with what it has. */
const GRACE_MILLISECONDS = 3000
/** Past this a job fails alone. In Electron all the heaps of a process share 4 GB, and filling that ends the app. */
const HEAP_MEGABYTES = 2048

export interface StartedJob {
  /** Settles once the worker, and every worker that it started, has gone. */
  outcome: Promise<Outcome<string>>
  tell(json: string): void
  cancel(): void
}

function crash(cause: string): Outcome<string> {
  return { ok: false, failure: { kind: 'internal', message: `The work stopped: ${cause}. The project is unharmed.` } }
}

/** Runs a job in a worker of its own, so that whatever befalls it costs that job only. */
export function startJob(
  order: JobOrder,
  onProgress: (json: string) => void = () => {},
  createWorker: (options: WorkerOptions) => Worker = createJobWorker,
): StartedJob {
  const worker = createWorker({ workerData: order, resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES } })
  const post = (message: ToWorker): void => worker.postMessage(message)
  let result: Outcome<string> | undefined
  let graceTimer: NodeJS.Timeout | undefined
  const end = (outcome: Outcome<string>): void => {
    result ??= outcome
    void worker.terminate()
  }

  worker.on('message', (message: FromWorker) =>
    message.kind === 'progress' ? onProgress(message.json) : end(message.outcome),
  )
  worker.on('error', (error: NodeJS.ErrnoException) =>
    end(crash(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : error.message)),
  )
  return {
    outcome: new Promise(resolve =>
      worker.on('exit', () => {
        clearTimeout(graceTimer)
        resolve(result ?? crash('its thread ended without an answer'))
      }),
    ),
    tell: json => post({ kind: 'message', json }),
    cancel() {
      post({ kind: 'cancel' })
      const cancelled: Outcome<string> = { ok: false, failure: { kind: 'cancelled', message: 'Cancelled.' } }
      graceTimer ??= setTimeout(() => end(cancelled), GRACE_MILLISECONDS).unref()
    },
  }
}
