import { expect, it } from 'vitest'
import { CUTTING, nightClosure } from '../../support/cases/night-closure'
import { railway, train } from '../../support/cases/tiny-railway'
import { deskSession } from '../support/desk-session'
import { button, field, pick, rowsOf, showTab, solve, type } from '../support/desk.js'
import { describeInWindow } from '../support/window'

describeInWindow('no night on a platform', () => {
  const desk = deskSession()

  it('warns of a long hold, and cuts the train at one click', async () => {
    const { page } = desk
    await desk.open(nightClosure())
    await solve(page)
    expect(await field(page, 'Long holds').innerText()).toContain('last by 4 h 57 min')

    await button(page, 'Cut instead, and run buses').click()
    await showTab(page, 'Changes')
    await expect.poll(() => field(page, 'Totals').innerText()).toMatch(/1 bus trip\s+1 bus needed/)
    await expect.poll(async () => (await rowsOf(page, 'Changes')).join()).toMatch(/Bus.*to F.*Ends its day.*on track/s)
    expect(await field(page, 'Long holds').count()).toBe(0)
    expect((await desk.save()).policy).toEqual(CUTTING)
  })

  it('keeps telling of stock that an accepted cancellation leaves, until it is arranged', async () => {
    const { page } = desk
    const trains = [
      train('1', 'B 09:00, A 09:10', { forms: '2' }),
      train('2', 'A 10:00, B 10:10', { forms: '3' }),
      train('3', 'B 11:00, A 11:10'),
    ]
    await desk.open(railway('A-B', { trains, pins: [{ train: '2', station: 'A', runs: false }] }))
    await solve(page)
    await button(page, 'Accept').click()
    expect(await field(page, 'Stock to arrange').innerText()).toContain('Train 3, due out of B at 11:00, has no stock')
    await button(page, 'It is arranged').click()
    await field(page, 'Stock to arrange').waitFor({ state: 'detached' })
  })

  it('starts a total closure with cutting on, and a partial one without', async () => {
    const { page, app } = desk
    const form = page.locator('form')
    const cutting = field(form, 'Cut trains that would be over 30 minutes late')
    await desk.open(nightClosure({ requests: [] }))
    await app.menu('add-blockade')
    await pick(form, 'Section', 'D–E')
    await field(form, 'Track').selectOption('Track 1')
    expect(await cutting.count()).toBe(0)
    await field(form, 'Track').selectOption({ index: 0 })
    expect(await cutting.isChecked()).toBe(true)
    await type(form, 'From', '23:00')
    await type(form, 'Until', '28:00')
    await button(form, 'Add request').click()
    expect((await desk.save()).policy).toEqual(CUTTING)
  })
})
