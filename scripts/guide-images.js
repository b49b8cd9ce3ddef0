// Takes the pictures in docs/images by working the built app. It needs a display, and pngquant to make them small.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { button, field, find, pick, showTab, solve, type } from '../test/e2e/support/desk.js'
import { launchApp } from '../test/e2e/support/launch.js'
import { diagram, drag } from '../test/e2e/support/pictures.js'

const folder = path.resolve(import.meta.dirname, '../docs/images')
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-guide-'))
const oneDay = path.resolve(folder, '../../resources/examples/karlskrona-malmo.railslot')
const app = await launchApp({ size: [1366, 768] })
const { page } = app
const form = page.locator('form')

/** Names on the command line choose which pictures are replaced. */
const chosen = process.argv.slice(2)

async function shoot(name) {
  if (chosen.length > 0 && !chosen.includes(name)) return
  await page.mouse.move(0, 0)
  await page.waitForTimeout(1000)
  const small = execFileSync('pngquant', ['--nofs', '--strip', '96', '-'], { input: await page.screenshot() })
  fs.writeFileSync(path.join(folder, `${name}.png`), small)
}

function exampleFeed() {
  const railslot = (...args) =>
    execFileSync(process.execPath, [path.resolve('out/main/cli.js'), ...args], { cwd: scratch })
  railslot('example', '--weeks', '-o', 'weeks.railslot')
  railslot('export', 'weeks.railslot', '--format', 'gtfs', '-o', 'karlskrona-malmo.zip')
  return path.join(scratch, 'karlskrona-malmo.zip')
}

async function solveAndZoom() {
  await solve(page)
  await button(page, 'Zoom to the requests and changes').click()
}

async function reopenWithoutRequests() {
  await app.answerQuestion('Don’t Save')
  await app.answerOpen(oneDay)
  await app.menu('open')
  await field(page, 'Solve status').getByText('Not solved').waitFor()
  for (const id of ['X4901', 'X1950', 'W1']) await button(page, `Remove ${id}`).click()
}

/** The example with an hour's maintenance as its only request, on the Options tab. */
async function openWithClosure(closed, earliest, latest, existing) {
  const example = JSON.parse(fs.readFileSync(oneDay))
  const requests = [{ type: 'maintenance', id: 'W1', closes: [closed], duration: 3600, start: { earliest, latest } }]
  const file = path.join(scratch, `${existing}.railslot`)
  fs.writeFileSync(file, JSON.stringify({ ...example, requests, policy: { ...example.policy, existing } }))
  if ((await app.title()).includes('•')) await app.answerQuestion('Don’t Save')
  await app.answerOpen(file)
  await app.menu('open')
  await page.getByText(`starting ${earliest}–${latest}`).waitFor()
  await showTab(page, 'Options')
}

try {
  fs.mkdirSync(folder, { recursive: true })
  await diagram(page).waitFor()
  await app.menu('theme-light')
  await solve(page)
  await shoot('window')
  await showTab(page, 'Overview')
  await showTab(page, 'Changes')
  await field(page, 'Totals').waitFor()
  await shoot('overview')
  await showTab(page, 'Diagram')

  await app.drop(exampleFeed())
  await page.getByRole('dialog').getByAltText('Preview').waitFor()
  await shoot('import')
  await page.keyboard.press('Escape')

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

  await find(page, '4031')
  await button(page, 'Zoom to the requests and changes').click()
  await showTab(page, 'Timetable')
  for (const key of ['m', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'Enter']) await diagram(page).press(key)
  await field(page, 'Repair').waitFor()
  await shoot('adjust')
  await app.menu('undo')
  await diagram(page).press('Escape')

  await button(page, 'Export…').click()
  await page.getByRole('img', { name: 'Preview' }).waitFor()
  await shoot('export')
  await page.keyboard.press('Escape')

  await showTab(page, 'Variants')
  await field(page, 'Name of the variant').fill('Closure at 21:00')
  await button(page, 'Keep this plan').click()
  await button(page, 'Edit W1').click()
  await type(form, 'Start time', '22:00')
  await button(form, 'Update request').click()
  await solveAndZoom()
  await button(page, 'Closure at 21:00').click()
  await field(page, 'Dashed on the diagram').selectOption({ label: 'Against Present plan' })
  await button(page, 'Zoom to the requests and changes').click()
  await shoot('variants')

  await showTab(page, 'Room')
  await button(page, 'Show everything').click()
  await type(page, 'Room from', '19:00')
  await type(page, 'Room until', '23:00')
  await field(page, 'Capacity used').locator('tbody tr').first().waitFor()
  await shoot('room')

  await openWithClosure({ section: 'TÖ-HÖ', track: '1' }, '19:00', '22:00', 'flexible')
  await button(page, 'Find options').click()
  await page.getByText(/^(Tried starts|Stopped after)/).waitFor({ timeout: 180_000 })
  await button(page, 'Preview option 1').click()
  await shoot('options')

  await openWithClosure({ section: 'RB2-RB3' }, '17:00', '18:00', 'fixed')
  await solve(page)
  await page.getByRole('button', { name: /^Apply: Let existing/ }).waitFor({ timeout: 180_000 })
  await shoot('refusal')
} finally {
  await app.close()
  fs.rmSync(scratch, { recursive: true })
}
