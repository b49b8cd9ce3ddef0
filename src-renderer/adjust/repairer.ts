import type { JobMessage, JobProgress, Outcome } from '../../src-main/desktop/api'
import type { ProjectFile } from '../../src-main/railway/file/project-file'
import { withoutUnchanged } from '../../src-main/railway/revision/changed-trains'
import { sharedMaster } from '../../src-main/railway/revision/shared-master'
import { runJob, type RunningJob } from '../run-job'
import type { Result } from '../stores/solve'

type Answer = Outcome<JobProgress<'repair'>>

export const partsThatDiffer = (one: ProjectFile, other: ProjectFile): string[] =>
  Object.keys({ ...one, ...other }).filter(part => one[part] !== other[part])

/** A job that has read `file`, and repairs one edit of it at a time. */
export class Repairer {
  hasEnded = false
  private readonly job: RunningJob<'repair'>
  private answer?: (answer: Answer) => void

  constructor(readonly file: ProjectFile) {
    this.job = runJob('repair', { project: file }, value => this.answer?.({ ok: true, value }))
    void this.job.outcome.then(outcome => {
      this.hasEnded = true
      this.answer?.(outcome.ok ? { ok: false, failure: { kind: 'cancelled', message: 'Cancelled.' } } : outcome)
    })
  }

  /** Without a `base`, it repairs the master. */
  repair(edited: ProjectFile, base: Result | undefined, timeLimit: number): Promise<Answer> {
    this.job.tell({ ...this.orderFor(edited, base), timeLimit })
    return new Promise(resolve => (this.answer = resolve))
  }

  foresee(edited: ProjectFile, base: Result | undefined, timeLimit: number): void {
    this.job.tell({ ...this.orderFor(edited, base), timeLimit, isForeseen: true })
  }

  end(): void {
    this.hasEnded = true
    this.job.cancel()
  }

  private orderFor(edited: ProjectFile, base: Result | undefined): Omit<JobMessage<'repair'>, 'timeLimit'> {
    const former = base && {
      file: this.partsOf(base.file),
      plan: base.revision.dated ? base.revision : withoutUnchanged(sharedMaster(base.project), base.revision),
    }
    return { edited: this.partsOf(edited), former }
  }

  private partsOf(file: ProjectFile): Record<string, unknown> {
    return Object.fromEntries(partsThatDiffer(this.file, file).map(part => [part, file[part] ?? null]))
  }
}
