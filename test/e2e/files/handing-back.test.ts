import fs from 'node:fs'
import { unzipSync } from 'fflate'
import { expect, it } from 'vitest'
import { FEED, imported, zipOf } from '../../support/imports'
import { deskSession } from '../support/desk-session'
import { button, field } from '../support/desk.js'
import { describeInWindow } from '../support/window'

describeInWindow('handing a timetable back', () => {
  const desk = deskSession()
  const dialog = () => desk.page.getByRole('dialog')

  it('previews the sheet of one station, and writes the source feed whole', async () => {
    const { file } = await imported(FEED, { period: { from: '2026-03-02', until: '2026-03-08' } })
    await desk.open(file)
    await button(desk.page, 'Export…').click()
    await dialog().getByRole('radio', { name: 'Station sheets' }).check()
    await field(dialog(), 'Station').selectOption('Burton')
    await dialog().locator('iframe[srcdoc*="<h1>Burton"]:not([srcdoc*="<h1>Ashby"])').waitFor()

    const [source, target] = ['source.zip', 'revised.zip'].map(name => desk.scratch.path(name))
    fs.writeFileSync(source, zipOf(FEED))
    await dialog().getByRole('radio', { name: 'GTFS feed' }).check()
    await desk.app.answerOpen(source)
    await button(dialog(), 'Choose the source feed…').click()
    await button(dialog(), 'source.zip').waitFor()
    await desk.app.answerSave(target)
    await button(dialog(), 'Export').click()
    await dialog().waitFor({ state: 'detached' })
    expect(unzipSync(fs.readFileSync(target))).toEqual(unzipSync(zipOf(FEED)))
  })
})
