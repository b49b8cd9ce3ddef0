import { describe, expect, test } from 'vitest'
import { formatDay } from '../../../src-main/railway/calendar/day'
import { listDays } from '../../../src-main/railway/calendar/day-set'
import { readProject } from '../../../src-main/railway/file/read-project'
import { imported } from '../../support/imports'
import {
  assigned,
  dated,
  delivery,
  FURTHER,
  journey,
  LINE,
  NETEX,
  object,
  onDays,
  ref,
  runTime,
  SHARED,
  timedJourney,
  values,
} from '../../support/formats/netex'

const TUESDAY = { date: '2026-03-03' }
const RUN = 'A-1 07:00, B-1 07:10'
const setOf = (...objects) => delivery(...LINE, ...SHARED, ...objects)

test("the ids of journeys, lines, stop points and quays are kept, and a quay's track is a guess", async () => {
  const operator = object('ResourceFrame', 'r', object('Operator', 'O:1', values({ Name: 'Dalbanen' })))
  const line = NETEX['line.xml'].replace('<PublicCode>', `${ref('Operator', 'O:1')}<PublicCode>`)
  const { file } = await imported({ ...NETEX, 'line.xml': line, 'o.xml': delivery(operator) }, TUESDAY)
  const [train] = file.trains
  expect(train.operator).toBe('Dalbanen')
  expect(file.importedFrom.trains[train.importedAs].trips).toMatchObject([
    { id: 'j101', facts: { line: 'line', pattern: 'p101', operator: 'O:1' }, rows: ['T:A-1', 'T:B-1', 'T:C-1'] },
  ])
  expect(file.importedFrom.tables.points).toContainEqual({ id: 'T:A-1', quay: 'Q:A-1', station: 'Alby' })
  expect(train.calls[0]).toMatchObject({ track: '1', inferred: ['track', 'line'], importedAs: 0 })
  expect(file.stations.find(({ id }) => id === 'Alby').tracks).toEqual([{ id: '1' }, { id: '2' }])
})

describe('running times', () => {
  test("come from the time demand type, unless they are the journey's own", async () => {
    const own = values({ runTimes: runTime('bc', 'PT20M') })
    const slow = timedJourney('202', '23:50', onDays('week'), ref('TimeDemandType', 'usual'), own)
    expect((await imported(setOf(...FURTHER, slow), TUESDAY)).trains).toMatchObject({
      201: 'Alby 09:00, Bø 09:10/09:12, Dal 09:20',
      202: 'Alby 23:50, Bø 24:00/24:02, Dal 24:22',
    })
  })

  test('that are missing stop the import, which would otherwise lack a train', async () => {
    const short = timedJourney('202', '10:00', onDays('week'), values({ runTimes: runTime('ab', 'PT9M') }))
    await expect(imported(setOf(...FURTHER, short))).rejects.toThrow(/j202: .* no running time on from T:B-1/)
  })
})

test('a coupled journey is a train only from where it is split off, on the days when the other runs', async () => {
  const { trains, file } = await imported(setOf(...FURTHER), TUESDAY)
  expect(trains).toMatchObject({ 301: 'Alby 11:00, Bø 11:10/11:14, Dal 11:24', 302: 'Bø 11:18, Eid 11:30' })
  expect(file.connections).toEqual([{ station: 'Bø', from: '301', to: '302', min: 240, inferred: ['min'] }])
  const alone = await imported(setOf(...FURTHER), { date: '2026-03-04' })
  expect(alone.trains[302]).toBe('Alby 11:00, Bø 11:10/11:18, Eid 11:30')
})

test('a dated journey with times of its own has them on its day', async () => {
  const times = /<passingTimes>[^]*<\/passingTimes>/.exec(journey('1', 'A-1 08:00, B-1 08:10'))[0]
  const set = setOf(journey('1', RUN, onDays('week')), dated('1', '03-03', times))
  expect((await imported(set, TUESDAY)).trains).toEqual({ 1: 'Alby 08:00, Bø 08:10' })
  expect((await imported(set, { date: '2026-03-04' })).trains).toEqual({ 1: 'Alby 07:00, Bø 07:10' })
})

describe('days', () => {
  const typed = (...properties) => [
    object(
      'DayType',
      't',
      values({ properties: properties.map(each => values({ PropertyOfDay: values(each) })).join('') }),
    ),
    assigned('t', ref('OperatingPeriod', 'march')),
    journey('1', RUN, onDays('t')),
  ]
  const condition = fields => values({ validityConditions: object('AvailabilityCondition', 'c', values(fields)) })
  const [FromDate, ToDate] = ['2026-03-03T00:00:00', '2026-03-11T00:00:00']

  test.each([
    ['Sundays and holidays', typed({ DaysOfWeek: 'Sunday' }, { HolidayTypes: 'AnyHoliday' }), [8], /Runs on holidays/],
    ['holidays alone', typed({ DaysOfWeek: 'Everyday', HolidayTypes: 'NationalHoliday' }), [], /Runs on holidays/],
    ['working Mondays', typed({ DaysOfWeek: 'Monday', HolidayTypes: 'WorkingDay' }), [2, 9], /are not dated/],
    ['the second Monday', typed({ DaysOfWeek: 'Monday', WeeksOfMonth: '2' }), [9]],
    ['a day of the year', typed({ DayOfYear: '--03-04' }, { MonthOfYear: '--04' }), [4]],
    [
      'a condition that takes days away',
      [journey('1', RUN, onDays('week'), condition({ FromDate, ToDate, IsAvailable: false }))],
      [2, 12, 13],
    ],
    [
      'a condition with a day type',
      [journey('1', RUN, condition({ FromDate, ToDate, dayTypes: ref('DayType', 'week') }))],
      [3, 4, 6, 7, 9, 10, 11],
    ],
  ])('%s', async (_, objects, dates, note = /./) => {
    const other = journey('9', 'C-1 12:00, B-1 12:10', onDays('week'))
    const { file, told } = await imported(setOf(...objects, other), { period: 'all' })
    const { project } = readProject(file)
    const days = project.trains.filter(({ id }) => id === '1').flatMap(train => listDays(train.days))
    expect(days.map(day => Number(formatDay(day).slice(8)))).toEqual(dates)
    expect(told).toMatch(note)
  })
})
