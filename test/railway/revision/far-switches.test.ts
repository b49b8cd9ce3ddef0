import { expect, it } from 'vitest'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { longHolds } from '../../../src-main/railway/revision/long-holds'

const tracks = [{ id: '1' }, { id: '2' }]
const lines = [
  { id: '1', normal: 'forward' },
  { id: '2', normal: 'backward' },
]
const run = (id, track, [first, middle, last], [leaves, passes, arrives]) => ({
  id,
  calls: [
    { station: first, departure: leaves, track, line: track },
    { station: middle, arrival: passes, departure: passes, track, line: track },
    { station: last, arrival: arrives, track },
  ],
})

function warningWith({ switches, closes }) {
  const { project } = readProject({
    format: 'railslot',
    version: 1,
    name: 'Long double line',
    stations: [
      { id: 'A', name: 'Ashby', tracks },
      { id: 'B', name: 'Burton', tracks, switches },
      { id: 'C', name: 'Colby', tracks },
    ],
    sections: ['AB', 'BC'].map(id => ({ id, from: id[0], to: id[1], tracks: lines })),
    trains: [run('1', '1', 'ABC', ['08:00', '08:40', '09:20']), run('2', '2', 'CBA', ['07:20', '08:00', '08:40'])],
    requests: [
      { type: 'maintenance', id: 'W', closes, duration: 14400, start: { earliest: '07:00', latest: '07:00' } },
    ],
  })
  return longHolds(project, reviseInPlace(project, { workLimit: 0.1 }))[0].message
}

it('a long hold names the stretch without switches that a closure takes', () => {
  expect(warningWith({ switches: false, closes: [{ section: 'AB', track: '1' }] })).toContain(
    'W takes its track out of use all the way from Ashby to Colby',
  )
})

it('says nothing of switches where there are some, or where every track is shut', () => {
  expect(warningWith({ switches: true, closes: [{ section: 'AB', track: '1' }] })).not.toContain('switches')
  expect(warningWith({ switches: false, closes: [{ section: 'AB' }] })).not.toContain('switches')
})
