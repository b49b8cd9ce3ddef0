import { describe, expect, it } from 'vitest'
import { readProject, readRevision } from '../../../src-main/railway/file/read-project'
import { InputError } from '../../../src-main/railway/input-error'
import { masterTimetable } from '../../../src-main/railway/model/events'
import { checkTimetable } from '../../../src-main/railway/rules/check'
import { maintenance, railway, train } from '../../support/cases/tiny-railway'
import { describeWithSharedData, readSharedJson } from '../../support/shared-data'

const sound = () =>
  railway('A-B B-C', {
    trains: [train('101', 'A 23:50, B 23:55 24:10, C 24:20')],
    requests: [
      maintenance('W', 'A-B', 600, '10:00', '11:00'),
      { type: 'train', id: 'X', from: 'A', to: 'C', speed: 100, departure: { wish: '10:00' } },
      { type: 'delay', id: 'D', train: '101', station: 'B', departure: 60 },
    ],
  })

function refusalOf(change) {
  const file = sound()
  change(file)
  try {
    readProject(file)
  } catch (error) {
    if (error instanceof InputError) return error
    throw error
  }
}

describe('a broken project is refused with the place and the cause', () => {
  const call = (file, index) => file.trains[0].calls[index]
  it.each([
    [f => (f.format = 'railslot-revision'), 'format: this is a Railslot revision, not a project'],
    [f => (f.version = 3), 'version: this project is in format version 3, and this Railslot reads up to version 2'],
    [f => delete f.stations, 'stations: is missing'],
    [f => (f.date = '2026-02-30'), 'date: must be a date such as "2026-10-27", not "2026-02-30"'],
    [f => (f.stations[1].id = 'A'), 'station A, id: another station has the id "A"'],
    [f => (f.stations[1].tracks = []), 'station B, tracks: must not be empty'],
    [f => (f.stations[1].tracks[1].id = '1'), 'station B, track 1, id: another track of this station has the id "1"'],
    [f => (f.stations[1].clearance = 0), 'station B, clearance: must be at least 1, not 0'],
    [f => (f.sections[0].to = 'b'), 'section A-B, to: there is no station "b"; did you mean "B"?'],
    [f => (f.sections[1].to = 'A'), 'section B-C, to: section A-B already joins B and A'],
    [f => (f.sections[0].tracks[0].oneWay = true), 'section A-B, track 1, normal: a one-way track needs its direction'],
    [f => (f.trains[0].id = 101), 'train number 1, id: must be text in quotes, not 101'],
    [f => f.trains.push(f.trains[0]), 'train 101, id: another train has the id "101"'],
    [
      f => (call(f, 1).arrival = '9.30'),
      'train 101, call 2 (B), arrival: must be a time such as "07:05" or "25:10:30", not "9.30"',
    ],
    [
      f => (call(f, 1).departure = '00:10'),
      'call 2 (B), departure: 00:10 is before the arrival at B, 23:55; after midnight',
    ],
    [f => delete call(f, 1).departure, 'train 101, call 2 (B), departure: is missing'],
    [f => (call(f, 0).arrival = '23:00'), 'call 1 (A), arrival: a train has no arrival at its first call'],
    [f => (call(f, 1).track = '7'), 'call 2 (B), track: station B has no track "7"; it has 1, 2'],
    [f => (call(f, 1).line = '2'), 'call 2 (B), line: section B-C has no track "2"; it has 1'],
    [f => (call(f, 1).minRun = 1.5), 'call 2 (B), minRun: must be a whole number, not 1.5'],
    [f => f.trains[0].calls.splice(1, 1), 'train 101, call 2 (C), station: no section joins A and C'],
    [f => (f.trains[0].forms = '101'), 'train 101, forms: a train cannot form itself'],
    [
      f => (f.trains[0].repeat = { every: 1, until: '9999:00' }),
      'trains, repeats included, are more than the limit of 200,000',
    ],
    [
      f => (f.requests[0].type = 'works'),
      'request W, type: must be "train", "maintenance", "delay", "blockade" or "restriction", not "works"',
    ],
    [f => (f.requests[0].start.latest = '09:00'), 'request W, start, latest: 09:00 is before the earliest time, 10:00'],
    [f => (f.requests[0].closes = [{}]), 'request W, closes entry number 1: must name either a section or a station'],
    [f => (f.requests[1].id = '101'), 'request 101, id: the master already has a train "101"'],
    [f => delete f.requests[1].departure, 'request X, departure: a train needs an earliest, latest or wished time'],
    [f => delete f.requests[1].speed, 'request X, like: is missing; name a train that this one runs like'],
    [f => delete f.sections[0].km, 'request X, speed: the run time on section A-B is unknown'],
    [f => (f.requests[1].calls = [{ station: 'A' }, { station: 'B' }]), 'request X, call 1 (A), minRun: is missing'],
    [f => (f.requests[2].train = '9'), 'request D, train: the master has no train "9"'],
    [f => (f.requests[2].station = 'C'), 'request D, station: train 101 ends at C'],
    [f => (f.policy = { existing: 'firm' }), 'policy, existing: must be "flexible" or "fixed", not "firm"'],
    [f => (f.stations = Array(50_001).fill(0)), 'stations: 50,001 stations are more than the limit of 50,000'],
  ])('$1', (change, message) => {
    expect(refusalOf(change)?.message).toContain(message)
  })

  it('gives the path of each fault, for a form to mark', () => {
    const { faults } = refusalOf(file => file.trains[0].calls.forEach(each => (each.track = '9')))
    expect(faults.map(fault => fault.path)).toEqual([0, 1, 2].map(index => ['trains', 0, 'calls', index, 'track']))
  })

  it('passes over a request that is switched off', () => {
    expect(refusalOf(file => Object.assign(file.requests[2], { train: '9', enabled: false }))).toBeUndefined()
  })

  it('refuses a project where a revision is wanted', () => {
    expect(() => readRevision(sound())).toThrow('this is a Railslot project, not a revision')
  })
})

describe('a sound project', () => {
  it('keeps the fields that this version does not know', () => {
    const json = { depot: 'North', ...sound() }
    json.trains[0].calls[1].crew = { change: true }
    const text = JSON.stringify(json)
    expect(JSON.stringify(readProject(json).file)).toBe(text)
  })

  it('reads a wait from 23:55 to 00:10 as 15 minutes', () => {
    expect(readProject(sound()).project.trains[0].calls[1].minDwell).toBe(900)
  })

  it('takes ids such as __proto__ like any other', () => {
    const trains = [train('__proto__', '__proto__ 10:00, constructor 10:10')]
    const { project } = readProject(railway('__proto__-constructor', { trains }))
    expect(checkTimetable(project, masterTimetable(project)).faults).toEqual([])
  })

  it('spells out repeats, and the turns between two patterns', () => {
    const trains = [
      train('1', 'A 10:00, B 10:10', { repeat: { every: 1800, until: '11:00' }, forms: '2' }),
      train('2', 'B 10:15, A 10:25', { repeat: { every: 1800, until: '11:14' } }),
    ]
    const { project } = readProject(railway('A-B', { trains }))
    expect(project.trains.map(({ id, calls, forms }) => [id, calls[0].departure / 60 - 600, forms])).toEqual([
      ['1', 0, '2'],
      ['1#2', 30, '2#2'],
      ['1#3', 60, undefined],
      ['2', 15, undefined],
      ['2#2', 45, undefined],
    ])
  })

  it('moves the windows of a repeated request along', () => {
    const file = sound()
    file.requests[1].repeat = { every: 3600, until: '11:00' }
    expect(readProject(file).project.extraTrains).toMatchObject([
      { id: 'X', departure: { wish: 36_000 } },
      { id: 'X#2', departure: { wish: 39_600 } },
    ])
  })
})

describeWithSharedData('the scenario suites', () => {
  it.each(['insert', 'maintain-section', 'maintain-hour', 'beyond', 'delay', 'real', 'national'])(
    '%s is read',
    suite => {
      const cases = readSharedJson('scenarios', `${suite}.json`)
      for (const corridor of new Set(cases.map(each => each.corridor))) {
        const requests = cases
          .filter(each => each.corridor === corridor)
          .flatMap(each => each.requests.map(request => ({ ...request, id: `${each.name} ${request.id}` })))
        const { project } = readProject({ ...readSharedJson('corridors', `${corridor}.json`), requests })
        expect(project.extraTrains.length + project.closures.length + project.delays.length).toBe(requests.length)
      }
    },
  )
})
