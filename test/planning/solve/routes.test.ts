// Other routes, diversions, punctuality steps and category weights. Each cost is worked out by hand.
import { strFromU8, unzipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { summarise } from '../../../src-main/cli/revision-summary'
import { exportAs } from '../../../src-main/formats/export'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { changesOf } from '../../../src-main/railway/revision/changes'
import { maintenance, railway, train } from '../../support/cases/tiny-railway'
import { optimumOf } from '../../support/optimum'

/** From A to C is 20 km by B, and 24 km by P. */
function twoWays(fields) {
  const file = railway('A-B B-C A-P P-C', { date: '2027-03-01', ...fields })
  for (const section of file.sections.slice(2)) section.km = 12
  return file
}
const stationsOf = ({ revision }, id) => revision.trains.find(each => each.id === id).calls.map(call => call.station)
const stopping = (fields?) => train('1', 'A 10:00, B 10:10 10:12, C 10:22', fields)

describe('an extra train', () => {
  const departure = { earliest: '10:00', wish: '10:00' }
  const extra = (fields?) => ({ type: 'train', id: 'X', from: 'A', to: 'C', speed: 60, departure, ...fields })
  const behind = (closed, fields?) =>
    optimumOf(twoWays({ requests: [extra(fields), maintenance('W', 'B-C', closed, '10:00')] }))

  it('takes the short way where the wait costs less than the long way', () => {
    // It can enter B–C at 10:13:30, and so loses 210 s. The long way takes 240 s more.
    const optimum = behind(780)
    expect([optimum.cost, stationsOf(optimum, 'X')]).toEqual([1200 + 210, ['A', 'B', 'C']])
  })

  it('takes the long way where the wait costs more', () => {
    const optimum = behind(840)
    expect([optimum.cost, stationsOf(optimum, 'X')]).toEqual([1440, ['A', 'P', 'C']])
  })

  it('takes the long way to spare an existing train', () => {
    const optimum = optimumOf(twoWays({ trains: [train('1', 'B 10:00, A 10:10')], requests: [extra()] }))
    expect([optimum.cost, stationsOf(optimum, 'X')]).toEqual([1440, ['A', 'P', 'C']])
  })

  it('never leaves out a stop or a via', () => {
    // It enters B–C at 11:00:30, and arrives 70 min 30 s after its wish to leave.
    expect(behind(3600, { via: ['B'] }).cost).toBe(4230)
    expect(behind(3600, { stops: ['B'] }).cost).toBe(4230)
  })
})

describe('an existing train that meets a closure', () => {
  const closedFor = (hours, fields = {}) =>
    twoWays({
      trains: [stopping()],
      requests: [maintenance('W', 'B-C', hours * 3600, '09:50')],
      policy: { diversions: true },
      ...fields,
    })
  /** It leaves B at 10:50:30 or 11:50:30 in place of 10:12, and reaches C as late. */
  const waiting = { oneHour: 2 * 2310, twoHours: 2 * 5910 }
  /** By P it reaches C at 10:24. */
  const lateByP = 120

  it('waits, unless the policy allows diversions', () => {
    expect(optimumOf(closedFor(2, { policy: {} })).cost).toBe(waiting.twoHours)
    expect(optimumOf(closedFor(2)).cost).toBe(lateByP + 6000)
  })

  it('is diverted only where the missed stop costs less than the wait', () => {
    expect(optimumOf(closedFor(1)).cost).toBe(waiting.oneHour)
    expect(optimumOf(closedFor(1, { weights: { missedStop: 4499 } })).cost).toBe(lateByP + 4499)
  })

  it('pays nothing for a station that it would only have passed', () => {
    const trains = [train('1', 'A 10:00, B 10:10, C 10:20')]
    expect(optimumOf(closedFor(1, { trains })).cost).toBe(240)
  })

  it('is diverted where it may not wait so long, and so lets the closure in', () => {
    const { cost, revision } = optimumOf(closedFor(1, { policy: { diversions: true, maxDelay: 120 } }))
    expect([cost, revision.unplaced]).toEqual([lateByP + 6000, []])
    expect(optimumOf(closedFor(1, { policy: { diversions: true, maxDelay: 119 } })).revision.unplaced).toHaveLength(1)
  })

  it('gives way to the traffic of the detour', () => {
    // Train 2 frees P–C at 10:13, so train 1 waits at P from 10:12 to 10:13:30.
    const trains = [stopping(), train('2', 'C 10:01, P 10:13', { track: '2' })]
    expect(optimumOf(closedFor(2, { trains })).cost).toBe(lateByP + 90 + 6000)
  })

  it('is not diverted once it has left the junction, nor if it is locked', () => {
    const requests = [maintenance('W', 'B-C', 6300, '10:05')]
    const underWay = closedFor(2, { requests, policy: { diversions: true, now: '10:01' } })
    expect(optimumOf(underWay).cost).toBe(waiting.twoHours)
    expect(optimumOf(closedFor(2, { trains: [stopping({ locked: true })] })).revision.unplaced).toHaveLength(1)
  })

  it('is diverted round a blockade, where that costs less than cancelling', () => {
    const requests = [{ type: 'blockade', id: 'W', section: 'B-C', from: '09:50', until: '11:50' }]
    expect(optimumOf(closedFor(2, { requests })).cost).toBe(lateByP + 6000)
  })

  it('is listed as diverted, and keeps its new way once that is accepted', () => {
    const file = closedFor(2)
    const { project, revision } = optimumOf(file)
    expect(changesOf(project, revision)).toMatchObject({
      trains: [{ train: '1', diversion: { via: ['P'], missedStops: ['B'] }, finalDelay: lateByP }],
      totals: { diverted: 1, missedStops: 1 },
    })
    const accepted = optimumOf(acceptRevision(file, revision))
    expect([accepted.cost, stationsOf(accepted, '1')]).toEqual([0, ['A', 'P', 'C']])
  })

  it('blames no train for the length of its detour', () => {
    const trains = [stopping(), train('2', 'P 09:59:30, C 10:11:30', { track: '2' })]
    const { project, revision } = optimumOf(closedFor(2, { trains }))
    expect(changesOf(project, revision).trains[0].holds).toMatchObject([{ lost: lateByP, cause: undefined }])
  })

  it('is named in the summary on the command line, as is an extra train on another route', () => {
    const file = closedFor(2)
    file.requests.push({ type: 'train', id: 'X', from: 'A', to: 'C', speed: 60, departure: { wish: '10:40' } })
    const { project, revision } = optimumOf(file)
    expect(summarise(project, revision).slice(-2)).toEqual([
      '  Diverted, 1: by P, not stopping at B',
      '  Another route, X: by P',
    ])
  })

  it.each([
    ['csv', /diverted from here, not serving B/],
    ['xlsx', /diverted from here, not serving B/],
    ['html', /Diversions/],
    ['svg', /diverted/i],
    ['railml', /arrival="10:24:00"/],
    ['gtfs', /10:24:00/],
  ])('shows as diverted in the %s export', async (format, mark) => {
    const { project, revision } = optimumOf(closedFor(2))
    const bytes = await exportAs(format, project, revision)
    const parts = ['xlsx', 'gtfs'].includes(format) ? Object.values(unzipSync(bytes)) : [bytes]
    expect(parts.map(part => strFromU8(part)).join('\n')).toMatch(mark)
  })
})

describe('who goes first, when train 1 is five minutes late on a single track', () => {
  const costWith = weights =>
    optimumOf(
      railway('A-B', {
        trains: [train('1', 'A 10:00, B 10:10'), train('2', 'B 10:11, A 10:21', { category: 'express', track: '2' })],
        requests: [{ type: 'delay', id: 'D', train: '1', station: 'A', departure: 300 }],
        weights,
      }),
    ).cost
  /** In the master's order, train 2 leaves at 10:15:30. Otherwise train 1 leaves at 10:21:30. */
  const [firstLate, secondLate, swapped] = [2 * 300, 2 * 270, 2 * 1290]

  it('follows the weight of each category', () => {
    const expressAt = weight => costWith({ categories: [{ category: 'express', weight }] })
    expect([1, 3, 4].map(expressAt)).toEqual([firstLate + secondLate, firstLate + 3 * secondLate, swapped])
  })

  it('turns on a punctuality step, to the second', () => {
    const stepAt = late => costWith({ punctuality: [{ late, cost: 2000 }] })
    expect([300, 270, 269].map(stepAt)).toEqual([firstLate + secondLate, firstLate + secondLate + 2000, swapped + 2000])
  })

  it("counts every step that is passed, times the category's weight", () => {
    const punctuality = [60, 240, 900].map(late => ({ late, cost: 100 }))
    const categories = [{ category: 'express', weight: 2 }]
    expect(costWith({ punctuality, categories })).toBe(firstLate + 200 + 2 * (secondLate + 200))
  })
})
