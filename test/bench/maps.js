// Imports with and without a map, through the built command, one process for each figure, start-up included.
// 1. Each British pair against the sure rows of its truth.csv: the number of tracks, and the length within 5 %.
// 2. A generated .osm.pbf with as much railway as the limit allows, among ten times as many points of road.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { pbfData, pbfHeader, positionOf, scoreAgainst } from '../support/formats/maps.js'
import { measure } from '../support/measure-command.js'
import { printTable, readJson } from './support/runs.js'

const PAIRS = [
  ['gb-devon', 'timetable.cif', 'osm.geojson', '2020-03-21'],
  ['gb-cornwall', 'timetable.cif', 'osm.geojson', '2020-03-21'],
  ['morocco-oncf', 'oncf_gtfs.zip', 'osm_elements.json', '2025-06-04'],
]
const LARGE = { points: 8000, railways: 245, roadsEach: 10 }

const usage = ({ seconds, cpu, maxRSS }) => [
  `${seconds.toFixed(1)} s`,
  `${cpu.toFixed(1)} s`,
  `${Math.round(maxRSS / 1024)} MB`,
]

/** Parallel lines, 50 m from point to point. The first has a station at each end. */
function writeLargeMap(file, railways) {
  const lines = railways * (1 + LARGE.roadsEach)
  const idsOf = line => Array.from({ length: LARGE.points }, (_, at) => line * LARGE.points + at + 1)
  fs.writeFileSync(file, pbfHeader())
  for (let line = 0; line < lines; line++) {
    const nodes = idsOf(line).map((id, at) => ({ id, ...positionOf([at * 50, line * 200 + ((id * id) % 97) / 30]) }))
    if (line === 0)
      for (const [at, name] of [
        [10, 'Ashby'],
        [4000, 'Burton'],
      ])
        nodes[at].tags = { railway: 'station', name }
    fs.appendFileSync(file, pbfData({ nodes }))
  }
  for (let line = 0; line < lines; line++) {
    const tags = line % (1 + LARGE.roadsEach) === 0 ? { railway: 'rail' } : { highway: 'primary' }
    fs.appendFileSync(file, pbfData({ ways: [{ id: line + 1, nodes: idsOf(line), tags }] }))
  }
  return lines * LARGE.points
}

export function run({ data, quick }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-bench-'))
  const rows = PAIRS.slice(0, quick ? 1 : undefined).flatMap(([name, timetable, map, date]) => {
    const at = file => path.join(data, 'infrastructure', name, file)
    return [[timetable], [timetable, map]].map(files => {
      const used = measure(folder, ['import', ...files.map(at), '--date', date, '-o', 'out.railslot'])
      const { sure, tracks, lengths } = scoreAgainst(
        fs.readFileSync(at('truth.csv'), 'utf8'),
        readJson(folder, 'out.railslot'),
      )
      const scores = [tracks, lengths].map(right => (sure > 0 ? `${right} of ${sure}` : 'no sure row'))
      return [name, files.length > 1 ? 'with' : 'without', ...scores, ...usage(used)]
    })
  })
  printTable(['Pair', 'Map', 'Tracks right', 'Lengths right', 'Time', 'CPU', 'Memory'], rows)

  const railways = quick ? 2 : LARGE.railways
  const points = writeLargeMap(path.join(folder, 'large.osm.pbf'), railways)
  fs.writeFileSync(path.join(folder, 'times.csv'), 'train,station,departure\n1,Ashby,07:00\n1,Burton,09:00\n')
  const used = measure(folder, ['import', 'times.csv', 'large.osm.pbf', '-o', 'out.railslot'])
  const size = `${Math.round(fs.statSync(path.join(folder, 'large.osm.pbf')).size / 2 ** 20)} MB`
  printTable(
    ['.osm.pbf', 'Points', 'Of railway', 'Time', 'CPU', 'Memory'],
    [[size, points, railways * LARGE.points, ...usage(used)]],
  )
  fs.rmSync(folder, { recursive: true })
}
