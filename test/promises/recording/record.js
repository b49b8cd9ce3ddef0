// Records what a release promises, by running it. It needs a display, as the window's tests do.
//
//   node test/promises/recording/record.js BUILT_CHECKOUT test/fixtures/released/NAME
//
// First put a `program.ts` in that folder: the last release's, with whatever the API has gained. Give new flags a line
// in `invocations.js`, and new fields a project in `inputs.ts`. Never edit or record again a release that has a record.
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { helpFacts, invocationFacts, runCommand } from '../facts/command-facts.js'
import { projectFacts } from '../facts/file-facts.js'
import { compileProgram, manifestFacts, programFacts } from '../facts/package-facts.js'
import { engineInvocations, INVOCATIONS } from './invocations.js'
import { saveFiles } from './save-files.js'

if (process.argv.length !== 4) throw new Error('Name a built checkout of the release, and the folder for its record.')
const [checkout, folder] = process.argv.slice(2).map(name => path.resolve(name))
const recordFile = path.join(folder, 'record.json')
if (fs.existsSync(recordFile)) throw new Error(`${recordFile} exists, and a record is never made again.`)
if (!fs.existsSync(path.join(folder, 'program.ts'))) throw new Error(`Put a program.ts in ${folder} first.`)

/** The release lists its options, and the values of each, when it refuses one. */
async function engineValues() {
  const refusal = async setting =>
    (await runCommand(checkout, `revise plain.json -o out --engine ${setting}`, { cwd: folder })).stderr
  const values = new Map()
  for (const name of /there are (.*)/.exec(await refusal('?=?'))[1].split(', ')) {
    const message = await refusal(`${name}=?`)
    if (/on or off/.test(message)) values.set(name, ['on', 'off', 'true', 'false'])
    else values.set(name, /number/.test(message) ? ['0', '7'] : message.match(/(?<=")\w+(?=")/g))
  }
  return values
}

/** Earlier records go on being replayed, so a new one leaves out what they run. */
function recordedRuns() {
  const released = path.dirname(folder)
  const records = fs.readdirSync(released).map(name => path.join(released, name, 'record.json'))
  const invocations = records.filter(fs.existsSync).flatMap(file => JSON.parse(fs.readFileSync(file)).invocations)
  return new Set(invocations.map(({ run }) => run))
}

async function recordCommands() {
  const { stdout } = await runCommand(checkout, '--help')
  const help = {}
  for (const name of stdout.match(/(?<=^ {2})[\w-]+(?= \[options\])/gm)) help[name] = await helpFacts(checkout, name)
  const invocations = []
  const known = recordedRuns()
  const all = [...INVOCATIONS, ...engineInvocations(await engineValues())]
  for (const invocation of all.filter(({ run }) => !known.has(run)))
    invocations.push({ ...invocation, facts: (await invocationFacts(checkout, folder, invocation)).facts })
  return { help, invocations }
}

async function recordPackage() {
  const names = [...new Set(compileProgram(checkout, folder, []).types.map(fact => /^\w+/.exec(fact)[0]))]
  const { errors, types } = compileProgram(checkout, folder, names)
  if (errors.length > 0) throw new Error(`program.ts does not compile:\n${errors.join('\n')}`)
  return { manifest: manifestFacts(checkout), names, types, program: await programFacts(checkout, folder) }
}

async function recordFiles() {
  const api = await import(pathToFileURL(path.join(checkout, 'out/main/api.js')))
  const files = {}
  for (const name of fs.readdirSync(folder).filter(name => name.endsWith('.railslot'))) {
    const { file, project } = await api.readProjectFile(path.join(folder, name))
    const costOf = revision => {
      const { faults, cost } = api.checkTimetable(project, revision)
      if (faults.length > 0) throw new Error(`${name}: ${faults[0].message}`)
      return cost
    }
    const beside = path.join(folder, name.replace('.railslot', '.revision.json'))
    const { status, cost, unplaced } = await api.revise(project)
    if (status !== 'optimal') throw new Error(`${name} is ${status}, so it has no optimum to record.`)
    files[name] = {
      facts: projectFacts(api, project),
      embedded: file.revision && !file.revision.stale ? costOf(api.readRevision(file.revision)) : undefined,
      beside: fs.existsSync(beside) ? costOf(await api.readRevisionFile(beside)) : undefined,
      optimum: { cost, unplaced: unplaced.length },
    }
  }
  return files
}

await saveFiles(checkout, folder)
const record = { ...(await recordCommands()), package: await recordPackage(), files: await recordFiles() }
fs.writeFileSync(recordFile, `${JSON.stringify(record, null, 1)}\n`)
