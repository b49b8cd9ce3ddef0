import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { maintenance, railway, train } from '../support/tiny-railway'
import { describeInWindow, launchApp } from './support/window'

const project = railway('A-B', {
  trains: [train('1', 'B 10:00, A 10:10', { repeat: { every: 3600, until: '13:00' } })],
  requests: [
    { type: 'train', id: 'X', from: 'A', to: 'B', speed: 60, departure: { earliest: '09:53', latest: '10:05' } },
    { ...maintenance('W', 'A-B', 1800, '11:00'), start: { earliest: '11:00', latest: '14:00', wish: '11:20' } },
  ],
  policy: { existing: 'fixed' },
})

describeInWindow('options and refusals', () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-advice-'))
  const file = path.join(folder, 'line.railslot')
  let app, page
  const button = name => page.getByRole('button', { name, exact: true })
  const request = id => page.getByRole('listitem', { name: id, exact: true })

  beforeAll(async () => {
    fs.writeFileSync(file, JSON.stringify(project))
    app = await launchApp({ file, size: [1366, 768] })
    page = app.page
    await request('X').waitFor()
    await button('Solve').click()
    await page.getByRole('tab', { name: 'Options' }).click()
  })

  afterAll(async () => {
    await app?.close()
    fs.rmSync(folder, { recursive: true })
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
    expect(await page.getByRole('table', { name: 'Options' }).locator('tbody tr').count()).toBe(3)

    await button('Preview option 2').click()
    await page.getByText('Previewing the start at 12:10:30').waitFor()
    await request('W').getByText('Closed 11:20–11:50').waitFor()
    await button('Use option 2').click()
    await request('W').getByText('Closed 12:10:30–12:40:30').waitFor()
    expect(app.errors).toEqual([])
  })
})
