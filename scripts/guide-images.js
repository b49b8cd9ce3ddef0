// Takes the pictures in docs/images by working the built app. It needs a display, and pngquant to make them small.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { button, field, pick, showTab, solve, type } from '../test/e2e/support/desk.js'
import { launchApp } from '../test/e2e/support/launch.js'
import { diagram, drag } from '../test/e2e/support/pictures.js'

const folder = path.resolve(import.meta.dirname, '../docs/images')
const app = await launchApp({ size: [1366, 768] })
const { page } = app
const form = page.locator('form')

async function shoot(name) {
  await page.mouse.move(0, 0)
  await page.waitForTimeout(1000)
  const small = execFileSync('pngquant', ['--nofs', '--strip', '96', '-'], { input: await page.screenshot() })
  fs.writeFileSync(path.join(folder, `${name}.png`), small)
}

async function solveAndZoom() {
  await solve(page)
  await button(page, 'Zoom to the requests and changes').click()
}

async function reopenWithoutRequests() {
  await app.answerQuestion('Don’t Save')
  await app.menu('open-example')
  await field(page, 'Solve status').getByText('Not solved').waitFor()
  for (const id of ['X4901', 'X1950', 'W1']) await button(page, `Remove ${id}`).click()
}

try {
  fs.mkdirSync(folder, { recursive: true })
  await app.menu('theme-light')
  await solveAndZoom()
  await shoot('window')

  await reopenWithoutRequests()
  await button(page, 'Add train').click()
  await pick(form, 'From', 'Hässleholm')
  await pick(form, 'To', 'Malmö godsbangård')
  await pick(form, 'Like train', '4001')
  await type(form, 'Earliest', '1900')
  await type(form, 'Latest', '1930')
  await button(form, 'Add request').click()
  await solveAndZoom()
  await showTab(page, 'Timetable')
  await page.getByRole('listitem', { name: 'X1' }).getByText('Runs').click()
  await button(page, 'Edit X1').click()
  await shoot('extra-train')
  await button(form, 'Discard').click()

  await reopenWithoutRequests()
  await button(page, 'Draw a closure').click()
  await drag(diagram(page), ['21:00', 183.5], ['22:00', 189.5])
  await field(form, 'Track').selectOption({ index: 1 })
  await button(form, 'Add request').click()
  await solveAndZoom()
  await showTab(page, 'Changes')
  await field(page, 'Totals').waitFor()
  await shoot('closure')

  await button(page, 'Export…').click()
  await page.getByRole('img', { name: 'Preview' }).waitFor()
  await shoot('export')
} finally {
  await app.close()
}
