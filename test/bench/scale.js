// Time and peak memory of check, revise, export and import at one and ten times the usual size.
// The usual size is the bundled example. It grows in two ways: ten such lines end to end, and ten days on the one line.
// Each figure is one run of the built command in a process of its own, start-up included. The requests stay the same.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { measure } from '../support/measure-command.js'

const root = path.resolve(import.meta.dirname, '../..')
const FACTOR = 10
const TABLES = { csv: 'csv', xlsx: 'xlsx', gtfs: 'zip', railml: 'railml' }
const PICTURES = ['svg', 'html']

const copiesOf = (items, count, change) =>
  Array.from({ length: count }, (_, copy) => items.map(item => change(item, copy))).flat()
const renamed = (id, copy) => (copy === 0 ? id : `${id} ${copy + 1}`)

function manyLines(project, count) {
  const { stations, sections, trains } = project
  const [first, last] = [stations[0], stations.at(-1)]
  const links = Array.from({ length: count - 1 }, (_, copy) => ({
    id: `link ${copy + 1}`,
    from: renamed(last.id, copy),
    to: renamed(first.id, copy + 1),
    km: 10,
    tracks: [{ id: '1' }],
  }))
  return {
    ...project,
    stations: copiesOf(stations, count, (station, copy) => ({
      ...station,
      id: renamed(station.id, copy),
      name: renamed(station.name, copy),
      km: station.km + copy * (last.km + 10),
    })),
    sections: copiesOf(sections, count, ({ id, from, to, ...section }, copy) => ({
      ...section,
      id: renamed(id, copy),
      from: renamed(from, copy),
      to: renamed(to, copy),
    })).concat(links),
    trains: copiesOf(trains, count, (train, copy) => ({
      ...train,
      id: renamed(train.id, copy),
      calls: train.calls.map(call => ({ ...call, station: renamed(call.station, copy) })),
    })),
  }
}

function manyDays(project, count) {
  const later = (time, days) => time?.replace(/^\d+/, hours => String(Number(hours) + 24 * days).padStart(2, '0'))
  const trains = copiesOf(project.trains, count, (train, day) => ({
    ...train,
    id: renamed(train.id, day),
    calls: train.calls.map(call => ({
      ...call,
      arrival: later(call.arrival, day),
      departure: later(call.departure, day),
    })),
  }))
  return { ...project, trains }
}

/** In order: each job reads what an earlier one wrote. */
function jobs(quick) {
  const tables = Object.entries(TABLES).slice(0, quick ? 1 : undefined)
  const revised = ['all.railslot', 'all.json']
  const exporting = (format, file) => ['export', ...revised, '--format', format, '-o', file]
  const revising = (name, ...flags) => ['revise', `${name}.railslot`, '-o', `${name}.json`, ...flags]
  return [
    ['check, the master', ['check', 'all.railslot']],
    ['revise, one train, to its proof or 20 s', revising('one', '--time-limit', '20')],
    ['revise, three requests, one unit of work', revising('all', '--threads', '1', '--work-limit', '1')],
    ['check, a revision', ['check', ...revised]],
    ...tables.map(([format, extension]) => [`export, ${format}`, exporting(format, `table.${extension}`)]),
    ...(quick ? [] : PICTURES).map(format => [`export, ${format}`, exporting(format, `picture.${format}`)]),
    ...tables.map(([format, extension]) => [
      `import, ${format}`,
      ['import', `table.${extension}`, '-o', 'imported.railslot'],
    ]),
  ]
}

function measureAll(project, quick) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-bench-'))
  try {
    const oneTrain = { requests: project.requests.slice(0, 1), policy: { ...project.policy, existing: 'fixed' } }
    fs.writeFileSync(path.join(folder, 'all.railslot'), JSON.stringify(project))
    fs.writeFileSync(path.join(folder, 'one.railslot'), JSON.stringify({ ...project, ...oneTrain }))
    return jobs(quick).map(([, args]) => measure(folder, args))
  } finally {
    fs.rmSync(folder, { recursive: true })
  }
}

export async function run({ quick }) {
  const example = JSON.parse(fs.readFileSync(path.join(root, 'resources/examples/karlskrona-malmo.railslot'), 'utf8'))
  const sizes = [
    [`1× (${example.trains.length} trains)`, example],
    [`${FACTOR} lines`, manyLines(example, FACTOR)],
    ...(quick ? [] : [[`${FACTOR} days`, manyDays(example, FACTOR)]]),
  ]
  const columns = sizes.map(([, project]) => measureAll(project, quick))
  const cell = ({ seconds, cpu, maxRSS }) =>
    `${seconds.toFixed(2)} s (CPU ${cpu.toFixed(2)}), ${Math.round(maxRSS / 1024)} MB`
  const heads = ['Job', ...sizes.map(([name]) => name)]
  const rows = jobs(quick).map(([name], row) => [name, ...columns.map(column => cell(column[row]))])
  console.log([heads, heads.map(() => '---'), ...rows].map(cells => `| ${cells.join(' | ')} |`).join('\n') + '\n')
}
