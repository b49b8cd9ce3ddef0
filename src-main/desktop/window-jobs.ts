import type { JobName } from './api'
import { FailureError } from './failure'
import type { Grants } from './grants'
import { startJob, type StartedJob } from './jobs/runner/job-runner'

/** The jobs that a window has running, by the ids that it gave them. */
export class WindowJobs {
  private readonly running = new Map<number, StartedJob>()

  constructor(
    private readonly grants: Grants,
    private readonly onProgress: (progress: { id: number; json: string }) => void,
  ) {}

  async run(id: number, name: JobName, inputJson: string): Promise<string> {
    if (this.running.has(id)) throw new Error(`job ${id} is already running`)
    const isCurrent = (): boolean => this.running.get(id) === job
    const job = startJob({ name, inputJson, grants: this.grants }, json => {
      if (isCurrent()) this.onProgress({ id, json })
    })
    this.running.set(id, job)
    const outcome = await job.outcome
    if (isCurrent()) this.running.delete(id)
    if (!outcome.ok) throw new FailureError(outcome.failure)
    return outcome.value
  }

  tell(id: number, json: string): void {
    this.running.get(id)?.tell(json)
  }

  cancel(id: number): void {
    this.running.get(id)?.cancel()
  }

  /** When the page that started them has gone. A new page uses the same ids again. */
  abandonAll(): void {
    this.running.forEach(job => job.cancel())
    this.running.clear()
  }
}
