import type {
  JobInput,
  JobMessage,
  JobName,
  JobOutput,
  JobProgress,
  Outcome,
  RailslotApi,
} from '../src-main/desktop/api'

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
  return {
    outcome: window.railslot.runJob(id, name, JSON.stringify(input)).then(outcome => {
      stopListening()
      return outcome.ok ? { ok: true, value: JSON.parse(outcome.value) } : outcome
    }),
    tell: message => void window.railslot.tellJob(id, JSON.stringify(message)),
    cancel: () => void window.railslot.cancelJob(id),
  }
}
