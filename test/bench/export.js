// The Dutch network through the built command, one process for each format, start-up included.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { measure } from '../support/measure-command.js'
import { printTable } from './support/runs.js'

const TARGETS = { xlsx: '8 s, 500 MB', csv: '', gtfs: '', railml: '', cif: '' }

export function run({ data, quick }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-bench-'))
  const project = path.join(data, 'corridors', quick ? 'norway-b.json' : 'netherlands.json')
  const rows = Object.entries(TARGETS).map(([format, target]) => {
    const { seconds, cpu, maxRSS } = measure(folder, ['export', project, '--format', format, '-o', format])
    return [format, `${seconds.toFixed(1)} s`, `${cpu.toFixed(1)} s`, `${Math.round(maxRSS / 1024)} MB`, target]
  })
  fs.rmSync(folder, { recursive: true })
  printTable(['Format', 'Time', 'CPU', 'Memory', 'Target'], rows)
}
