// Every DISPLIB problem through the built command, with default settings and the machine to itself.
// Each gets 5 s. One that has not then reached its record is solved again from nothing, for 60 s.
// The gap is (cost − record) / max(record, 1000). The cost is that of the written file, by `--check`.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import Papa from 'papaparse'
import { CLI, mean, printTable } from './support/runs.js'

const GROUPS = { 'smi, nor1, nor2, nor3, swi': /^(smi|nor[123]|swi)/, 'nor4, nor5, wab': /^(nor[45]|wab)/ }

const displib = (...args) => spawnSync(process.execPath, [CLI, 'displib', ...args.map(String)], { encoding: 'utf8' })
const percent = share => `${(100 * share).toFixed(2)} %`

function solve(problem, output, seconds, seed) {
  fs.rmSync(output, { force: true })
  const { stdout, stderr } = displib(problem, '-o', output, '--time-limit', seconds, '--seed', seed)
  if (stderr.includes('Warning:')) throw new Error(stderr)
  return {
    cost: Number(/^valid: cost (\d+)/.exec(displib(problem, '--check', output).stdout)?.[1] ?? Infinity),
    first: /([\d.]+) s {2}cost/.exec(stderr)?.[1] ?? '–',
    isProven: stdout.startsWith('optimal'),
  }
}

export async function run({ data, only = '', seed, quick }) {
  const table = fs.readFileSync(path.join(data, 'displib', 'best-known.csv'), 'utf8')
  const problems = Papa.parse(table, { header: true, dynamicTyping: true, skipEmptyLines: true })
    .data.filter(({ instance }) => new RegExp(only).test(instance))
    .slice(0, quick ? 1 : undefined)
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-bench-'))
  const results = problems.map(({ instance, trains, best_known: record }) => {
    const files = [path.join(data, 'displib', 'problems', `${instance}.json`), path.join(folder, 'solution.json')]
    const short = solve(...files, 5, seed)
    const long = short.cost <= record || quick ? short : solve(...files, 60, seed)
    const gaps = [short, long].map(({ cost }) => (cost - record) / Math.max(record, 1000))
    return { instance, trains, record, short, long, gaps }
  })
  fs.rmSync(folder, { recursive: true })

  printTable(
    ['Problem', 'Trains', 'Record', 'First plan, s', 'Cost at 5 s', 'Gap', 'Cost at 60 s', 'Gap', 'Proven'],
    results.map(({ instance, trains, record, short, long, gaps }) => [
      ...[instance, trains, record, short.first, short.cost, percent(gaps[0])],
      ...[long.cost, percent(gaps[1]), long.isProven ? 'yes' : ''],
    ]),
  )
  printTable(
    ['Problems', 'Mean gap at 5 s', 'Mean gap at 60 s', 'At the record or under it'],
    Object.entries(GROUPS).map(([name, pattern]) => {
      const own = results.filter(({ instance }) => pattern.test(instance))
      const equal = own.filter(({ gaps }) => gaps[1] <= 0).length
      return [name, ...[0, 1].map(at => percent(mean(own.map(({ gaps }) => gaps[at])))), `${equal} of ${own.length}`]
    }),
  )
}
