// Opens the built app. Where no window can open, it revises the example on the command line instead.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { findElectron } from './find-electron.js'
import { diagnoseRoot, diagnoseSandbox } from './sandbox.js'

/** An exit this soon, with an error, means that the window never opened. */
const LAUNCH_MILLISECONDS = 5000
const ERROR_OUTPUT_KEPT = 65_536

const root = path.dirname(import.meta.dirname)
const args = process.argv.slice(2)
// npm runs scripts from the package's folder, but a path is meant from where the user stands.
const options = { stdio: 'inherit', cwd: process.env.INIT_CWD }

async function openWindow(executable) {
  const began = performance.now()
  const electron = spawn(executable, [root, ...args], { ...options, stdio: ['inherit', 'inherit', 'pipe'] })
  let errorOutput = ''
  electron.stderr.on('data', text => {
    process.stderr.write(text)
    if (errorOutput.length < ERROR_OUTPUT_KEPT) errorOutput += text
  })
  const [status, signal, error] = await once(electron, 'close').catch(error => [null, null, error])
  if (error) return reviseHeadless({ obstacle: `Electron could not be run: ${error.message}` })
  if (status === 0 || signal === 'SIGINT') return status ?? 1
  // Whatever the time: a system that writes a crash report takes long over an abort.
  const noSandbox = diagnoseSandbox(executable, errorOutput)
  if (noSandbox) return reviseHeadless(noSandbox)
  const failedToOpen = performance.now() - began < LAUNCH_MILLISECONDS
  return failedToOpen ? reviseHeadless({ obstacle: 'Electron did not start, for the reason above' }) : (status ?? 1)
}

function reviseHeadless({ obstacle, remedy }) {
  const given = args.find(argument => !argument.startsWith('-'))
  console.log(`No window can open here (${obstacle}), so ${given ?? 'the example'} is revised without one.`)
  const project = given ?? path.join(root, 'resources/examples/karlskrona-malmo.railslot')
  const revision = path.join(fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-')), 'revision.json')
  const command = [path.join(root, 'out/main/cli.js'), 'revise', project, '-o', revision, '--time-limit', '10']
  const { status } = spawnSync(process.execPath, command, options)
  // Last, where the revision's lines do not push it out of sight.
  if (remedy) console.error(`\n${remedy}`)
  return status ?? 1
}

const found = findElectron({ attended: true })
const hindrance = found.obstacle ? found : diagnoseRoot(args)
process.exitCode = hindrance ? reviseHeadless(hindrance) : await openWindow(found.executable)
