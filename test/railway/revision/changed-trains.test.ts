import { expect, it } from 'vitest'
import { withoutUnchanged, withUnchanged } from '../../../src-main/railway/revision/changed-trains'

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
    const revision = { ...master, status: 'feasible', trains: [train('1', change), train('2'), train('X')] }
    const delta = JSON.parse(JSON.stringify(withoutUnchanged(master, revision)))
    expect(delta.trains).toEqual([train('1', change), train('X')])
    expect(withUnchanged(master, delta)).toEqual(revision)
  },
)
