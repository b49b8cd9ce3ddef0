// A pool of workers that take tasks in turn. Each result keeps its task's place, so no report depends on the threads.
import { availableParallelism } from 'node:os'
import { solverWarning } from '../../../engine'
import { mergeWarnings, type Warning } from '../../../railway/model/warning'
import type { ResultOf, SetupOf, StudyName, TaskOf } from './study-runners'
import { StudyThread } from './study-thread'

/** A task that has ended this many workers is left out. */
const ATTEMPTS = 2
/** After this many, the cause is not in the tasks, and the study stops. */
const MOST_DEATHS = 10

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

export interface StudyResults<Result> {
  /** In the tasks' order, with gaps after a cancel and where workers failed. */
  results: (Result | undefined)[]
  warnings?: Warning[]
}

/** Does the tasks on worker threads. A worker that dies is replaced, and that is said. */
export async function runStudy<Name extends StudyName>(
  name: Name,
  setup: SetupOf<Name>,
  tasks: TaskOf<Name>[],
  { threads = availableParallelism(), signal, onProgress }: StudyOptions,
): Promise<StudyResults<ResultOf<Name>>> {
  const results: (ResultOf<Name> | undefined)[] = tasks.map(() => undefined)
  if (signal?.aborted) return { results }
  const causesOfDeath: string[] = []
  let [next, done] = [0, 0]
  const goesOn = (): boolean => !signal?.aborted && causesOfDeath.length < MOST_DEATHS

  async function work(): Promise<void> {
    let thread: StudyThread | undefined
    try {
      while (next < tasks.length && goesOn()) {
        const index = next++
        for (let attempt = 0; attempt < ATTEMPTS && !results[index] && goesOn(); attempt++) {
          thread ??= new StudyThread({ name, setup }, signal)
          const answer = await thread.ask<ResultOf<Name>>(tasks[index])
          if (answer.kind === 'result') results[index] = answer.result
          if (answer.kind !== 'death') continue
          causesOfDeath.push(answer.cause)
          await thread.end()
          thread = undefined
        }
        if (results[index] || goesOn()) onProgress?.({ done: ++done, total: tasks.length })
      }
    } finally {
      await thread?.end()
    }
  }

  onProgress?.({ done, total: tasks.length })
  await Promise.all(tasks.slice(0, threads).map(work))
  const outcome = results.every(Boolean)
    ? 'Its work was done again, so nothing is missing.'
    : 'The figures leave out the runs that were not finished.'
  const failed = (cause: string): Warning =>
    solverWarning(`A worker of the study failed: ${cause.replace(/\.$/, '')}. ${outcome}`)
  return { results, warnings: mergeWarnings(causesOfDeath.map(failed)) }
}
