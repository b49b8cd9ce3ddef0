import { describe, expect, test } from 'vitest'
import { exportAs } from '../../../src-main/formats/export'
import { cutShort, master, planWith, projectOf, text } from '../../support/formats/plans'
import { elementsOf, railmlFaults } from '../../support/formats/railml-rules'
import { imported, lines } from '../../support/imports'

const period = { from: '2026-03-02', until: '2026-03-05' }
const TABLE = lines('train,operator,station,time', '2A01,NT,A,23:40', '2A01,NT,B,23:58', '2A01,NT,C,00:10')
const own = (await imported(TABLE, { period })).file

describe.each(['a table', 'that format'])('a bus, in a project that came from %s', origin => {
  async function written(format) {
    const source = origin === 'a table' ? undefined : await master(format, own)
    const file = source ? (await imported(source, { period })).file : own
    const [plain, withBuses] = [false, true].map(buses => projectOf({ ...file, policy: { buses } }))
    const plan = planWith(plain, plain.trains[0].id, cutShort, ['2026-03-03'])
    const [without, bytes] = [await exportAs(format, plain, plan), await exportAs(format, withBuses, plan)]
    const read = update =>
      imported(source && format === 'cif' ? { 'a.cif': source, 'b.cif': update } : update, { period })
    const back = await read(bytes)
    expect(back.trains).toEqual((await read(without)).trains)
    expect(back.told).toMatch(/skipped: (Replacement buses|Buses and ships)/)
    return bytes
  }

  test('is a new CIF schedule on the day that it leaves, and no train', async () => {
    const records = text(await written('cif')).split('\r\n')
    expect(
      records.slice(-6, -2).map(record =>
        record
          .replace(/Z\d{5}/, 'Z')
          .replace(/ +/g, ' ')
          .trim(),
      ),
    ).toEqual([
      'BSNZ2603042603040010000 5BR0B00 N',
      'BX NTN',
      'LOB 0003 0003 TB',
      expect.stringMatching(/^LTC (\d{4}) \1 TF$/),
    ])
  })

  test('names in railML the train that it replaces, and is no train', async () => {
    const bytes = await written('railml')
    expect(railmlFaults(bytes)).toEqual([])
    const elements = elementsOf(bytes)
    const bus = elements.find(({ attributes }) => attributes.type === 'commercial')
    const [days, key] = bus.children.at(-1).children[0].children.map(({ attributes }) => attributes)
    expect(bus.attributes.trainNumber).toBe('Bus 2A01')
    const { id } = elements.find(({ attributes }) => attributes.cancellation).attributes
    const cut = elements.find(each => each.name === 'train' && JSON.stringify(each).includes(`"${id}"`))
    expect(cut.attributes).toMatchObject({ trainNumber: '2A01', additionalTrainNumber: key.additionalTrainNumber })
    expect(elements.find(({ attributes }) => attributes.id === days.ref).attributes.bitMask).toBe('0100')
  })
})
