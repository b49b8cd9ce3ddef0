import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { parseTime } from '../../../../src-main/railway/calendar/time'
import { blockade, blockedLine, down, up } from '../../../support/cases/blocked-line'
import { randomRailway } from '../../../support/cases/random-railway'
import { delay, meeting, runLive, timesOf } from '../../../support/live-run'

const everyHalfHour = { repeat: { every: 1800, until: '13:00' } }
const busyLine = (...requests) => blockedLine({ trains: [down(everyHalfHour), up(everyHalfHour)], requests })

const actual = (type, train, station, time, at = time) => ({
  type,
  train,
  station,
  time: parseTime(time),
  at: parseTime(at),
})
const shut = (at, from, until) => ({
  ...blockade('B-C', parseTime(from), parseTime(until)),
  at: parseTime(at),
})
const changesOf = (steps, field) =>
  steps.filter((step, index) => step[field] !== steps[index - 1]?.[field]).map(step => `${step.clock} ${step[field]}`)
const allOf = (steps, field) => steps.flatMap(step => step[field].map(item => `${step.clock} ${item.text ?? item}`))

describe('the live loop', () => {
  it('solves nothing while all runs to the master', async () => {
    const { steps, cost } = await runLive(meeting(), { from: '09:55', until: '10:30', share: 0 })
    expect(steps).toHaveLength(36)
    expect(new Set(steps.map(({ mode, solve }) => `${mode} ${solve}`))).toEqual(new Set(['nominal none']))
    expect(cost).toBe(0)
  })

  it('reorders once for a delay, and stops when the railway is on time again', async () => {
    const { steps, day, faults } = await runLive(meeting({ requests: [delay('1', 'A', 2400)] }), { from: '09:58' })
    expect(allOf(steps, 'incidents')).toEqual(['10:00 Train 1 leaves A 40 min late'])
    expect(allOf(steps, 'decisions')).toEqual(['10:00 2 goes before 1 on A–B'])
    expect(changesOf(steps, 'mode')).toEqual(['09:58 nominal', '10:00 delay', '11:02 nominal'])
    expect(timesOf(day, '2')).toBe('C 10:01, B 10:11 10:13, A 10:23')
    expect(faults).toEqual([])
  })

  it('leaves the order alone where the reorder weight outweighs the gain', async () => {
    const { steps, day } = await runLive(meeting({ requests: [delay('1', 'A', 2400)] }), { reorder: 5000, step: 600 })
    expect(allOf(steps, 'decisions')).toEqual([])
    expect(timesOf(day, '2')).toBe('C 10:01, B 10:11 10:50:30, A 11:00:30')
  })

  it('goes through all four modes, turning trains at a blockade', async () => {
    const file = {
      ...busyLine(delay('down', 'A', 120), blockade('B-C', '10:35', '11:35')),
      weights: { cancel: 6000 },
    }
    const { steps, day, faults } = await runLive(file, { from: '09:55', step: 300, workLimit: 0.3 })
    const modes = changesOf(steps, 'mode')
    expect(modes.slice(0, 4)).toEqual(['09:55 nominal', '10:00 delay', '10:35 disruption', '11:35 transition'])
    expect([modes[4].slice(0, 5), steps.at(-1).mode]).toEqual(['12:05', 'nominal'])
    expect(allOf(steps, 'decisions')).toContainEqual(expect.stringMatching(/^10:35 \S+ is cancelled from/))
    expect(day.turns.length).toBeGreaterThan(0)
    expect(faults).toEqual([])
  })

  it('cannot see the future: two days that differ only from 11:10 have the same steps until then', async () => {
    const past = [delay('down', 'A', 600), delay('up#2', 'C', 240)]
    const future = [delay('up#3', 'C', 1200), blockade('B-C', '11:10', '12:00')]
    const options = { from: '09:55', until: '11:15', step: 300 }
    const [calm, troubled] = [
      await runLive(busyLine(...past), options),
      await runLive(busyLine(...past, ...future), options),
    ]
    const split = calm.steps.findIndex(({ clock }) => clock === '11:10')
    // The horizon has covered 11:10 since the first step.
    expect(troubled.steps.slice(0, split)).toEqual(calm.steps.slice(0, split))
    expect(troubled.steps[split].plan).not.toEqual(calm.steps[split].plan)
  })

  it('cannot see the rows of a replayed file before their time', async () => {
    const first = () => actual('departure', 'down', 'A', '10:04')
    const options = { from: '10:00', until: '10:35', step: 300 }
    const short = await runLive(busyLine(), { ...options, reports: [first()] })
    const long = await runLive(busyLine(), { ...options, reports: [first(), shut('10:35', '10:35', '11:30')] })
    expect(long.steps.slice(0, -1)).toEqual(short.steps.slice(0, -1))
    expect(long.steps.at(-1).mode).toBe('disruption')
  })

  it('never changes what has happened', async () => {
    const file = busyLine(delay('down', 'B', 900), blockade('B-C', '10:35', '11:20'))
    const { steps, day } = await runLive(file, { from: '10:00', step: 300 })
    const pastOf = ({ calls }, now) =>
      calls.flatMap(({ station, arrival, departure, track }) => [
        arrival <= now && [station, arrival, track],
        departure <= now && [station, departure, track],
      ])
    for (const { time, plan } of steps)
      for (const train of plan.trains)
        expect(pastOf(train, time)).toEqual(
          pastOf(
            day.trains.find(({ id }) => id === train.id),
            time,
          ),
        )
  })

  it('cancels more when a blockade is to last longer, and reinstates when it is to end sooner', async () => {
    const reports = [shut('10:05', '10:05', '10:15'), shut('10:10', '10:05', '13:00'), shut('10:20', '10:05', '10:35')]
    const { steps, day, faults } = await runLive(busyLine(), { reports, step: 300, workLimit: 0.1 })
    const cancelledAt = clock =>
      steps.find(step => step.clock === clock).plan.trains.filter(({ calls }) => calls.some(call => call.cancelled))
        .length
    expect(cancelledAt('10:05')).toBe(0)
    expect(cancelledAt('10:10')).toBeGreaterThan(cancelledAt('10:20'))
    expect(allOf(steps, 'incidents')[1]).toBe('10:10 B–C is now expected to be blocked until 13:00')
    expect(allOf(steps, 'decisions')).toContain('10:20 No longer: down#2 is cancelled from B to C')
    expect(timesOf(day, 'down#3')).toBe('A 11:00, B 11:10 11:11, C 11:21 11:22, D 11:32')
    expect(faults).toEqual([])
  })

  it('keeps a valid plan when a step runs out of time', async () => {
    const file = busyLine(delay('down', 'A', 600), blockade('B-C', '10:15', '11:15'))
    const { steps, faults } = await runLive(file, { workLimit: undefined, timeLimit: 1e-9, step: 300 })
    expect(steps.filter(step => step.mode === 'disruption')).toHaveLength(12)
    expect(steps.filter(step => !step.valid)).toEqual([])
    expect(faults).toEqual([])
  })

  it('notes late, repeated and unknown reports, and goes on', async () => {
    const reports = [
      actual('departure', '2', 'C', '10:01'),
      actual('departure', '2', 'C', '10:01', '10:02'),
      actual('departure', '99', 'A', '10:03'),
      actual('departure', '1', 'A', '10:05', '10:08'),
      actual('arrival', '1', 'B', '10:04', '10:09'),
    ]
    const { steps, day } = await runLive(meeting(), { reports })
    expect(allOf(steps, 'notes')).toEqual([
      '10:02 the departure of train 2 at C is repeated; ignored',
      '10:03 there is no train 99; ignored',
      '10:08 the departure of train 1 at A is reported 3 min late',
      '10:09 the arrival of train 1 at B, 10:04, is out of order with its other reports; ignored',
    ])
    expect(timesOf(day, '2')).toBe('C 10:01, B 10:11 10:15:30, A 10:25:30')
  })

  it('plans on from a past that broke the rules', async () => {
    const reports = [
      actual('departure', '1', 'A', '10:05'),
      actual('arrival', '1', 'B', '10:12'),
      actual('departure', '2', 'B', '10:12:10'),
    ]
    const { steps, faults } = await runLive(meeting(), { reports })
    expect(allOf(steps, 'notes').join()).toContain('What has happened breaks a rule')
    expect(steps.filter(step => !step.valid)).toEqual([])
    expect(faults.join()).toContain('takes 7 min, but needs 10 min')
  })

  it('finishes the day beyond its last step', async () => {
    const { day, faults } = await runLive(busyLine(blockade('B-C', '10:05', '12:30')), { until: '10:10' })
    expect(day.trains).toHaveLength(14)
    expect(faults).toEqual([])
  })

  it('takes no further step once it is cancelled', async () => {
    const { steps } = await runLive(meeting(), { from: '10:00', signal: AbortSignal.abort() })
    expect(steps).toEqual([])
  })

  it('leaves a day that passes the rules on random railways', async () => {
    const blockades = fc.option(
      fc.record({ from: fc.constantFrom('10:05', '10:17'), track: fc.constantFrom('1', undefined) }),
    )
    await fc.assert(
      fc.asyncProperty(
        randomRailway,
        blockades,
        fc.nat(),
        fc.constantFrom(undefined, 600, 5400),
        async (file, shut, seed, firstEstimate) => {
          const requests = shut ? [blockade('B-C', shut.from, '10:50', shut.track && { track: shut.track })] : []
          const options = { from: '09:59', step: 240, horizon: 900, share: 0.5, seed, firstEstimate, workLimit: 0.005 }
          const { steps, faults } = await runLive({ ...file, requests, weights: { cancel: 2000 } }, options)
          expect(faults).toEqual([])
          expect(steps.filter(step => !step.valid)).toEqual([])
        },
      ),
      { seed: 1, numRuns: 25, endOnFailure: true },
    )
  })
})
