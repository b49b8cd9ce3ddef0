// Restrictions, slow running beside works, the wrong line and crossovers, on cases worked out on paper.
import { describe, expect, it } from 'vitest'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { changesOf } from '../../../src-main/railway/revision/changes'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { doubleLine, restriction, stationIn, timesOf } from '../../support/cases/double-line'
import { brokenRules, judge, maintenance, railway, revised, train } from '../../support/cases/tiny-railway'
import { optimumOf } from '../../support/optimum'

const THROUGH = 'A 10:00, B 10:10, C 10:20'
const works = (fields = {}) => ({
  ...maintenance('W', 'A-B', 3600, '09:50'),
  closes: [{ section: 'A-B', track: '1' }],
  ...fields,
})
const holdsOf = ({ project, revision }) => changesOf(project, revision).trains[0].holds

describe('a restriction', () => {
  const slowed = (requests, policy = {}) => railway('A-B B-C', { trains: [train('1', THROUGH)], requests, policy })
  const morning = (fields = {}) => restriction('R', 'A-B', '09:00', '11:00', { add: 120, ...fields })

  it('makes three times two minutes late, and is named as the cause', () => {
    const solved = optimumOf(slowed([morning()]))
    expect([solved.cost, timesOf(solved.revision, '1')]).toEqual([360, 'A 10:00, B 10:12, C 10:22'])
    expect(holdsOf(solved)).toMatchObject([{ lost: 120, cause: { kind: 'restriction', id: 'R' } }])
    expect(judge(slowed([morning()])).faults[0].message).toContain('for restriction R')
  })

  it('spares a run that leaves as it begins, or enters as it ends', () => {
    expect(optimumOf(slowed([morning({ from: '10:10' }), morning({ id: 'S', until: '10:00' })])).cost).toBe(0)
    expect(optimumOf(slowed([morning({ from: '10:09:59' })])).cost).toBe(360)
  })

  it('is waited out where that is cheaper: four times 30 s', () => {
    expect(optimumOf(slowed([morning({ until: '10:00:30' })])).cost).toBe(120)
  })

  it('counts only the greatest of several', () => {
    expect(optimumOf(slowed([morning(), morning({ id: 'S', add: 200 })])).cost).toBe(600)
  })

  it('raises the greatest time too, but only for a run that meets it', () => {
    const file = slowed([morning({ until: '10:05' })], { maxPathing: 60 })
    expect(brokenRules(file, [revised('1', 'A 10:00, B 10:13, C 10:23')])).toEqual([])
    expect(brokenRules(file, [revised('1', 'A 10:00, B 10:13:01, C 10:23:01')])).toEqual(['pathing'])
    expect(brokenRules(file, [revised('1', 'A 10:05, B 10:17, C 10:27')])).toEqual(['pathing'])
  })

  it('frees a fixed train that must take longer, and no other', () => {
    const file = slowed([morning()], { existing: 'fixed', maxDelay: 0 })
    expect(optimumOf(file).cost).toBe(360)
    file.trains[0].calls[0].minRun = 480
    expect(brokenRules(file, [revised('1', 'A 10:00, B 10:11, C 10:21')])).toEqual(['fixed'])
  })

  it('costs a fast train more than a slow one, by its speed', () => {
    const file = slowed([morning({ add: undefined, speed: 40, length: 1000 })])
    file.trains = [train('fast', 'A 10:00, B 10:05, C 10:10'), train('slow', 'A 10:30, B 10:45, C 11:00')]
    const { trains } = optimumOf(file).revision
    // At 120 km/h the kilometre alone loses 60 s, and braking and regaining speed come on top. At 40 km/h next to nothing.
    const [fast, slow] = trains.map(({ calls }, index) => calls[1].arrival - calls[0].departure - [300, 900][index])
    expect(fast).toBeGreaterThan(75)
    expect(fast).toBeLessThan(150)
    expect(slow).toBeLessThan(10)
  })

  it('stays in force once accepted, and counts once', () => {
    const file = slowed([morning()], { maxPathing: 0 })
    const accepted = acceptRevision(file, optimumOf(file).revision)
    expect(accepted).toMatchObject({ requests: [], restrictions: [{ id: 'R', add: 120 }] })
    expect(optimumOf(accepted).cost).toBe(0)
    const lateBy = departure =>
      timesOf(
        optimumOf({ ...accepted, requests: [{ type: 'delay', id: 'D', train: '1', station: 'A', departure }] })
          .revision,
        '1',
      )
    expect(lateBy(600)).toBe('A 10:10, B 10:22, C 10:32')
    expect(lateBy(3600)).toBe('A 11:00, B 11:10, C 11:20')
  })

  it('adds nothing to a run that is over by now', () => {
    expect(optimumOf(slowed([morning()], { now: '10:15' })).cost).toBe(0)
  })
})

describe('beside works', () => {
  const opposite = () => ({
    ...train('2', 'B 10:00, A 10:10'),
    calls: [
      { station: 'B', departure: '10:00', line: '2' },
      { station: 'A', arrival: '10:10' },
    ],
  })

  it('the other track is slow while the closure lasts', () => {
    const solved = optimumOf(doubleLine('A-B', { trains: [opposite()], requests: [works({ beside: { add: 90 } })] }))
    expect([solved.cost, timesOf(solved.revision, '2')]).toEqual([90, 'B 10:00, A 10:11:30'])
    expect(holdsOf(solved)).toMatchObject([{ cause: { kind: 'closure', id: 'W' } }])
  })

  it('the closure moves if that is cheaper: by 60 s, to when the train has left', () => {
    const start = { earliest: '09:00', latest: '11:00', wish: '10:09' }
    const { cost, revision } = optimumOf(
      doubleLine('A-B', { trains: [opposite()], requests: [works({ beside: { add: 90 }, start })] }),
    )
    expect([cost, revision.closures[0].start]).toEqual([60, 36_600])
  })

  it('no train takes the time that it would have beside a closure that is left out', () => {
    // The locked train rules the closure out. X would like to crawl, to meet both its wishes, and must stand at B instead.
    const calls = [{ station: 'C', minRun: 600 }, { station: 'B', minRun: 600 }, { station: 'A' }]
    const extra = {
      type: 'train',
      id: 'X',
      calls,
      departure: { earliest: '10:00', latest: '10:00' },
      arrival: { wish: '10:22' },
    }
    const file = doubleLine('A-B B-C', {
      trains: [train('1', 'A 10:00, B 10:10', { locked: true })],
      requests: [works({ beside: { add: 120 } }), { ...extra, brakeLoss: 100, startLoss: 100 }],
      policy: { maxPathing: 0 },
      weights: { travel: 0 },
    })
    const { project } = readProject(file)
    const revision = reviseInPlace(project, { workLimit: 0.1 })
    expect(checkTimetable(project, revision).faults).toEqual([])
    expect(revision).toMatchObject({ cost: 81, unplaced: [{ id: 'W', proven: true }], warnings: undefined })
  })
})

describe('the wrong line', () => {
  const worked = (wrongLine, trains, fields = {}) =>
    doubleLine('A-B B-C', { trains, requests: [works(fields)] }, { wrongLine })

  it('adds on top of a restriction: a track change, and three times 180 s', () => {
    expect(optimumOf(worked({ add: 120 }, [train('1', THROUGH)], { beside: { add: 60 } })).cost).toBe(300 + 540)
  })

  it('with a block takes one train at a time: the second leaves 30 s after the first is through', () => {
    const trains = [train('1', 'A 10:00, B 10:10'), train('2', 'A 10:05, B 10:15')]
    expect(optimumOf(worked({}, trains)).cost).toBe(600)
    const { cost, revision } = optimumOf(worked({ block: true }, trains))
    expect([cost, timesOf(revision, '2')]).toEqual([600 + 660, 'A 10:10:30, B 10:20:30'])
  })

  it('a crossover slows the next run of a train that passes, but not of one that stops', () => {
    const costWith = calls => {
      const file = worked(undefined, [train('1', calls)])
      stationIn(file, 'B').crossoverLoss = 45
      return optimumOf(file).cost
    }
    expect([costWith(THROUGH), costWith('A 10:00, B 10:10 10:11, C 10:21')]).toEqual([345, 300])
  })

  it('once accepted is neither lost nor counted twice', () => {
    const file = worked({ add: 120 }, [train('1', THROUGH)])
    stationIn(file, 'B').crossoverLoss = 45
    const accepted = acceptRevision(file, optimumOf(file).revision)
    expect(optimumOf(accepted).cost).toBe(0)
    accepted.requests = [{ type: 'delay', id: 'D', train: '1', station: 'A', departure: 60 }]
    expect(timesOf(optimumOf(accepted).revision, '1')).toBe('A 10:01, B 10:13, C 10:23:45')
  })
})
