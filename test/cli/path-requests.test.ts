// Requests that other tools are known to get wrong, from the project file to the export.
import fs from 'node:fs'
import Papa from 'papaparse'
import { expect, it } from 'vitest'
import { parseTime } from '../../src-main/railway/calendar/time'
import { extraTrain, wishProject } from '../support/cases/extra-train'
import { railway, train } from '../support/cases/tiny-railway'
import { railslot } from '../support/cli'
import { readJson, scratchFolder } from '../support/scratch'

const scratch = scratchFolder()
const [projectPath, revisionPath] = [scratch.path('project.json'), scratch.path('revision.json')]

function revise(project) {
  scratch.write('project.json', project)
  const { status } = railslot('revise', projectPath, '-o', revisionPath, '--threads', 1)
  const revision = readJson(revisionPath)
  expect(railslot('check', projectPath, revisionPath).stdout).toContain('keeps every rule')
  return { status, revision, calls: revision.trains.find(({ id }) => id === 'X')?.calls }
}

function exported(format) {
  expect(railslot('export', projectPath, revisionPath, '--format', format, '-o', scratch.path('export')).status).toBe(0)
  return fs.readFileSync(scratch.path('export'), 'utf8')
}

const exportedRows = () => Papa.parse(exported('csv'), { header: true }).data.filter(row => row.train === 'X')

it('places an arrive-by request on an empty line', () => {
  const requests = [extraTrain('X', 'A B C', { arrival: { latest: '12:00' } })]
  const { status, revision, calls } = revise(railway('A-B B-C', { requests }))
  expect([status, revision.status, revision.cost]).toEqual([0, 'optimal', 1200])
  expect(parseTime(calls[2].arrival)).toBeLessThanOrEqual(parseTime('12:00'))
})

// Ten minutes of running and 30 s of clearance on each side need a gap of eleven minutes.
const gapUntil = (nextDeparture, day = 0) => {
  const at = time => time.replace(/^\d+/, hour => String(Number(hour) + 24 * day))
  return railway('A-B', {
    trains: [
      train('0', 'A 00:00, B 00:10'),
      train('1', `B ${at('10:00')}, A ${at('10:10')}`),
      train('2', `B ${at(nextDeparture)}, A ${at('10:40')}`),
    ],
    requests: [extraTrain('X', 'A B', { departure: { earliest: at('10:00'), latest: at('10:30') } })],
    policy: { existing: 'fixed' },
  })
}

it.each([
  ['first', 0, '10:10:30'],
  ['seventh', 6, '154:10:30'],
])('on the %s day, refuses a gap one second too short and uses one exactly long enough', (_, day, departure) => {
  const refused = revise(gapUntil('10:20:59', day))
  expect([refused.status, refused.revision.unplaced.map(({ id }) => id)]).toEqual([1, ['X']])
  const used = revise(gapUntil('10:21:00', day))
  expect([used.status, used.calls[0].departure]).toEqual([0, departure])
})

it('makes a wait from 23:55 to 00:10 last 15 minutes', () => {
  const windows = { departure: { earliest: '23:45', latest: '23:45' } }
  const { revision } = revise(
    railway('A-B B-C', {
      trains: [train('1', 'C 23:50, B 24:09:30')],
      requests: [extraTrain('X', 'A B C', windows)],
      policy: { existing: 'fixed', maxPathing: 0 },
    }),
  )
  expect(revision.cost).toBe(600 + 15 * 60 + 600)
  expect(exportedRows()[1]).toMatchObject({ arrival: '23:55:00', departure: '24:10:00' })
})

it('exports a train that was wished for 10:00 and placed at 10:06 at 10:06', () => {
  revise(wishProject())
  expect(exportedRows().map(row => row.departure || row.arrival)).toEqual(['10:06:00', '10:16:00'])
})

it('runs a route A–B–C–B–D, standing at C to reverse', () => {
  const requests = [extraTrain('X', 'A B C B D', { departure: { earliest: '10:00', latest: '10:00' } })]
  expect(revise(railway('A-B B-C B-D', { requests })).status).toBe(0)
  expect(exportedRows().map(row => `${row.station} ${row.arrival || row.departure}`)).toEqual([
    'A 10:00:00',
    'B 10:10:00',
    'C 10:20:00',
    'B 10:35:00',
    'D 10:45:00',
  ])
})

it('gives back a project with no requests unchanged, conflicts and all', () => {
  const trains = [train('1', 'A 10:00:00, B 10:10:00'), train('2', 'B 10:05:00, A 10:15:00')]
  const { status, revision } = revise(railway('A-B', { trains }))
  expect([status, revision.status, revision.cost]).toEqual([0, 'optimal', 0])
  expect(revision.trains).toEqual(
    trains.map(({ id, calls }) => ({ id, calls: calls.map(({ stop, ...call }) => call) })),
  )
  expect(railslot('check', projectPath).stdout).toContain('The master has 1 conflict')
})

it('treats ids such as __proto__ like any other', () => {
  const { status, revision } = revise(
    railway('__proto__-constructor', {
      trains: [train('toString', 'constructor 09:55, __proto__ 10:05:30')],
      requests: [extraTrain('__proto__', '__proto__ constructor', { departure: { earliest: '10:00', wish: '10:00' } })],
      policy: { existing: 'fixed' },
    }),
  )
  expect(status).toBe(0)
  expect(revision.trains.find(({ id }) => id === '__proto__').calls[0].departure).toBe('10:06:00')
  expect(exported('csv')).toMatch(/^__proto__,.*10:06:00/m)
})
