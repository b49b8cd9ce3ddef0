import { describe, expect, it } from 'vitest'
import { daySetOf } from '../../../src-main/railway/calendar/day-set'
import { formatClock } from '../../../src-main/railway/calendar/time'
import { rollUp } from '../../../src-main/railway/dates/roll-up'
import { unroll } from '../../../src-main/railway/dates/unroll'
import { readProject } from '../../../src-main/railway/file/read-project'
import { beyondTimetable } from '../../../src-main/railway/revision/beyond-timetable'
import { checkTimetable, masterConflicts } from '../../../src-main/railway/rules/check'
import { datedLine, datesOf, dayOfMarch, freight, march } from '../../support/cases/dated-line'
import { closure, maintenance, railway, revised, train } from '../../support/cases/tiny-railway'

const read = fields => readProject(datedLine(fields)).project
const on = (entry, ...dates) => ({ ...entry, days: daySetOf(dates.map(dayOfMarch)) })
const plan = fields => ({ dated: true, trains: [], closures: [], unplaced: [], turns: [], shunts: [], ...fields })
const works = (days, fields) => ({ ...maintenance('W', 'A-B', 3600, '22:00', '30:00'), days, ...fields })
const night = train('night', 'A 23:50, B 24:10 24:12, C 24:30')
const morning = train('morning', 'A 05:00, B 05:10, C 05:20')
const oneDay = date => ({ from: dayOfMarch(date), until: dayOfMarch(date) })

describe('reading a project with a period', () => {
  it('takes days as a list, a rule or a calendar', () => {
    const days = [march(3, 4), { until: '2026-03-09', weekdays: ['mon'], add: march(4), except: march(2) }, 'sundays']
    const trains = days.map((each, index) => ({ ...morning, id: `T${index}`, days: each }))
    const project = read({ calendars: [{ id: 'sundays', weekdays: ['sun'] }], trains })
    expect(project.trains.map(datesOf)).toEqual([
      [3, 4],
      [4, 9],
      [8, 15, 22, 29],
    ])
  })

  const years = { from: '2026-01-01', until: '2030-12-31' }
  it.each([
    [{ requests: [works(undefined)] }, 'request W, days: is missing'],
    [
      { requests: [works(['2026-04-01'])] },
      'request W, days: 2026-04-01 is outside the period, 2026-03-02 to 2026-03-31',
    ],
    [{ requests: [works({ weekdays: [] })] }, 'request W, days: names no day of the period'],
    [{ requests: [works('2026-03-03')] }, 'one date is written as a list, ["2026-03-03"]'],
    [{ requests: [works({ weekdays: ['Monday'] })] }, 'request W, days'],
    [{ requests: [works(['2026-02-30'])] }, 'must be a date such as'],
    [{ requests: [works({ week_days: ['mon'] })] }, 'is spelt "weekdays"'],
    [{ requests: [works(march(3), { count: 2 })] }, 'request W, count: is more than the number of its days, 1'],
    [{ timezone: 'Stockholm' }, 'timezone: "Stockholm" is not a time zone'],
    [{ version: 1, requests: [works(march(3))] }, 'version: must be 2'],
    [{ period: undefined }, 'period: is missing'],
    [{ period: { from: '0001-01-01', until: '9999-12-31' } }, 'days are more than the limit of 1,830'],
    [
      { period: years, requests: Array.from({ length: 11 }, (_, index) => works({}, { id: `W${index}` })) },
      'days of requests are more than the limit of 20,000',
    ],
  ])('refuses %j', (fields, message) => expect(() => read(fields)).toThrow(message))

  it('warns that version 1 ignores days', () => {
    const { project, warnings } = readProject(railway('A-B', { requests: [works(march(3))] }))
    expect(project.closures[0].days).toBeUndefined()
    expect(warnings).toMatchObject([{ message: expect.stringContaining('request W, days') }])
  })
})

describe('unrolling', () => {
  const departures = ({ trains }) => trains.map(({ id, calls }) => [id, calls[0].departure / 60])

  it("keeps last night's train, and knows a day of 23 hours", () => {
    const project = read({ timezone: 'Europe/Stockholm', trains: [night] })
    expect(departures(unroll(project, oneDay(3)).project)).toEqual([
      ['night@2026-03-02', -10],
      ['night@2026-03-03', 1430],
    ])
    expect(departures(unroll(project, oneDay(29)).project)[0]).toEqual(['night@2026-03-28', 50])
  })

  it('lets a train form the first run that leaves after it is in', () => {
    const back = train('back', 'C 05:00, B 05:10, A 05:20', { days: march(3) })
    const { trains } = unroll(read({ trains: [{ ...night, forms: 'back' }, back] }), {
      ...oneDay(2),
      until: dayOfMarch(4),
    }).project
    expect(trains.filter(each => each.forms).map(({ id, forms }) => [id, forms])).toEqual([
      ['night@2026-03-02', 'back@2026-03-03'],
    ])
  })

  it('is undone by rolling up', () => {
    const project = read({ trains: [night, morning], requests: [works(march(3, 4))] })
    const dated = plan({
      trains: [on(revised('morning', 'A 05:30, B 05:40, C 05:50'), 4, 5)],
      closures: [on(closure('W', '28:20', '29:20'), 3, 4)],
    })
    const { project: plain, timetable } = unroll(project, { from: dayOfMarch(3), until: dayOfMarch(6) }, dated)
    expect(timetable.closures.map(({ start }) => formatClock(start))).toEqual(['28:20', '52:20'])
    expect(rollUp(plain, timetable)).toEqual(dated)
  })
})

describe('judging along the time line', () => {
  const judged = (fields, listed) => checkTimetable(read({ trains: [night, morning], ...fields }), plan(listed))
  const messages = (...args) => judged(...args).faults.map(({ message }) => message)
  const at = (start, end, ...dates) => on(closure('W', start, end), ...dates)

  it("finds the next morning's train, which the revision does not list", () => {
    const { faults } = judged({ requests: [works(march(3))] }, { closures: [at('28:30', '29:30', 3)] })
    expect(faults).toMatchObject([{ rule: 'clearance', trains: ['W@2026-03-03', 'morning@2026-03-04'] }])
  })

  it('adds up the cost of every day', () => {
    const trains = [on(revised('morning', 'A 05:01, B 05:11, C 05:21'), 4, 5, 20)]
    expect(judged({}, { trains })).toMatchObject({ faults: [], cost: { deviation: 720, total: 720 } })
  })

  it('holds a series to the same times, unless it is free of that', () => {
    const closures = [at('25:00', '26:00', 3), at('26:00', '27:00', 4)]
    expect(messages({ requests: [works(march(3, 4))] }, { closures })).toEqual([
      'Closure W must have the same times on all its days, but has others on Wed 4 March than on Tue 3 March.',
    ])
    expect(messages({ requests: [works(march(3, 4), { sameTimes: false })] }, { closures })).toEqual([])
  })

  it.each([
    [[3], ['count']],
    [[3, 5], []],
    [[3, 4, 5], ['count']],
  ])('counts days: %j of two', (dates, rules) => {
    const { faults } = judged(
      { requests: [works(march(3, 4, 5), { count: 2 })] },
      { closures: [at('25:00', '26:00', ...dates)] },
    )
    expect(faults.map(({ rule }) => rule)).toEqual(rules)
  })

  it('misses no day of a request, and takes none that it does not have', () => {
    expect(messages({ requests: [works(march(3, 4))] }, { closures: [at('25:00', '26:00', 3, 9)] })).toEqual([
      'Closure W is listed on Mon 9 March, when the project does not have it.',
      expect.stringContaining('Request W@2026-03-04 is neither placed nor listed as unplaced'),
    ])
  })

  it('holds a train to its delay, though the revision does not list it', () => {
    const requests = [{ type: 'delay', id: 'D', train: 'morning', station: 'A', departure: 60, days: march(17) }]
    expect(judged({ requests }, {}).faults).toMatchObject([{ rule: 'delay', trains: ['morning@2026-03-17'] }])
  })

  it("tells each of the master's conflicts once, with its days", () => {
    const early = train('early', 'B 00:00, A 00:10', { track: '2', days: { weekdays: ['sat'] } })
    const conflicts = masterConflicts(read({ trains: [night, early] }))
    expect(conflicts.map(conflict => [conflict.trains, datesOf(conflict)])).toEqual([
      [
        ['night', 'early'],
        [7, 14, 21, 28],
      ],
    ])
  })
})

describe('a plan that reaches beyond the timetable', () => {
  it('is told from what one day covers', () => {
    const file = railway('A-B B-C', {
      date: '2026-03-03',
      covers: { from: '00:00', until: '24:00' },
      trains: [night],
      requests: [works()],
    })
    const warningsOf = fields => beyondTimetable(readProject(file).project, plan({ dated: undefined, ...fields }))
    expect(
      warningsOf({
        trains: [revised('night', 'A 23:50, B 24:10 24:12, C 24:30')],
        closures: [closure('W', '23:00', '24:00')],
      }),
    ).toEqual([])
    expect(warningsOf({ trains: [revised('night', 'A 23:51, B 24:11 24:12, C 24:30')] })).toMatchObject([
      { ids: ['night'] },
    ])
    expect(warningsOf({ closures: [closure('W', '25:00', '26:00')] })).toMatchObject([
      {
        kind: 'beyond-timetable',
        needs: { from: '2026-03-03', until: '2026-03-04' },
        message: expect.stringContaining('02:00 on Wed 4 March'),
      },
    ])
  })

  it('is told from the end of the period', () => {
    const project = read({ requests: [freight({}, { earliest: '23:50' })] })
    const warningsOn = date =>
      beyondTimetable(project, plan({ trains: [on(revised('X', 'A 23:50, B 24:00, C 24:10'), date)] }))
    expect(warningsOn(30)).toEqual([])
    expect(warningsOn(31)).toMatchObject([{ ids: ['X'], needs: { from: '2026-03-02', until: '2026-04-01' } }])
  })
})
