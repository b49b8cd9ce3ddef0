// What passes between the job runner and a job's worker.
import type { Outcome } from '../../api'
import type { Grants } from '../../grants'
import type { JobName } from './job-table'

export interface JobOrder {
  name: JobName
  inputJson: string
  grants: Grants
}

export type ToWorker = { kind: 'cancel' } | { kind: 'message'; json: string }
export type FromWorker = { kind: 'progress'; json: string } | { kind: 'end'; outcome: Outcome<string> }
