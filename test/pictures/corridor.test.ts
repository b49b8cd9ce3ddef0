import { describe, expect, it } from 'vitest'
import { corridorAlong, routeWithin, spansOf } from '../../src-main/pictures/content/corridor'
import { defaultRoute, routeOfTrain } from '../../src-main/pictures/content/corridor-choice'
import { closingOnDiagram } from '../../src-main/pictures/drawn-closure'
import { Frame } from '../../src-main/pictures/marks/frame'
import { resolveProject } from '../../src-main/railway/file/resolve/resolve-project'
import { maintenance, railway, train } from '../support/cases/tiny-railway'
import { hours } from '../support/pictures'

const corridorOf = (file, route) => corridorAlong(resolveProject(file), [...route])
const kmsOf = ({ points }) => points.map(({ km }) => km)

describe('a corridor', () => {
  it('spaces stations by distance', () => {
    const file = railway('A-B B-C')
    file.sections[1].km = 2.5
    expect(kmsOf(corridorOf(file, 'ABC'))).toEqual([0, 10, 12.5])
    expect(kmsOf(corridorOf(file, 'CBA'))).toEqual([0, 2.5, 12.5])
  })

  it('spaces them by running time where no length is stated', () => {
    const file = railway('A-B B-C', { trains: [train('1', 'A 10:00, B 10:05, C 10:20')] })
    delete file.sections[1].km
    const corridor = corridorOf(file, 'ABC')
    expect(kmsOf(corridor)).toEqual([0, 10, 40])
    expect(corridor.measured).toBe(false)
  })

  it('has a station twice on a ring', () => {
    const spans = spansOf(corridorOf(railway('A-B B-C C-A'), 'ABCA'), { kind: 'station', id: 'A' })
    expect(spans.map(({ from }) => from)).toEqual([0, 30])
  })

  it('refuses stations that no section joins', () => {
    expect(() => corridorOf(railway('A-B B-C'), 'AC')).toThrow('no section joins A and C')
  })

  it('is cut to a stretch at the next stations beyond it', () => {
    expect(routeWithin(corridorOf(railway('A-B B-C C-D D-E'), 'ABCDE'), { from: 12, to: 22 })).toEqual([...'BCD'])
  })
})

describe('the line that is drawn first', () => {
  const trains = [
    train('1', 'A 10:00, B 10:10, C 10:20'),
    train('2', 'A 11:00, B 11:10, C 11:20'),
    train('3', 'A 12:00, B 12:10, E 12:20'),
  ]
  const routeOf = fields => defaultRoute(resolveProject(railway('A-B B-C C-D B-E', { trains, ...fields })))

  it('is the busiest, carried on to its end', () => expect(routeOf()).toEqual([...'ABCD']))

  it('goes through the first closure', () => {
    expect(routeOf({ requests: [maintenance('W', 'B-E', 60, '9:00')] })).toEqual([...'ABE'])
  })

  it('does not double back with a train that returns', () => {
    expect(routeOfTrain([...'ABCBA'].map(station => ({ station })))).toEqual([...'ABC'])
  })
})

describe('a box dragged over the diagram', () => {
  const corridor = corridorOf(railway('A-B B-C C-D'), 'ABCD')
  const frame = new Frame({ x: 0, y: 0, width: 600, height: 300 }, hours('9:00', '12:00'), { from: 0, to: 30 })
  const closing = (from, to, type = 'maintenance') =>
    closingOnDiagram(corridor, frame, { time: hours('10:01', '10:44'), distance: { from, to } }, type)

  it('closes the sections that it mostly covers, at round times', () => {
    expect(closing(8, 27)).toMatchObject({
      closes: [{ section: 'B-C' }, { section: 'C-D' }],
      time: hours('10:00', '10:45'),
    })
  })

  it('closes the nearest section if it covers none, and a station if it follows its line', () => {
    expect(closing(11, 12).closes).toEqual([{ section: 'B-C' }])
    expect(closing(9.9, 10.2).closes).toEqual([{ station: 'B' }])
  })

  it('blocks one section only', () => expect(closing(2, 28, 'blockade').closes).toEqual([{ section: 'B-C' }]))
})
