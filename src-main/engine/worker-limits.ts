import type { ResourceLimits } from 'node:worker_threads'

/**
 * For each worker that solves. Past this it fails alone, where in Electron it would otherwise end the app.
 * Typed arrays and HiGHS's memory are outside the heap.
 */
export const SOLVER_LIMITS: ResourceLimits = { maxOldGenerationSizeMb: 1024 }
