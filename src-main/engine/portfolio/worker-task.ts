import { once } from 'node:events'
import { parentPort, type MessagePort } from 'node:worker_threads'

/**
 * The whole life of a worker: it waits for one task, does it, and exits. Its event loop never runs empty, since Node
 * then waits for V8's compiler, which may be waiting for this thread. That would hang every later worker as well.
 */
export async function serveOneTask<Task>(work: (task: Task, port: MessagePort) => Promise<void>): Promise<never> {
  const port = parentPort as MessagePort
  const [task] = (await once(port, 'message')) as [Task]
  port.ref()
  await work(task, port)
  // In a worker this ends the thread alone.
  process.exit(0)
}
