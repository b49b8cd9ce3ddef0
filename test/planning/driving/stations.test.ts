// The shape of stations, on cases worked out on paper.
import { describe, expect, it } from 'vitest'
import { revise } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterConflicts } from '../../../src-main/railway/rules/check'
import { doubleLine, stationIn, timesOf } from '../../support/cases/double-line'
import { brokenRules, railway, revised, train } from '../../support/cases/tiny-railway'
import { optimumOf } from '../../support/optimum'

const extra = (from, to, wish) => ({ type: 'train', id: 'X', from, to, speed: 60, departure: { wish } })
const tracksOf = ({ trains }, id) => trains.find(each => each.id === id).calls.map(({ track }) => track)

describe('the reach of a track', () => {
  const withBay = (fields, tracks) => {
    const file = railway('A-B B-C', fields)
    stationIn(file, 'B').tracks = tracks
    return file
  }
  const BAY = { id: '1', sections: ['A-B'] }

  it('keeps a through train out of a bay', () => {
    const { revision } = optimumOf(withBay({ requests: [extra('A', 'C', '10:00')] }, [BAY, { id: '2' }]))
    expect(tracksOf(revision, 'X')[1]).toBe('2')
  })

  it('lets the master keep a way that it has, and no other train', () => {
    const trains = [train('1', 'A 10:00, B 10:10, C 10:20'), train('2', 'A 11:00, B 11:10, C 11:20', { track: '2' })]
    const file = withBay({ trains }, [BAY, { id: '2' }])
    expect(optimumOf(file).cost).toBe(0)
    expect(brokenRules(file, [revised('2', 'A 11:00, B 11:10, C 11:20')])).toEqual(['track'])
  })

  it('is named where it leaves a train no track', async () => {
    const file = withBay({ requests: [extra('A', 'C', '10:00')] }, [BAY, { id: '2', sections: ['B-C'] }])
    const { unplaced } = await revise(readProject(file).project, { threads: 1, workLimit: 1 })
    expect(unplaced[0]).toMatchObject({ proven: true, reason: expect.stringContaining('a way to A–B and to B–C') })
  })
})

describe('the parts of a track', () => {
  /** Both stand at B, from either side, on the given tracks. */
  function sharing(first, second, lateBy = 0) {
    const trains = [train('1', 'A 10:00, B 10:10 10:20, A 10:30'), train('2', 'C 10:11, B 10:21 10:25, C 10:35')]
    const file = railway('A-B B-C', { trains, weights: { trackChange: 10_000 } })
    stationIn(file, 'B').tracks = [{ id: '1' }, { id: '1a', partOf: '1' }, { id: '1b', partOf: '1' }]
    ;[trains[0].calls[1].track, trains[1].calls[1].track] = [first, second]
    file.requests = [{ type: 'delay', id: 'D', train: '1', station: 'B', departure: lateBy }]
    return file
  }

  it('may be used together', () => {
    expect(optimumOf(sharing('1a', '1b', 120)).cost).toBe(240)
  })

  it('are never used with the whole: the second train is 90 s late three times', () => {
    expect(optimumOf(sharing('1', '1b', 120)).cost).toBe(240 + 270)
    expect(optimumOf(sharing('1a', '1', 120)).cost).toBe(240 + 270)
  })

  it('give one conflict for two trains on the whole', () => {
    const file = sharing('1', '1')
    file.trains[1].calls[1].arrival = '10:19'
    expect(masterConflicts(readProject(file).project)).toHaveLength(1)
    expect(optimumOf(file).cost).toBe(0)
  })
})

describe('crossing moves', () => {
  function junction(between, trains, requests = []) {
    const file = doubleLine('S-J J-W J-E', { trains, requests })
    stationIn(file, 'J').conflicts = [{ between, margin: 120 }]
    return file
  }
  const DIAMOND = [
    { from: 'S', to: 'W' },
    { from: 'E', to: 'S' },
  ]
  const toWest = () => train('1', 'S 10:00, J 10:10, W 10:20', { locked: true })

  it('are the margin apart: the extra train shifts by 90 s', () => {
    const file = junction(DIAMOND, [toWest()], [extra('E', 'S', '10:00:30')])
    const { cost, revision } = optimumOf({ ...file, policy: { maxPathing: 0 } })
    expect([cost, timesOf(revision, 'X')]).toEqual([1200 + 90, 'E 10:02, J 10:12, S 10:22'])
  })

  it('do not hold other moves', () => {
    expect(optimumOf(junction(DIAMOND, [toWest()], [extra('W', 'S', '10:00:30')])).cost).toBe(1200)
  })

  it('without "from" are timed at the departure, and may depend on the track', () => {
    const file = junction([{ from: 'S' }, { to: 'E', track: '2' }], [toWest()], [extra('J', 'E', '10:11')])
    expect(tracksOf(optimumOf(file).revision, 'X')[0]).toBe('1')
    stationIn(file, 'J').tracks[0].sections = ['S-J', 'J-W']
    expect(timesOf(optimumOf(file).revision, 'X')).toBe('J 10:12, E 10:22')
  })

  it('that are too close in the master may stay as close, and get no closer', () => {
    const file = junction(DIAMOND, [
      train('1', 'S 10:00, J 10:10, W 10:20'),
      train('2', 'E 10:01, J 10:11, S 10:21', { track: '2' }),
    ])
    file.trains[1].calls[1].line = '2'
    expect(masterConflicts(readProject(file).project).map(({ rule }) => rule)).toEqual(['crossing'])
    expect(optimumOf(file).cost).toBe(0)
    expect(brokenRules(file, [revised('1', 'S 10:00:01, J 10:10:01, W 10:20:01')])).toEqual(['crossing'])
  })
})
