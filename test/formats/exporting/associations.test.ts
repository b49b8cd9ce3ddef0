import { expect, test } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { readDates } from '../../../src-main/railway/calendar/days-entry'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { eventfulDay } from '../../support/cases/eventful-day'
import { cifSchedule, imported, lines } from '../../support/imports'
import { cancelled, cutShort, later, master, planWith, projectOf, text } from '../../support/formats/plans'

const schedule = (number, ...locations) => [cifSchedule(`A0000${number}`, `1A0${number}`, 'P'), ...locations]
// 1A03 divides from 1A01 at Burton, and 1A01 forms 1A02 at Colby.
const SOURCE = lines(
  'HDTPS.UDFROC1.PD2603010103261947DFROC2E       FA010326010327',
  'AANA00001A000022603022603291111100NPSCOLBY    TO'.padEnd(79) + 'P',
  'AANA00001A000032603022603291111100VVSBURTON   TP'.padEnd(79) + 'P',
  ...schedule(1, 'LOASHBY   2300 2300', 'LIBURTON  2310 2314      23102314         T', 'LTCOLBY   2330 2330'),
  ...schedule(2, 'LOCOLBY   2340 2340', 'LIBURTON  2350 2351      23502351         T', 'LTASHBY   2359 2359'),
  ...schedule(3, 'LOBURTON  2318 2318', 'LTDALBY   2330 2330'),
)
const DATES = ['2026-03-03', '2026-03-05']
const { file } = await imported(SOURCE, { period: { from: '2026-03-02', until: '2026-03-08' } })
const project = projectOf(file)

const associationsIn = update =>
  update
    .split('\r\n')
    .filter(record => record.startsWith('AA'))
    .map(record => `${record.slice(3, 48).trimEnd()} ${record[79]}`)
const written = async plan => text(await exportAs('cif', project, plan))
async function linksOn(date, update) {
  const again = (await imported({ 'full.cif': SOURCE, 'update.cif': update }, { period: { from: date, until: date } }))
    .file
  const turns = again.trains.flatMap(({ id, forms, calls, inferred }) =>
    forms && !inferred?.includes('forms') ? { from: id, to: forms, station: calls.at(-1).station } : [],
  )
  return [...turns, ...again.connections].map(({ from, to, station }) => `${from} to ${to} at ${station}`).sort()
}

test('a train that is only retimed keeps its associations', async () => {
  expect(associationsIn(await written(planWith(project, '1A01', later(60), DATES)))).toEqual([])
})

test('those of a cancelled train are cancelled on its dates, also after Accept', async () => {
  const plan = planWith(project, '1A01', cancelled, DATES)
  const expected = ['A00001A000022603032603050101000   COLBY    T C', 'A00001A000032603032603050101000   BURTON   T C']
  expect(associationsIn(await written(plan))).toEqual(expected)
  expect(associationsIn(text(await master('cif', acceptRevision(file, plan))))).toEqual(expected)
})

test('a train that turns short forms its next working there', async () => {
  const startsShort = ([first, second, last]) => [
    { station: first.station, cancelled: true },
    { ...second, arrival: undefined },
    last,
  ]
  const [arriving, leaving] = [
    planWith(project, '1A01', cutShort, DATES),
    planWith(project, '1A02', startsShort, DATES),
  ]
  const turns = [{ station: 'BURTON', from: '1A01', to: '1A02', days: readDates(DATES) }]
  const update = await written({ ...arriving, trains: [...arriving.trains, ...leaving.trains], turns })
  expect(associationsIn(update)).toEqual([
    'A00001A000022603032603050101000   COLBY    T C',
    'A00001A000022603032603050101000NPSBURTON   TO N',
  ])
  expect(await linksOn('2026-03-03', update)).toEqual(['1A01 to 1A02 at BURTON', '1A01 to 1A03 at BURTON'])
  expect(await linksOn('2026-03-04', update)).toEqual(['1A01 to 1A02 at COLBY', '1A01 to 1A03 at BURTON'])
})

test('one that now leaves after midnight takes them to its new UID', async () => {
  const update = await written(planWith(project, '1A02', later(1800), [DATES[0]]))
  const [, uid] = /^BSN(Z\d{5})260304/m.exec(update)
  expect(associationsIn(update)).toEqual([
    'A00001A000022603032603030100000   COLBY    T C',
    `A00001${uid}2603032603030100000NPNCOLBY    TO N`,
  ])
})

test('a project that came from no CIF file has its turns', async () => {
  const { project, revision } = eventfulDay()
  const { trains } = (await imported(await exportAs('cif', project, revision), { date: project.date })).file
  const turning = trains.filter(({ forms, inferred }) => forms && !inferred?.includes('forms'))
  expect(turning.map(({ calls }) => calls.at(-1).station).sort()).toEqual(['B', 'C'])
})
