import { expect, test } from 'vitest'
import { importTimetable } from '../../../src-main/formats/import'
import { describeNote } from '../../../src-main/formats/importing/notes'
import { readProject } from '../../../src-main/railway/file/read-project'
import { masterConflicts } from '../../../src-main/railway/rules/check'
import { trackCounts } from '../../support/imports'
import { optimumOf } from '../../support/optimum'
import { station } from '../../support/patterns'

async function fault(names, date?) {
  const paths = names.split(' ').map(name => `test/fixtures/faults/railway/${name}`)
  const { file, notes } = await importTimetable(paths, { date })
  return { file, told: notes.map(describeNote).join('\n'), conflicts: masterConflicts(readProject(file).project) }
}
const callsOf = (revision, id) => revision.trains.find(train => train.id === id).calls

test('timing points of either direction lie on one line, so a closure stops both', async () => {
  const { file } = await fault('one-way-points.cif', '2026-03-03')
  expect(file.sections).toHaveLength(3)
  const [down, up] = ['2A00', '2B00'].map(id =>
    file.trains.find(train => train.id === id).calls.map(call => call.station),
  )
  expect(down.toSorted()).toEqual(['ALPHA', 'BRAVO', 'SIGDN', 'SIGUP'])
  expect(up).toEqual(down.toReversed())

  const closed = await fault('one-way-points.cif one-way-points.requests.csv', '2026-03-03')
  const { revision } = optimumOf(closed.file)
  expect(revision.unplaced).toEqual([])
  expect(callsOf(revision, '2B00').at(-1).arrival).toBeGreaterThan(revision.closures[0].end)
})

test('a trip that is listed twice is merged and listed, and makes no loops', async () => {
  const { file, told, conflicts } = await fault('duplicate-trip', '2026-03-03')
  expect(file.trains).toHaveLength(12)
  expect(told).toMatch(/merged with it \(.*(108|u8)/)
  for (const id of 'BC') expect(station(file, id)).toMatchObject({ tracks: [{}], switches: false })
  expect(conflicts).toEqual([])
})

test('overtakes on a line that is used one way make two tracks in that direction', async () => {
  const { file, conflicts } = await fault('one-direction.csv')
  const { from, tracks } = file.sections.find(({ from, to }) => [from, to].includes('A'))
  const direction = from === 'A' ? 'forward' : 'backward'
  expect(tracks.map(({ normal }) => normal)).toEqual([direction, direction])
  expect(conflicts).toEqual([])
})

test('kilometre posts that start again give no length', async () => {
  const { file, told } = await fault('km-restart.csv km-restart.requests.csv')
  expect(told).toMatch(/Kilometre posts start again.*\(Jay-Moor\)/)
  const calls = callsOf(optimumOf(file).revision, 'X')
  expect((calls[3].arrival - calls[2].departure) / 60).toSatisfy(minutes => minutes > 13 && minutes < 18)
  expect(
    file.sections
      .filter(({ inferred }) => !inferred.includes('km'))
      .map(({ km }) => km)
      .sort(),
  ).toEqual([12, 17, 18])
})

test('buses on a rail route are not trains', async () => {
  const { file, told } = await fault('bus-trips', '2026-03-03')
  expect(file.trains).toHaveLength(12)
  expect(told).toContain('go by bus (9001, 9002)')
  expect(Object.values(trackCounts(file))).toEqual([1, 1, 1])
})

test('running lines are tracks', async () => {
  const { file } = await fault('running-lines.cif', '2026-03-04')
  expect(file.sections[0].tracks.map(({ id }) => id)).toEqual(['FL', 'SL'])
  const lines = Object.fromEntries(file.trains.map(({ id, calls }) => [id, calls[0].line]))
  expect(lines).toEqual({ '2A01': 'SL', '1A01': 'FL', '2B02': 'SL', '1B02': 'FL' })
})

test('a platform with a letter is a part of its whole', async () => {
  const { file } = await fault('platform-parts.cif', '2026-03-03')
  expect(station(file, 'BRAVO').tracks).toMatchObject([{ id: '7' }, { id: '7B', partOf: '7' }])

  const { revision } = optimumOf((await fault('platform-parts.cif platform-parts.requests.csv', '2026-03-03')).file)
  expect(revision.unplaced).toEqual([])
  expect(callsOf(revision, '1A01')[1].arrival).toBeGreaterThan(revision.closures[0].end)
})

test('railML gives the distances and tracks of its runs and stops', async () => {
  const { file } = await fault('details.railml', '2026-03-04')
  expect(file.sections.map(({ km }) => km).sort()).toEqual([30, 5])
  expect(file.trains[0].calls[0]).toMatchObject({ track: '7', line: 'North' })
})
