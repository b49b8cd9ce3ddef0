import { expect, it } from 'vitest'
import { revisionDelta, wholeRevision } from '../../../src-main/railway/revision/revision-delta'

const train = (id, change) => ({
  id,
  calls: [
    { station: 'A', departure: 0, track: '1', line: '1', ...change },
    { station: 'B', arrival: 60, track: '1' },
  ],
})
const master = { trains: [train('1'), train('2')], closures: [], unplaced: [], turns: [], shunts: [] }

it.each([{ departure: 1 }, { track: '2' }, { line: '2' }, { cancelled: true }, { station: 'C' }])(
  'spells out an extra train and one with %o, and no other',
  change => {
    const revision = { ...master, status: 'feasible', trains: [train('X'), train('2'), train('1', change)] }
    const delta = JSON.parse(JSON.stringify(revisionDelta(master, revision)))
    expect(delta.trains).toEqual([train('X'), 1, train('1', change)])
    expect(wholeRevision(master, delta)).toEqual(revision)
  },
)
