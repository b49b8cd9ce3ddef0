// Times a drag and the repair after it, in the real window.

const DIAGRAM = '[aria-label^="Time–distance diagram"]'
/** Milliseconds from picking a train up to letting it go. The repair's job reads the project meanwhile. */
const DRAG_TIME = 1000

/** Runs in the page. Each time is from a key that moves the held train until its layer has been laid out anew. */
async function timeSteps({ selector, steps }) {
  const diagram = document.querySelector(selector)
  const state = () => document.querySelector('[aria-label=Moving] strong').textContent
  const times = []
  for (const key of steps) {
    await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)))
    const before = state()
    const started = performance.now()
    diagram.dispatchEvent(new KeyboardEvent('keydown', { key }))
    await new Promise(resolve => queueMicrotask(resolve))
    document.body.getBoundingClientRect()
    times.push(performance.now() - started)
    if (state() === before) throw new Error(`${key} did not move the train`)
  }
  return times
}

/** Runs in the page. From letting go until the frame after the one with the repaired plan. */
async function timeRepair(selector) {
  const started = performance.now()
  document.querySelector(selector).dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }))
  const frame = () => new Promise(resolve => requestAnimationFrame(resolve))
  do await frame()
  while (!document.querySelector('[aria-label=Repair]'))
  await frame()
  return { milliseconds: performance.now() - started, said: document.querySelector('[aria-label=Repair]').innerText }
}

/** In a solved project, moves one train after another three minutes later, and takes each pin back. */
export async function timeAdjusting(app, pins) {
  const { page } = app
  const diagram = page.locator(DIAGRAM)
  const [redraws, repairs] = [[], []]
  const steps = [...Array(10).fill('ArrowRight'), ...Array(7).fill('ArrowLeft')]
  for (let pin = 0; pin < pins; pin++) {
    for (const key of ['n', 'n', 'n', 'm']) await diagram.press(key)
    const held = page.waitForTimeout(DRAG_TIME)
    redraws.push(...(await page.evaluate(timeSteps, { selector: DIAGRAM, steps })))
    await held
    repairs.push(await page.evaluate(timeRepair, DIAGRAM))
    await app.menu('undo')
    await page.getByLabel('Repair', { exact: true }).waitFor({ state: 'hidden' })
    await page.waitForTimeout(DRAG_TIME)
  }
  return { redraws, repairs }
}
