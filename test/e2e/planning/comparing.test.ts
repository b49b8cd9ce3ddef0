import { expect, it } from 'vitest'
import { nightlyLine } from '../../support/cases/nightly-line'
import { maintenance, railway, train } from '../../support/cases/tiny-railway'
import { button, field, rowsOf, showTab, solve, type } from '../support/desk.js'
import { deskSession } from '../support/desk-session'
import { clickAt, diagram, pointAt } from '../support/pictures.js'
import { describeInWindow } from '../support/window'

function line() {
  const trains = [
    train('1', 'A 10:00, B 10:10 10:11, C 10:21', { category: 'Local', operator: 'North' }),
    train('2', 'C 11:00, B 11:10 11:11, A 11:21', { category: 'Freight', operator: 'South' }),
  ]
  const file = railway('A-B B-C', { trains, requests: [maintenance('W', 'A-B', 1170, '09:50')] })
  file.sections[0].km = 2
  return file
}

describeInWindow('comparing and reading plans', () => {
  const desk = deskSession()
  const trainsDrawn = async () => Number(/(\d+) trains$/.exec(await diagram(desk.page).getAttribute('aria-label'))[1])

  it('keeps variants, compares them, draws their difference, and goes back to one', async () => {
    const { page } = desk
    await desk.open(line())
    await solve(page)
    await expect.poll(() => field(page, 'Effect of the plan').innerText()).toContain('1 train changed, 10 min late')
    await showTab(page, 'Variants')
    await field(page, 'Name of the variant').fill('Early')
    await button(page, 'Keep this plan').click()
    const { variants } = await desk.save()

    await desk.open({ ...line(), variants, requests: [maintenance('W', 'B-C', 1770, '10:50')] })
    await solve(page)
    await field(page, 'Split the figures').selectOption({ label: 'By operator' })
    const rows = async () => (await rowsOf(page, 'Variants compared')).map(cells => cells.join('|')).join('\n')
    await expect.poll(rows).toContain('Minutes late at destinations|10|20\nNorth|10|0\nSouth|0|20')
    await button(page, 'Early').click()
    await field(page, 'Dashed on the diagram').selectOption({ label: 'Against Present plan' })
    await page.getByText('Early, against Present plan').waitFor()
    await button(page, 'Add robustness').click()
    await expect.poll(rows).toMatch(/Punctual under random delays\|[\d.]+ %\|[\d.]+ %/)
    await button(page, 'Go back to Early').click()
    expect(await desk.save()).toMatchObject({ requests: line().requests, revision: { status: 'optimal' } })
  })

  it('measures the room, and makes a request of a gap on the diagram', async () => {
    const { page } = desk
    await desk.open({ ...line(), requests: [] })
    await showTab(page, 'Room')
    await type(page, 'Room from', '10:00')
    await type(page, 'Room until', '12:00')
    await expect.poll(async () => (await rowsOf(page, 'Capacity used'))[0]).toEqual(['A – B', '■ 18 %', '■ 18 %'])
    await diagram(page).press('n')
    await expect.poll(() => field(page, 'Spare paths').innerText()).toMatch(/^More paths like 1: \d in the master/)
    await clickAt(diagram(page), '10:40', 1)
    await page.locator('form').filter({ hasText: 'Duration' }).locator('[type=submit]').click()
    expect((await desk.save()).requests).toMatchObject([
      { closes: [{ section: 'A-B' }], duration: 59 * 60, start: { earliest: '10:11' } },
    ])
  })

  it('lists gaps by date, and asks for one on its own night', async () => {
    const { page } = desk
    await desk.open(nightlyLine())
    await type(page, 'Room from', '22:00')
    await type(page, 'Room until', '31:00')
    await field(page, 'Days with gaps').selectOption({ label: 'Gaps of 7 days' })
    await expect.poll(async () => (await rowsOf(page, 'Gaps for work'))[0]?.[2]).toMatch(/^Fri 6/)
    await field(page, 'Gaps for work').locator('tbody tr', { hasText: 'Fri 6' }).first().click()
    await page.locator('form').filter({ hasText: 'Duration' }).locator('[type=submit]').click()
    expect((await desk.save()).requests).toMatchObject([{ days: ['2026-03-07'], start: { earliest: '00:01' } }])
  })

  it('filters, shades and respaces the diagram, and maximises the lower pane', async () => {
    const { page } = desk
    await desk.open(line())
    await showTab(page, 'Timetable')
    await solve(page)
    await button(page, 'Show everything').click()
    await button(page, 'View ▾').click()
    await field(page, 'Freight').click()
    await expect.poll(trainsDrawn).toBe(1)
    await field(page, 'Trains shown').selectOption({ label: 'Changed by 30 min or more' })
    await expect.poll(trainsDrawn).toBe(0)
    await button(page, 'Show all trains').click()
    await field(page, 'Shade by delay').click()
    await field(page, 'Space the stations').selectOption({ label: 'Evenly' })
    await button(page, 'View ▾').click()
    // B is now half way, so train 1 is at a quarter when it is half way to B.
    await pointAt(diagram(page), '10:15', 3)
    await page.getByText('Minutes late: 10').waitFor()

    const [table, pane] = [field(page, 'Trains'), page.locator('[data-pane=bottom]')]
    await button(page, 'Maximise the bottom pane').click()
    const [inner, outer] = [await table.boundingBox(), await pane.boundingBox()]
    expect(inner.width).toBeGreaterThan(outer.width - 5)
    expect(inner.height).toBeGreaterThan(500)
    await button(page, 'Restore the bottom pane').click()
    await diagram(page).waitFor()
  })
})
