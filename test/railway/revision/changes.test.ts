import { describe, expect, it } from 'vitest'
import { readProject, readRevision } from '../../../src-main/railway/file/read-project'
import { changesOf } from '../../../src-main/railway/revision/changes'
import { closure, maintenance, railway, revised, timetableOf, train } from '../../support/cases/tiny-railway'
import { smallCases } from '../../support/small-cases'

const changesIn = (file, trains?, fields?) => changesOf(readProject(file).project, timetableOf(file, trains, fields))
const master = train('1', 'A 10:00, B 10:10 10:12, C 10:22')

describe('changesOf', () => {
  it('finds nothing in the master', () => {
    expect(changesIn(railway('A-B B-C', { trains: [master] })).trains).toEqual([])
  })

  it('names the closure that holds a train, even from further on, and the train that this one holds', () => {
    const file = railway('A-B B-C', {
      trains: [master, train('2', 'C 10:35, B 10:45', { track: '2' })],
      requests: [maintenance('W', 'B-C', 1770, '10:00')],
    })
    const trains = [
      revised('1', 'A 10:18, B 10:28 10:30, C 10:40'),
      revised('2', 'C 10:40:30, B 10:50:30', { track: '2' }),
    ]
    const changes = changesIn(file, trains, { closures: [closure('W', '10:00', '10:29:30')] })
    expect(changes.trains).toMatchObject([
      {
        train: '1',
        maxDelay: 1080,
        holds: [{ place: { id: 'A' }, lost: 1080, cause: { kind: 'closure', id: 'W', place: { id: 'B-C' } } }],
      },
      { train: '2', finalDelay: 330, holds: [{ place: { id: 'C' }, lost: 330, cause: { kind: 'train', id: '1' } }] },
    ])
    expect(changes.totals).toMatchObject({ retimed: 2, closures: 1, maxDelay: 1080, finalDelay: 1410 })
  })

  it('names a delay request, and flags a long wait on the open line', () => {
    const requests = [{ type: 'delay', id: 'D', train: '1', station: 'A', departure: 60 }]
    const file = railway('A-B B-C', { trains: [master], requests })
    const [change] = changesIn(file, [revised('1', 'A 10:01, B 10:11 10:13, C 10:30')]).trains
    expect(change.holds[0].cause).toMatchObject({ kind: 'delay', id: 'D' })
    expect(change.longWaits).toEqual([{ section: 'B-C', time: 36_780, wait: 420 }])
  })

  it('lists an added train first, and says whose track it took', () => {
    const requests = [{ type: 'train', id: 'X', from: 'C', to: 'B', speed: 60, departure: { earliest: '10:01' } }]
    const moved = revised('1', 'A 10:00, B 10:10 10:12, C 10:22')
    moved.calls[1].track = '2'
    const { trains } = changesIn(railway('A-B B-C', { trains: [master], requests }), [
      moved,
      revised('X', 'C 10:01, B 10:11'),
    ])
    expect(trains).toMatchObject([
      { train: 'X', added: true, holds: [] },
      { train: '1', retimed: false, retrackings: [{ place: 'B', from: '1', to: '2', cause: { id: 'X' } }] },
    ])
  })

  it('finds a cause for every hold of a master train in the proven optima', () => {
    const holds = smallCases
      .filter(({ optimal }) => optimal)
      .flatMap(({ project, optimal }) => changesOf(readProject(project).project, readRevision(optimal)).trains)
      .flatMap(change => (change.added ? [] : change.holds))
    expect(holds.length).toBeGreaterThan(20)
    expect(holds.filter(hold => !hold.cause)).toEqual([])
  })
})
