import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { delayAtQuantile, drawDelays } from '../../../../src-main/planning/operations/robustness/draws'
import { HeldOrders } from '../../../../src-main/planning/operations/robustness/held-orders'
import { operatingProject, trainsBetween } from '../../../../src-main/planning/operations/robustness/operating-project'
import { Propagation } from '../../../../src-main/planning/operations/robustness/propagation'
import { HOUR } from '../../../../src-main/railway/calendar/time'
import { readProject } from '../../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../../src-main/railway/model/events'
import { checkTimetable } from '../../../../src-main/railway/rules/check'
import { randomRailway } from '../../../support/cases/random-railway'
import { railway, train } from '../../../support/cases/tiny-railway'
import { delay, meeting, timesOf } from '../../../support/live-run'
import { describeWithSharedData, readSharedJson } from '../../../support/shared-data'

const propagationOf = project => new Propagation(new HeldOrders(project, masterTimetable(project)))

function held(file, ...requests) {
  const { project } = readProject({ ...file, requests })
  const timetable = propagationOf(project).run(project.delays).timetable()
  expect(checkTimetable(project, timetable).faults).toEqual([])
  return id => timesOf(timetable, id)
}

describe('propagation, worked out by hand', () => {
  it('holds the other train of a meet until 30 s after the late one is in', () => {
    const times = held(meeting(), delay('1', 'A', 300))
    expect(times('1')).toBe('A 10:05, B 10:15 10:17, C 10:27')
    expect(times('2')).toBe('C 10:01, B 10:11 10:15:30, A 10:25:30')
  })

  it('passes nothing on while the buffer lasts', () => {
    expect(held(meeting(), delay('1', 'A', 150))('2')).toBe('C 10:01, B 10:11 10:13, A 10:23')
    expect(held(meeting(), delay('1', 'A', 151))('2')).toBe('C 10:01, B 10:11 10:13:01, A 10:23:01')
  })

  it('makes up time on runs and at stops, and is never early', () => {
    const file = meeting()
    file.trains[0].calls[0].minRun = 540
    Object.assign(file.trains[0].calls[1], { minDwell: 60, minRun: 300 })
    expect(held(file, delay('1', 'A', 180))('1')).toBe('A 10:03, B 10:12 10:13, C 10:22')
  })

  it('keeps the headway at both ends of a section', () => {
    const file = railway('A-B', { trains: [train('1', 'A 10:00, B 10:10'), train('2', 'A 10:05, B 10:13')] })
    file.sections[0].headway = 120
    expect(held(file, delay('1', 'A', 0, 240))('2')).toBe('A 10:05, B 10:16')
    expect(held(file, delay('1', 'A', 360))('2')).toBe('A 10:08, B 10:18')
  })

  it('adds the losses of a halt where the train was to pass', () => {
    const file = meeting()
    file.trains[1] = train('2', 'C 10:01, B 10:11, A 10:21', { track: '2', brakeLoss: 20, startLoss: 40 })
    expect(held(file, delay('1', 'A', 300))('2')).toBe('C 10:01, B 10:11:20 10:15:30, A 10:26:10')
  })

  it('carries a delay over a planned turn', () => {
    const trains = [train('1', 'A 10:00, B 10:10', { forms: '2' }), train('2', 'B 10:20, A 10:30')]
    expect(held(railway('A-B', { trains }), delay('1', 'A', 600))('2')).toBe('B 10:25, A 10:35')
  })

  it('makes a train that can no longer beat a closure wait for its end', () => {
    const closures = [{ id: 'W', closes: [{ section: 'B-C' }], start: '10:25', end: '11:00' }]
    expect(held(meeting({ closures }), delay('1', 'A', 300))('1')).toBe('A 10:05, B 10:15 11:00:30, C 11:10:30')
  })

  it('starts each run afresh', () => {
    const { project } = readProject(meeting({ requests: [delay('1', 'A', 300, 60)] }))
    const propagation = propagationOf(project)
    propagation.run(project.delays)
    expect(propagation.run([]).timetable()).toEqual(masterTimetable(project))
  })

  it('keeps every rule on random railways, conflicts and all', () => {
    fc.assert(
      fc.property(randomRailway, fc.nat(), (file, seed) => {
        const { project } = readProject(file)
        const delays = drawDelays(project.trains, {
          from: 0,
          until: 24 * HOUR,
          share: 0.5,
          distribution: 'weibull',
          seed,
        })
        const propagation = propagationOf(project).run(delays)
        fc.pre(propagation.deadlocks.size === 0)
        expect(checkTimetable({ ...project, delays }, propagation.timetable()).faults).toEqual([])
      }),
      { seed: 1, numRuns: 200 },
    )
  })
})

describeWithSharedData('propagation on real timetables', () => {
  it.each(['norway-a', 'netherlands'])('keeps every rule on %s', name => {
    const whole = operatingProject(readProject(readSharedJson('corridors', `${name}.json`)).project)
    const draws = { from: 8 * HOUR, until: 10 * HOUR, share: 0.2, distribution: 'weibull', seed: 1 }
    const project = trainsBetween(whole, draws.from, draws.until)
    const propagation = propagationOf(project)
    for (const run of [0, 1, 2]) {
      const delays = drawDelays(project.trains, draws, run)
      const { faults } = checkTimetable({ ...project, delays }, propagation.run(delays).timetable())
      expect(faults.map(fault => fault.message)).toEqual([])
    }
  })
})

describe('draws', () => {
  const trains = readProject(
    railway('A-B', { trains: [train('1', 'A 00:00, B 00:01', { repeat: { every: 120, until: '33:18' } })] }),
  ).project.trains
  const options = { from: 0, until: 40 * HOUR, share: 0.08, distribution: 'weibull', seed: 1 }

  it('follow the Weibull law of shape 0.8 and scale 5 min, cut at 40', () => {
    expect(delayAtQuantile('weibull', 1 - 1 / Math.E)).toBe(300)
    expect(delayAtQuantile('weibull', 0.5)).toBe(190)
    expect(delayAtQuantile('weibull', 0.9999)).toBe(2400)
    expect([0, 1].map(fraction => delayAtQuantile('uniform', fraction))).toEqual([60, 900])
  })

  it('delay the given share of the trains, the same for a seed and a run', () => {
    expect(drawDelays(trains, options)).toHaveLength(80)
    expect(drawDelays(trains, options, 3)).toEqual(drawDelays(trains, options, 3))
    expect(drawDelays(trains, options, 1)).not.toEqual(drawDelays(trains, { ...options, seed: 2 }))
  })
})
