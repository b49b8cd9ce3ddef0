import { describe, expect, test } from 'vitest'
import { corridorAlong } from '../../src-main/pictures/content/corridor'
import { drawMap } from '../../src-main/pictures/map/draw-map'
import { mapContent } from '../../src-main/pictures/map/map-content'
import { pixelOf, viewOfAll, zoomed } from '../../src-main/pictures/map/map-view'
import { placeStations } from '../../src-main/pictures/map/station-places'
import { LIGHT } from '../../src-main/pictures/marks/palette'
import { targetAt } from '../../src-main/pictures/marks/targets'
import { chosenStretch } from '../../src-main/pictures/schematic/chosen-stretch'
import { lanesOf } from '../../src-main/pictures/schematic/lanes'
import { schematicRows } from '../../src-main/pictures/schematic/schematic'
import { readProject } from '../../src-main/railway/file/read-project'
import { masterTimetable } from '../../src-main/railway/model/events'
import { forkedLine } from '../support/cases/forked-line'

const projectOf = (change = () => undefined) => {
  const file = forkedLine()
  change(file)
  return readProject(file).project
}
const SIZE = { width: 800, height: 500 }
const apart = ({ spots }, a, b) => Math.hypot(spots.get(a).x - spots.get(b).x, spots.get(a).y - spots.get(b).y)

describe('the map', () => {
  test('lays out a railway without coordinates, with its branches apart', () => {
    const places = placeStations(projectOf())
    expect(apart(places, 'A', 'D')).toBeGreaterThan(2.5 * apart(places, 'A', 'B'))
    expect(apart(places, 'D', 'E')).toBeGreaterThan(apart(places, 'C', 'D'))
    expect(placeStations(projectOf())).toEqual(places)
  })

  test('puts stations at their coordinates, and the others on from there', () => {
    const places = placeStations(
      projectOf(({ stations }) => [0, 1].forEach(at => Object.assign(stations[at], { lat: 60, lon: 10 + at * 0.18 }))),
    )
    expect(apart(places, 'A', 'B')).toBeCloseTo(10, 1)
    expect(places.spots.get('D').x).toBeGreaterThan(places.spots.get('B').x)
  })

  test('tells of tracks, guesses, closures and changed trains, and takes colours', () => {
    const project = projectOf(
      file => (file.closures = [{ id: 'W', closes: [{ section: 'BC', track: '2' }], start: '09:00', end: '10:00' }]),
    )
    const master = masterTimetable(project)
    const timetable = structuredClone(master)
    timetable.trains[0].calls.at(-1).arrival += 60
    const places = placeStations(project)
    const view = { ...viewOfAll([...places.spots.values()], SIZE), ...SIZE }
    const colours = { sections: new Map([['BC', { colour: '#123456', remark: '80 % used' }]]), legend: [] }
    const { targets, layers } = drawMap(mapContent({ project, timetable }), places, view, { palette: LIGHT, colours })
    const [[x1, y1], [x2, y2]] = ['B', 'C'].map(id => pixelOf(view, view, places.spots.get(id)))
    expect(targetAt(targets, (x1 + x2) / 2, (y1 + y2) / 2).describe().lines).toEqual([
      '2 tracks, 10.0 km',
      '80 % used',
      'Guessed: track 2',
      'Closure in force W, track 2: 09:00–10:00 (1 h)',
      'Changed trains: 1',
    ])
    expect(targetAt(targets, x1, y1).place).toEqual({ kind: 'station', id: 'B' })
    expect(
      layers
        .flatMap(({ marks }) => marks)
        .filter(({ pen }) => pen?.colour === '#123456')
        .flatMap(({ lines }) => lines),
    ).toHaveLength(2)
  })

  test('zooms about the pointer', () => {
    const [view, spot] = [
      { centre: { x: 0, y: 0 }, pixelsPerKm: 10 },
      { x: 5, y: -3 },
    ]
    expect(pixelOf(zoomed(view, 4, 50, -30), SIZE, spot)).toEqual(pixelOf(view, SIZE, spot))
  })
})

describe('the schematic', () => {
  function stretch(project, route, start, end) {
    const corridor = corridorAlong(project, [...route])
    return chosenStretch(project, corridor, lanesOf(corridor), start, end).map(
      ({ place, track }) => `${place.id} ${track}`,
    )
  }

  test('follows a track through the platform that its trains use, and over a section that is listed the other way', () => {
    expect(stretch(projectOf(), 'ABCD', { position: 1, track: '1' }, 5)).toEqual(['AB 1', 'B 3', 'BC 1', 'C 1', 'DC 2'])
    expect(stretch(projectOf(), 'DCBA', { position: 5, track: '2' }, 1)).toEqual(['DC 1', 'C 2', 'BC 2', 'B 2', 'AB 2'])
  })

  test('takes up the same track beyond a single one', () => {
    const project = projectOf(({ sections, trains }) => {
      sections[1].tracks = [{ id: '1' }]
      trains.pop()
    })
    expect(stretch(project, 'ABCD', { position: 1, track: '2' }, 5).filter((_, at) => at % 2 === 0)).toEqual([
      'AB 2',
      'BC 1',
      'DC 1',
    ])
  })

  test('breaks into rows that fit, and shows crossovers only where there are some', () => {
    const project = projectOf(({ stations }) => (stations[2].crossovers = false))
    const corridor = corridorAlong(project, [...'ABCD'])
    const rows = schematicRows(project, corridor, lanesOf(corridor), [], 330)
    expect(rows.every(({ cells }) => cells.reduce((total, { width }) => total + width, 0) <= 330)).toBe(true)
    expect(rows.flatMap(({ cells }) => cells).map(({ crossovers }) => crossovers.length)).toEqual([2, 0, 4, 0, 0, 0, 2])
  })
})
