import os from 'node:os'
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads'
import * as z from 'zod'
import { outcomeOf } from '../../failure'
import { grantedPath } from '../../grants'
import type { Job } from './job'
import { JOBS } from './job-table'
import type { FromWorker, JobOrder, ToWorker } from './messages'

const post = (message: FromWorker): void => parentPort?.postMessage(message)

function checked<Value>(schema: z.ZodType<Value>, json: string): Value {
  const result = schema.safeParse(JSON.parse(json))
  if (!result.success) throw new Error(`the job was given wrong arguments\n${z.prettifyError(result.error)}`)
  return result.data
}

/** Lets the window go before this thread and those that it starts. Only Linux sets a priority for one thread alone. */
function yieldToWindow(): void {
  const { PRIORITY_BELOW_NORMAL } = os.constants.priority
  try {
    if (process.platform === 'linux' && os.getPriority() < PRIORITY_BELOW_NORMAL) os.setPriority(PRIORITY_BELOW_NORMAL)
  } catch {
    // A sandbox may forbid it, and the job can do without.
  }
}

async function perform({ name, inputJson, grants }: JobOrder): Promise<string> {
  if (name !== 'open') yieldToWindow()
  const job: Job<z.ZodType, unknown, unknown, unknown> = (await JOBS[name]()).job
  const controller = new AbortController()
  // Messages wait here until the job listens.
  const unheard: unknown[] = []
  let hear = (message: unknown): void => void unheard.push(message)
  const receive = (order: ToWorker): void => {
    if (order.kind === 'cancel') controller.abort()
    else hear(checked(job.message ?? z.never(), order.json))
  }
  parentPort?.on('message', receive)
  const output = await job.run(checked(job.input, inputJson), {
    signal: controller.signal,
    report: progress => post({ kind: 'progress', json: JSON.stringify(progress) }),
    onMessage(listener) {
      hear = listener
      unheard.splice(0).forEach(message => listener(message))
    },
    listen() {
      for (let next; parentPort && (next = receiveMessageOnPort(parentPort));) receive(next.message)
    },
    pathToRead: handle => grantedPath(grants, handle, 'read'),
    pathToWrite: handle => grantedPath(grants, handle, 'write'),
  })
  return JSON.stringify(output ?? null)
}

// A worker whose event loop runs empty can hang: see `serveOneTask`. This one is ended from outside.
parentPort?.ref()
void outcomeOf(() => perform(workerData)).then(outcome => post({ kind: 'end', outcome }))
