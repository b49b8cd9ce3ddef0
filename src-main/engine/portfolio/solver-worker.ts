import { once } from 'node:events'
import { parentPort, workerData, type MessagePort } from 'node:worker_threads'
import { LinkedState } from './linked-state'
import { run } from './runner'
import type { SolveTask } from './solve'

/** A worker's place in its pool. */
export interface WorkerSlot {
  channelName: string
  thread: number
  threads: number
}

/** Passing a plan on takes time in step with its size, and should stay a small part of the work. */
const STEPS_A_MILLISECOND = 1000

const slot = workerData as WorkerSlot
const [task] = (await once(parentPort as MessagePort, 'message')) as [SolveTask]
const shared = new LinkedState(slot.channelName, task.limits, 10 + task.problem.steps.count / STEPS_A_MILLISECOND)
try {
  await run({ ...task, ...slot }, shared)
} finally {
  shared.leave()
}
