import { describe, expect, it } from 'vitest'
import { readProject, readRevision } from '../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import {
  brokenRules,
  closure,
  maintenance,
  railway,
  revised,
  timetableOf,
  train,
} from '../../support/cases/tiny-railway'
import { smallCases } from '../../support/small-cases'

const accepted = (file, trains?, fields?) => acceptRevision(file, timetableOf(file, trains, fields))
const master = (fields?) => train('1', 'A 10:00, B 10:10 10:12, C 10:22', fields)
const byId = trains =>
  new Map(trains.map(({ id, calls }) => [id, calls.map(call => JSON.stringify({ ...call, cancelled: undefined }))]))

describe('acceptRevision', () => {
  it.each(smallCases.filter(({ optimal }) => optimal))(
    'makes the optimum of $name a master that costs nothing',
    each => {
      const before = JSON.stringify(each.project)
      const revision = readRevision(each.optimal)
      const { project } = readProject(acceptRevision(each.project, revision))
      const timetable = masterTimetable(project)
      expect(byId(timetable.trains)).toEqual(byId(revision.trains))
      expect(timetable.closures).toEqual(revision.closures)
      expect(checkTimetable(project, timetable)).toMatchObject({ faults: [], cost: { total: 0 } })
      expect(JSON.stringify(each.project)).toBe(before)
    },
  )

  it('keeps the minimum times, so that a wait can be given up later', () => {
    const file = accepted(railway('A-B B-C', { trains: [master()] }), [revised('1', 'A 10:00, B 10:15 10:30, C 10:40')])
    const { calls } = readProject(file).project.trains[0]
    expect([calls[0].run.minimum, calls[1].minDwell, calls[1].run.minimum]).toEqual([600, 120, 600])
  })

  it('keeps closures in force, and the requests that are unplaced or switched off', () => {
    const requests = [
      maintenance('W', 'A-B', 3600, '11:00'),
      maintenance('V', 'A-B', 60, '10:00'),
      { ...maintenance('U', 'A-B', 60, '10:00'), enabled: false },
    ]
    const answer = { closures: [closure('W', '11:00', '12:00')], unplaced: [{ id: 'V', reason: '' }] }
    const file = accepted(railway('A-B B-C', { trains: [master()], requests }), [], answer)
    expect(file.requests.map(({ id }) => id)).toEqual(['V', 'U'])
    const intoIt = [revised('1', 'A 11:00, B 11:10 11:12, C 11:22')]
    expect(brokenRules(file, intoIt, { unplaced: answer.unplaced })).toEqual(['clearance'])
  })

  it('spells out a pattern only once one of its trains has changed', () => {
    const file = railway('A-B B-C', { trains: [master({ repeat: { every: 3600, until: '11:00' }, note: 'kept' })] })
    expect(accepted(file).trains).toEqual(file.trains)
    const { trains } = accepted(file, [revised('1#2', 'A 11:05, B 11:15 11:17, C 11:27')])
    expect(trains.map(({ id, repeat, note, calls }) => [id, repeat, note, calls[0].departure])).toEqual([
      ['1', undefined, 'kept', '10:00:00'],
      ['1#2', undefined, 'kept', '11:05:00'],
    ])
  })

  it('leaves the unplaced trains of a repeated request as requests', () => {
    const repeat = { every: 3600, until: '13:00' }
    const requests = [{ type: 'train', id: 'X', from: 'A', to: 'B', like: '1', departure: { wish: '12:00' }, repeat }]
    const start = railway('A-B B-C', { trains: [master({ category: 'local' })], requests })
    const file = accepted(start, [revised('X', 'A 12:00, B 12:10')], { unplaced: [{ id: 'X#2', reason: '' }] })
    expect(Object.keys(file.trains[1]).sort()).toEqual(['calls', 'category', 'id'])
    expect(readProject(file).project.extraTrains).toMatchObject([{ id: 'X#2', departure: { wish: 46_800 } }])
  })

  it('makes a train of each part that runs, joined by their turns', () => {
    const [down, up] = [
      ['1', 'A 10:00, B 10:10 10:12, C 10:22 10:24, D 10:34'],
      ['2', 'D 10:10, C 10:20 10:22, B 10:32 10:34, A 10:44'],
    ]
    const parts = [down, up].map(([id, calls]) => revised(id, calls))
    for (const { calls } of parts) {
      Object.assign(calls[1], { cancelled: true, departure: undefined, line: undefined })
      calls[2].arrival = undefined
    }
    const turns = [
      { station: 'B', from: '1', to: '2' },
      { station: 'C', from: '2', to: '1' },
    ]
    const file = accepted(railway('A-B B-C C-D', { trains: [train(...down), train(...up)] }), parts, { turns })
    const { trains } = readProject(file).project
    expect(trains.map(({ id, calls, forms }) => [id, calls.map(call => call.station).join(''), forms])).toEqual([
      ['1', 'AB', '2/2'],
      ['1/2', 'CD', undefined],
      ['2', 'DC', '1/2'],
      ['2/2', 'BA', undefined],
    ])
  })
})
