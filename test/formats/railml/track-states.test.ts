import { describe, expect, test } from 'vitest'
import { listDays } from '../../../src-main/railway/calendar/day-set'
import { dayStart } from '../../../src-main/railway/calendar/day-start'
import { master, projectOf } from '../../support/formats/plans'
import { railmlFaults } from '../../support/formats/railml-rules'
import { imported, lines, RAILML } from '../../support/imports'

const period = { from: '2026-03-02', until: '2026-03-08' }
const withStates = (...states) => RAILML.replace('<trackTopology>', `<states>${states.join('')}</states>$&`)
const state = (attributes, children = '') => `<state disabled="true" ${attributes}>${children}</state>`
const NIGHT = 'operatingPeriodRef="masked" startTime="22:00:00" endTime="04:30:00" endDayOffset="1" remarks="Tamping"'
const up = (...sections) => sections.map(section => ({ section, track: 'up' }))

test('a disabled state closes each section of its track, on its days', async () => {
  const { file, told } = await imported(withStates(state(NIGHT)), { period })
  expect(file.closures).toEqual([
    { id: 'Tamping', days: ['2026-03-04'], closes: up('A-B', 'B-C'), start: '22:00', end: '28:30' },
  ])
  expect(told).toMatch(/run through closures in force \(G7\S* in Tamping/)
})

test.each([
  ['2026-03-03', undefined],
  ['2026-03-04', ['22:00', '28:30']],
  ['2026-03-05', ['00:00', '04:30']],
])('on %s alone, it has %s', async (date, times) => {
  const { file } = await imported(withStates(state(NIGHT)).replace(/<specialService[^>]*>/, ''), { date })
  expect(file.closures?.flatMap(({ start, end }) => [start, end])).toEqual(times)
})

test.each([
  ['<from pos="3000"/><to pos="4000"/>', ['B-C']],
  ['<from pos="3500"/><to pos="2500"/>', ['A-B', 'B-C']],
  ['<to pos="100"/>', ['A-B']],
])('%s closes %s', async (ends, sections) => {
  const { file } = await imported(withStates(state(NIGHT, ends)), { period })
  expect(file.closures[0].closes).toEqual(up(...sections))
})

test('with no times it lasts all day, and a track’s usual state does not contradict it', async () => {
  const { file } = await imported(withStates('<state disabled="false"/>', state('operatingPeriodRef="masked"')), {
    period,
  })
  expect(file.closures).toMatchObject([{ days: ['2026-03-04'], start: '00:00', end: '24:00' }])
})

test.each([
  [state('startTime="22:00:00" endTime="04:00:00"'), 'is not after the start'],
  [state('startTime="late"'), 'is not a time'],
  [state('endDayOffset="1e9"'), 'is not from 0 to 400'],
  [state('operatingPeriodRef="none"'), 'is not an operating period'],
  [state('', '<from pos="9500"/>'), 'is of no section'],
  [`${state('')}<state disabled="false" operatingPeriodRef="masked"/>`, 'is contradicted'],
])('%s is only listed', async (states, cause) => {
  const { file, told } = await imported(withStates(states), { period })
  expect(file.closures).toBeUndefined()
  expect(told).toMatch(new RegExp(`enter those closures \\(A–B track up.*${cause}`))
})

describe('closures that are exported come back', async () => {
  const table = lines('train,station,time,track', '1,A,12:00,1', '1,B,12:10,2')
  const closuresOf = ({ sections }, days?) => [
    {
      id: 'W',
      days,
      closes: [{ section: sections[0].id, track: '1' }],
      start: '22:00',
      end: '26:30',
      buffer: 60,
      beside: { speed: 40, length: 500 },
    },
    { id: 'P', days, closes: [{ station: 'B', track: '2' }], start: '25:10', end: '49:00' },
  ]

  test.each([{}, { date: '2026-03-04' }])('of one day, %o', async options => {
    const { file } = await imported(table, options)
    const back = await imported(await master('railml', { ...file, closures: closuresOf(file) }))
    expect(new Set(back.file.closures)).toEqual(new Set(closuresOf(file)))
  })

  test.each([
    ['2026-03-27', '2026-03-28', '2026-03-29'],
    ['2026-10-23', '2026-10-24', '2026-10-25'],
  ])('at the same instants, over the clock change after %s', async (...days) => {
    const options = { period: { from: days[0], until: days[2] }, timezone: 'Europe/London' }
    const { file } = await imported(table, options)
    const closed = { ...file, closures: closuresOf(file, days).map(each => ({ ...each, end: '26:30' })) }
    const instants = one =>
      projectOf(one).closures.flatMap(({ id, days, start, duration }) =>
        listDays(days).map(day => [id[0], dayStart(day, options.timezone) + start.earliest, duration].join()),
      )
    const written = await master('railml', closed)
    expect(railmlFaults(written)).toEqual([])
    expect(instants((await imported(written, options)).file).sort()).toEqual(instants(closed).sort())
  })
})
