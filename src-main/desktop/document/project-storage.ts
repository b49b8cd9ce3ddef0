// Projects to and from disk, through workers, so that the main thread never parses one.
import fs from 'node:fs/promises'
import { FailureError } from '../failure'
import { startJob } from '../jobs/runner/job-runner'
import type { JobOrder } from '../jobs/runner/messages'

async function finish(order: JobOrder): Promise<string> {
  const outcome = await startJob(order).outcome
  if (!outcome.ok) throw new FailureError(outcome.failure)
  return outcome.value
}

export function loadProject(path: string, { isExample = false } = {}): Promise<string> {
  const grants = new Map([['file', { path, access: 'read' as const }]])
  return finish({ name: 'open', inputJson: JSON.stringify({ handle: 'file', isExample }), grants })
}

export async function storeProject(path: string, json: string): Promise<void> {
  const grants = new Map([['file', { path, access: 'write' as const }]])
  await finish({ name: 'save', inputJson: `{"file":${json},"handle":"file"}`, grants })
}

/** Differs once anyone has written to the file. Absent if there is no file. */
export async function stampOf(path: string): Promise<string | undefined> {
  const stats = await fs.stat(path).catch(() => undefined)
  return stats && `${stats.size} ${stats.mtimeMs}`
}
