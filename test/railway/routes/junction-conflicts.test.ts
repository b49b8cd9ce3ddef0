import { describe, expect, it } from 'vitest'
import { readProject } from '../../../src-main/railway/file/read-project'
import { suggestConflicts } from '../../../src-main/railway/routes/junction-conflicts'
import { railway, tracks, train } from '../../support/cases/tiny-railway'

const PLACES = { J: [50, 10], S: [49.9, 10], W: [50.1, 9.95], E: [50.1, 10.05] }

/** A double line from the south that forks at J, to the north-west and the north-east. */
function fork({ mapped = true, trains = [], single = [] } = {}) {
  const file = railway('S-J J-W J-E', { trains })
  for (const section of file.sections) section.tracks = tracks(single.includes(section.id) ? 1 : 2)
  if (mapped) for (const station of file.stations) [station.lat, station.lon] = PLACES[station.id]
  return file
}

const suggested = (file, options?, id = 'J') =>
  suggestConflicts(readProject(file).project, id, options).map(({ conflict, isSettled }) => {
    const moves = conflict.between.map(({ from, to }) => from + to).sort()
    return `${moves.join(' x ')}${isSettled ? '' : '?'}`
  })

describe('the conflicts of a flat junction', () => {
  it('are the diamond of a double junction, on the side that trains run', () => {
    expect(suggested(fork(), { side: 'right' })).toEqual(['ES x SW'])
    expect(suggested(fork(), { side: 'left' })).toEqual(['SE x WS'])
  })

  it('are both mirror images where nothing tells them apart', () => {
    expect(suggested(fork())).toEqual(['SE x WS?', 'ES x SW?'])
  })

  it('follow the timetable where there is no map', () => {
    const trains = [train('1', 'S 10:00, J 10:10, E 10:20'), train('2', 'W 10:00, J 10:10, S 10:20', { track: '2' })]
    expect(suggested(fork({ mapped: false, trains }))).toEqual(['ES x SW'])
  })

  it('are none between single lines, or on plain line', () => {
    expect(suggested(fork({ single: ['S-J', 'J-W', 'J-E'] }))).toEqual([])
    expect(suggested(fork(), {}, 'S')).toEqual([])
  })

  it('fit the project file, and are not suggested twice', () => {
    const file = fork()
    const [{ conflict }] = suggestConflicts(readProject(file).project, 'J', { side: 'right' })
    file.stations.find(({ id }) => id === 'J').conflicts = [conflict]
    expect(suggested(file, { side: 'right' })).toEqual([])
  })
})
