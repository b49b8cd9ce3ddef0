import { describe, expect, test } from 'vitest'
import { listDays } from '../../../src-main/railway/calendar/day-set'
import { dayStart } from '../../../src-main/railway/calendar/day-start'
import { dayOfDate } from '../../../src-main/railway/calendar/days-entry'
import { formatClock, HOUR } from '../../../src-main/railway/calendar/time'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { later, master, planWith, projectOf, text } from '../../support/formats/plans'
import { railmlFaults } from '../../support/formats/railml-rules'
import { dateAfter } from '../../support/formats/stated-times'
import { imported, lines } from '../../support/imports'

const timezone = 'Europe/London'
const NIGHTS = [
  { name: 'spring', sunday: '2026-03-29', repeated: [] },
  { name: 'autumn', sunday: '2026-10-25', repeated: ['1 2026-10-25T01', '26 2026-10-25T01'] },
]
const around = (sunday, days) => ({ from: dateAfter(sunday, -days), until: dateAfter(sunday, days) })

/** Trains that are named by the hour in which they leave, on the project's count. */
function nightTrains(days, hours = [0, 1, 2, 23, 24, 25, 26]) {
  const trains = hours.map(hour => ({
    id: String(hour),
    calls: [
      { station: 'A', departure: formatClock(hour * (HOUR + 60)) },
      { station: 'B', arrival: formatClock(hour * (HOUR + 60) + 1200) },
    ],
  }))
  const [stations, sections] = [
    ['A', 'B'].map(id => ({ id, tracks: [{ id: '1' }] })),
    [{ id: 'AB', from: 'A', to: 'B', tracks: [{ id: '1' }] }],
  ]
  return {
    format: 'railslot',
    version: days.period ? 2 : 1,
    name: 'Night',
    timezone,
    ...days,
    stations,
    sections,
    trains,
  }
}

/** When each train leaves, in UTC, and how long it takes. */
function instantsOf(file) {
  const runs = projectOf(file).trains.flatMap(({ id, number = id, days, calls }) =>
    (days ? listDays(days) : [dayOfDate(file.date)]).map(day => {
      const leaves = new Date((dayStart(day, timezone) + calls[0].departure) * 1000).toISOString().slice(0, 16)
      return `${number.replace(/ \(.*/, '')} ${leaves} ${calls.at(-1).arrival - calls[0].departure}`
    }),
  )
  return runs.sort()
}

describe.each(NIGHTS)('the clock change of $name', ({ sunday, repeated }) => {
  const period = around(sunday, 2)
  const readAgain = async files => (await imported(files, { period: around(sunday, 4) })).file
  const anHourEarly = runs =>
    runs.map(run => (repeated.some(each => run.startsWith(each)) ? run.replace('T01', 'T00') : run)).sort()
  const files = [{ period }, { date: dateAfter(sunday, -1) }, { date: sunday }].map(days => nightTrains(days))

  test.each([true, false])('railML gives the same instants, with our attributes: %s', async extension => {
    for (const file of files) {
      const written = await master('railml', file, { extension, onWarning: expect.unreachable })
      expect(railmlFaults(written)).toEqual([])
      expect(instantsOf(await readAgain(written))).toEqual(instantsOf(file))
    }
  })

  test('so does CIF, which warns of the hour that comes twice', async () => {
    for (const file of files) {
      const warnings = []
      const written = await master('cif', file, { onWarning: warning => warnings.push(warning) })
      expect(text(written)).not.toMatch(/^BS.{77}[^P]/m)
      expect(instantsOf(await readAgain(written))).toEqual(anHourEarly(instantsOf(file)))
      expect(warnings).toEqual(repeated.map(() => expect.stringContaining(`on ${sunday}`)).slice(0, 1))
    }
  })

  test.each(['cif', 'railml'])('a train of a %s file may be held across it, or be new', async format => {
    const source = await master(format, nightTrains({ period }, [23]))
    const file = (await imported(source, { period })).file
    const [extra] = nightTrains({}, [27]).trains
    const plan = planWith(
      projectOf(file),
      '23',
      later(4 * HOUR),
      [-2, -1].map(by => dateAfter(sunday, by)),
    )
    const accepted = acceptRevision(file, { ...plan, dated: true })
    accepted.trains.push(extra)
    const written = await master(format, accepted)
    const again = await readAgain(format === 'cif' ? { 'a.cif': source, 'b.cif': written } : written)
    expect(instantsOf(again)).toEqual(instantsOf(accepted))
  })
})

test.each(['cif', 'railml'])('%s has a table’s train at its own time, and keeps its turn that night', async format => {
  const period = around('2026-03-29', 1)
  const table = lines('train,station,time,forms', '1,A,00:10,', '1,B,00:20,2', '2,B,00:30,', '2,A,00:40,')
  const { file } = await imported(table, { period, timezone })
  const written = await master(format, file)
  expect(text(written)).not.toMatch(/01:?[1-4]0\b/)
  const turns = ({ trains }) =>
    trains.map(({ id, forms, inferred }) => [id[0], forms?.[0], inferred?.includes('forms')])
  expect(turns((await imported(written, { period })).file).sort()).toEqual(turns(file).sort())
})

test('railML with our attributes that does not say that it is by the clock has a project’s times', async () => {
  const file = nightTrains({ date: '2026-03-29' }, [0])
  const written = text(await master('railml', { ...file, timezone: undefined }))
  const zoned = written.replace('railslot:name=', `railslot:timezone="${timezone}" $&`)
  expect(instantsOf((await imported(zoned)).file)).toEqual(instantsOf(file))
})
