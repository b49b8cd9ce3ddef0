import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import { SOLVER_OPTIONS } from '../../../engine'
import type { ResultOf, SetupOf, StudyName, TaskOf } from './study-runners'
import createWorker from './study-worker?nodeWorker'

export interface StudyProgress {
  done: number
  total: number
  stage?: 'uncontrolled' | 'controlled'
}

export interface StudyOptions {
  /** By default one a core. */
  threads?: number
  /** Cancels the study, which then reports on what it has finished. */
  signal?: AbortSignal
  onProgress?: (progress: StudyProgress) => void
}

/** Does the tasks on worker threads. The results are in the tasks' order, with gaps only after a cancel. */
export async function runStudy<Name extends StudyName>(
  name: Name,
  setup: SetupOf<Name>,
  tasks: TaskOf<Name>[],
  { threads = availableParallelism(), signal, onProgress }: StudyOptions,
): Promise<(ResultOf<Name> | undefined)[]> {
  const results: (ResultOf<Name> | undefined)[] = tasks.map(() => undefined)
  if (signal?.aborted) return results
  const workers = tasks.slice(0, threads).map(() => createWorker({ workerData: { name, setup }, ...SOLVER_OPTIONS }))
  let [next, done] = [0, 0]
  onProgress?.({ done, total: tasks.length })
  try {
    await Promise.all(
      workers.map(async worker => {
        while (next < tasks.length) {
          const index = next++
          worker.postMessage(tasks[index])
          results[index] = (await once(worker, 'message', { signal }))[0]
          onProgress?.({ done: ++done, total: tasks.length })
        }
      }),
    )
  } catch (error) {
    if (!signal?.aborted) throw error
  } finally {
    await Promise.all(workers.map(worker => worker.terminate()))
  }
  return results
}
