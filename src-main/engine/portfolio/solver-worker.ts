import { workerData } from 'node:worker_threads'
import { WORKERS } from '../tuning'
import { LinkedState } from './linked-state'
import { Portfolio } from './portfolio'
import type { SolveTask, WorkerSlot } from './task'
import { serveOneTask } from './worker-task'

await serveOneTask(async (task: SolveTask) => {
  const slot = workerData as WorkerSlot
  const { least, perStep } = WORKERS.exchange
  const state = new LinkedState(slot, task.limits, least + perStep * task.problem.steps.count)
  try {
    await new Portfolio(task, state, slot).run()
  } finally {
    state.leave()
  }
})
