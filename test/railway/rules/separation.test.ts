import { describe, expect, it } from 'vitest'
import { readProject } from '../../../src-main/railway/file/read-project'
import { separationAt, widestReach } from '../../../src-main/railway/rules/separation'
import { gapsBehind } from '../../../src-main/railway/rules/spacing'
import { railway, tracks } from '../../support/cases/tiny-railway'

const { project } = readProject({
  ...railway('A-B'),
  stations: [
    { id: 'A', tracks: tracks(2), clearance: 40, simultaneousArrivals: false },
    { id: 'B', tracks: tracks(2), clearance: 20 },
  ],
  sections: [{ id: 'A-B', from: 'A', to: 'B', tracks: tracks(2), clearance: 30, headway: 120 }],
})

const eventOn = (kind, place, usual) => (train, begin, end, fields?) => ({
  train,
  kind,
  place,
  track: '1',
  begin,
  end,
  ...usual,
  ...fields,
})
const stay = eventOn('station', 'A', { arrives: true })
const run = eventOn('section', 'A-B', { arrives: false, direction: 'forward' })
const [atA, atB] = ['A', 'B'].map(place => separationAt(project, { kind: 'station', place }))
const onLine = separationAt(project, { kind: 'section', place: 'A-B' })
const rules = spacings => spacings.map(({ rule, gap }) => `${rule} ${gap}`)

describe('what two events share', () => {
  it('is the track, the way into the station, both or neither', () => {
    const shared = (separation, fields) => rules(separation.spacings(stay('1', 0, 60), stay('2', 500, 560, fields)))
    expect(shared(atA, {})).toEqual(['clearance 40', 'arrivals 40'])
    expect(shared(atA, { track: '2' })).toEqual(['arrivals 40'])
    expect(shared(atA, { arrives: false })).toEqual(['clearance 40'])
    expect(shared(atB, { track: '2' })).toEqual([])
  })

  it('demands headway only between trains in one direction', () => {
    const shared = fields => rules(onLine.spacings(run('1', 0, 600), run('2', 0, 600, fields)))
    expect(shared({})).toEqual(['headway 120'])
    expect(shared({ direction: 'backward' })).toEqual(['clearance 30'])
    expect(shared({ train: undefined, closure: 'W', direction: undefined })).toEqual(['clearance 30'])
  })

  it('is nothing within one train or its turn, between closures, or on tracks left open', () => {
    const closure = id => stay(undefined, 0, 60, { closure: id, arrives: false })
    const turn = { train: '2', call: 0, masters: [] }
    const open = { track: undefined }
    expect(atA.spacings(stay('1', 0, 60), stay('1', 0, 60))).toEqual([])
    expect(atA.spacings(stay('1', 0, 60, { turn }), stay('2', 0, 60))).toEqual([])
    expect(atA.spacings(closure('V'), closure('W'))).toEqual([])
    expect(onLine.spacings(run('1', 0, 60, open), run('2', 0, 60, open))).toEqual([])
  })

  it('puts them in one queue', () => {
    const events = [stay('1', 0, 9), stay('2', 1, 9, { track: '2' }), stay('3', 2, 9, { arrives: false })]
    const queues = separation => separation.queues(events).map(queue => queue.events.map(({ train }) => train).join())
    expect(queues(atA)).toEqual(['1,3', '2', '1,2'])
    expect(queues(atB)).toEqual(['1,3', '2'])
  })
})

describe('the gaps behind an event', () => {
  const gaps = (separation, a, b) => separation.spacings(a, b).flatMap(spacing => gapsBehind(spacing, a, b))

  it('name the ends that each rule measures', () => {
    expect(gaps(atA, stay('1', 0, 60), stay('2', 0, 60))).toEqual([
      { from: 'end', to: 'begin', least: 40 },
      { from: 'begin', to: 'begin', least: 40 },
    ])
    expect(gaps(onLine, run('1', 0, 60), run('2', 0, 60))).toEqual([
      { from: 'begin', to: 'begin', least: 120 },
      { from: 'end', to: 'end', least: 120 },
    ])
  })

  it("are no more than the master's own, in the master's order only", () => {
    const asPlanned = (id, begin, end) => run(id, begin, end, { master: { track: '1', begin, end } })
    const [first, second] = [asPlanned('1', 0, 600), asPlanned('2', 200, 650)]
    expect(gaps(onLine, first, second).map(({ least }) => least)).toEqual([120, 50])
    expect(gaps(onLine, second, first).map(({ least }) => least)).toEqual([120, 120])
  })

  it('are broken, just kept or more than kept, to the second', () => {
    const ahead = stay('1', 0, 60)
    const behind = [99, 100, 101].map(begin => stay('2', begin, 200))
    expect(behind.map(each => rules(atA.broken(each, ahead)))).toEqual([['clearance 40'], [], []])
    expect(behind.map(each => atA.followsClosely(ahead, each))).toEqual([false, true, false])
    expect(atA.followsClosely(behind[1], ahead)).toBe(false)
  })

  it('reach as far as the widest rule of the place', () => {
    expect([atA.reach, atB.reach, onLine.reach, widestReach(project)]).toEqual([40, 20, 120, 120])
    expect(atA.queues([stay('1', 100, 900)]).map(({ events, freeFrom }) => freeFrom(events[0]))).toEqual([940, 140])
  })
})
