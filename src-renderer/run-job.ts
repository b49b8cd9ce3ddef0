import type {
  JobInput,
  JobMessage,
  JobName,
  JobOutput,
  JobProgress,
  JsonText,
  Outcome,
  RailslotApi,
} from '../src-main/desktop/api'
import type { ProjectFile } from '../src-main/railway/file/project-file'
import { sendJson } from './send-json'

declare global {
  interface Window {
    railslot: RailslotApi
  }
}

export interface RunningJob<Name extends JobName> {
  outcome: Promise<Outcome<JobOutput<Name>>>
  tell(message: JobMessage<Name>): void
  /** The job may still answer with what it has, as a solve does. Otherwise it fails as `cancelled`. */
  cancel(): void
}

let lastId = 0

/** Runs a job of the main process's job table in a worker thread. */
export function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  onProgress?: (progress: JobProgress<Name>) => void,
): RunningJob<Name> {
  const id = ++lastId
  const stopListening = window.railslot.onJobProgress(progress => {
    if (progress.id === id) onProgress?.(JSON.parse(progress.json))
  })
  const start = (json: JsonText): Promise<Outcome<string>> => window.railslot.runJob(id, name, json)
  const { project } = input as { project?: ProjectFile }
  const started = project?.trains
    ? sendJson({ file: project }, start, file => ({ ...(input as object), project: file }))
    : Promise.resolve({ answer: start(JSON.stringify(input)) })
  // Once it has started, a message does not wait behind the redraw that its edit causes.
  let onceStarted = (call: () => unknown): void => void started.then(call)
  void started.then(() => (onceStarted = call => void call()))
  return {
    outcome: started.then(async ({ answer }) => {
      const outcome = await answer
      stopListening()
      return outcome.ok ? { ok: true, value: JSON.parse(outcome.value) } : outcome
    }),
    tell: message => onceStarted(() => window.railslot.tellJob(id, JSON.stringify(message))),
    cancel: () => onceStarted(() => window.railslot.cancelJob(id)),
  }
}
