// How quickly the real window starts, redraws and answers, on the example, on the Dutch network with an extra train,
// and on a whole year of Romania's trains.
// It needs a display, and draws without a graphics card. All times are by the clock:
// - launch: from starting Electron until the diagram is on the screen, three times, each with new settings;
// - redraw: from a key that pans or zooms until the diagram and the occupancy are both in pixels;
// - day: from a click on Next day until the diagram and the occupancy of that day are both in pixels;
// - block: the longest gap between the ticks of a 4 ms timer, from Solve until the changes are listed and a draft is kept.
// - edit: the same gap, from switching the first request off until it is on again and a draft is kept;
// - drag: on Metro-North's day of 720 trains, from a step of a held train until its layer is laid out;
// - repair: from letting that train go until the repaired plan is on the screen.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { findElectron } from '../../scripts/find-electron.js'
import { solve } from '../e2e/support/desk.js'
import { launchApp } from '../e2e/support/launch.js'
import { timeAdjusting } from './support/adjusting.js'
import { CLI, outputOf, printTable } from './support/runs.js'

const DIAGRAM = '[aria-label^="Time–distance diagram"]'
const SIZE = [1920, 1080]

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)]

/** From starting the process to the frame after the diagram's first. */
async function launch(file) {
  const started = performance.now()
  const app = await launchApp({ file })
  await app.page.locator(`${DIAGRAM} canvas`).waitFor()
  await app.page.evaluate(() => new Promise(resolve => requestAnimationFrame(() => requestAnimationFrame(resolve))))
  return { app, milliseconds: performance.now() - started }
}

/** Runs in the page. Each time is from a key press, or a click on the button so named, until the diagram and the occupancy are both in pixels. */
async function timeKeys({ selector, keys }) {
  const diagram = document.querySelector(selector)
  const probe = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })
  const state = () => diagram.dataset.frame + document.querySelector('[aria-label="Day shown"]')?.textContent
  const times = []
  for (const key of keys) {
    await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)))
    const before = state()
    const started = performance.now()
    const button = document.querySelector(`button[aria-label="${key}"]`)
    if (button) button.click()
    else diagram.dispatchEvent(new KeyboardEvent('keydown', { key }))
    await new Promise(resolve => queueMicrotask(resolve))
    // A canvas only records what it is told, until its pixels are asked for.
    for (const canvas of document.querySelectorAll('[role=application] canvas')) probe.drawImage(canvas, 0, 0)
    probe.getImageData(0, 0, 1, 1)
    times.push(performance.now() - started)
    if (state() === before) throw new Error(`${key} did not move the diagram`)
  }
  return times
}

async function redraws(app, name, rounds) {
  const rows = []
  const measure = async (what, pair) => {
    const keys = Array.from({ length: rounds }, () => pair).flat()
    const times = await app.page.evaluate(timeKeys, { selector: DIAGRAM, keys })
    rows.push([name, what, ...[0.5, 0.95, 1].map(share => quantile(times, share).toFixed(0))])
  }
  await app.resize(...SIZE)
  await app.page.waitForFunction(width => innerWidth === width, SIZE[0])
  await measure('pan, as opened', ['ArrowRight', 'ArrowRight', 'ArrowLeft', 'ArrowLeft'])
  await measure('zoom, as opened', ['+', 'PageUp', '-', 'PageDown'])
  if (await app.page.getByLabel('Day shown').isVisible())
    await measure('change the day', ['Next day', 'Next day', 'Previous day'])
  await app.page.locator(DIAGRAM).press('Home')
  await measure('pan, every train in sight', ['ArrowRight', 'ArrowLeft'])
  await measure('zoom, every train in sight', ['+', '-'])
  return rows
}

/** The longest gap between the ticks of a fast timer, from pressing Solve until its result has been drawn, and in an edit. */
async function longestBlock(app, seconds) {
  const { page } = app
  await page.evaluate(() => {
    let last = performance.now()
    window.longestGap = 0
    setInterval(() => {
      window.longestGap = Math.max(window.longestGap, performance.now() - last)
      last = performance.now()
    }, 4)
  })
  const cancel = page.getByRole('button', { name: /^Cancel/ })
  await app.menu('solve')
  await page.locator('button:enabled', { hasText: /^\s*Revision\s*$/ }).waitFor()
  await cancel.waitFor({ state: 'hidden', timeout: seconds * 1000 }).catch(() => app.menu('cancel-solve'))
  await cancel.waitFor({ state: 'hidden' })
  const noChange = page.getByLabel('Effect of the plan').getByText(/no train changed/i)
  await page
    .getByRole('tab', { name: /^Changes \d/ })
    .or(noChange)
    .first()
    .waitFor()
  await page.waitForTimeout(2500)
  const takeGap = () => page.evaluate(() => [window.longestGap, (window.longestGap = 0)][0].toFixed(0))
  const inSolve = await takeGap()
  for (let click = 0; click < 2; click++) {
    await page.getByLabel('Requests', { exact: true }).getByRole('checkbox').first().click()
    await page.waitForTimeout(1500)
  }
  return [inSolve, await takeGap()]
}

export async function run({ data, quick }) {
  const { obstacle } = findElectron()
  if (obstacle) return console.log(`No window can open: ${obstacle}.\n`)
  const starts = []
  const redrawn = []
  const blocks = []
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-bench-'))
  for (const [name, file] of [
    ['example', undefined],
    ['netherlands', nationalCase(data, folder)],
    ['romania, a year', await nationalYear(data, folder)],
  ]) {
    const times = []
    const launches = quick ? 1 : 3
    while (times.length < launches) {
      const { app, milliseconds } = await launch(file)
      try {
        times.push(milliseconds)
        if (times.length < launches) continue
        redrawn.push(...(await redraws(app, name, quick ? 3 : 8)))
        blocks.push([name, ...(await longestBlock(app, quick ? 2 : 6))])
      } finally {
        await app.close()
      }
    }
    starts.push([name, ...[0.5, 1].map(share => (quantile(times, share) / 1000).toFixed(2))])
  }
  fs.rmSync(folder, { recursive: true })
  printTable(['Project', 'Launch to drawn, median (s)', 'Slowest (s)'], starts)
  printTable(['Project', `Redraw at ${SIZE.join('×')}`, 'Median (ms)', '95th percentile (ms)', 'Slowest (ms)'], redrawn)
  printTable(['Project', 'Longest block of the window during a solve (ms)', 'During an edit (ms)'], blocks)
  await adjusting(data, quick ? 2 : 8)
}

export async function adjusting(data, pins) {
  const { app } = await launch(path.join(data, 'corridors', 'metro-north.json'))
  try {
    await app.resize(...SIZE)
    await solve(app.page)
    const { redraws, repairs } = await timeAdjusting(app, pins)
    const row = (what, target, times) => [what, target, ...[0.5, 1].map(share => quantile(times, share).toFixed(0))]
    printTable(
      ['On a day of 720 trains', 'Target (ms)', 'Median (ms)', 'Slowest (ms)'],
      [
        row('redraw of a drag', 30, redraws),
        row(
          'repair after one pin',
          500,
          repairs.map(each => each.milliseconds),
        ),
      ],
    )
    return repairs
  } finally {
    await app.close()
  }
}

/** The Dutch network with the requests of the national suite's first case. */
function nationalCase(data, folder) {
  const read = (...parts) => JSON.parse(fs.readFileSync(path.join(data, ...parts), 'utf8'))
  const [{ policy, requests }] = read('scenarios', 'national.json')
  const file = path.join(folder, 'netherlands.railslot')
  fs.writeFileSync(file, JSON.stringify({ ...read('corridors', 'netherlands.json'), policy, requests }))
  return file
}

/** With a week of night closures on one track of a double line, so that there is something to solve. */
async function nationalYear(data, folder) {
  const file = path.join(folder, 'romania.railslot')
  const feed = path.join(data, 'imports', 'gtfs-romania', 'ro-rail.zip')
  await outputOf(process.execPath, [CLI, 'import', feed, '--period', 'all', '-o', file])
  const project = JSON.parse(fs.readFileSync(file, 'utf8'))
  const closure = {
    type: 'maintenance',
    id: 'W1',
    days: { from: '2026-09-14', until: '2026-09-20' },
    closes: [{ section: '80684-80737', track: '1' }],
    duration: 4 * 3600,
    start: { earliest: '23:00', latest: '25:00' },
  }
  fs.writeFileSync(file, JSON.stringify({ ...project, date: undefined, requests: [closure] }))
  return file
}
