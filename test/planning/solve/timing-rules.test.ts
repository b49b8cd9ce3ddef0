// Buffers, connections and the resolution, worked out on paper.
import { describe, expect, it } from 'vitest'
import { hindranceOf } from '../../../src-main/planning/advice/hindrances'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { formatClock } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { changesOf } from '../../../src-main/railway/revision/changes'
import { blockade } from '../../support/cases/blocked-line'
import { junction, late } from '../../support/cases/junction'
import { brokenRules, judge, maintenance, railway, revised, train } from '../../support/cases/tiny-railway'
import { optimumOf } from '../../support/optimum'

const timesOf = ({ trains }, id) =>
  trains
    .find(each => each.id === id)
    .calls.flatMap(({ arrival, departure }) => [arrival, departure])
    .flatMap(time => (time === undefined ? [] : formatClock(time)))

const extra = (id, stations, departure, fields = {}) => ({
  type: 'train',
  id,
  departure,
  calls: stations.split(' ').map(station => ({ station, minRun: 100 })),
  ...fields,
})

describe('a buffer', () => {
  const works = buffer => ({ ...maintenance('W', 'A-B', 600, '10:00', '11:00'), buffer })
  const line = (buffer, request) =>
    railway('A-B', {
      trains: [train('1', 'A 10:00, B 10:10', { buffer })],
      requests: [request],
      policy: { existing: 'fixed' },
    })

  it.each([
    [0, 0, '10:10:30'],
    [60, 0, '10:11:30'],
    [60, 120, '10:12:30'],
    [180, 120, '10:13:30'],
  ])('of %i s on a train and %i s on works lets them start at %s', (ofTrain, ofWorks, start) => {
    expect(formatClock(optimumOf(line(ofTrain, works(ofWorks))).revision.closures[0].start)).toBe(start)
  })

  it('leaves the master as close as it is, and no closer', () => {
    const trains = [train('1', 'A 10:00, B 10:10', { buffer: 300 }), train('2', 'A 10:12, B 10:22', { track: '2' })]
    const file = railway('A-B', { trains })
    expect(optimumOf(file).cost).toBe(0)
    expect(optimumOf({ ...file, requests: [late('1', 'A', 60)] }).cost).toBe(4 * 60)
    expect(brokenRules(file, [revised('1', 'A 10:00:01, B 10:10:01')])).toEqual(['clearance'])
  })

  it('stays with its closure on Accept', () => {
    const file = line(0, works(120))
    expect(acceptRevision(file, optimumOf(file).revision).closures[0].buffer).toBe(120)
  })
})

describe('a connection', () => {
  // The feeder is 5 min late at its four times. The branch train has 2 min in hand, and two times.
  const delayed = (fields, policy = {}) => junction(fields, { requests: [late('main', 'A', 300)], policy })
  const FEEDER = 4 * 300

  it('that must hold makes the other train wait, and says so', () => {
    const { project, revision, cost } = optimumOf(delayed({}))
    expect([cost, timesOf(revision, 'branch')]).toEqual([FEEDER + 2 * 180, ['10:18', '10:28']])
    const { holds } = changesOf(project, revision).trains.find(each => each.train === 'branch')
    expect(holds).toMatchObject([{ lost: 180, cause: { kind: 'connection', id: 'main' } }])
  })

  it('is kept if that is cheaper than its price, and else broken, listed and dropped on Accept', () => {
    expect(optimumOf(delayed({ cost: 361 })).cost).toBe(FEEDER + 360)
    const file = delayed({ cost: 359 })
    const { project, revision, cost } = optimumOf(file)
    expect(cost).toBe(FEEDER + 359)
    expect(changesOf(project, revision).brokenConnections).toMatchObject([{ to: 'branch', missedBy: 180, cost: 359 }])
    expect(acceptRevision(file, revision).connections).toEqual([])
  })

  it('is a fault to the second', () => {
    const file = junction({})
    const arriving = time => [revised('main', `A 10:00, B ${time} 10:14:01, C 10:24:01`)]
    expect(judge(file, arriving('10:12')).faults).toEqual([])
    expect(judge(file, arriving('10:12:01')).faults.map(fault => fault.message)).toEqual([
      'Train branch at B departs at 10:15, 1 s too soon for its connection from train main, which arrives at 10:12:01.',
    ])
  })

  it('does not free a fixed train', () => {
    expect(reviseInPlace(readProject(delayed({}, { existing: 'fixed' })).project, { workLimit: 1 }).status).toBe(
      'infeasible',
    )
  })

  it('that the master breaks gets no worse', () => {
    expect(optimumOf(junction({ min: 600 })).cost).toBe(0)
    expect(optimumOf(delayed({ min: 600 })).cost).toBe(FEEDER + 2 * 300)
  })

  it('holds a return working for longer than its turn does', () => {
    const trains = [train('out', 'A 10:00, B 10:10', { forms: 'back' }), train('back', 'B 10:20, A 10:30')]
    const file = railway('A-B', { trains, requests: [late('out', 'A', 600)] })
    expect(timesOf(optimumOf(file).revision, 'back')[0]).toBe('10:25')
    const connections = [{ station: 'B', from: 'out', to: 'back', min: 480 }]
    expect(timesOf(optimumOf({ ...file, connections }).revision, 'back')[0]).toBe('10:28')
  })

  it('with a cancelled feeder is paid for, and the feeder of a split is not cancelled', () => {
    const blocked = fields =>
      junction(fields, { requests: [blockade('A-B', '09:50', '12:00')], weights: { cancel: 100 } })
    expect(reviseInPlace(readProject(blocked({ cost: 50 })).project, { workLimit: 1 }).cost).toBe(2 * 100 + 50)
    const split = reviseInPlace(readProject(blocked({})).project, { workLimit: 1 })
    expect(timesOf(split, 'branch')[0]).toBe('12:13:30')
  })

  it('times an extra train, or says why it cannot', () => {
    const asked = latest => ({
      ...junction({ to: 'X' }),
      trains: junction({}).trains.slice(0, 1),
      requests: [extra('X', 'B D', { earliest: '10:00', wish: '10:00', latest })],
      policy: { existing: 'fixed' },
    })
    expect(timesOf(optimumOf(asked('10:14')).revision, 'X')).toEqual(['10:13', '10:14:40'])
    const { project, revision } = optimumOf(asked('10:12'))
    expect(revision.unplaced).toMatchObject([{ id: 'X', proven: true }])
    expect(hindranceOf(project, project.extraTrains[0])).toBe(
      'It must wait at B for train main until 10:13, which is too late for its window.',
    )
  })

  it.each([
    [{ station: 'Q' }, 'connection 1 (Q), station: there is no station "Q"'],
    [{ from: 'nobody' }, 'from: there is no train "nobody"'],
    [{ station: 'C' }, 'to: train branch does not come by C'],
    [{ from: 'branch', to: 'main' }, 'from: train branch starts at B, so it does not arrive there'],
    [{ to: 'main' }, 'train main cannot connect with itself'],
  ])('%j is refused', (fields, message) => {
    expect(() => readProject(junction(fields))).toThrow(message)
  })
})

describe('a resolution', () => {
  const line = (requests, policy = {}) =>
    railway('A-B B-C', {
      trains: [train('1', 'A 10:00, B 10:10:20 10:15:20, C 10:25:20')].map(each => ({
        ...each,
        calls: each.calls.map(call => ({ ...call, minDwell: 60 })),
      })),
      requests,
      policy: { resolution: 60, ...policy },
    })

  it('puts moved times on the minute, and lets a train return to its own', () => {
    const { revision, cost } = optimumOf(line([late('1', 'A', 70)]))
    expect(timesOf(revision, '1')).toEqual(['10:02', '10:13', '10:15:20', '10:25:20'])
    expect(cost).toBe(120 + 160)
  })

  it('faults a time that is neither', () => {
    expect(brokenRules(line([]), [revised('1', 'A 10:00, B 10:10:21 10:15:20, C 10:25:20')])).toEqual(['resolution'])
  })

  it('chooses the better side of a wish, where rounding up would not', () => {
    const { revision, cost } = optimumOf(line([extra('X', 'A B C', { wish: '12:00:20' })]))
    expect([timesOf(revision, 'X'), cost]).toEqual([['12:00', '12:02', '12:02', '12:04'], 20 + 240])
  })

  it('starts maintenance on the minute, or says why it cannot', () => {
    const works = latest => line([maintenance('W', 'A-B', 90, '12:00:10', latest)])
    expect(optimumOf(works('12:05')).revision.closures.map(({ start, end }) => [start, end].map(formatClock))).toEqual([
      ['12:01', '12:02:30'],
    ])
    const { project, revision } = optimumOf(works('12:00:50'))
    expect(revision.unplaced).toHaveLength(1)
    expect(hindranceOf(project, project.closures[0])).toMatch('multiple of the resolution, 1 min')
  })

  it('is one of four', () => {
    expect(() => readProject(line([], { resolution: 10 }))).toThrow('must be 1, 6, 30 or 60, not 10')
  })
})
