import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses'
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { chromium } from 'playwright-core'
import { beforeAll, expect, it } from 'vitest'
import { button, field } from '../e2e/support/desk.js'
import { describeInWindow, launchApp } from '../e2e/support/window'
import { wishProject } from '../support/cases/extra-train'
import { EXAMPLE, readJson, scratchFolder } from '../support/scratch'
import { skippedSuite } from '../support/skipped-suite'

const scratch = scratchFolder()
const executable = scratch.path('dist', 'linux-unpacked', 'railslot')

/** Solves until there is a plan, however long that takes on this machine. */
async function solveExample(page) {
  const status = () => field(page, 'Solve status').innerText()
  await field(page, 'Time limit').selectOption('Up to 10 min')
  await button(page, 'Solve').click()
  await page
    .getByRole('listitem', { name: 'X4901' })
    .getByText(/Runs \d/)
    .waitFor()
  await page
    .getByRole('listitem', { name: 'W1' })
    .getByText(/Closed \d/)
    .waitFor()
  // The solve may have ended by itself.
  await button(page, 'Cancel').evaluateAll(buttons => buttons.forEach(cancel => cancel.click()))
  await expect.poll(status).toMatch(/^(Valid|Optimal)/)
}

function unpackedBuild() {
  beforeAll(() => {
    const runtime = process.env.ELECTRON_BARE_DIST
    const settings = [
      `-c.directories.output=${scratch.path('dist')}`,
      ...(runtime ? [`-c.electronDist=${runtime}`] : []),
    ]
    execFileSync('npx', ['electron-builder', '--dir', '--publish', 'never', ...settings], { stdio: 'pipe' })
  })

  it('has its fuses hardened', async () => {
    const wire = await getCurrentFuseWire(executable)
    const isOn = name => String.fromCharCode(wire[FuseV1Options[name]]) === '1'
    const ways = ['RunAsNode', 'EnableNodeOptionsEnvironmentVariable', 'EnableNodeCliInspectArguments']
    expect([...ways, 'GrantFileProtocolExtraPrivileges'].filter(isOn)).toEqual([])
    expect(['OnlyLoadAppFromAsar', 'EnableEmbeddedAsarIntegrityValidation'].map(isOn)).toEqual([true, true])
  })

  it('opens the example and solves it, just as it was built', async () => {
    const flags = ['--no-sandbox', '--disable-gpu', '--remote-debugging-port=0']
    const child = spawn(executable, [...flags, `--user-data-dir=${scratch.path('settings')}`])
    const exited = once(child, 'exit')
    try {
      let log = ''
      child.stderr.on('data', text => (log += text))
      await expect.poll(() => log).toMatch(/ws:\S+\n/)
      const [context] = (await chromium.connectOverCDP(/ws:\S+/.exec(log)[0])).contexts()
      const page = context.pages()[0] ?? (await context.waitForEvent('page'))
      page.setDefaultTimeout(120_000)
      await solveExample(page)
    } finally {
      child.kill('SIGKILL')
      await exited
    }
  })

  it('exports through each library that the package must hold', async () => {
    // Playwright answers the native dialogs through the inspector, so this copy gets that one fuse back.
    await flipFuses(executable, { version: FuseVersion.V1, [FuseV1Options.EnableNodeCliInspectArguments]: true })
    const app = await launchApp({ packaged: executable, file: scratch.write('one-day.railslot', readJson(EXAMPLE)) })
    try {
      await solveExample(app.page)
      const exported = async (label, name) => {
        await app.answerSave(scratch.path(name))
        await app.menu('export')
        const dialog = app.page.getByRole('dialog')
        await dialog.getByRole('radio', { name: label }).check()
        await button(dialog, 'Export').click()
        await dialog.waitFor({ state: 'detached' })
        return fs.readFileSync(scratch.path(name), 'utf8')
      }
      expect(await exported(/CSV/, 'timetable.csv')).toMatch(/^X4901,/m)
      expect(await exported(/Excel/, 'timetable.xlsx')).toContain('xl/workbook.xml')

      await app.drop(scratch.path('timetable.xlsx'))
      await expect.poll(() => field(app.page, 'What is imported').innerText()).toContain('297 trains')

      const withHighs = await app.page.evaluate(async project => {
        const input = JSON.stringify({ project, threads: 1, engine: { solver: 'milp' } })
        return JSON.parse((await window.railslot.runJob(-1, 'revise', input)).value)
      }, wishProject())
      expect(withHighs).toMatchObject({ status: 'optimal', cost: 960 })
      expect(app.errors).toEqual([])
    } finally {
      await app.close()
    }
  })
}

if (process.platform === 'linux') describeInWindow('the unpacked Linux build', unpackedBuild)
else skippedSuite('the unpacked Linux build', 'this is not Linux')
