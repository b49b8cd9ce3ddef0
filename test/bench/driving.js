// Imported railways with every rule of driving on, through the built command, start-up included.
// 1. An extra freight train, among fixed trains and among flexible ones: the time to the proof, which should be under 3 s.
// 2. Six hours of single-line working: after 5 s, within 2 % of a long run.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { measure } from '../support/measure-command.js'
import { RAILWAYS, withFreight, withRules, withSingleLine } from './support/driving-cases.js'
import { printTable, readJson } from './support/runs.js'

const SECONDS = { freight: 30, singleLine: 5, long: 60 }
const RESOLUTIONS = [60, 30]

function revised(folder, file, seconds) {
  fs.writeFileSync(path.join(folder, 'asked.railslot'), JSON.stringify(file))
  const used = measure(folder, ['revise', 'asked.railslot', '-o', 'revision.json', '--time-limit', String(seconds)])
  measure(folder, ['check', 'asked.railslot', 'revision.json'])
  const revision = readJson(folder, 'revision.json')
  const failure = revision.warnings?.find(({ kind }) => kind === 'solver')
  if (failure) throw new Error(`A solve went wrong. ${failure.message}`)
  return { ...revision, seconds: used.seconds }
}

function freightRow(folder, railway, file, existing) {
  const { status, cost, bound, unplaced, seconds } = revised(
    folder,
    withFreight(file, railway, existing),
    SECONDS.freight,
  )
  return [existing, unplaced.length > 0 ? 'not placed' : cost, bound, status, seconds.toFixed(1)]
}

/** On a busy machine a short solve may have no plan, which the command tells by its exit status. */
function revisedIfInTime(...args) {
  try {
    return revised(...args)
  } catch (error) {
    if (error.message.includes('exited with 1:')) return undefined
    throw error
  }
}

function singleLineRow(folder, railway, file, longRun) {
  const asked = withSingleLine(file, railway)
  const [short, long] = [SECONDS.singleLine, longRun].map(seconds => revisedIfInTime(folder, asked, seconds))
  if (!short || !long) return [short?.cost ?? 'no plan', long?.cost ?? 'no plan', '', '']
  const behind = short.unplaced.length > 0 ? 'not placed' : `${(100 * (short.cost / long.cost - 1)).toFixed(1)} %`
  return [short.cost, long.cost, behind, long.bound]
}

export async function run({ data, quick }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-bench-'))
  const [freights, singleLines] = [[], []]
  try {
    for (const railway of quick ? RAILWAYS.slice(0, 1) : RAILWAYS) {
      const source = path.resolve(data, 'imports', railway.file)
      measure(folder, ['import', source, '--date', railway.date, '--file-resolution', '-o', 'project.railslot'])
      for (const resolution of quick ? RESOLUTIONS.slice(0, 1) : RESOLUTIONS) {
        const file = withRules(readJson(folder, 'project.railslot'), railway, resolution)
        const heads = [railway.name, resolution]
        for (const existing of ['fixed', 'flexible'])
          freights.push([...heads, ...freightRow(folder, railway, file, existing)])
        singleLines.push([...heads, ...singleLineRow(folder, railway, file, quick ? SECONDS.singleLine : SECONDS.long)])
      }
    }
  } finally {
    fs.rmSync(folder, { recursive: true })
  }
  printTable(['An extra freight', 'Resolution', 'Existing trains', 'Cost', 'Bound', 'Status', 'Seconds'], freights)
  printTable(['Single-line working', 'Resolution', 'Cost after 5 s', 'Long run', 'Behind', 'Bound'], singleLines)
}
