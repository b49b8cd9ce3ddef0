import { beforeAll, expect, it } from 'vitest'
import { maintenance, railway, train } from '../../support/cases/tiny-railway'
import { railslot } from '../../support/cli'
import { readJson } from '../../support/scratch'
import { deskSession } from '../support/desk-session'
import { solve } from '../support/desk.js'
import { diagram, frameOf } from '../support/pictures.js'
import { describeInWindow } from '../support/window'

const project = railway('A-B', {
  trains: [train('1', 'B 10:00, A 10:10', { repeat: { every: 3600, until: '13:00' } })],
  requests: [
    { type: 'train', id: 'X', from: 'A', to: 'B', speed: 60, departure: { earliest: '09:53', latest: '10:05' } },
    { ...maintenance('W', 'A-B', 1800, '11:00'), start: { earliest: '11:00', latest: '14:00', wish: '11:20' } },
  ],
  policy: { existing: 'fixed' },
})

describeInWindow('options and refusals', () => {
  const desk = deskSession()
  const { scratch } = desk
  let page
  const button = name => page.getByRole('button', { name, exact: true })
  const request = id => page.getByRole('listitem', { name: id, exact: true })
  const options = () => page.getByRole('table', { name: 'Options' }).locator('tbody tr')

  beforeAll(() => void (page = desk.page))

  async function picture() {
    await frameOf(diagram(page))
    return diagram(page)
      .locator('canvas')
      .evaluate(canvas => canvas.toDataURL())
  }

  it('opens the refusal from its request, in the words of the command line', async () => {
    await desk.open(project)
    await solve(page)
    await request('X').getByText('Not placed').click()
    const remedies = page.getByRole('button', { name: /^Apply: / })
    await expect.poll(() => remedies.count()).toBe(3)
    const why = await page.getByRole('region', { name: 'Why it is not placed' }).locator('p').innerText()
    const labels = await remedies.evaluateAll(all => all.map(each => each.ariaLabel.replace('Apply: ', '')))

    expect(railslot('revise', desk.file(), '-o', scratch.path('revision.json')).status).toBe(1)
    const [{ reason }] = readJson(scratch.path('revision.json')).unplaced
    expect(reason.toLowerCase()).toBe(`${why} ${labels.join(' or ')}`.toLowerCase())
  })

  it('marks the obstacles on the diagram while the refusal is shown, and selects one', async () => {
    const marked = await picture()
    await page.getByRole('tab', { name: 'Timetable' }).click()
    await expect.poll(async () => (await picture()) === marked).toBe(false)
    await page.getByRole('tab', { name: 'Options' }).click()
    await expect.poll(async () => (await picture()) === marked).toBe(true)
    await button('Show 1 at 10:00').click()
    await page.getByText('10:00 B → A').waitFor()
  })

  it('says who is in the way, and applies a remedy with one click', async () => {
    await page.getByRole('region', { name: 'Why it is not placed' }).getByText('train 1 on A–B (10:00–10:10)').waitFor()
    await page.getByRole('button', { name: /^Apply: Allow it to run 6 min later/ }).click()
    await request('X').getByText('Departs 09:53–10:11').waitFor()
    await request('X').getByText('Runs 10:10:30–10:20:30').waitFor()
    expect(await button('Accept').isEnabled()).toBe(true)
  })

  it("charts a closure's cost, previews an option, and makes it the revision", async () => {
    await page.getByLabel('Request to advise on').selectOption('W')
    await button('Find options').click()
    await page.getByText('Tried starts from 11:00 to 14:00').waitFor()
    await page.getByRole('img', { name: 'The cheapest start is 11:20' }).waitFor()
    expect(await options().count()).toBe(3)

    await button('Preview option 1').click()
    const first = await picture()
    await button('Preview option 2').click()
    await expect.poll(async () => (await picture()) === first).toBe(false)
    await page.getByText('Previewing the start at 12:10:30').waitFor()
    await request('W').getByText('Closed 11:20–11:50').waitFor()
    await button('Use option 2').click()
    await request('W').getByText('Closed 12:10:30–12:40:30').waitFor()
  })

  it('previews a start that is clicked in the chart', async () => {
    const chart = page.getByRole('img', { name: /^Cost against start/ })
    const { width, height } = await chart.boundingBox()
    // The bars lie between margins of 56 and 16 pixels, and this is the one for 13:10.
    await chart.click({ position: { x: 56 + ((width - 72) * 135) / 180, y: height / 2 } })
    await page.getByText('Previewing the start at 13:10:30').waitFor()
    await button('End preview').click()
  })

  it('weighs the slots of an extra train, each with the trains that it disturbs', async () => {
    const departure = { earliest: '09:53', latest: '10:30', wish: '09:53' }
    const flexible = { ...project, requests: [{ ...project.requests[0], departure }], policy: {} }
    await desk.open(flexible)
    await request('X').getByText('09:53–10:30').waitFor()
    await button('Find options').click()
    await page.getByText('Tried starts from 09:53 to 10:30').waitFor()
    const rows = await options().allInnerTexts()
    expect(rows.map(row => row.replace(/\s+/g, ' ').trim())).toEqual([
      '1 09:53–10:03 1 020 1 train: 1 +3 min 30 s Use',
      '2 10:10:30–10:20:30 1 650 None Use',
    ])
  })
})
