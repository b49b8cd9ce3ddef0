import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { totalDelay } from '../../../../src-main/planning/operations/robustness/delay-figures'
import { drawDelays } from '../../../../src-main/planning/operations/robustness/draws'
import { dispatchFirstCome } from '../../../../src-main/planning/operations/robustness/first-come/dispatch-first-come'
import { HeldOrders } from '../../../../src-main/planning/operations/robustness/held-orders'
import { operatingProject, trainsBetween } from '../../../../src-main/planning/operations/robustness/operating-project'
import { Propagation } from '../../../../src-main/planning/operations/robustness/propagation'
import { formatTime, HOUR, parseTime } from '../../../../src-main/railway/calendar/time'
import { readProject } from '../../../../src-main/railway/file/read-project'
import { masterTimetable } from '../../../../src-main/railway/model/events'
import { checkTimetable, masterConflicts } from '../../../../src-main/railway/rules/check'
import { overtakingOnTheLine } from '../../../support/cases/overtaking-on-the-line'
import { randomRailway } from '../../../support/cases/random-railway'
import { railway, tracks, train } from '../../../support/cases/tiny-railway'
import { delay, meeting, timesOf } from '../../../support/live-run'
import { describeWithSharedData, readSharedJson } from '../../../support/shared-data'

const ordersOf = project => new HeldOrders(project, masterTimetable(project))

/** The times, once the rules have accepted them. */
function judged(orders, delays) {
  const times = dispatchFirstCome(orders, delays)
  expect(times).toBeDefined()
  const { faults } = checkTimetable({ ...orders.project, delays }, orders.moments.withTimes(times))
  expect(faults.map(fault => fault.message)).toEqual([])
  return times
}

function dispatched(file, ...requests) {
  const { project } = readProject({ ...file, requests })
  const orders = ordersOf(project)
  const timetable = orders.moments.withTimes(judged(orders, project.delays))
  return id => timesOf(timetable, id)
}

describe('first come, first served, worked out on paper', () => {
  it('lets the punctual train through when the other has not yet left', () => {
    const times = dispatched(meeting(), delay('1', 'A', 2400))
    expect(times('2')).toBe('C 10:01, B 10:11 10:13, A 10:23')
    expect(times('1')).toBe('A 10:40, B 10:50 10:52, C 11:02')
  })

  it('gives the line to whichever is ready first, by a second, and on a tie to the one planned first', () => {
    expect(dispatched(meeting(), delay('1', 'A', 779))('2')).toBe('C 10:01, B 10:11 10:23:29, A 10:33:29')
    expect(dispatched(meeting(), delay('1', 'A', 780))('2')).toBe('C 10:01, B 10:11 10:23:30, A 10:33:30')
    expect(dispatched(meeting(), delay('1', 'A', 781))('1')).toBe('A 10:23:30, B 10:33:30 10:35:30, C 10:45:30')
  })

  it('serves those that wait in the order in which they became ready', () => {
    const trains = [
      train('1', 'A 10:00, B 10:10'),
      train('2', 'A 10:11, B 10:21'),
      train('3', 'A 10:22, B 10:32', { track: '2' }),
    ]
    // Train 1 holds the line until 10:30. Train 3 asks at 10:22, and train 2 at 10:25.
    const times = dispatched(railway('A-B', { trains }), delay('1', 'A', 0, 1200), delay('2', 'A', 840))
    expect([times('3'), times('2')]).toEqual(['A 10:30:30, B 10:40:30', 'A 10:41, B 10:51'])
  })

  it('knows nothing of a delay that has not struck', () => {
    // Train 2 goes first, though it will lose an hour on the way.
    const times = dispatched(meeting(), delay('1', 'A', 900), delay('2', 'B', 0, 3600))
    expect(times('1')).toBe('A 11:23:30, B 11:33:30 11:35:30, C 11:45:30')
  })

  describe('where B has one track, so that trains can meet only at A and C', () => {
    const trains = [train('1', 'A 10:00, B 10:10, C 10:20'), train('2', 'C 10:21, B 10:31, A 10:41', { track: '2' })]
    const file = railway('A-B B-C', { trains })
    file.stations[1].tracks = tracks(1)
    file.trains[1].calls[1].track = '1'

    it('keeps a train off a free section that would bring it face to face with another', () => {
      const times = dispatched(file, delay('1', 'A', 900))
      expect([times('1'), times('2')]).toEqual(['A 10:15, B 10:25, C 10:35', 'C 10:35:30, B 10:45:30, A 10:55:30'])
    })

    it('gives the whole stretch to the first that asks', () => {
      const times = dispatched(file, delay('1', 'A', 1320))
      expect([times('2'), times('1')]).toEqual(['C 10:21, B 10:31, A 10:41', 'A 10:41:30, B 10:51:30, C 11:01:30'])
    })
  })

  it('sends no train towards a full station whose trains need the same line to get out', () => {
    const trains = [
      train('1', 'C 09:40, B 09:50 10:00, A 10:10'),
      train('2', 'C 09:51, B 10:01 10:11, A 10:21', { track: '2' }),
      train('3', 'A 10:22, B 10:32 10:33, C 10:43'),
    ]
    // At 10:22 the line is free, but both tracks of B are taken. Train 3 needs that of train 1.
    const times = dispatched(railway('A-B B-C', { trains }), delay('1', 'B', 1800), delay('2', 'B', 2700))
    expect(times('1')).toBe('C 09:40, B 09:50 10:30, A 10:40')
    expect(times('3')).toBe('A 10:40:30, B 10:50:30 10:51:30, C 11:01:30')
    expect(times('2')).toBe('C 09:51, B 10:01 10:56, A 11:06')
  })

  it('lets a train overtake on another track, keeps the headway, and cannot pass on the same track', () => {
    const following = track => {
      const trains = [
        train('1', 'A 10:00, B 10:10 10:11, C 10:21'),
        train('2', 'A 10:05, B 10:15 10:16, C 10:24', { track }),
      ]
      const file = railway('A-B B-C', { trains })
      for (const section of file.sections) section.headway = 120
      const times = dispatched(file, delay('1', 'B', 360))
      return [times('1'), times('2')]
    }
    expect(following('2')).toEqual(['A 10:00, B 10:10 10:18, C 10:28', 'A 10:05, B 10:15 10:16, C 10:24'])
    expect(following('1')).toEqual(['A 10:00, B 10:10 10:17, C 10:27', 'A 10:05, B 10:17:30 10:19, C 10:29'])
  })

  it('admits one train at a time where arrivals are not simultaneous', () => {
    const file = meeting()
    file.stations[1].simultaneousArrivals = false
    expect(dispatched(file, delay('1', 'A', 70))('1')).toBe('A 10:01:10, B 10:11:30 10:13:30, C 10:23:30')
  })

  it('adds the losses of a halt where the train was to pass', () => {
    const file = meeting()
    file.trains[1] = train('2', 'C 10:01, B 10:11, A 10:21', { track: '2', brakeLoss: 20, startLoss: 40 })
    expect(dispatched(file, delay('1', 'A', 300))('2')).toBe('C 10:01, B 10:11:20 10:15:30, A 10:26:10')
  })

  it('carries a delay over a planned turn, and lets another train use the line meanwhile', () => {
    const trains = [
      train('1', 'A 10:00, B 10:10', { forms: '2' }),
      train('2', 'B 10:20, A 10:30'),
      train('3', 'B 10:31, A 10:41', { track: '2' }),
    ]
    const times = dispatched(railway('A-B', { trains }), delay('1', 'A', 1080))
    expect([times('3'), times('2')]).toEqual(['B 10:31, A 10:41', 'B 10:41:30, A 10:51:30'])
  })

  it('holds a train that cannot beat a closure, and lets a quicker one through before it', () => {
    const closures = [{ id: 'W', closes: [{ section: 'A-B' }], start: '10:20', end: '11:00' }]
    const trains = [train('1', 'A 10:00, B 10:10'), train('2', 'A 10:13, B 10:18', { track: '2' })]
    const times = dispatched(railway('A-B', { trains, closures }), delay('1', 'A', 660))
    expect([times('1'), times('2')]).toEqual(['A 11:00:30, B 11:10:30', 'A 10:13, B 10:18'])
  })

  it('keeps a train out of a station track that would close while it waits there', () => {
    const closures = [{ id: 'W', closes: [{ station: 'B', track: '2' }], start: '10:15', end: '10:30' }]
    const times = dispatched(meeting({ closures }), delay('1', 'A', 300))
    expect(times('2')).toBe('C 10:01, B 10:30:30 10:32:30, A 10:42:30')
  })

  it("lets the master's own overlap stay, and get no worse", () => {
    const trains = [train('1', 'A 10:00, B 10:10 10:20, C 10:30'), train('2', 'D 10:05, B 10:15 10:25, E 10:35')]
    const file = railway('A-B B-C D-B B-E', { trains })
    expect(dispatched(file)('2')).toBe('D 10:05, B 10:15 10:25, E 10:35')
    expect(dispatched(file, delay('1', 'B', 120))('2')).toBe('D 10:05, B 10:17 10:27, E 10:37')
  })

  it('gives up where the conflicts of the master leave a halted train no way out', () => {
    const { project } = readProject({ ...overtakingOnTheLine(), requests: [delay('local', 'B', 120)] })
    expect(dispatchFirstCome(ordersOf(project), project.delays)).toBeUndefined()
  })
})

const SEEDS = { seed: 1, numRuns: 300 }
const seconds = most => fc.integer({ min: 0, max: most / 30 }).map(count => 30 * count)
const randomDelays = (most = 0) =>
  fc.array(fc.record({ train: fc.nat(), call: fc.nat(), departure: seconds(1800), run: seconds(most) }), {
    minLength: 1,
    maxLength: 5,
  })
const onTrains = ({ trains }, delays) =>
  delays.map((each, index) => {
    const { id, calls } = trains[each.train % trains.length]
    return { ...each, id: `d${index}`, train: id, call: each.call % (calls.length - 1) }
  })

/** A single line of six stations, some of one track. Each train starts later until the master has no conflict. */
const singleLine = fc
  .record({
    stations: fc.array(fc.record({ count: fc.constantFrom(1, 2, 2), simultaneousArrivals: fc.boolean() }), {
      minLength: 6,
      maxLength: 6,
    }),
    headway: fc.constantFrom(undefined, 120),
    trains: fc.array(
      fc.record({
        ends: fc.uniqueArray(fc.nat(5), { minLength: 2, maxLength: 2 }),
        start: seconds(1800),
        calls: fc.array(fc.record({ run: seconds(240), dwell: seconds(90), track: fc.nat(1) }), {
          minLength: 6,
          maxLength: 6,
        }),
      }),
      { minLength: 3, maxLength: 8 },
    ),
  })
  .map(({ stations, headway, trains }) => {
    const file = railway('A-B B-C C-D D-E E-F')
    for (const [index, { count, simultaneousArrivals }] of stations.entries())
      Object.assign(file.stations[index], { tracks: tracks(count), simultaneousArrivals })
    if (headway) for (const section of file.sections) section.headway = headway
    for (const [index, { ends, start, calls }] of trains.entries()) {
      const [from, to] = ends
      const way = Array.from({ length: Math.abs(to - from) + 1 }, (_, at) => from + at * Math.sign(to - from))
      const callsFrom = time =>
        way.map((station, at) => ({
          station: file.stations[station].id,
          track: String(1 + (calls[at].track % stations[station].count)),
          stop: calls[at].dwell > 30,
          ...(at > 0 && { arrival: formatTime((time += 60 + calls[at].run)) }),
          ...(at < way.length - 1 && { departure: formatTime((time += calls[at].dwell > 30 ? calls[at].dwell : 0)) }),
        }))
      let time = 10 * HOUR + start
      do file.trains[index] = { id: `T${index}`, calls: callsFrom((time += 120)) }
      while (masterConflicts(readProject(file).project).length > 0)
    }
    return file
  })

/** Adds losses on halting, a closure, and a planned turn wherever the timetable has room for one. */
const withAllRules = files =>
  fc.tuple(files, seconds(60), seconds(3600), fc.nat(2), fc.boolean()).map(([plain, loss, start, at, ofStation]) => {
    const file = structuredClone(plain)
    const formed = new Set()
    for (const each of file.trains) {
      const last = each.calls.at(-1)
      const next = file.trains.find(
        ({ id, calls: [first] }) =>
          !formed.has(id) &&
          first.station === last.station &&
          first.track === last.track &&
          parseTime(first.departure) > parseTime(last.arrival),
      )
      formed.add(next?.id)
      Object.assign(each, { brakeLoss: loss, startLoss: loss }, next && { forms: next.id })
    }
    const closes = [ofStation ? { station: file.stations[at].id, track: '1' } : { section: file.sections[at].id }]
    const [from, until] = [start, start + 900].map(time => formatTime(10 * HOUR + time))
    return { ...file, closures: [{ id: 'W', closes, start: from, end: until }] }
  })

describe('first come, first served, on random railways', () => {
  const forAll = (files, delays, check) =>
    fc.assert(
      fc.property(files, delays, (file, drawn) => {
        const { project } = readProject(file)
        check(ordersOf(project), onTrains(project, drawn))
      }),
      SEEDS,
    )

  it('runs the master to the second when nothing is delayed', () => {
    forAll(withAllRules(fc.oneof(randomRailway, singleLine)), fc.constant([]), orders =>
      expect(judged(orders, [])).toEqual(orders.moments.planned),
    )
  })

  it('never deadlocks a single line, and keeps every rule', () => {
    let reordered = 0
    forAll(singleLine, randomDelays(600), (orders, delays) => {
      const held = new Propagation(orders).run(delays).times
      if (totalDelay(orders.moments, judged(orders, delays)) < totalDelay(orders.moments, held)) reordered++
    })
    expect(reordered).toBeGreaterThan(SEEDS.numRuns / 4)
  })

  it("keeps every rule among the master's own conflicts", () => {
    forAll(randomRailway, randomDelays(), judged)
  })

  it('keeps every rule with closures, turns, halts and slow runs, and gives up only where held orders deadlock too', () => {
    let refused = 0
    forAll(withAllRules(fc.oneof(randomRailway, singleLine)), randomDelays(300), (orders, delays) => {
      if (dispatchFirstCome(orders, delays)) return void judged(orders, delays)
      expect(new Propagation(orders).run(delays).deadlocks.size).toBeGreaterThan(0)
      refused++
    })
    expect(refused).toBeLessThan(SEEDS.numRuns / 100)
  })

  it('does the same with and without a delay, until it strikes', () => {
    forAll(singleLine, randomDelays(600), (orders, [last, ...others]) => {
      fc.pre(!others.some(({ train, call }) => train === last.train && call === last.call))
      const [without, withIt] = [others, [...others, last]].map(delays => judged(orders, delays))
      const { moments } = orders
      const departure = moments.departure(last.train, last.call)
      const strikes = last.call === 0 ? moments.planned[departure] : without[departure - 1]
      const before = times => times.map(time => (time < strikes ? time : NaN))
      expect(before(withIt)).toEqual(before(without))
    })
  })
})

describeWithSharedData('first come, first served, on real timetables', () => {
  it.each([
    ['norway-b', 6, 20, 20],
    ['karlskrona-malmo', 15, 19, 5],
    ['netherlands', 15, 17, 1],
  ])('keeps every rule on %s, and spreads less delay than held orders', (name, from, until, runs) => {
    const whole = operatingProject(readProject(readSharedJson('corridors', `${name}.json`)).project)
    const draws = { from: from * HOUR, until: until * HOUR, share: 0.2, distribution: 'weibull', seed: 1 }
    const orders = ordersOf(trainsBetween(whole, draws.from, draws.until))
    expect(totalDelay(orders.moments, dispatchFirstCome(orders, []))).toBe(0)
    let [firstCome, held] = [0, 0]
    for (let run = 0; run < runs; run++) {
      const delays = drawDelays(orders.project.trains, draws, run)
      firstCome += totalDelay(orders.moments, judged(orders, delays))
      held += totalDelay(orders.moments, new Propagation(orders).run(delays).times)
    }
    expect(firstCome).toBeLessThan(held)
  })
})
