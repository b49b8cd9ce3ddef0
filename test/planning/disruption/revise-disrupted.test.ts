import { describe, expect, it } from 'vitest'
import { revise, reviseInPlace } from '../../../src-main/planning/solve/revise'
import { readProject } from '../../../src-main/railway/file/read-project'
import { blockade, blockedLine, down, up } from '../../support/cases/blocked-line'
import { maintenance, train } from '../../support/cases/tiny-railway'
import { expectAgreement } from '../../support/optimum'

const LIMITS = { threads: 1, workLimit: 4 }

function judged(project, revision) {
  expectAgreement(project, revision)
  const cancelled = revision.trains.flatMap(({ id, calls }) =>
    calls.flatMap(call => (call.cancelled ? `${id} ${call.station}` : [])),
  )
  return { ...revision, cancelled }
}

async function solved(file, options = {}) {
  const { project } = readProject(file)
  return judged(project, await revise(project, { ...LIMITS, ...options }))
}

function solvedInPlace(file, options = {}) {
  const { project } = readProject(file)
  return judged(project, reviseInPlace(project, { workLimit: 1, ...options }))
}

const TURNED = { cost: 60_600, cancelled: ['down B', 'up C'], shunts: [] }

describe('a blockade', () => {
  it('turns the trains of a long one into each other, streaming plans, and proves that best', async () => {
    const costs = []
    const revision = await solved(blockedLine(), { onPlan: plan => costs.push(plan.cost) })
    expect(revision).toMatchObject({ ...TURNED, status: 'optimal', turns: [{ station: 'B' }, { station: 'C' }] })
    expect(costs.at(-1)).toBe(TURNED.cost)
  })

  it("lets trains wait out a short one, where the dispatcher's rule would turn them", () => {
    const file = blockedLine({ requests: [blockade('B-C', '10:05', '10:15')] })
    expect(solvedInPlace(file)).toMatchObject({ status: 'optimal', cost: 2 * 4 * 270, cancelled: [] })
    expect(solvedInPlace(file, { engine: { decisions: 'dispatcher' } })).toMatchObject({
      ...TURNED,
      status: 'feasible',
    })
  })

  it('leaves the other track in use when it is partial', () => {
    const requests = [blockade('B-C', '10:05', '18:00', { track: '1' })]
    expect(solvedInPlace(blockedLine({ trains: [down()], requests }))).toMatchObject({ cost: 300, cancelled: [] })
  })

  it('lets a delayed train that is inside at the start run out', () => {
    const delay = { type: 'delay', id: 'late', train: 'down', station: 'B', departure: 900 }
    const requests = [blockade('B-C', '10:30', '18:00'), delay]
    expect(solvedInPlace(blockedLine({ trains: [down()], requests }))).toMatchObject({ cost: 4 * 900 })
  })

  it.each(['10:11', '10:08'])('from %s lets a train run out that has gone in by now', from => {
    const file = blockedLine({ trains: [down()], requests: [blockade('B-C', from, '18:00')], policy: { now: '10:11' } })
    expect(solvedInPlace(file)).toMatchObject({ status: 'optimal', cost: 0 })
  })

  it('cancels a lone train whole where no yard can take it, and shunts it where yards can', async () => {
    const alone = { trains: [down()], weights: { shunt: 1000 } }
    expect(await solved(blockedLine(alone))).toMatchObject({ status: 'optimal', cost: 90_000 })
    const stations = { B: { yard: { places: 1 } }, C: { yard: { places: 1, stock: [''] } } }
    expect(await solved(blockedLine({ ...alone, stations }))).toMatchObject({
      status: 'optimal',
      cost: 32_000,
      shunts: [{ move: 'toYard' }, { move: 'fromYard' }],
    })
  })

  it('turns fixed trains on the platform of either, and proves it impossible for one that has no way out', async () => {
    expect(solvedInPlace(blockedLine({ policy: { existing: 'fixed' } }))).toMatchObject(TURNED)
    const { project } = readProject(blockedLine({ trains: [down()], policy: { existing: 'fixed', now: '10:01' } }))
    expect((await revise(project, LIMITS)).status).toBe('infeasible')
  })

  it('turns on the platform that other trains leave free', () => {
    const trains = [down(), up(), train('local', 'E 10:05, B 10:15', { locked: true })]
    const file = blockedLine({ trains, sections: 'A-B B-C C-D E-B' })
    expect(solvedInPlace(file).trains[0].calls[1].track).toBe('2')
  })

  it('holds together with another, a delay and an extra train', async () => {
    const trains = [
      train('east', 'A 10:00, B 10:10 10:11, C 10:21 10:22, D 10:32 10:33, E 10:43 10:44, F 10:54'),
      train('west', 'F 10:00, E 10:10 10:11, D 10:21 10:22, C 10:32 10:33, B 10:43 10:44, A 10:54', { line: '2' }),
    ]
    const requests = [
      blockade('B-C', '10:00', '20:00'),
      blockade('D-E', '10:00', '20:00'),
      { type: 'delay', id: 'late', train: 'east', station: 'A', departure: 60 },
      { type: 'train', id: 'X', from: 'A', to: 'B', speed: 60, departure: { earliest: '11:00', latest: '12:00' } },
    ]
    const revision = await solved(blockedLine({ trains, requests, sections: 'A-B B-C C-D D-E E-F' }))
    expect(revision).toMatchObject({ status: 'optimal', unplaced: [] })
    expect(revision.cancelled).toEqual(['east B', 'east C', 'east D', 'west E', 'west D', 'west C'])
  })

  it.each(['bilevel', 'zones'])('is answered alike with %s on and off', async option => {
    for (const value of ['on', 'off'])
      expect(await solved(blockedLine(), { engine: { [option]: value } })).toMatchObject(TURNED)
  })

  it.each([1, 2])('in a large network is decided on the trains near it, with %i threads', async threads => {
    const file = blockedLine({ requests: [blockade('B-C', '10:05', '10:15')], sections: 'A-B B-C C-D D-E E-F' })
    const far = train('far', 'E 00:00, F 00:00:30', { repeat: { every: 60, until: '52:00' } })
    const options = { threads, workLimit: undefined, timeLimit: 600 }
    const revision = await solved({ ...file, trains: [...file.trains, far] }, options)
    expect(revision).toMatchObject({ status: 'optimal', cost: 2 * 4 * 270, cancelled: [] })
  })

  it('keeps the best plan so far when it is cancelled', async () => {
    const stop = new AbortController()
    const options = { workLimit: undefined, timeLimit: 600, signal: stop.signal, onPlan: () => stop.abort() }
    expect((await solved(blockedLine(), options)).cost).toBeGreaterThanOrEqual(TURNED.cost)
  })
})

describe('maintenance', () => {
  const closing = (cancellations, latest?) =>
    blockedLine({
      requests: [maintenance('W', 'B-C', 7200, '10:00', latest)],
      policy: { existing: 'fixed', cancellations },
    })

  it('is placed by cancelling only where the policy allows it', async () => {
    expect(solvedInPlace(closing(false)).unplaced).toMatchObject([{ id: 'W' }])
    expect(await solved(closing(true))).toMatchObject({ ...TURNED, status: 'optimal', unplaced: [] })
  })

  it('cancels nothing where a later start will do', () => {
    expect(solvedInPlace(closing(true, '11:00'))).toMatchObject({ cost: 0, cancelled: [], closures: [{ id: 'W' }] })
  })
})

describe('planned turns', () => {
  const trains = [train('out', 'A 10:00, B 10:10', { forms: 'back' }), train('back', 'B 10:20, A 10:30')]

  it('carry a delay over to the next train', () => {
    const requests = [{ type: 'delay', id: 'late', train: 'out', station: 'A', departure: 600 }]
    expect(solvedInPlace(blockedLine({ trains, requests }))).toMatchObject({ cost: 2 * 600 + 2 * 300 })
  })

  it('come back unchanged, with the conflicts of a full terminus', () => {
    const file = blockedLine({ trains: [...trains, train('other', 'C 10:01, B 10:15')], requests: [] })
    expect(solvedInPlace(file)).toMatchObject({ status: 'optimal', cost: 0 })
  })
})
