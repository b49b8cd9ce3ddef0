import fs from 'node:fs'
import { expect, test } from 'vitest'
import { FEED, journeys, lines, zipOf } from '../../support/imports'
import { NETEX } from '../../support/formats/netex'
import { button, field, pick, solve, type } from '../support/desk.js'
import { deskSession } from '../support/desk-session'
import { describeInWindow } from '../support/window'

describeInWindow('importing', () => {
  const desk = deskSession()
  const dialog = () => desk.page.getByRole('dialog')
  const summary = () => field(dialog(), 'What is imported').innerText()

  async function choose(path) {
    await desk.app.menu('import')
    await desk.app.answerOpen(path)
    await button(dialog(), 'Choose files…').click()
  }

  async function finish(label = 'Import') {
    await button(dialog(), label).click()
    await dialog().waitFor({ state: 'hidden' })
    return desk.saveAs()
  }

  test('a dropped feed is previewed, and imported for a day and a corridor', async () => {
    await desk.app.drop(desk.scratch.write('feed.zip', zipOf(FEED)))
    await expect.poll(summary).toMatch(/^\d trains?, 3 stations, 2 sections, .* 2026$/)
    await field(dialog(), 'Days to keep').selectOption('One day')
    await expect.poll(summary).toBe('1 train, 3 stations, 2 sections')
    expect(await field(dialog(), 'Assumed and skipped').innerText()).toContain('No date was given, so 2026-03-03')
    await dialog().getByAltText('Preview').waitFor()

    await field(dialog(), 'Day of service').fill('2027-01-01')
    expect(await dialog().getByRole('alert').innerText()).toMatch(/^no train runs on 2027-01-01/)
    expect(await button(dialog(), 'Import').isDisabled()).toBe(true)

    await field(dialog(), 'Day of service').fill('2026-03-05')
    await pick(dialog(), 'From station', 'Burton')
    await pick(dialog(), 'To station', 'Colby')
    await expect.poll(summary).toBe('1 train, 2 stations, 1 section')
    const saved = await finish()
    expect([saved.date, journeys(saved)]).toEqual(['2026-03-05', { 101: 'B 07:11, C 07:40' }])
  })

  test('a NeTEx archive is imported with its days', async () => {
    await choose(desk.scratch.write('line.zip', zipOf(NETEX)))
    await expect.poll(summary).toMatch(/^3 trains, 4 stations, 3 sections/)
    const saved = await finish()
    expect([saved.period, journeys(saved)[103]]).toEqual([
      { from: '2026-03-02', until: '2026-03-13' },
      'Bø 07:15, Eid 07:30',
    ])
  })

  test('unknown columns are mapped by hand, and a range of time is kept', async () => {
    const rows = ['<b>1,A,07:00', '<b>1,B,07:10', '2,B,09:00', '2,A,09:10']
    await choose(desk.scratch.write('times.csv', lines('Kurs,Wo,Wann', ...rows)))
    expect(await dialog().getByRole('alert').innerText()).toContain('no column is known to hold the train')
    expect(await field(dialog(), 'First rows').innerText()).toContain('<b>1')
    for (const [title, label] of Object.entries({ Kurs: 'Train', Wo: 'Station', Wann: 'Departure' })) {
      await field(dialog(), `Column ${title}`).selectOption(label)
    }
    await expect.poll(summary).toBe('2 trains, 2 stations, 1 section')
    await field(dialog(), 'Days to keep').selectOption('One day')
    await type(dialog(), 'From', '08:00')
    await expect.poll(summary).toBe('1 train, 2 stations, 1 section')
    expect(journeys(await finish())).toEqual({ 2: 'B 09:00, A 09:10' })
  })

  test('the template is saved and imported, takes a table of requests, and solves', async () => {
    const template = desk.scratch.path('template.xlsx')
    await desk.app.menu('import')
    await desk.app.answerSave(template)
    await button(dialog(), 'Save a template…').click()
    await expect.poll(() => fs.existsSync(template)).toBe(true)
    await choose(template)
    await expect.poll(summary).toBe('3 trains, 4 stations, 3 sections, 1 connection, 4 requests')
    await finish()

    await choose(desk.scratch.write('more.csv', lines('type,id,from,to,like,wish', 'train,X9,Southport,NOR,501,10:00')))
    await expect.poll(summary).toBe('1 request for template')
    expect((await finish('Add requests')).requests.map(({ id }) => id)).toEqual(['X1', 'W1', 'D1', 'R1', 'X9'])
    expect(await solve(desk.page)).toMatch(/^(Optimal|Valid)/)
  })
})
