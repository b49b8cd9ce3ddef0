import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses'
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { chromium } from 'playwright-core'
import { beforeAll, expect, it } from 'vitest'
import { button, field } from '../e2e/support/desk.js'
import { describeInWindow, launchApp } from '../e2e/support/window'
import { wishProject } from '../support/cases/extra-train'
import { EXAMPLE, readJson, scratchFolder } from '../support/scratch'
import { skippedSuite } from '../support/skipped-suite'

const scratch = scratchFolder()
const executable = scratch.path('dist', 'linux-unpacked', 'railslot')
const image = scratch.path('image')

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

/** electron-builder lays the AppImage out for real, from the unpacked build. The tools that would compress it are played. */
function build() {
  const played = {
    [`tools/linux-${process.arch}/mksquashfs`]: `#!/bin/sh\ncp -r "$1" "${image}" && touch "$2"`,
    [`tools/linux-${process.arch}/desktop-file-validate`]: '',
    [`tools/runtime-${process.arch}`]: 'runtime',
    'tools/lib/x64/library': '',
  }
  for (const [name, content] of Object.entries(played)) {
    fs.mkdirSync(path.dirname(scratch.path(name)), { recursive: true })
    fs.chmodSync(scratch.write(name, content), 0o755)
  }
  // Under Vitest, electron-builder would link files where it otherwise copies them.
  const { VITEST, ...env } = { ...process.env, APPIMAGE_TOOLS_PATH: scratch.path('tools') }
  const runtime = process.env.ELECTRON_BARE_DIST
  const settings = [`-c.directories.output=${scratch.path('dist')}`, ...(runtime ? [`-c.electronDist=${runtime}`] : [])]
  execFileSync('npx', ['electron-builder', '--publish', 'never', ...settings], { env, stdio: 'pipe' })
}

function linuxBuild() {
  beforeAll(build)

  it("turns the sandbox off in neither the AppImage's launcher nor its desktop entry", () => {
    const read = name => fs.readFileSync(path.join(image, name), 'utf8')
    expect(read('AppRun')).toBe(fs.readFileSync('scripts/app-run.sh', 'utf8'))
    fs.accessSync(path.join(image, 'AppRun'), fs.constants.X_OK)
    fs.accessSync(path.join(image, 'railslot'), fs.constants.X_OK)
    expect(read('railslot.desktop')).toContain('\nExec=AppRun %U\n')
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

if (process.platform === 'linux') describeInWindow('the Linux build', linuxBuild)
else skippedSuite('the Linux build', 'this is not Linux')
