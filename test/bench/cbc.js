// CBC beside HiGHS, each with its own default settings and one thread, on files from `export --format mps`.
// Each time is that of a whole process, with the reading of the file. HiGHS is the engine's WebAssembly build, and CBC
// is native: Debian's package coinor-cbc. The two solve each file side by side.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { casesOf, CLI, inTwos, outputOf, printTable, timedRevision } from './support/runs.js'

const SAMPLE = ['insert-1-3', 'insert-2-2', 'insert-3-1', 'insert-4-3', 'case-07', 'case-11']
const LIMIT = 15
/** The engine's own measure of a proof. */
const GAP = 0.0003

async function highs(model) {
  const script = path.join(import.meta.dirname, 'support/highs-once.js')
  return JSON.parse(await outputOf(process.execPath, [script, model, LIMIT, GAP]))
}

async function cbc(model) {
  const log = await outputOf('cbc', [model, '-timeMode', 'elapsed', '-seconds', LIMIT, '-ratioGap', GAP, '-solve'])
  const cost = /^Objective value:\s+(\S+)/m.exec(log)?.[1]
  return { isProven: log.includes('Result - Optimal solution found'), cost: cost && Number(cost) }
}

export async function run({ data, quick }) {
  if (spawnSync('cbc', ['-quit']).error)
    return console.log('Skipped: there is no `cbc`. Debian has it in coinor-cbc.\n')
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-cbc-'))
  const [project, model] = ['project.railslot', 'model.mps'].map(name => path.join(folder, name))
  const rows = []
  try {
    for (const { name, file } of casesOf(data, quick ? ['case-04'] : SAMPLE)) {
      const own = await timedRevision(file, { timeLimit: 10 })
      fs.writeFileSync(project, JSON.stringify(file))
      await outputOf(process.execPath, [CLI, 'export', project, '--format', 'mps', '-o', model])
      const cells = await inTwos([highs, cbc], async solver => {
        const started = performance.now()
        const { isProven, cost } = await solver(model)
        const seconds = ((performance.now() - started) / 1000).toFixed(1)
        return [cost === undefined ? 'no plan' : Math.round(cost), isProven ? seconds : `not in ${seconds}`]
      })
      rows.push([name, fs.readFileSync(model, 'latin1').match(/^ [EGL] /gm).length, own.cost, ...cells.flat()])
    }
  } finally {
    fs.rmSync(folder, { recursive: true })
  }
  printTable(
    ['Case', 'Rows', "Engine's cost", 'HiGHS, cost', 'HiGHS, s to proof', 'CBC, cost', 'CBC, s to proof'],
    rows,
  )
}
