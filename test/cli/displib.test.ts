import fs from 'node:fs'
import { expect, it } from 'vitest'
import { railslot } from '../support/cli'
import { readJson, scratchFolder } from '../support/scratch'

const scratch = scratchFolder()
const train = first => [
  { ...first, min_duration: 5, resources: [{ resource: 'a' }], successors: [1] },
  { successors: [] },
]
const objective = [0, 1].map(at => ({ type: 'op_delay', train: at, operation: 1, coeff: 1 + at }))

it('writes a solution that --check accepts, and refuses a wrong cost', () => {
  const problem = scratch.write('two.json', { trains: [train(), train()], objective })
  expect(railslot('displib', problem, '-o', scratch.path('out.json'))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('optimal: cost 20, bound 20'),
  })
  expect(railslot('displib', problem, '--check', scratch.path('out.json'))).toMatchObject({
    status: 0,
    stdout: 'valid: cost 20\n',
  })
  const wrong = scratch.write('wrong.json', { ...readJson(scratch.path('out.json')), objective_value: 19 })
  expect(railslot('displib', problem, '--check', wrong)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('costs 20'),
  })
})

it('exits 1 and writes nothing for an infeasible problem', () => {
  const problem = scratch.write('stuck.json', { trains: [train({ start_ub: 0 }), train({ start_ub: 0 })], objective })
  const { status, stdout } = railslot('displib', problem, '-o', scratch.path('none.json'))
  expect([status, stdout.split(':')[0], fs.existsSync(scratch.path('none.json'))]).toEqual([1, 'infeasible', false])
})

it('exits 2 on a broken problem, or with no output named', () => {
  const problem = scratch.write('broken.json', { trains: [[{ successors: [3] }]], objective: [] })
  expect(railslot('displib', problem, '-o', scratch.path('none.json'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('broken.json: train 0, operation 0, successors'),
  })
  expect(railslot('displib', problem).status).toBe(2)
})
