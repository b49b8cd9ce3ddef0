import { workerData } from 'node:worker_threads'
import { LinkedRace } from './linked-race'
import type { Limits } from './local-race'
import { run, type Assignment } from './runner'

export interface SolverData extends Assignment {
  channelName: string
  limits: Limits
}

/** Passing a plan on takes time in step with its size, and should stay a small part of the work. */
const STEPS_A_MILLISECOND = 1000

const data = workerData as SolverData
const race = new LinkedRace(data.channelName, data.limits, 10 + data.problem.steps.count / STEPS_A_MILLISECOND)
try {
  await run(data, race)
} finally {
  race.leave()
}
