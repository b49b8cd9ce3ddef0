import { expect, it } from 'vitest'
import { summariseStop } from '../../src-main/cli/stopping-summary'
import { wishProject } from '../support/cases/extra-train'
import { railslot } from '../support/cli'
import { readJson, scratchFolder } from '../support/scratch'

const scratch = scratchFolder()

it('says why it stopped short of a proof, and gives the command that goes on', () => {
  const said = (revision, hasSettled = false) =>
    summariseStop(revision, { hasSettled, project: 'my line.railslot', output: 'r.json' }).join('\n')
  expect(said({ status: 'feasible', seconds: 4 }, true)).toMatch(
    /no longer improving\. To go on from this plan:\n {2}railslot revise (['"])my line\.railslot\1 -o r\.json --start r\.json --time-limit 120$/,
  )
  expect(said({ status: 'feasible', seconds: 30 })).toMatch(/^Stopped at the default limit of 30 s\. .*--start/s)
  expect(said({ status: 'unknown', seconds: 30 })).toMatch(/To search longer:\n.* -o r\.json --time-limit 120$/)
  expect(said({ status: 'optimal', seconds: 29 })).toBe('')
})

it('goes on from its own output, and keeps that plan even with no time at all', () => {
  const [project, output] = [scratch.write('project.json', wishProject()), scratch.path('revision.json')]
  expect(railslot('revise', project, '-o', output, '--threads', 1).stdout).not.toContain('Stopped')
  const noTime = ['--time-limit', 1e-9, '--engine', 'solver=milp']
  expect(railslot('revise', project, '-o', output, '--start', output, ...noTime).status).toBe(0)
  expect(readJson(output)).toMatchObject({ status: 'feasible', cost: 960 })

  const empty = scratch.write('empty.json', { ...readJson(output), status: 'unknown', trains: [] })
  const refused = railslot('revise', project, '-o', output, '--start', empty)
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('empty.json: holds no plan to start from'),
  })
})
