import { expect, it } from 'vitest'
import { wishProject } from '../support/cases/extra-train'
import { railslot } from '../support/cli'
import { readJson, scratchFolder } from '../support/scratch'

const scratch = scratchFolder()
const project = scratch.write('slip.railslot', wishProject({ weigths: { shift: 9 } }))
const WARNING = `Warning: ${project}: weigths: is not a known field, and is ignored. Did you mean "weights"?\n`

it('check warns of a misspelt field on standard error, and answers as it would without it', () => {
  const clean = railslot('check', scratch.write('clean.railslot', wishProject()), '--json')
  expect(clean.stderr).toBe('')
  expect(railslot('check', project, '--json')).toMatchObject({ status: 0, stdout: clean.stdout, stderr: WARNING })
})

it('export warns of it', () => {
  const output = scratch.path('times.csv')
  const result = railslot('export', project, '--format', 'csv', '-o', output)
  expect(result).toMatchObject({ status: 0, stderr: `${WARNING}Wrote ${output}\n` })
})

it('import --into warns of it once, and keeps it', () => {
  const requests = scratch.write('requests.csv', 'type,id,from,to,like,departure\ntrain,Y,B,A,1,12:00\n')
  const { status, stderr } = railslot('import', requests, '--into', project, '-o', scratch.path('more.railslot'))
  expect(stderr.split(WARNING)).toHaveLength(2)
  expect(status).toBe(0)
  expect(readJson(scratch.path('more.railslot')).weigths).toEqual({ shift: 9 })
})
