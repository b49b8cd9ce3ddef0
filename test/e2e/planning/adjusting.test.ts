import { expect, it } from 'vitest'
import { datedLine, march } from '../../support/cases/dated-line'
import { maintenance, railway, train } from '../../support/cases/tiny-railway'
import { deskSession } from '../support/desk-session'
import { button, field, find, showTab, solve } from '../support/desk.js'
import { clickAt, diagram, drag, occupancy, pointAt } from '../support/pictures.js'
import { describeInWindow } from '../support/window'

const trains = (fields = {}) => [
  train('1', 'A 10:00, B 10:10 10:12, C 10:22'),
  train('2', 'A 10:15, B 10:25 10:27, C 10:37', fields),
  train('3', 'A 11:30, B 11:40 11:42, C 11:52'),
]
const line = (fields = {}) => railway('A-B B-C', { trains: trains(), ...fields })

describeInWindow('adjusting a plan by hand', () => {
  const desk = deskSession()
  const textOf = label => async () => (await field(desk.page, label).allInnerTexts()).join().replace(/\s+/g, ' ')
  const expectText = (label, pattern) => expect.poll(textOf(label)).toMatch(pattern)
  const press = async (picture, ...keys) => {
    for (const key of keys) await picture(desk.page).press(key)
  }

  async function open(project) {
    await desk.open(project)
    await showTab(desk.page, 'Occupancy')
    await press(diagram, 'Home')
  }

  it('drags a path, shows its conflicts on the way, repairs around the pin, and undoes it', async () => {
    await open(line())
    const picture = diagram(desk.page)
    await clickAt(picture, '10:05', 5)
    await pointAt(picture, '10:05', 5)
    await desk.page.mouse.down()
    await pointAt(picture, '10:09:20', 5)
    await expectText('Moving', /starts 10:04:30 \(\+4 min 30 s\), just ahead of 2 No new conflict/)
    await pointAt(picture, '10:12', 5)
    await expectText('Moving', /starts 10:07 .* 2 new conflicts/)
    expect(await picture.locator('circle.conflict').count()).toBe(2)
    await desk.page.mouse.up()
    await expectText('Repair', /2 trains changed: 1, 2 9 min 30 s more delay at destinations. Cost \+2.280/)
    await expectText('Solve status', /^Valid, not proven optimal/)
    await expectText('Pins', /3 pins · A: departs 10:07/)
    await desk.app.menu('undo')
    await expectText('Solve status', /^Not solved/)
    await desk.app.menu('redo')
    await expectText('Solve status', /Cost 2.280/)
    await button(desk.page, 'Unpin 1').click()
    await expectText('Solve status', /^Optimal.* Cost 0/)
  })

  it('drags one departure on one day of a period, and a train onto another track', async () => {
    await open(datedLine({ trains: trains(), date: march(4)[0] }))
    await clickAt(diagram(desk.page), '11:35', 5)
    await drag(diagram(desk.page), ['11:42', 10], ['11:47', 10])
    await expectText('Repair', /1 train changed: 3 5 min more/)
    await diagram(desk.page).click({ position: { x: 120, y: (await diagram(desk.page).boundingBox()).height / 2 } })
    await expect.poll(() => occupancy(desk.page).getAttribute('aria-label')).toMatch(/of B,/)
    await drag(occupancy(desk.page), ['10:11', 0.5], ['10:11', 1.5])
    await expectText('Repair', /1 train changed: 1 Cost \+300/)
    expect((await desk.save()).pins).toEqual([
      { train: '3', station: 'B', departure: '11:47', days: march(4) },
      { train: '1', station: 'B', track: '2', days: march(4) },
    ])
  })

  it('moves a time, a track and a closure by keys, and the end of a closure by pointer', async () => {
    await open(line({ requests: [maintenance('W', 'A-B', 1200, '10:50', '11:00')] }))
    await solve(desk.page)
    await press(diagram, 'n', 'm', 'ArrowDown', 'ArrowRight', 'ArrowRight', 'Enter')
    await expectText('Repair', /changed: 1 2 min more/)
    await press(occupancy, 'm', 'ArrowDown', 'Enter')
    await expectText('Repair', /Cost \+300/)
    await press(diagram, 'w', 'm', 'ArrowLeft', 'Escape', 'm', 'ArrowRight', 'Enter')
    await expectText('Pins', /W Closed 10:51–11:11/)
    await expectText('Repair', /No train changed/)
    await drag(diagram(desk.page), ['11:10:50', 5], ['11:34:50', 5])
    await expectText('Repair', /1 train changed: 3/)
    expect((await desk.save()).requests[0].pin).toEqual({ from: '10:51', until: '11:35' })
  })

  it('drags the end of a speed restriction', async () => {
    await open(
      line({ requests: [{ type: 'restriction', id: 'R', section: 'A-B', from: '10:50', until: '11:10', add: 120 }] }),
    )
    await drag(diagram(desk.page), ['11:09:50', 5], ['11:34:50', 5])
    await expectText('Repair', /1 train changed: 3 2 min more/)
    expect((await desk.save()).requests[0]).toMatchObject({ from: '10:50', until: '11:35' })
  })

  it('pins a typed time or track, and keeps the plan where a pin is impossible', async () => {
    await open(line({ trains: trains({ locked: true }) }))
    await press(diagram, 'n')
    await showTab(desk.page, 'Timetable')
    const typeIn = async (label, text) => {
      await button(desk.page, label).click()
      await field(desk.page, label).fill(text)
      await field(desk.page, label).press('Enter')
    }
    await typeIn('Track at B', '9')
    expect(await desk.page.getByRole('alert').innerText()).toBe('Type one of 1, 2')
    await field(desk.page, 'Track at B').press('Escape')
    await typeIn('Track at B', '2')
    await expectText('Repair', /Cost \+300/)
    await typeIn('Departure from A', '1014')
    await expectText('Repair', /Not possible No plan keeps .*departure 10:14.* In the way: train 2 \(locked\)/)
    expect(await button(desk.page, 'Departure from A').innerText()).toBe('10:00')
    await button(desk.page, 'Take it back').click()
    await expectText('Solve status', /Cost 300/)
  })

  it('lets a train go first, cancels it, and keeps it running', async () => {
    await open(line())
    await press(diagram, 'n', 'n')
    const rule = async name => {
      await button(desk.page, 'Cancel, keep or let go first…').click()
      await desk.page.getByRole('menuitem', { name }).click()
    }
    await rule('Let it go before 1 from A')
    await expectText('Repair', /1 train changed: 1 /)
    await rule('Cancel this train')
    await expectText('Solve status', /Cost 60.000/)
    await rule('Keep it running')
    await expectText('Solve status', /^Optimal.* Cost 0/)
    expect((await desk.save()).pins).toEqual([{ train: '2', station: 'A', runs: true }])
  })

  it('cancels a round trip, says where its stock is left, and undoes that to the plan of a kept variant', async () => {
    const { page } = desk
    const shuttle = [
      train('in', 'B 09:00, A 09:10', { forms: 'out' }),
      train('out', 'A 10:00, B 10:10', { forms: 'back' }),
      train('back', 'B 11:00, A 11:10'),
    ]
    await open(line({ trains: shuttle }))
    await solve(page)
    await showTab(page, 'Variants')
    await button(page, 'Keep this plan').click()
    await showTab(page, 'Occupancy')
    await find(page, 'out')
    await button(page, 'Cancel, keep or let go first…').click()
    await page.getByRole('menuitem', { name: 'Cancel it and back, which its stock runs next' }).click()
    await expectText('Warnings about this revision', /out and back are cancelled .* train in, .* is left at A/)
    await desk.app.menu('undo')
    // Not by another repair.
    expect(await textOf('Solve status')()).toMatch(/^Optimal/)
    expect(await field(page, 'Repair').count()).toBe(0)
  })

  it('solves each edit of a request when asked to', async () => {
    await open(line({ requests: [{ ...maintenance('W', 'A-B', 600, '11:25'), enabled: false }] }))
    await field(desk.page, 'Solve as I edit').click()
    await field(desk.page, 'Requests').getByRole('checkbox').click()
    await expectText('Repair', /1 train changed: 3 5 min 30 s more/)
    await field(desk.page, 'Solve as I edit').click()
  })
})
