import { expect, test } from 'vitest'
import { importTimetable } from '../../../src-main/formats/import'
import { readProject } from '../../../src-main/railway/file/read-project'
import { shortestRoute } from '../../../src-main/railway/routes/routes'
import { masterConflicts } from '../../../src-main/railway/rules/check'
import { describeWithSharedData, sharedPath } from '../../support/shared-data'

async function railway(path, date?) {
  const { file, notes } = await importTimetable([sharedPath(path)], { date })
  const { project } = readProject(file)
  const idOf = name => file.stations.find(station => [station.id, station.name].includes(name))?.id
  const route = (...names) => shortestRoute(project, names.map(idOf))
  const between = (a, b) => file.sections.find(({ from, to }) => [from, to].includes(a) && [from, to].includes(b))
  const line = (...names) => route(...names).flatMap((id, at, all) => (at > 0 ? between(all[at - 1], id) : []))
  return { file, notes, project, route, line, tracks: (...names) => line(...names).map(({ tracks }) => tracks.length) }
}

describeWithSharedData('from the timetable alone', () => {
  test('Hässleholm–Karlskrona is single, with few conflicts, and Lund–Hässleholm double', async () => {
    const { file, project, line, tracks } = await railway('imports/csv-sweden/karlskrona-malmo-2025-10-07.csv')
    expect(tracks('Hm', 'Ck')).toEqual(Array(17).fill(1))
    expect(new Set(tracks('Lu', 'Hm'))).toEqual(new Set([2]))
    expect(file.sections.filter(({ headway }) => headway < 120)).toEqual([])
    const single = line('Hm', 'Ck').map(({ id }) => id)
    expect(masterConflicts(project).filter(({ place }) => single.includes(place.id)).length).toBeLessThan(5)
  })

  test("Metro-North's branches are single, and the buses to Waterbury are listed", async () => {
    const { notes, tracks } = await railway('imports/gtfs-metro-north/gtfsmnr.zip', '2026-10-27')
    expect(new Set([...tracks('South Norwalk', 'Danbury'), ...tracks('Stamford', 'New Canaan')])).toEqual(new Set([1]))
    expect(notes.find(({ text }) => text === 'Replacement buses').count).toBeGreaterThan(40)
    expect(tracks('Stratford', 'Waterbury')).toEqual(Array(6).fill(1))
  })

  test('Plymouth–Penzance is one line', async () => {
    const { file, route } = await railway('infrastructure/gb-cornwall/timetable.cif', '2020-03-21')
    const line = route('PLYMTH', 'PENZNCE')
    const touching = file.sections.filter(({ from, to }) => [from, to].some(end => line.slice(1).includes(end)))
    expect(touching).toHaveLength(line.length - 1)
  })

  test('Rabat–Casablanca is one line', async () => {
    const { route } = await railway('infrastructure/morocco-oncf/oncf_gtfs.zip', '2025-06-04')
    expect(route('RABAT_AGDAL', 'CASA_VOYAGEURS').slice(0, -1)).toEqual(route('RABAT_AGDAL', 'CASA_PORT').slice(0, -1))
  })
})
