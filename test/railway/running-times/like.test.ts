import { describe, expect, it } from 'vitest'
import { readProject } from '../../../src-main/railway/file/read-project'
import { railway, train } from '../../support/cases/tiny-railway'

const LOSSES = { brakeLoss: 30, startLoss: 40 }
const STOPPER = train('S', 'A 08:00, B 08:08 08:09, C 08:17', LOSSES)
const EXPRESS = train('E', 'A 09:00, B 09:07, C 09:14', LOSSES)

function extraOf(
  request,
  { trains = [STOPPER, EXPRESS], policy = { stopLosses: true }, network = 'A-B B-C', section = {} } = {},
) {
  const requests = [{ type: 'train', id: 'X', from: 'A', to: 'C', departure: { wish: '12:00' }, ...request }]
  const file = railway(network, { trains, policy, requests })
  return readProject({ ...file, sections: file.sections.map(each => ({ ...each, ...section })) }).project.extraTrains[0]
}

const runsOf = (...args) => extraOf(...args).calls.flatMap(({ run }) => run?.minimum ?? [])

describe('a train that runs like another', () => {
  it('has its times with its stops', () => expect(runsOf({ like: 'S' })).toEqual([480, 480]))
  it('pays for a stop that it adds', () => expect(runsOf({ like: 'E', stops: ['B'] })).toEqual([450, 460]))
  it('gains by a stop that it drops', () => expect(runsOf({ like: 'S', stops: [] })).toEqual([450, 440]))
  it('pays for starting where the other passes', () => expect(runsOf({ like: 'E', from: 'B' })).toEqual([460]))
  it('starts and stops at the other ends on the way back', () =>
    expect(runsOf({ like: 'E', from: 'C', to: 'A' })).toEqual([430, 410]))

  it('keeps the times as they are in a project without stopLosses', () => {
    expect(runsOf({ like: 'E', stops: ['B'] }, { policy: {} })).toEqual([420, 420])
    expect(extraOf({ speed: 80, passenger: false }, { policy: {} })).toMatchObject({ brakeLoss: 0, startLoss: 0 })
  })

  it('gains no more than its model has lost', () => {
    const trains = [train('S', 'A 08:00, B 08:08 08:09, C 08:17', { brakeLoss: 400, startLoss: 400 })]
    for (const seconds of runsOf({ like: 'S', stops: [] }, { trains })) expect(seconds).toBeGreaterThan(400)
  })

  it('never takes a time that no train can make', () => {
    const trains = [train('1', 'A 08:00, B 08:00, C 08:10')]
    expect(runsOf({ like: '1' }, { trains, policy: {} })).toEqual([600, 600])
    expect(runsOf({ like: '1', to: 'B' }, { trains: [train('1', 'A 08:00, B 08:01')], policy: {} })).toEqual([360])
  })

  it('keeps to the speed of the line', () => {
    expect(runsOf({ like: 'E' }, { section: { speed: 60 } })).toEqual([600, 600])
    expect(runsOf({ speed: 100 }, { section: { speed: 60 }, policy: {} })).toEqual([600, 600])
  })

  it('follows it round a ring', () => {
    const ring = { network: 'A-B B-C C-D D-A', trains: [train('6', 'A 06:00, B 06:10, C 06:20, D 06:30, A 06:40')] }
    const route = request =>
      extraOf({ like: '6', ...request }, ring)
        .calls.map(call => call.station)
        .join('')
    expect(route({ to: 'A', via: ['C'] })).toBe('ABCDA')
    expect(route({ from: 'C', to: 'C', via: ['D'] })).toBe('CDABC')
    expect(route({ from: 'B', to: 'A' })).toBe('BA')
  })
})

describe('an extra freight', () => {
  it('does not stop for free', () => {
    expect(extraOf({ speed: 80, passenger: false })).toMatchObject({ brakeLoss: 45, startLoss: 85 })
    expect(runsOf({ speed: 80, passenger: false })).toEqual([450 + 85, 450 + 45])
    expect(extraOf({ like: 'E', passenger: false }).startLoss).toBeGreaterThan(80)
    const calls = [{ station: 'A', minRun: 500 }, { station: 'B', minRun: 500 }, { station: 'C' }]
    expect(extraOf({ calls, passenger: false }).startLoss).toBeGreaterThan(70)
  })

  it('has the losses and the supplement that it states', () => {
    expect(runsOf({ speed: 80, passenger: false, brakeLoss: 0, startLoss: 0, supplement: 10 })).toEqual([495, 495])
  })
})
