import fs from 'node:fs'
import { Worker } from 'node:worker_threads'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { startJob } from '../../../src-main/desktop/jobs/runner/job-runner'
import { wishProject } from '../../support/cases/extra-train'
import { maintenance } from '../../support/cases/tiny-railway'
import { EXAMPLE, readJson, scratchFolder } from '../../support/scratch'

const scratch = scratchFolder()
const order = (name, input, grants = []) => ({ name, inputJson: JSON.stringify(input), grants: new Map(grants) })

afterEach(() => vi.useRealTimers())

describe('a job', () => {
  it('answers a solve', async () => {
    const { value } = await startJob(order('revise', { project: wishProject(), threads: 1 })).outcome
    expect(JSON.parse(value)).toMatchObject({ status: 'optimal', cost: 960 })
  })

  it('streams plans, and on Cancel answers with the best so far', async () => {
    const project = { ...readJson(EXAMPLE), requests: [maintenance('W1', 'E-DAT', 3600, '18:00')] }
    let streamed
    const job = startJob(order('revise', { project, threads: 1, timeLimit: 3600 }), json => {
      streamed ??= JSON.parse(json).revision
      if (streamed) job.cancel()
    })
    const revision = JSON.parse((await job.outcome).value)
    expect(revision.status).toBe('feasible')
    expect(revision.unplaced.length).toBeLessThanOrEqual(streamed.unplaced.length)
  })

  it('gives bad input back as a value, with its place', async () => {
    const { failure } = await startJob(order('revise', { project: wishProject({ policy: { now: 'noon' } }) })).outcome
    expect(failure).toMatchObject({ kind: 'input', faults: [{ path: ['policy', 'now'] }] })
  })

  it('writes only to a file that was chosen for writing', async () => {
    const file = scratch.write('chosen.csv', 'old')
    const attempt = (handle, access) =>
      startJob(order('export', { project: wishProject(), format: 'csv', handle }, [['h', { path: file, access }]]))
        .outcome
    expect((await attempt(file, 'write')).ok).toBe(false)
    expect((await attempt('h', 'read')).ok).toBe(false)
    expect(fs.readFileSync(file, 'utf8')).toBe('old')
    expect((await attempt('h', 'write')).ok).toBe(true)
    expect(fs.readFileSync(file, 'utf8')).toContain('09:55:00')
  })
})

describe('a worker that goes wrong costs that job only, and what it reported is kept', () => {
  function startWith(trouble, onProgress) {
    const source = `require('node:worker_threads').parentPort.postMessage({ kind: 'progress', json: '1' }); ${trouble}`
    const limits = { maxOldGenerationSizeMb: 16 }
    return startJob(order('revise', {}), onProgress, () => new Worker(source, { eval: true, resourceLimits: limits }))
  }

  it.each([
    ['throws', 'setImmediate(() => { throw new Error("broken") })', 'broken'],
    ['exits', 'process.exit(3)', 'ended without an answer'],
    ['runs out of memory', 'setTimeout(() => { for (let list; ; ) list = { list } }, 50)', 'ran out of memory'],
  ])('when it %s', async (_, trouble, cause) => {
    const onProgress = vi.fn()
    const { failure } = await startWith(trouble, onProgress).outcome
    expect(failure).toEqual({ kind: 'internal', message: expect.stringContaining(cause) })
    expect(onProgress).toHaveBeenCalledWith('1')
  })

  it('when it ignores Cancel', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    const job = startWith('for (;;);', () => {
      job.cancel()
      vi.runAllTimers()
    })
    expect((await job.outcome).failure.kind).toBe('cancelled')
  })
})
