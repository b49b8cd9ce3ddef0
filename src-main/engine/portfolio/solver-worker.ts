import { once } from 'node:events'
import { parentPort, workerData, type MessagePort } from 'node:worker_threads'
import { WORKERS } from '../tuning'
import { LinkedState } from './linked-state'
import { Portfolio } from './portfolio'
import type { SolveTask, WorkerSlot } from './task'

const slot = workerData as WorkerSlot
const [task] = (await once(parentPort as MessagePort, 'message')) as [SolveTask]
const { least, perStep } = WORKERS.exchange
const state = new LinkedState(slot, task.limits, least + perStep * task.problem.steps.count)
try {
  await new Portfolio(task, state, slot).run()
} finally {
  state.leave()
}
