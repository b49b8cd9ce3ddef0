import { describe, expect, it } from 'vitest'
import { parseTime } from '../../../src-main/railway/calendar/time'
import { readProject } from '../../../src-main/railway/file/read-project'
import { eventsOf, masterTimetable } from '../../../src-main/railway/model/events'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { changesOf } from '../../../src-main/railway/revision/changes'
import { checkTimetable, masterConflicts } from '../../../src-main/railway/rules/check'
import { blockade, blockedLine, down, up } from '../../support/cases/blocked-line'
import { maintenance, train } from '../../support/cases/tiny-railway'

/** The master with every closure at its earliest start, and the runs from the given calls cancelled. */
function cut(file, cancelled, fields = {}) {
  const { project } = readProject(file)
  const timetable = { ...masterTimetable(project), turns: [], ...fields }
  timetable.closures = project.closures.map(({ id, start, duration }) => ({
    id,
    start: start.earliest,
    end: start.earliest + duration,
  }))
  const call = (id, index) => timetable.trains.find(each => each.id === id).calls[index]
  for (const [id, runs] of Object.entries(cancelled)) for (const run of runs) call(id, run).cancelled = true
  const judge = () => checkTimetable(project, timetable)
  const messages = () => judge().faults.map(({ message }) => message)
  return { project, timetable, call, judge, messages }
}

const turns = [
  { station: 'B', from: 'down', to: 'up' },
  { station: 'C', from: 'up', to: 'down' },
]

function turned(file = blockedLine()) {
  const plan = cut(file, { down: [1], up: [1] }, { turns })
  plan.call('up', 2).track = '1'
  plan.call('down', 2).track = '2'
  return plan
}

const saying = (...texts) => texts.map(text => expect.stringContaining(text))

describe('cancelling', () => {
  const alone = (fields?) => blockedLine({ trains: [down()], ...fields })
  const whole = file => cut(file, { down: [0, 1, 2] })

  it('costs its weight for each run from stop to stop, however many points that passes', () => {
    expect(whole(alone()).judge()).toMatchObject({ faults: [], cost: { cancel: 90_000, total: 90_000 } })
    const express = alone({ trains: [train('down', 'A 10:00, B 10:10, C 10:20, D 10:30')] })
    expect(whole(express).judge()).toMatchObject({ faults: [], cost: { total: 30_000 } })
    expect(cut(express, { down: [1, 2] }).messages()).toContainEqual(...saying('cut only at its stops'))
  })

  it('needs a blockade, or maintenance with the policy on', () => {
    const requests = [maintenance('W', 'B-C', 3600, '10:00')]
    expect(whole(alone({ requests })).messages()).toEqual(saying('only a blockade'))
    expect(whole(alone({ requests, policy: { cancellations: true } })).messages()).toEqual([])
    const elsewhere = alone({ sections: 'A-B B-C C-D D-E', requests: [blockade('D-E', '10:00', '11:00')] })
    expect(whole(elsewhere).messages()).toEqual(saying('nothing is closed'))
  })

  it('goes on to the last second of the transition, and no longer', () => {
    const until = (end, policy?) => whole(alone({ requests: [blockade('B-C', '09:00', end)], policy })).messages()
    expect(until('09:41:01')).toEqual([])
    expect(until('09:41:00')).toEqual(saying('30 min of transition'))
    expect(until('09:41:01', { transition: 600 })).toEqual(saying('10 min of transition'))
  })

  it('spares a train that is through before the start, unless a delay takes it there', () => {
    const later = blockade('B-C', '10:25', '11:00')
    const delay = { type: 'delay', id: 'late', train: 'down', station: 'A', departure: 600 }
    expect(whole(alone({ requests: [later] })).messages()).toEqual(saying('neither during'))
    expect(whole(alone({ requests: [later, delay] })).messages()).toEqual([])
  })

  it('spares locked trains and the past', () => {
    expect(whole(alone({ trains: [down({ locked: true })] })).messages()).toEqual(saying('locked'))
    expect(whole(alone({ policy: { now: '10:01' } })).messages()).toEqual(saying('already left'))
  })
})

describe('turning', () => {
  it('joins an arrival and a departure in one event, on one track', () => {
    const { project, timetable, judge, call, messages } = turned()
    expect(judge()).toMatchObject({ faults: [], cost: { cancel: 60_000, trackChange: 600, total: 60_600 } })
    expect(eventsOf(project, timetable).filter(({ place }) => place === 'B')).toMatchObject([
      { train: 'down', turn: { train: 'up' }, track: '1', begin: parseTime('10:10'), end: parseTime('10:22') },
    ])
    call('up', 2).track = '2'
    expect(messages()).toEqual(saying('arrives on track 1 and leaves from track 2'))
  })

  it('holds the platform against other trains', () => {
    const trains = [down(), up(), train('local', 'E 10:05, B 10:15')]
    const { judge } = turned(blockedLine({ sections: 'A-B B-C C-D E-B', trains }))
    expect(judge().faults).toMatchObject([{ rule: 'clearance', trains: ['down', 'local'] }])
  })

  it("takes the station's turn time to the second", () => {
    expect(turned(blockedLine({ stations: { B: { minTurn: 720 } } })).messages()).toEqual([])
    expect(turned(blockedLine({ stations: { B: { minTurn: 721 } } })).messages()).toEqual(saying('takes 12 min 1 s'))
  })

  it('needs a station where trains turn, and stock of one kind', () => {
    expect(turned(blockedLine({ stations: { C: { turning: false } } })).messages()).toEqual(saying('cannot turn'))
    const mixed = stock => blockedLine({ trains: [down({ category: 'IC', stock }), up({ category: 'local', stock })] })
    expect(turned(mixed(undefined)).messages()).toEqual(saying('different kinds', 'different kinds'))
    expect(turned(mixed('EMU')).messages()).toEqual([])
  })

  it('leaves no remainder without stock, and no stock without a use', () => {
    expect(cut(blockedLine({ trains: [down()] }), { down: [1] }).messages()).toEqual(
      saying('left over', 'has no stock'),
    )
    const { timetable, messages } = turned()
    timetable.turns = [...turns, turns[0]]
    expect(messages()).toEqual(saying('cannot form'))
  })

  it('is listed among the changes, and can be accepted', () => {
    const { project, timetable } = turned()
    expect(changesOf(project, timetable)).toMatchObject({
      cancellations: [{ train: 'down', from: 'B', to: 'C', runs: 1, unserved: [] }, { train: 'up' }],
      turns,
      totals: { cancelledRuns: 2 },
    })
    const accepted = readProject(acceptRevision(blockedLine(), timetable)).project
    expect(checkTimetable(accepted, masterTimetable(accepted))).toMatchObject({ faults: [], cost: { total: 0 } })
  })
})

describe('yards', () => {
  const shunts = [
    { station: 'B', train: 'down', move: 'toYard' },
    { station: 'C', train: 'down', move: 'fromYard' },
  ]
  const shunted = (atB, atC) =>
    cut(
      blockedLine({ trains: [down({ stock: 'EMU' })], stations: { B: { yard: atB }, C: { yard: atC } } }),
      { down: [1] },
      { shunts },
    )

  it('take and give stock within their places and stock, at the shunt weight', () => {
    const stocked = { places: 1, stock: ['EMU'] }
    expect(shunted({ places: 1 }, stocked).judge()).toMatchObject({ faults: [], cost: { shunt: 120_000 } })
    expect(shunted(stocked, stocked).messages()).toEqual(saying('full'))
    expect(shunted(undefined, stocked).messages()).toEqual(saying('no yard'))
    expect(shunted({ places: 1 }, { places: 1, stock: ['DMU'] }).messages()).toEqual(saying('none of its kind'))
  })

  it('give out a unit that came in, once it has had its turn time', () => {
    const through = minTurn => {
      const { timetable, messages } = turned(blockedLine({ stations: { B: { minTurn, yard: { places: 1 } } } }))
      timetable.turns = [turns[1]]
      timetable.shunts = [shunts[0], { station: 'B', train: 'up', move: 'fromYard' }]
      return messages()
    }
    expect(through(720)).toEqual([])
    expect(through(721)).toEqual(saying('none of its kind ready'))
  })
})

describe('planned turns', () => {
  const trains = [train('out', 'A 10:00, B 10:10', { forms: 'back' }), train('back', 'B 10:13, A 10:23')]

  it("carry a delay over, with no more than the master's own turn time", () => {
    const { call, messages } = cut(blockedLine({ trains, requests: [] }), {})
    expect(messages()).toEqual([])
    call('out', 1).arrival += 1
    expect(messages()).toEqual(saying('takes 3 min'))
  })

  it("fill the terminus, where the master's own conflict is listed and tolerated", () => {
    const file = blockedLine({ trains: [...trains, train('other', 'C 10:01, B 10:11:30')], requests: [] })
    const { project, messages } = cut(file, {})
    expect(masterConflicts(project)).toMatchObject([{ trains: ['out', 'other'] }])
    expect(messages()).toEqual([])
  })

  it('need other stock when the first train is cancelled', () => {
    const file = blockedLine({ trains, requests: [blockade('A-B', '09:00', '10:05')] })
    expect(cut(file, { out: [0] }).messages()).toEqual(saying('back at B has no stock'))
    expect(cut(file, { out: [0], back: [0] }).messages()).toEqual([])
  })
})

describe('the start of a blockade', () => {
  it('lets a train that is inside run out, which maintenance does not', () => {
    const at = request => cut(blockedLine({ trains: [down()], requests: [request] }), {}).judge().faults
    expect(at(blockade('B-C', '10:11:01', '11:00'))).toEqual([])
    expect(at(blockade('B-C', '10:11:00', '11:00'))).toMatchObject([{ rule: 'clearance' }])
    expect(at(maintenance('W', 'B-C', 600, '10:15'))).toMatchObject([{ rule: 'clearance' }])
  })
})
