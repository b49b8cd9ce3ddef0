// Opens the built app. Where no window can open, it revises the example on the command line instead.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { findElectron } from './find-electron.js'

/** An exit this soon, with an error, means that the window never opened. */
const LAUNCH_MILLISECONDS = 5000

const root = path.dirname(import.meta.dirname)
const args = process.argv.slice(2)
// npm runs scripts from the package's folder, but a path is meant from where the user stands.
const options = { stdio: 'inherit', cwd: process.env.INIT_CWD }

function openWindow(executable) {
  // Chromium refuses to run as root with its sandbox.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  const began = performance.now()
  const { status, signal } = spawnSync(executable, [root, ...flags, ...args], options)
  const failedToOpen = status !== 0 && signal !== 'SIGINT' && performance.now() - began < LAUNCH_MILLISECONDS
  return failedToOpen ? reviseHeadless('Electron did not start, for the reason above') : (status ?? 1)
}

function reviseHeadless(obstacle) {
  const given = args.find(argument => !argument.startsWith('-'))
  console.log(`No window can open here (${obstacle}), so ${given ?? 'the example'} is revised without one.`)
  const project = given ?? path.join(root, 'resources/examples/karlskrona-malmo.railslot')
  const revision = path.join(fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-')), 'revision.json')
  const command = [path.join(root, 'out/main/cli.js'), 'revise', project, '-o', revision, '--time-limit', '10']
  return spawnSync(process.execPath, command, options).status ?? 1
}

const { executable, obstacle } = findElectron()
process.exitCode = executable ? openWindow(executable) : reviseHeadless(obstacle)
