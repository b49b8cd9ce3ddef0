import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { acceptRevision } from '../../../src-main/railway/revision/accept/accept'
import { eventfulDay } from '../../support/cases/eventful-day'
import { railmlByDate } from '../../support/formats/handed-back'
import { bytesOf, imported, lines } from '../../support/imports'
import { cancelled, later, master, planWith, projectOf, text } from '../../support/formats/plans'
import { elementsOf, railmlFaults } from '../../support/formats/railml-rules'

const all = (bytes, name) => elementsOf(bytes).flatMap(each => (each.name === name ? each.attributes : []))
const idsOf = (bytes, name) => all(bytes, name).map(({ id, cancellation }) => (cancellation ? `no ${id}` : id))

async function valid(written) {
  expect(railmlFaults(await written)).toEqual([])
  return written
}

describe('a project of its own', () => {
  const { file, project, revision } = eventfulDay()

  test('is valid with our attributes and without, and imports again', async () => {
    const extended = await valid(exportAs('railml', project, revision))
    const plain = await valid(exportAs('railml', project, revision, { extension: false }))
    expect(text(plain)).not.toContain('railslot')
    expect((await imported(plain)).trains).toEqual((await imported(extended)).trains)
    expect(all(plain, 'trainPart').filter(part => part.cancellation)).toHaveLength(3)
  })

  test('has its closures as states of the tracks', async () => {
    const states = all(await exportAs('railml', project, revision), 'state')
    expect(states.map(({ remarks, startTime, endTime }) => `${remarks} ${startTime} ${endTime}`)).toEqual([
      'B1 10:05:00 11:00:00',
      'B1 10:05:00 11:00:00',
      'W1 11:30:00 12:00:00',
    ])
  })

  test('has them in force when it is read, and keeps the turns of the plan', async () => {
    const { file: back } = await imported(await exportAs('railml', project, revision))
    expect(back.closures).toEqual([
      { id: 'B1', closes: ['1', '2'].map(track => ({ section: 'B-C', track })), start: '10:05', end: '11:00' },
      { id: 'W1', closes: [{ section: 'C-D', track: '1' }], start: '11:30', end: '12:00' },
    ])
    expect(back.trains.flatMap(({ id, forms }) => (forms ? `${id} > ${forms}` : []))).toEqual([
      '101 > 102/2',
      '102 > 101/2',
    ])
  })

  test('has no length with more than six decimals', async () => {
    const trains = file.trains.map(train => ({ ...train, length: 100 / 3 }))
    expect(all(await valid(master('railml', { ...file, trains })), 'formationTT')[0].length).toBe('33.333')
  })

  test.each([
    ['<railml ', '<railml railslot:name="a" ', 'railml: railslot:name="a"'],
    [/railslot:headway="\d+"/, 'railslot:headway="a"', 'track: railslot:headway="a"'],
    [/<trackRef ref="\w+"/, '<trackRef ref="timetable"', 'trackRef: ref="timetable"'],
    ['id="timetable"', 'id="infrastructure"', 'infrastructure is taken'],
    [' type="operational"', '', 'train: no type'],
    ['</ocpsTT>', '</ocpsTT><formationTT/>', 'trainPart: its children'],
  ])('the rules find %s changed to %s', async (right, wrong, fault) => {
    const written = text(await exportAs('railml', project, revision))
    expect(railmlFaults(bytesOf(written.replace(right, wrong)))).toEqual([fault])
  })
})

describe('turns and connections', async () => {
  const period = { from: '2026-03-02', until: '2026-03-05' }
  const tables = {
    'times.csv': lines(
      'train,station,time,track,forms',
      ...['1,A,07:00,1,', '1,B,07:20,1,2', '2,B,07:30,1,', '2,A,07:50,1,', '3,B,07:26,2,', '3,C,07:40,1,'],
      ...['8,C,23:30,1,', '8,B,23:55,2,9', '9,B,00:10,2,', '9,C,00:30,1,'],
    ),
    'connections.csv': lines('station,from_train,to_train,min,cost', 'B,1,3,4,900'),
  }
  const own = (await imported(tables, { period })).file
  const fromRailml = (await imported(await master('railml', own), { period })).file
  const turnsOf = ({ trains }) => trains.flatMap(({ id, forms }) => (forms ? `${id} > ${forms}` : []))
  const CHANGE = { station: 'B', from: '1', to: '3', min: 240, cost: 900 }

  test.each([own, fromRailml])('come back, over midnight too, but not on a day when they are broken', async file => {
    const plan = planWith(projectOf(file), '1', later(300), ['2026-03-03'])
    const back = (await imported(await valid(exportAs('railml', projectOf(file), plan)), { period })).file
    expect(turnsOf(back).sort()).toEqual(['1 (2) > 2', '1 > 2', '8 > 9'])
    expect(back.trains.flatMap(train => train.inferred)).not.toContain('forms')
    expect(back.connections).toEqual([CHANGE])
  })

  test('so do those of one day, and guesses are left out', async () => {
    const { file } = await imported(tables, { date: period.from })
    const back = (await imported(await valid(master('railml', file)))).file
    expect([turnsOf(back), back.connections]).toEqual([['1 > 2'], [CHANGE]])
    const trains = file.trains.map(train => ({ ...train, inferred: ['forms'] }))
    const guessed = await master('railml', { ...file, trains, connections: [{ ...CHANGE, inferred: ['to'] }] })
    expect(text(guessed)).not.toMatch(/rostering|connection/)
  })
})

describe('an imported file', async () => {
  // Train t1 runs as p1, p2 and p3, over A, B, C and D.
  const source = fs
    .readFileSync('test/fixtures/faults/files/secondary.railml', 'utf8')
    .replace(/<train id="t2".*/, '')
    .replace(/<trainPart id="p4"[^]*?<\/trainPart>/, '')
    .replace('ref="notsat"', 'ref="daily"')
    .replace(/(id|ocpRef)="B"/g, '$1="ocp-Zürich"')
    .replace('name="Station A"/>', '><designator register="DIDOK" entry="8503000"/></ocp>')
  const period = { from: '2026-03-02', until: '2026-03-08' }
  const dates = ['2026-03-02', '2026-03-03']
  const before = railmlByDate(bytesOf(source), dates)
  const { file } = await imported(source, { period })

  /** The export of a change on the second date, which is the same once it is accepted. */
  async function revised(change, from = file) {
    const plan = planWith(projectOf(from), '101', change, [dates[1]])
    const written = await valid(exportAs('railml', projectOf(from), plan))
    const accepted = await valid(master('railml', acceptRevision(from, { ...plan, dated: true })))
    for (const name of ['ocp', 'train', 'trainPart']) expect(idsOf(accepted, name)).toEqual(idsOf(written, name))
    expect(railmlByDate(accepted, dates)).toEqual(railmlByDate(written, dates))
    expect(railmlByDate(written, dates)[0]).toEqual(before[0])
    return written
  }

  test('comes out in its own ids and parts, with no guessed platform', async () => {
    const written = await valid(master('railml', file))
    expect(railmlByDate(written, dates)).toEqual(before)
    expect(idsOf(written, 'trainPart')).toEqual(['p1', 'p2', 'p3'])
    expect(all(written, 'designator')).toEqual([{ register: 'DIDOK', entry: '8503000' }])
    expect(all(written, 'ocpTT').filter(point => point.trackInfo ?? point.trackRef)).toEqual([])
  })

  test('keeps an operator that is bound to it', async () => {
    const units = '<organizationalUnits><railwayUndertaking id="ru" name="Vale"/></organizationalUnits>'
    const bound = source
      .replace('<infrastructure', `<metadata>${units}</metadata>$&`)
      .replace('</ocpsTT>', '$&<organizationalUnitBinding><railwayUndertaking ref="ru"/></organizationalUnitBinding>')
    expect((await imported(bound)).file.trains[0].operator).toBe('Vale')
  })

  test('a train that changes on one date loses it to another of its number', async () => {
    const written = await revised(later(300))
    expect(all(written, 'train').map(each => [each.id, each.trainNumber, each.additionalTrainNumber])).toEqual([
      ['t1', '101', undefined],
      ['t1_20260303', '101', '2'],
    ])
    expect(railmlByDate(written, dates)[1][0]).toMatch(/^101: A stop 08:05:00.* D stop 08:50:00$/)
  })

  test('a cancelled train is written as cancelled', async () => {
    const written = await revised(cancelled)
    expect(idsOf(written, 'train')).toEqual(['t1', 'no t1_20260303'])
    expect(railmlByDate(written, dates)[1]).toEqual([])
  })

  test('so is the middle of one', async () => {
    const written = await revised(([a, b, c, d]) => [
      a,
      { ...b, departure: undefined, line: undefined, cancelled: true },
      { ...c, arrival: undefined },
      d,
    ])
    expect(idsOf(written, 'trainPart').slice(3)).toEqual(['p1_20260303', 'no p2_20260303', 'p3_20260303'])
  })

  test('a train keeps what lies beyond the corridor, and is as late there', async () => {
    const corridor = (await imported(source, { period, corridor: ['B', 'C'] })).file
    const written = await revised(later(120), corridor)
    expect(railmlByDate(written, dates)[1][0]).toMatch(/^101: A stop 08:00:00.* D stop 08:47:00$/)
  })

  test('a train that is cancelled on its only day keeps its id', async () => {
    const day = (await imported(source, { date: dates[0] })).file
    const written = await exportAs('railml', projectOf(day), planWith(projectOf(day), '101', cancelled))
    expect(idsOf(written, 'train')).toEqual(['no t1'])
  })
})
