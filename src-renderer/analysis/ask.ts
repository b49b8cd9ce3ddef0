import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { nextTask } from '../common/next-task'
import { deltaOf } from './file-delta'
import type { Question, Reply, Subject } from './questions'

let worker: Worker | undefined
let lastSent: ProjectFile | undefined
let queue: Promise<unknown> = Promise.resolve()

/**
 * Asks the page's worker, which remembers the last project so that an edit costs only its difference.
 * A question that is no longer `wanted` when its turn comes is dropped, so fast typing builds no backlog.
 */
export function ask<Name extends Question>(
  question: Name,
  { file, ...subject }: { file: ProjectFile } & Partial<Subject>,
  wanted: () => boolean,
): Promise<Reply<Name> | undefined> {
  const reply = queue.then(nextTask).then(() => {
    if (!wanted()) return undefined
    const asked = (worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }))
    asked.postMessage(
      JSON.stringify({ question, delta: file === lastSent ? undefined : deltaOf(lastSent, file), subject }),
    )
    lastSent = file
    return new Promise<Reply<Name>>(resolve => {
      asked.onmessage = ({ data }: MessageEvent<Reply<Name>>) => resolve(data)
      asked.onerror = () => {
        asked.terminate()
        worker = lastSent = undefined
        resolve({ error: 'The check stopped unexpectedly.' })
      }
    })
  })
  queue = reply
  return reply
}
