import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { TableClock } from '../../../src-main/formats/tables/clock'
import { holdsOn, parseDays } from '../../../src-main/formats/tables/days/written-days'
import { Notes } from '../../../src-main/formats/importing/notes'
import { parseDay } from '../../../src-main/railway/calendar/day'
import { daySetOf, daysIn, listDays } from '../../../src-main/railway/calendar/day-set'
import { readDays, readPeriod } from '../../../src-main/railway/calendar/days-entry'
import { daysInWords } from '../../../src-main/railway/calendar/days-in-words'
import { imported, lines } from '../../support/imports'

/** The 2nd is a Monday. */
const MARCH = { from: '2026-03-01', until: '2026-03-31' }
const SPRING = { from: '2026-03-01', until: '2026-04-30' }
const ZERO = parseDay(MARCH.from) - 1
const clock = new TableClock([], new Notes())
const parse = (text, near = readPeriod(MARCH)) => parseDays(text, { date: cell => clock.date(cell), near })
const datesOf = (text, within = MARCH) =>
  listDays(daysIn(readPeriod(within), day => holdsOn(parse(text), day))).map(day => day - ZERO)
/** As dates counted from 1 March. */
const daysOf = (file, { days }) =>
  listDays(readDays(days, readPeriod(file.period), file.calendars)).map(day => day - ZERO)

describe('days as people write them', () => {
  test.each(
    Object.entries({
      12345:
        'Mon–Fri|mon-fri|Monday to Friday|M-F|Mo-Fr|mån–fre|ma t/m vr|lun-ven|weekdays|SX|1111100|YYYYYNN|MTWTF--|12345|1-5|12345..|①②③④⑤|1,2,3,4,5|daily except Sat and Sun|täglich außer Sa, So',
      1234567: 'daily|Every day|täglich|1111111|1-7|Mon-Sun',
      6: 'SO|Sat|Saturdays only|Sa|6|0000010|lör',
      7: 'SuO|So|Sun|sön|zo',
      67: 'weekends|Sat & Sun|Sa+So|SA-SO|6-7|-----SS',
      23456: 'MX|Tue-Sat|Di–Sa',
      1234: 'FSX|Monday to Thursday nights',
      24: 'TThO|Tu Th|every Tuesday and Thursday|Di, Do|Tues/Thurs|2+4',
      1567: 'Fri–Mon|1,5-7',
    }).flatMap(([weekdays, texts]) => texts.split('|').map(text => [text, weekdays])),
  )('%s is weekdays %s', (text, weekdays) => {
    expect(
      datesOf(text, { from: '2026-03-02', until: '2026-03-08' })
        .map(date => date - 1)
        .join(''),
    ).toBe(weekdays)
  })

  test.each([
    ['2026-03-03', [3]],
    ['20260303; 20260305', [3, 5]],
    ['2026-03-03..2026-03-05', [3, 4, 5]],
    ['2026-03-03 - 2026-03-05', [3, 4, 5]],
    ['3.3.2026-5.3.2026', [3, 4, 5]],
    ['3rd, 5th and 10–12 March', [3, 5, 10, 11, 12]],
    ['March 3-5, 2026', [3, 4, 5]],
    ['Fri 6 to Mon 9 March', [6, 7, 8, 9]],
    ['Tue from 10 March for 2 weeks', [10, 17]],
    ['Sat until 15 March', [7, 14]],
    ['SO from 20 March', [21, 28]],
    ['Mon–Tue 2–17 March, not 9 March, also 29 March', [2, 3, 10, 16, 17, 29]],
    ['Di 3. bis 17. März, nicht 10. März', [3, 17]],
  ])('%s', (text, dates) => expect(datesOf(text)).toEqual(dates))

  test.each([
    ['Q', 'is not days such as'],
    ['S', 'is not days such as'],
    ['Mon-', 'is not days such as'],
    ['school days', 'is not days such as'],
    ['9–3 March', 'ends before it begins'],
    ['30 February', 'there is no day 30'],
    ['03/04/2026', 'could have the day or the month first'],
  ])('%s is refused', (text, cause) => expect(() => parse(text)).toThrow(cause))

  test('any days read back from the words that exports use', () => {
    const sets = fc
      .tuple(
        fc.integer({ min: 20_400, max: 20_800 }),
        fc.nat(420),
        fc.nat(127),
        fc.array(fc.nat(440), { maxLength: 60 }),
      )
      .map(([from, length, weekdays, flips]) =>
        daysIn(
          { from, until: from + 440 },
          day => (day <= from + length && Boolean((weekdays >> (day % 7)) & 1)) !== flips.includes(day - from),
        ),
      )
    const property = fc.property(
      sets.filter(set => set.words.length > 0),
      set => {
        const written = parse(daysInWords(set, { year: true }))
        expect(daysIn({ from: 20_000, until: 21_500 }, day => holdsOn(written, day))).toEqual(set)
      },
    )
    fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 150), examples: [[daySetOf([20_450])]] })
  })
})

const WEEK = lines(
  'train,days,station,arrival,departure',
  ...['1,SX,A,,07:00', '1,,B,07:10,', '1,Sat,A,,08:00', '1,,B,08:10,', '2,1111111,B,,09:00', '2,1111111,A,09:10,'],
)

describe('a timetable', () => {
  const FIRST_WEEK = { period: { from: '2026-03-02', until: '2026-03-08' } }
  const trainDays = ({ file }) => Object.fromEntries(file.trains.map(train => [train.id, daysOf(file, train).join('')]))

  test('has a column of days, in which one number may have other times on other days', async () => {
    const result = await imported(WEEK, FIRST_WEEK)
    expect(trainDays(result)).toEqual({ 1: '23456', '1 (2)': '7', 2: '2345678' })
    expect(result.file.trains[1].number).toBe('1')
    expect((await imported(WEEK, { date: '2026-03-07' })).trains).toEqual({
      1: 'A 08:00, B 08:10',
      2: 'B 09:00, A 09:10',
    })
  })

  test('has a row of days, as a grid', async () => {
    const grid = lines('Station,101,103', 'Days,Mon–Fri,SO', 'A,07:00,08:00', 'B,07:10,08:10')
    expect(trainDays(await imported(grid, FIRST_WEEK))).toEqual({ 101: '23456', 103: '7' })
  })

  test('with no dates is daily, and has no period of its own', async () => {
    const text = lines('train,station,time', '1,A,07:00', '1,B,07:10')
    expect(trainDays(await imported(text, FIRST_WEEK))).toEqual({ 1: '2345678' })
    const { file, told } = await imported(text, { period: 'all' })
    expect([file.version, file.period]).toEqual([1, undefined])
    expect(told).toContain('names no dates')
  })

  test('with a row for each date has each train once', async () => {
    const rows = [2, 3, 4, 6].flatMap(date => [
      `2026-03-0${date},1,A,07:00`,
      `2026-03-0${date},1,B,07:1${date === 4 ? 5 : 0}`,
    ])
    const result = await imported(lines('date,train,station,time', ...rows), { period: 'all' })
    expect(trainDays(result)).toEqual({ 1: '236', '1 (2)': '4' })
    expect(result.file.period).toEqual({ from: '2026-03-02', until: '2026-03-06' })
  })

  test('is refused where its days cannot be read', async () => {
    await expect(imported(WEEK.replace('SX', 'Q'))).rejects.toThrow('row 2, column days: "Q" is not days')
  })
})

describe('a request', () => {
  async function request(fields, options = { period: SPRING }) {
    const row = { type: 'maintenance', from: 'A', to: 'B', ...fields }
    const requests = lines(Object.keys(row).join(';'), Object.values(row).join(';'))
    const { file } = await imported({ 'week.csv': WEEK, 'requests.csv': requests }, options)
    return { ...file.requests[0], dates: file.period && daysOf(file, file.requests[0]) }
  }
  const NIGHT = { earliest: '22:00', latest: '01:00', duration: 300 }

  test('Monday to Thursday nights for eight weeks', async () => {
    const { dates, start } = await request({ ...NIGHT, days: 'Monday to Thursday nights from 2 March for 8 weeks' })
    expect([dates.length, dates[0], dates[4], dates[31]]).toEqual([32, 2, 9, 31 + 23])
    expect(start).toEqual({ earliest: '22:00', latest: '25:00' })
  })

  test("Monday's night is Tuesday's small hours", async () => {
    const { dates, start } = await request({
      earliest: '00:30',
      until: '04:30',
      days: 'Monday night',
      last_day: '2026-03-08',
    })
    expect([dates, start.earliest]).toEqual([[2], '24:30'])
  })

  test.each([
    [{ earliest: '2026-03-06 22:00', until: '2026-03-09 04:00' }, [6], 54],
    [{ earliest: '2026-03-27 22:00', until: '2026-03-30 04:00' }, [27], 53],
    [{ earliest: 'Friday 22:00', until: 'Monday 04:00', dates: '1–15 March' }, [6, 13], 54],
    [{ earliest: '22:00', until: 'Mon 04:00', date: '6.3.2026' }, [6], 54],
  ])('Friday 22:00 to Monday 04:00, as %o', async (fields, dates, hours) => {
    const found = await request(fields, { period: SPRING, timezone: 'Europe/Stockholm' })
    expect(found).toMatchObject({ dates, start: { earliest: '22:00' }, duration: hours * 3600 })
  })

  test('every Tuesday and Thursday at the same times', async () => {
    const fields = { type: 'train', like: 1, wish: '12:00', weekdays: 'Tue, Thu', 'same times': 'yes' }
    const range = { 'first day': '2026-03-04', 'last day': '2026-03-17', except: '12 March' }
    expect(await request({ ...fields, ...range })).toMatchObject({ dates: [5, 10, 17], sameTimes: true })
  })

  test('the cheapest three nights of a fortnight', async () => {
    const found = await request({ ...NIGHT, dates: '2026-03-02..2026-03-15', count: 3, same_times: 'no' })
    expect([found.dates.length, found.count, found.sameTimes]).toEqual([14, 3, false])
  })

  test('once, any day of a week', async () => {
    expect(await request({ ...NIGHT, days: 'any day 9–15 March', count: 'once' })).toMatchObject({
      dates: [9, 10, 11, 12, 13, 14, 15],
      count: 1,
    })
  })

  test('names the train that has that number on its day', async () => {
    const delay = { type: 'delay', train: 1, station: 'A', delay: 5 }
    expect((await request({ ...delay, date: '2026-03-07' })).train).toBe('1 (2)')
    await expect(request({ ...delay, date: '6–7 March' })).rejects.toThrow('on these days 1 runs as "1", "1 (2)"')
  })

  test('is made once in a project of one of its days', async () => {
    const found = await request({ ...NIGHT, days: 'Mon–Thu', count: 2 }, { date: '2026-03-03' })
    expect([found.days, found.count]).toEqual([undefined, undefined])
    await expect(request({ ...NIGHT, days: 'Mon–Thu' }, { date: '2026-03-06' })).rejects.toThrow(
      'holds only 2026-03-06',
    )
  })

  test.each([
    [{}, 'row 2, days: the project has a period, so say on which days'],
    [{ days: '2026-05-01' }, 'column days: 2026-05-01 is outside the period, 2026-03-01 to 2026-04-30'],
    [{ days: 'Sun 2–6 March' }, 'names no day of the period'],
    [{ days: '2–3 March', count: 3 }, 'column count: is more than the number of its days, 2'],
    [{ first_day: 'Monday' }, '"Monday" is not one date'],
  ])('is refused with %o', (fields, message) => expect(request({ ...NIGHT, ...fields })).rejects.toThrow(message))
})

test('a train that runs past midnight on several dates has a run on each', async () => {
  const leg = date => `1,A,B,2026-03-0${date} 23:50,2026-03-0${date + 1} 00:10`
  const { file, trains } = await imported(lines('train,from,to,departure,arrival', leg(2), leg(3), leg(4)), {
    period: 'all',
  })
  expect(trains).toEqual({ 1: 'A 23:50, B 24:10' })
  expect(file.period).toEqual({ from: '2026-03-02', until: '2026-03-04' })
})

test('a departure that is dated a day early stays with its own run', async () => {
  const run = (train, date) => [
    `2026-03-0${date},${train},A,,2026-03-0${train === 1 ? date - 1 : date}T1${train}:00`,
    `2026-03-0${date},${train},B,2026-03-0${date}T1${train}:10,`,
  ]
  const rows = [2, 3, 4].flatMap(date => [1, 2, 3, 4, 5].flatMap(train => run(train, date)))
  const { trains, told } = await imported(lines('date,train,station,arrival,departure', ...rows), { period: 'all' })
  expect(Object.keys(trains)).toEqual(['1', '2', '3', '4', '5'])
  expect(trains[1]).toBe('A 11:00, B 11:10')
  expect(told).not.toContain('out of order')
})
