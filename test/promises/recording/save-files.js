// Has a release save files, from its own window and its own command line.
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { runnerImport } from 'vite'
import { runCommand } from '../facts/command-facts.js'

const WAIT_MILLISECONDS = 30_000

async function saveInWindow(checkout, folder, projects) {
  const load = name => import(pathToFileURL(path.join(checkout, 'test/e2e/support', name)))
  const [{ launchApp }, { button, solve }] = await Promise.all([load('launch.js'), load('desk.js')])
  const app = await launchApp()
  const untilTitle = async start => {
    for (const deadline = Date.now() + WAIT_MILLISECONDS; !(await app.title()).startsWith(start); await sleep(50))
      if (Date.now() > deadline) throw new Error(`No title "${start}":\n${await app.page.innerText('body')}`)
  }
  try {
    await button(app.page, 'Solve').waitFor()
    for (const [name, { then }] of Object.entries(projects)) {
      console.error(`Saving ${name}`)
      await app.answerOpen(path.join(folder, `${name}.railslot`))
      await app.menu('open')
      await untilTitle(`${name}.railslot`)
      await solve(app.page)
      if (then) await button(app.page, { accept: 'Accept', edit: 'Duplicate X' }[then]).click()
      await untilTitle('•')
      await app.menu('save')
      await untilTitle(`${name}.railslot`)
    }
  } finally {
    await app.close()
  }
}

export async function saveFiles(checkout, folder) {
  const { PROJECTS, OTHER_INPUTS } = (await runnerImport(path.join(import.meta.dirname, 'inputs.ts'))).module
  const write = (name, content) => {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array
    fs.writeFileSync(path.join(folder, name), isRaw ? content : `${JSON.stringify(content)}\n`)
  }
  const run = async line => {
    const { status, stderr } = await runCommand(checkout, line, { cwd: folder })
    if (status !== 0 && status !== 1) throw new Error(`${line}: ${stderr}`)
  }
  const revise = name => run(`revise ${name}.railslot -o ${name}.revision.json`)

  for (const [name, content] of Object.entries(OTHER_INPUTS)) write(name, content)
  for (const [name, { file }] of Object.entries(PROJECTS)) write(`${name}.railslot`, file)
  await saveInWindow(checkout, folder, PROJECTS)
  for (const [name, { then }] of Object.entries(PROJECTS)) if (!then) await revise(name)
  await run('import requests.csv --into accepted.railslot -o accepted-and-asked.railslot')
  await revise('accepted-and-asked')
  await run('import calls.csv requests.csv -o imported.railslot')
  await revise('imported')
  await run('export plain.json --format gtfs --date 2027-01-05 -o feed.zip')
  await run('import feed.zip --date 2027-01-05 -o feed.railslot')
  await run('compare delayed.railslot delayed.revision.json --keep Late')
  await run('template -o template.xlsx')
  await run('import template.xlsx -o template.railslot')
  await revise('template')
  await run(
    'live delayed.railslot --until 10:45 --step 5 --work-limit 0.2 -o as-run.revision.json --as-run as-run.railslot',
  )
  await run('displib displib.json -o displib-solution.json')
}
