import { describe, expect, it } from 'vitest'
import { reviseInPlace } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { GENERIC_STOCK } from '../../../src-main/railway/running-times/generic-stock'
import { IMPASSABLE, restrictionLoss } from '../../../src-main/railway/running-times/restriction-loss'
import { brokenRules, maintenance, railway, revised, train } from '../../support/cases/tiny-railway'
import { optimumOf } from '../../support/optimum'

/** Gains 0.5 m/s² and brakes at 0.25, without resistance. At 72 km/h, a start loses 20 s and a stop 40 s. */
const PAPER = {
  id: 'paper',
  kind: 'unit',
  length: 100,
  mass: 100,
  maxSpeed: 200,
  startingEffort: 50,
  braking: 0.25,
  rotatingMass: 1,
  resistance: {},
}

function line(request = {}, sections = {}, fields = {}) {
  const file = railway('A-B B-C', {
    rollingStock: [PAPER],
    requests: [
      {
        type: 'train',
        id: 'X',
        from: 'A',
        to: 'C',
        traction: 'paper',
        departure: { earliest: '10:00', latest: '10:00' },
        ...request,
      },
    ],
    policy: { supplement: 0 },
    ...fields,
  })
  return { ...file, sections: file.sections.map(section => ({ ...section, speed: 72, ...sections[section.id] })) }
}

const extraOf = file => readProject(file).project.extraTrains[0]
const runsOf = ({ calls }) => calls.flatMap(({ run }) => run?.minimum ?? [])
const near = seconds => expect.toSatisfy(value => Math.abs(value - seconds) <= 1)

describe('least times from rolling stock', () => {
  it('lose the start and the stop, and know what a halt would lose', () => {
    const extra = extraOf(line())
    expect(runsOf(extra)).toEqual([520, 540])
    expect(extra.calls[1].halt).toEqual({ before: near(40), after: near(20) })
    expect(extra.length).toBe(100)
    expect(runsOf(extraOf(line({ stops: ['B'] })))).toEqual([560, 560])
  })

  it("have 5 % of supplement, unless the project's or the train's own is stated", () => {
    expect(runsOf(extraOf(line({}, {}, { policy: {} })))).toEqual([546, 567])
    expect(runsOf(extraOf(line({ supplement: 10 })))).toEqual([572, 594])
  })

  it('keep to a lower limit from the head to the tail, in either direction', () => {
    const slow = { 'A-B': { speeds: [{ km: 9, speed: 36 }] } }
    // Braking to 10 m/s loses 10 s, and the kilometre 50 s. Beyond B, the tail loses 5 s and gaining speed 5 s.
    expect(runsOf(extraOf(line({}, slow)))).toEqual([near(580), near(550)])
    expect(runsOf(extraOf(line({ from: 'C', to: 'A' }, slow)))).toEqual([near(530), near(600)])
  })

  it('climb one way and fall the other', () => {
    const climb = { 'A-B': { gradient: 25.49 }, 'B-C': { gradient: 25.49 } }
    expect(runsOf(extraOf(line({}, climb)))[0]).toEqual(near(540))
    expect(runsOf(extraOf(line({ from: 'C', to: 'A' }, climb)))[0]).toEqual(near(513.3))
  })

  it('take the speed that the master shows where a section states none', () => {
    const trains = [train('1', 'A 08:00, B 08:06, C 08:12')]
    const [first] = runsOf(extraOf(line({}, { 'A-B': { speed: undefined } }, { trains })))
    expect(first).toBeGreaterThan(330)
    expect(first).toBeLessThan(390)
    expect(() => extraOf(line({}, { 'A-B': { speed: undefined } }))).toThrow(
      /section A-B .* no "speed", and no train runs there/,
    )
  })

  it('grow with the load, and shrink with a second locomotive', () => {
    const seconds = fields => runsOf(extraOf(line({ traction: 'diesel-locomotive', ...fields })))[0]
    expect(seconds({ load: 2000 })).toBeGreaterThan(seconds({ load: 500 }) + 30)
    expect(seconds({ load: 2000, units: 2 })).toBeLessThan(seconds({ load: 2000 }) - 20)
    expect(extraOf(line({ traction: 'diesel-locomotive', load: 2000 }))).toMatchObject({
      passenger: false,
      length: 721,
    })
  })

  it.each(GENERIC_STOCK.map(({ id }) => id))('are found for the generic %s', traction => {
    const [first] = runsOf(extraOf(line({ traction })))
    expect(first).toBeGreaterThan(500)
    expect(first).toBeLessThan(540)
  })

  it('let a late master train make up time', () => {
    const trains = [train('1', 'A 08:00, B 08:10, C 08:20', { traction: 'paper' })]
    const requests = [{ type: 'delay', id: 'D', train: '1', station: 'A', departure: 300 }]
    expect(optimumOf(line({}, {}, { trains, requests })).revision.trains[0].calls[2].arrival).toBe(
      8 * 3600 + 300 + 1060,
    )
  })

  it('are lent to a train that runs like one with rolling stock, and kept when it is accepted', () => {
    const trains = [train('1', 'A 08:00, B 08:10, C 08:20', { traction: 'paper', maxSpeed: 36 })]
    const file = line({ traction: undefined, like: '1' }, {}, { trains })
    expect(runsOf(extraOf(file))).toEqual([1010, 1020])
    expect(runsOf(readProject(acceptRevision(file, optimumOf(file).revision)).project.trains[1])).toEqual([1010, 1020])
  })

  it('hold on each day of a project with a period', () => {
    const period = { from: '2026-03-02', until: '2026-03-08' }
    const { project } = readProject(line({ days: ['2026-03-03', '2026-03-05'] }, {}, { version: 2, period }))
    expect(reviseInPlace(project, { workLimit: 1 })).toMatchObject({ status: 'optimal', cost: 2 * 1060 })
  })

  it('time a diversion, unless the train would stall on it', () => {
    const trains = [train('1', 'A 08:00, B 08:10, C 08:20', { traction: 'paper' })]
    const detours = gradient => {
      const policy = { diversions: true, supplement: 0 }
      const file = railway('A-B B-C A-D D-C', {
        rollingStock: [PAPER],
        trains,
        policy,
        requests: [maintenance('W', 'A-B', 7200, '07:30')],
      })
      for (const section of file.sections)
        Object.assign(section, { speed: 72, gradient: section.id === 'D-C' ? gradient : 0 })
      return readProject(file).project.trains[0].otherRoutes.map(runsOf)
    }
    expect([detours(0), detours(100)]).toEqual([[[520, 540]], []])
  })

  it('make a plan pay for the halt that a closure forces', () => {
    const file = line({}, {}, { policy: { supplement: 0, maxPathing: 0 } })
    file.requests.push(maintenance('W', 'B-C', 1170, '10:00'))
    const [, halt, end] = optimumOf(file).revision.trains[0].calls
    expect([halt.arrival - 36_000, halt.departure - 36_000, end.arrival - halt.departure]).toEqual([
      near(560),
      1200,
      near(560),
    ])
  })

  it.each([
    [{ traction: 'steam' }, {}, /traction: there is no rolling stock "steam"; there is paper, electric-locomotive/],
    [{ traction: undefined, speed: 80, load: 900 }, {}, /load: needs "traction"/],
    [{}, { 'A-B': { km: undefined } }, /section A-B cannot be calculated: it has no "km"/],
    [{}, { 'A-B': { speeds: [{ km: 11, speed: 40 }] } }, /beyond the section's 10 km/],
  ])('refuse %j on %j', (request, sections, message) => expect(() => extraOf(line(request, sections))).toThrow(message))
})

describe('a train that would stall', () => {
  // 102 ‰ takes 1 m/s², so the train loses 0.5 m/s², and its 20 m/s last for 400 m.
  const hump = (km, length) => ({
    'B-C': {
      gradients: [
        { km, gradient: 102 },
        { km: km + length, gradient: 0 },
      ],
    },
  })

  it('is refused, with the place', () => {
    expect(() => extraOf(line({}, hump(2, 1)))).toThrow(
      'request X, traction: paper would stall 2.4 km after B, towards C, where the line climbs at 102 ‰',
    )
    expect(() => extraOf(line({ stops: ['B'] }, hump(0, 0.2)))).toThrow('on starting from B towards C')
  })

  it('is never held at the foot of a climb that it can only take at speed', () => {
    const file = line({ departure: { earliest: '10:00', wish: '10:00' } }, hump(0, 0.2), { weights: { shift: 10 } })
    expect(brokenRules(file, [revised('X', 'A 10:00, B 10:15 10:20, C 10:40')])).toEqual(['track'])
    file.requests.push(maintenance('W', 'B-C', 1170, '10:00'))
    expect(optimumOf(file).revision.trains[0].calls[1]).toMatchObject({ arrival: 37_200, departure: 37_200 })
  })

  it('cannot pass a restriction that takes its momentum', () => {
    const { project } = readProject(line({}, hump(2, 0.2)))
    const [extra] = project.extraTrains
    expect(restrictionLoss(project, extra, extra.calls, 1, { speed: 20 })).toBe(IMPASSABLE)
  })
})

describe('the loss of a speed restriction', () => {
  const lossOf = (file, index, restriction) => {
    const { project } = readProject(file)
    const runner = project.extraTrains[0] ?? project.trains[0]
    return restrictionLoss(project, runner, runner.calls, index, restriction)
  }

  it('counts braking, the length of the train and regaining speed', () => {
    expect(lossOf(line(), 0, { speed: 36, length: 1000 })).toEqual(near(10 + 50 + 5 + 5))
    expect(lossOf(line(), 0, { speed: 72 })).toBe(0)
  })

  it('follows from the times of a train without rolling stock', () => {
    const passing = traits =>
      railway('A-B B-C C-D', { trains: [train('1', 'A 10:00, B 10:10, C 10:18:20, D 10:30', traits)] })
    // From 20 to 10 m/s and back loses 2.5 s for each s²/m of the two rates.
    expect(lossOf(passing(), 1, { speed: 36 })).toEqual(near(500 + 2.5 / 0.45 + 2.5 / 0.55))
    expect(lossOf(passing({ passenger: false, length: 600 }), 1, { speed: 36, length: 1000 })).toEqual(
      near(80 + 2.5 / 0.13 + 2.5 / 0.25),
    )
    expect(lossOf(passing(), 1, { speed: 80 })).toBe(0)
  })

  it('slows a stopping train whose mean speed is below the limit', () => {
    const file = railway('A-B', { trains: [train('1', 'A 10:00, B 10:06:40')] })
    expect(lossOf(file, 0, { speed: 90 })).toEqual(near(12.5 / 0.45 + 12.5 / 0.55))
  })
})
