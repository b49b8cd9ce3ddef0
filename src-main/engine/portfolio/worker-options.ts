import type { WorkerOptions } from 'node:worker_threads'

/** For each worker that solves. */
export const SOLVER_OPTIONS: WorkerOptions = {
  // Past this it fails alone, where in Electron it would otherwise end the app. Typed arrays and HiGHS are outside it.
  resourceLimits: { maxOldGenerationSizeMb: 1024 },
  // A worker would inherit this flag of `node -e`, and refuse to start from a file.
  execArgv: process.execArgv.some(flag => flag.startsWith('--input-type')) ? [] : undefined,
}
