import fs from 'node:fs'
import { expect, test } from 'vitest'
import { importTimetable } from '../../src-main/formats/import'
import { revise } from '../../src-main/planning/solve/revise'
import { readProject } from '../../src-main/railway/file/read-project'
import { masterTimetable } from '../../src-main/railway/model/events'
import { checkTimetable } from '../../src-main/railway/rules/check'
import { describeWithSharedData, sharedPath } from '../support/shared-data'

const read = (file, date) => importTimetable([sharedPath('imports', file)], { date })
const isOfEarlierDay = ({ id }) => / \(\d\d-\d\d\)$/.test(id)
/** Replacement buses, and trips that repeat another. */
const NOT_TRAINS = new Map([
  ['gtfs-metro-north/gtfsmnr.zip', 46],
  ['csv-netherlands/timetable.csv', 56],
])

describeWithSharedData('files of real railways', () => {
  test.each([
    ['gtfs-metro-north/gtfsmnr.zip', '2026-10-27', 701],
    ['gtfs-caltrain/caltrain.zip', '2025-09-25', 112],
    ['gtfs-septa/google_rail.zip', '2018-10-03', 763],
    ['gtfs-romania/ro-rail.zip', '2026-09-16', 1730],
    ['railml/opentrack-zurich-2.2.railml', undefined, 50],
    ['cif/PIRISHA.CIF', '2021-09-15', 359],
    ['csv-sweden/karlskrona-malmo-2025-10-07.csv', undefined, 579],
    ['csv-netherlands/timetable.csv', undefined, 6324],
  ])('%s has all the trains of its day', async (name, date, count) => {
    const { file } = await read(name, date)
    expect(file.trains.filter(train => !isOfEarlierDay(train))).toHaveLength(count - (NOT_TRAINS.get(name) ?? 0))
  })

  test('Caltrain is one line, double from San Jose to San Francisco, and comes back unchanged', async () => {
    const { file } = await read('gtfs-caltrain/caltrain.zip', '2025-09-25')
    expect(file.sections.map(({ tracks }) => tracks.length).join('')).toBe('1'.repeat(6) + '2'.repeat(22))
    const { project } = readProject(file)
    const revision = await revise(project, { threads: 1, timeLimit: 600 })
    expect(revision).toMatchObject({ status: 'optimal', cost: 0 })
    expect(revision.trains).toEqual(masterTimetable(project).trains)
    expect(checkTimetable(project, revision).faults).toEqual([])
  })

  test('the rest is refused for a true reason', async () => {
    const buses = fs.readdirSync(sharedPath('imports/gtfs-edge')).filter(name => /^(?!nested).*zip$/.test(name))
    expect(buses).not.toHaveLength(0)
    for (const name of buses) await expect(read(`gtfs-edge/${name}`)).rejects.toThrow('there is no rail route')
    await expect(read('railml/eidsvoll.railml')).rejects.toThrow('holds no timetable, only infrastructure')
  })
})
