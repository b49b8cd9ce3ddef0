import type * as z from 'zod'
import type { Job } from './job'

/** Every job that the window can run. To add one, export a `job` from a file beside this one, and name it here. */
export const JOBS = {
  open: () => import('../open'),
  save: () => import('../save'),
  import: () => import('../import'),
  rollingStock: () => import('../rolling-stock'),
  template: () => import('../template'),
  export: () => import('../export'),
  exportFormats: () => import('../export-formats'),
  exportText: () => import('../export-text'),
  revise: () => import('../revise'),
  repair: () => import('../repair'),
  placements: () => import('../placements'),
  refusal: () => import('../refusal'),
  compare: () => import('../compare'),
  simulate: () => import('../simulate'),
  sensitivity: () => import('../sensitivity'),
  live: () => import('../live'),
}

export type JobName = keyof typeof JOBS

type Parts<Name extends JobName> =
  Awaited<ReturnType<(typeof JOBS)[Name]>>['job'] extends Job<infer Input, infer Output, infer Progress, infer Message>
    ? { input: z.input<Input>; output: Output; progress: Progress; message: Message }
    : never

export type JobInput<Name extends JobName> = Parts<Name>['input']
export type JobOutput<Name extends JobName> = Parts<Name>['output']
export type JobProgress<Name extends JobName> = Parts<Name>['progress']
export type JobMessage<Name extends JobName> = Parts<Name>['message']
