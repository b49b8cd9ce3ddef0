import fs from 'node:fs'
import { expect, test } from 'vitest'
import { railslot } from '../support/cli'
import { journeys, lines } from '../support/imports'
import { readJson, scratchFolder } from '../support/scratch'

const scratch = scratchFolder()
const project = scratch.path('project.railslot')

test('columns are mapped, an excerpt is kept, and requests are added to the project', () => {
  const rows = ['1,A,07:00', '1,B,07:10', '1,C,07:20', '2,C,09:00', '2,A,09:15']
  const times = scratch.write('times.csv', lines('Kurs,Wo,Zeit', ...rows))
  const mapping = ['--column', 'train=Kurs', '--column', 'station=B']
  const { status, stderr } = railslot(
    'import',
    times,
    ...mapping,
    '--corridor',
    'A,B',
    '--until',
    '08:00',
    '-o',
    project,
  )
  expect([status, journeys(readJson(project))]).toEqual([0, { 1: 'A 07:00, B 07:10' }])
  expect(stderr).toContain('skipped: Trains outside the time range (2)')

  const requests = scratch.write('requests.csv', lines('type,from,to,like,wish', 'train,B,A,1,08:00'))
  expect(railslot('import', requests, '--into', project, '-o', project).status).toBe(0)
  expect(readJson(project).requests).toMatchObject([{ id: 'X1', from: 'B', to: 'A' }])
})

test('a bad file exits with 2, names the file and the row, and leaves the output alone', () => {
  const bad = scratch.write('bad.csv', lines('train,station,time', '1,A,07:00', '1,B,soon'))
  const { status, stderr } = railslot('import', bad, '-o', scratch.write('kept.railslot', 'kept'))
  expect([status, fs.readFileSync(scratch.path('kept.railslot'), 'utf8')]).toEqual([2, 'kept'])
  expect(stderr).toContain('bad.csv: row 3, column time: "soon" is not a time')
})
