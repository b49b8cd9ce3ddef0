// The built command with real workers, each of which goes wrong once it has found a plan.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { beforeEach, expect, it } from 'vitest'
import { wishProject } from '../support/cases/extra-train'
import { CLI, railslot } from '../support/cli'
import { readJson, scratchFolder } from '../support/scratch'

const scratch = scratchFolder()
const project = scratch.write('project.json', wishProject())
const output = scratch.path('revision.json')

function reviseWith(harm, timeLimit = 100) {
  const node = ['--require', path.resolve('test/support/sabotage.cjs')]
  const args = ['revise', project, '-o', output, '--threads', '1', '--time-limit', String(timeLimit)]
  return spawnSync(process.execPath, [...node, CLI, ...args], {
    env: { ...process.env, SABOTAGE: harm },
    encoding: 'utf8',
  })
}

function expectUnprovenPlan({ status }) {
  expect(status).toBe(0)
  expect(readJson(output)).toMatchObject({ status: 'feasible', bound: 0, unplaced: [] })
  expect(railslot('check', project, output).stdout).toContain('keeps every rule')
}

beforeEach(() => fs.rmSync(output, { force: true }))

it.each([
  ['crash', 'sabotaged'],
  ['fill the memory', 'memory limit'],
])('keeps the best plan of workers that %s, and says why they stopped', (harm, cause) => {
  const result = reviseWith(harm)
  expectUnprovenPlan(result)
  expect(result.stderr).toMatch(new RegExp(`A solver failed.*${cause}`))
})

it('ends a worker that ignores the time limit, and keeps its best plan', () => {
  // On a busy machine the limit may pass before the worker has begun.
  for (const timeLimit of [1, 5, 25]) {
    const result = reviseWith('hang', timeLimit)
    if (readJson(output).status !== 'unknown') return expectUnprovenPlan(result)
  }
  expect.fail('No plan was kept.')
})

it.each(['claim that there is no plan', 'claim too high a bound'])('distrusts workers that have a plan and %s', harm =>
  expectUnprovenPlan(reviseWith(harm)),
)

it('never writes a plan that the rules reject', () => {
  const { status, stderr } = reviseWith('break the rules')
  expect(stderr).toContain('A plan was set aside')
  expect(status).toBe(1)
  expect(readJson(output)).toMatchObject({ status: 'unknown', trains: [] })
})

it('leaves an earlier revision alone when every worker fails with no plan', () => {
  scratch.write('revision.json', 'earlier')
  expect(reviseWith('crash at once')).toMatchObject({ status: 70, stderr: expect.stringContaining('sabotaged') })
  expect(fs.readFileSync(output, 'utf8')).toBe('earlier')
})
