// What the parts share: their cases, timed solves, and tables.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { readProject, revise } from '../../../out/main/api.js'

export const CLI = path.resolve(import.meta.dirname, '../../../out/main/cli.js')

export const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), 'utf8'))

/** The project files of some cases, from the scenario suites or the small cases. */
export function casesOf(data, names) {
  const folder = path.join(data, 'scenarios')
  const suites = fs.readdirSync(folder).filter(file => file.endsWith('.json'))
  const scenarios = suites.flatMap(file => readJson(folder, file))
  return names.map(name => {
    const scenario = scenarios.find(one => one.name === name)
    if (!scenario) return { name, file: readJson(data, 'small-cases', `${name}.json`) }
    const { corridor, policy, requests } = scenario
    return { name, file: { ...readJson(data, 'corridors', `${corridor}.json`), policy, requests } }
  })
}

/** Runs a program to its end, and gives what it printed. */
export async function outputOf(program, args, input = '') {
  const running = promisify(execFile)(program, args, { maxBuffer: 2 ** 28 })
  running.child.stdin.on('error', () => {}).end(input)
  return (await running).stdout
}

/** Revises a project file with `revise`'s options. Gives the revision, with the `history` of its plans, and the `plans` that placed every request. */
export async function timedRevision(file, options) {
  const history = []
  const note = ({ seconds, cost, unplaced }) => {
    if (cost !== undefined) history.push({ seconds, cost, unplaced })
  }
  const revision = await revise(readProject(file).project, { ...options, onProgress: note })
  const failure = revision.warnings?.find(({ kind }) => kind === 'solver')
  if (failure) throw new Error(`A solve went wrong. ${failure.message}`)
  note({ ...revision, unplaced: revision.unplaced.length })
  return { ...revision, history, plans: history.filter(({ unplaced }) => unplaced === 0) }
}

/** The same in a new process, which also gives its peak `megabytes`. */
export async function coldRevision(file, options) {
  const script = path.join(import.meta.dirname, 'revise-once.js')
  return JSON.parse(await outputOf(process.execPath, [script], JSON.stringify({ file, options })))
}

/** Maps items through single-threaded jobs, two at a time. */
export async function inTwos(items, job) {
  const results = []
  const queue = items.entries()
  const lane = async () => {
    for (const [index, item] of queue) results[index] = await job(item)
  }
  await Promise.all([lane(), lane()])
  return results
}

/** `'vie1=on order=track'` as engine options. */
export const engineOf = text => Object.fromEntries(text.match(/\S+/g)?.map(setting => setting.split('=')) ?? [])

export const mean = values => values.reduce((sum, value) => sum + value, 0) / values.length
export const geometricMean = values => Math.exp(mean(values.map(Math.log)))

export const printTable = (heads, rows) =>
  console.log([heads, heads.map(() => '---'), ...rows].map(cells => `| ${cells.join(' | ')} |`).join('\n') + '\n')
