// The built command with real workers, each of which goes wrong once it has found a plan.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { beforeEach, expect, it } from 'vitest'
import { blockedLine } from '../support/cases/blocked-line'
import { wishProject } from '../support/cases/extra-train'
import { CLI, railslot } from '../support/cli'
import { readJson, scratchFolder } from '../support/scratch'
import { takeSolverWarnings } from '../support/solver-log'

const scratch = scratchFolder()
const project = scratch.write('project.json', wishProject())
const output = scratch.path('revision.json')

function sabotaged(harm, ...args) {
  const node = ['--require', path.resolve('test/support/sabotage.cjs')]
  return spawnSync(process.execPath, [...node, CLI, ...args, '-o', output, '--threads', '1'], {
    env: { ...process.env, SABOTAGE: harm },
    encoding: 'utf8',
  })
}

const reviseWith = (harm, timeLimit = 100) => sabotaged(harm, 'revise', project, '--time-limit', String(timeLimit))

function expectUnprovenPlan({ status }, of = project) {
  expect(status).toBe(0)
  expect(readJson(output)).toMatchObject({ status: 'feasible', bound: 0, unplaced: [] })
  expect(railslot('check', of, output).stdout).toContain('keeps every rule')
}

/** In the revision, on standard error, and in the log through which it would fail a test that had not provoked it. */
function expectWarning({ stderr }, words) {
  const { warnings } = readJson(output)
  expect(warnings).toContainEqual({ kind: 'solver', message: expect.stringContaining(words) })
  for (const { message } of warnings) expect(stderr).toContain(`Warning: ${message}`)
  expect(takeSolverWarnings()).toEqual(warnings.map(({ message }) => message))
}

beforeEach(() => fs.rmSync(output, { force: true }))

it.each([
  ['crash', 'A solver failed (sabotaged)'],
  ['leave', 'left with status 3'],
  ['fill the memory', 'memory limit'],
  ['overprice the plan', 'The solver priced a plan at'],
  ['claim that there is no plan', 'a bound had ruled out'],
  ['claim too high a bound', 'a bound had ruled out'],
])('keeps the plan of workers that %s, withdraws their bound, and says why', (harm, cause) => {
  const result = reviseWith(harm)
  expectUnprovenPlan(result)
  expectWarning(result, cause)
})

it('does the same where the search for cancellations and turns fails', () => {
  const blocked = scratch.write('blocked.json', blockedLine())
  const result = sabotaged('crash the decision search', 'revise', blocked, '--work-limit', '1')
  expectUnprovenPlan(result, blocked)
  const message = expect.stringContaining('cancellations and turns failed (sabotaged)')
  expect(readJson(output).warnings).toEqual([{ kind: 'solver', message }])
  expect(takeSolverWarnings()).toContainEqual(message)
})

it('does not call a DISPLIB solution optimal that the engine has overpriced', () => {
  const train = [
    { min_duration: 5, successors: [1] },
    { min_duration: 0, successors: [] },
  ]
  const objective = [{ type: 'op_delay', train: 0, operation: 1, coeff: 1 }]
  const result = sabotaged(
    'overprice the plan',
    'displib',
    scratch.write('displib.json', { trains: [train], objective }),
  )
  expect(result.stdout).toContain('feasible: cost 5, bound 0')
  expect(result.stderr).toContain('Warning: The solver priced a solution at 1005, and the checker at 5.')
  expect(takeSolverWarnings()).toHaveLength(1)
})

it('ends a worker that ignores the time limit, and keeps its best plan', () => {
  // On a busy machine the limit may pass before the worker has begun.
  for (const timeLimit of [1, 5, 25]) {
    const result = reviseWith('hang', timeLimit)
    if (readJson(output).status !== 'unknown') return expectUnprovenPlan(result)
  }
  expect.fail('No plan was kept.')
})

it('never writes a plan that the rules reject', () => {
  const result = reviseWith('break the rules')
  expectWarning(result, 'A plan was set aside')
  expect(result.status).toBe(1)
  expect(readJson(output)).toMatchObject({ status: 'unknown', trains: [] })
})

it('leaves an earlier revision alone when every worker fails with no plan', () => {
  scratch.write('revision.json', 'earlier')
  expect(reviseWith('crash at once')).toMatchObject({ status: 70, stderr: expect.stringContaining('sabotaged') })
  expect(fs.readFileSync(output, 'utf8')).toBe('earlier')
  expect(takeSolverWarnings()).toHaveLength(1)
})
