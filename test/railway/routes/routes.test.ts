import { describe, expect, it } from 'vitest'
import { readProject } from '../../../src-main/railway/file/read-project'
import { shortestRoute } from '../../../src-main/railway/routes/routes'
import { closure, judge, maintenance, railway, revised, train } from '../../support/cases/tiny-railway'

const stationsOf = ({ calls }) => calls.map(call => call.station).join('')
const runsOf = ({ calls }) => calls.slice(0, -1).map(call => call.run.minimum)
const request = fields => ({ type: 'train', id: 'X', departure: { earliest: '12:00' }, ...fields })
const extraOn = (file, fields) => readProject({ ...file, requests: [request(fields)] }).project.extraTrains[0]

/** The main line A–B–C–D–E, with a loop line B–P–Q–D. */
const withLoop = fields => railway('A-B B-C C-D D-E B-P P-Q Q-D', fields)

describe('shortestRoute', () => {
  it('goes by distance, and gives nothing where no line leads', () => {
    const file = railway('A-B B-C A-C Y-Z')
    file.sections[2].km = 21
    const { project } = readProject(file)
    expect(shortestRoute(project, ['A', 'C'])).toEqual(['A', 'B', 'C'])
    expect(shortestRoute(project, ['A', 'Z'])).toBeUndefined()
  })
})

describe('the short form of a train request', () => {
  const model = train('1', 'A 10:00, B 10:05 10:07, C 10:17', { category: 'local', length: 80 })
  const file = railway('A-B B-C B-D', { trains: [model] })

  it('runs A–B–C–B–D by way of C, at a speed', () => {
    const extra = extraOn(file, { from: 'A', to: 'D', via: ['C'], speed: 100, stops: [{ station: 'C', dwell: 300 }] })
    expect(stationsOf(extra)).toBe('ABCBD')
    expect(runsOf(extra)).toEqual([360, 360, 360, 360])
    expect(extra.calls.map(call => [call.stop, call.minDwell])).toEqual([
      [true, 0],
      [false, 0],
      [true, 300],
      [false, 0],
      [true, 0],
    ])
  })

  it("takes its model's times, stops and traits, also the other way", () => {
    const extra = extraOn(file, { from: 'C', to: 'A', like: '1', length: 160 })
    expect(runsOf(extra)).toEqual([600, 300])
    expect(extra).toMatchObject({ category: 'local', length: 160, calls: [{}, { stop: true, minDwell: 120 }, {}] })
    expect(extraOn(file, { from: 'C', to: 'A', like: '1', stops: [] }).calls[1].stop).toBe(false)
  })

  it("goes at its category's times, or else its model's mean speed, off the model's route", () => {
    expect(runsOf(extraOn(file, { from: 'A', to: 'D', like: '1' }))).toEqual([300, 450])
    const trains = [model, train('2', 'D 10:00, B 10:09', { category: 'local' })]
    expect(runsOf(extraOn({ ...file, trains }, { from: 'A', to: 'D', like: '1' }))).toEqual([300, 540])
  })

  it('bends the route to take in a stop, but does not double back for one', () => {
    expect(stationsOf(extraOn(withLoop(), { from: 'A', to: 'E', speed: 100, stops: ['Q'] }))).toBe('ABPQDE')
    expect(() => extraOn(file, { from: 'A', to: 'D', speed: 100, stops: ['C'] })).toThrow('C is not on the route')
  })

  it('has the other routes that keep its stops and are not far longer', () => {
    const fields = { from: 'A', to: 'E', speed: 100 }
    const { otherRoutes } = extraOn(withLoop(), fields)
    expect(otherRoutes.map(stationsOf)).toEqual(['ABPQDE'])
    expect(otherRoutes[0].ownCalls).toEqual([0, 1, -1, -1, 3, 4])
    expect(extraOn(withLoop(), { ...fields, stops: ['C'] }).otherRoutes).toEqual([])
    const far = withLoop()
    far.sections[5].km = 100
    expect(extraOn(far, fields).otherRoutes).toEqual([])
  })
})

describe('a diversion', () => {
  const master = (fields?) => train('1', 'A 10:00, B 10:10, C 10:20 10:21, D 10:31, E 10:41', fields)
  const file = withLoop({
    trains: [master(), train('2', 'A 15:00, B 15:10, C 15:20')],
    requests: [maintenance('W', 'C-D', 7200, '10:00')],
    policy: { diversions: true },
  })
  const routesOf = changes =>
    readProject({ ...file, ...changes }).project.trains.map(each => each.otherRoutes.map(stationsOf))
  const diverted = [revised('1', 'A 10:00, B 10:10, P 10:20, Q 10:30, D 10:40, E 10:50')]
  const closures = [closure('W', '10:00', '12:00')]

  it('is offered to the trains that meet a closure', () => {
    expect(routesOf({})).toEqual([['ABPQDE'], []])
  })

  it('is not offered to a locked train, nor to one that is past the junction', () => {
    expect(routesOf({ trains: [master({ locked: true })] })).toEqual([[]])
    expect(routesOf({ policy: { diversions: true, now: '10:10' } })).toEqual([[], []])
  })

  it('costs the deviation at the calls that are kept, and each stop that is missed', () => {
    expect(judge(file, diverted, { closures })).toMatchObject({
      faults: [],
      cost: { deviation: 3 * 540, missedStop: 6000 },
    })
  })

  it('is a fault unless the policy allows it', () => {
    expect(judge({ ...file, policy: {} }, diverted, { closures }).faults).toMatchObject([{ rule: 'form' }])
  })
})
