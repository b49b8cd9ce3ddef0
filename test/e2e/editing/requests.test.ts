import { expect, it } from 'vitest'
import { extraTrain } from '../../support/cases/extra-train'
import { maintenance, railway, train } from '../../support/cases/tiny-railway'
import { deskSession } from '../support/desk-session'
import { button, field, find, pick, showTab, type } from '../support/desk.js'
import { describeInWindow } from '../support/window'

const line = (fields = {}) =>
  railway('Alby-Berg Berg-Dal Dal-Ek Berg-Fors Fors-Ek', {
    trains: [
      train('101', 'Alby 10:00, Berg 10:10 10:12, Dal 10:20, Ek 10:30', { category: 'local' }),
      train('202', 'Ek 12:00, Fors 12:10, Berg 12:20, Dal 12:30', { category: 'freight' }),
    ],
    ...fields,
  })

describeInWindow('requests and policy', () => {
  const desk = deskSession()
  const form = () => desk.page.locator('form')
  const group = name => form().getByRole('group', { name })
  const item = id => desk.page.getByRole('listitem', { name: id, exact: true })

  async function submit(action = 'Add request') {
    await button(form(), action).click()
    await form().waitFor({ state: 'detached' })
    return (await desk.save()).requests.at(-1)
  }

  it('adds a train by its ends, with a via, stops, losses and both windows, taking times as people type them', async () => {
    await desk.open(line())
    await desk.app.menu('add-train')
    await pick(form(), 'From', 'Alby')
    await pick(form(), 'To', 'Ek')
    await button(form(), 'Go via a station').click()
    await pick(form(), 'Via 1', 'Fors')
    await field(form(), 'Runs').selectOption('At a speed')
    await type(form(), 'Speed (km/h)', '82,5')
    await pick(form(), 'Add a stop', 'Berg')
    await type(form(), 'Dwell at Berg', '1,5')
    await field(form(), 'Timing').selectOption('Depart at and arrive by')
    await type(group('Departure'), 'Earliest', '7:05')
    await type(group('Departure'), 'Wished', '0715')
    await type(group('Departure'), 'Latest', '07.30')
    await type(group('Arrival'), 'Latest', '25:10')
    await type(form(), 'Length (m)', '630')
    await type(form(), 'Brake loss', '40')
    await type(form(), 'Start loss', '1 min 20 s')

    expect(await submit()).toEqual({
      type: 'train',
      id: 'X1',
      from: 'Alby',
      via: ['Fors'],
      to: 'Ek',
      speed: 82.5,
      stops: [{ station: 'Berg', dwell: 90 }],
      departure: { earliest: '07:05', wish: '07:15', latest: '07:30' },
      arrival: { latest: '25:10' },
      length: 630,
      brakeLoss: 40,
      startLoss: 80,
    })
    expect(await item('X1').innerText()).toContain('Departs 07:05–07:30, best 07:15 · Arrives by 25:10')
  })

  it('marks errors at their fields, and adds nothing until they are mended', async () => {
    await desk.open(line())
    await desk.app.menu('add-blockade')
    await type(form(), 'From', '10:65')
    await button(form(), 'Add request').click()
    await expect
      .poll(() => form().getByRole('alert').allInnerTexts())
      .toEqual(['Choose one', 'Type a time such as 7:05, 0705 or 25:10', 'Fill this in'])

    await pick(form(), 'Section', 'Berg–Dal')
    await field(form(), 'Track').selectOption('Track 1')
    await type(form(), 'From', '10:05')
    await type(form(), 'Until', '9')
    await button(form(), 'Add request').click()
    await expect.poll(() => field(form(), 'Until').getAttribute('aria-invalid')).toBe('true')
    expect(await desk.app.title()).not.toContain('•')

    await type(form(), 'Until', '11')
    const blockade = { type: 'blockade', id: 'B1', section: 'Berg-Dal', track: '1', from: '10:05', until: '11:00' }
    expect(await submit()).toEqual(blockade)
  })

  it('edits maintenance from a fixed to a free start, and to close a station too', async () => {
    await desk.open(line({ requests: [{ ...maintenance('W', 'Dal-Ek', 600, '21:00'), crew: 'kept' }] }))
    await button(desk.page, 'Edit W').click()
    await field(form(), 'Starts').selectOption('When it costs least')
    await type(form(), 'Latest', '23')
    await type(form(), 'Duration', '1:30')
    await button(form(), 'Close another place too').click()
    await pick(form().locator('.closed').last(), 'Section or station', 'Dal (station)')

    expect(await submit('Update request')).toEqual({
      ...maintenance('W', 'Dal-Ek', 5400, '21:00', '23:00'),
      closes: [{ section: 'Dal-Ek' }, { station: 'Dal' }],
      crew: 'kept',
    })
  })

  it('turns a request given call by call into an arrive-by one with a stop, and keeps its run times', async () => {
    const request = extraTrain('X', 'Alby Berg Dal', { departure: { earliest: '08:00' } })
    await desk.open(line({ requests: [request] }))
    await button(desk.page, 'Edit X').click()
    await pick(form(), 'Add a stop', 'Berg')
    await field(form(), 'Timing').selectOption('Arrive by')
    await type(form(), 'Latest', '900')

    const calls = request.calls.map(call => ({ ...call, stop: true }))
    expect(await submit('Update request')).toEqual({ type: 'train', id: 'X', calls, arrival: { latest: '09:00' } })
  })

  it('finds a train, and copies it on its own roundabout route, delays it and locks it', async () => {
    await desk.open(line())
    await find(desk.page, '202')
    await button(desk.page, 'Copy as request').click()
    const copy = await submit()
    expect(copy).toMatchObject({ like: '202', from: 'Ek', to: 'Dal', departure: { earliest: '12:00' } })
    expect(copy.via).not.toEqual([])

    await button(desk.page, 'Enter delay').click()
    await pick(form(), 'At station', 'Fors')
    await type(form(), 'Leaves late by', '7')
    expect(await submit()).toEqual({ type: 'delay', id: 'D1', train: '202', station: 'Fors', departure: 420 })

    await field(desk.page, 'Lock its times and tracks').check()
    expect((await desk.save()).trains.map(({ locked }) => locked)).toEqual([undefined, true])
  })

  it('switches a request off, removes it, and undoes and redoes each step', async () => {
    await desk.open(line({ requests: [maintenance('W', 'Dal-Ek', 600, '21:00')] }))
    await field(desk.page, 'Include W').uncheck()
    expect((await desk.save()).requests[0].enabled).toBe(false)
    await button(desk.page, 'Remove W').click()
    await item('W').waitFor({ state: 'detached' })

    await desk.app.menu('undo')
    await item('W').getByText('Switched off').waitFor()
    await expect.poll(desk.app.title).not.toContain('•')
    await desk.app.menu('undo')
    await expect.poll(() => field(desk.page, 'Include W').isChecked()).toBe(true)
    await desk.app.menu('redo')
    await expect.poll(() => field(desk.page, 'Include W').isChecked()).toBe(false)
  })

  it('can be worked from the keyboard alone', async () => {
    await desk.open(line())
    const { keyboard } = desk.page
    await desk.app.menu('add-blockade')
    await form().locator(':focus').waitFor()
    await keyboard.type('dal ek')
    await expect.poll(() => desk.page.locator('.n-base-select-option:visible').count()).toBe(1)
    for (const key of ['Enter', 'Tab', 'Tab', '8', 'Tab', '9', 'Enter']) await keyboard.press(key)
    await item('B1').getByText('08:00–09:00').waitFor()

    const focused = () => desk.page.evaluate(() => document.activeElement.textContent.trim())
    await keyboard.press('F6')
    expect(await focused()).toBe('Diagram')
    await keyboard.press('F6')
    await keyboard.press('ArrowRight')
    expect(await focused()).toBe('Timetable')
    await field(desk.page, 'In the time range').uncheck()
    for (const key of ['Tab', 'End']) await keyboard.press(key)
    await field(desk.page, 'Calls of 202').waitFor()
  })

  it('sets every field of the policy and the weights in plain words', async () => {
    const { page } = desk
    await desk.open(line())
    await showTab(page, 'Policy')
    await field(page, 'Existing trains').selectOption('Keep their times and platforms')
    for (const box of await page.getByRole('tabpanel', { name: 'Policy' }).getByRole('checkbox').all())
      await box.check()
    await button(page, 'Add a step').click()
    const typed = {
      'Greatest delay to an existing train': '20',
      'Longest wait on the open line, on one run': '90 s',
      'After a closure, cancelling may go on for': '1 h',
      'The past, which cannot change, ends at': '930',
      'A second off the master, at each arrival and departure': '1,5',
      'Using another track than planned': '2',
      'A second of an extra train’s journey': '3',
      'A second off a wished time': '4',
      'Two trains changing order': '5',
      'A cancelled run between two stops': '6 000',
      'A move to or from a yard': '7',
      'A stop missed on a diversion': '8',
      'Step 1: costs': '900',
      freight: '0.5',
    }
    for (const [label, text] of Object.entries(typed)) await type(page, label, text)

    const { policy, weights } = await desk.save()
    const switches = {
      buses: true,
      stabling: true,
      early: true,
      diversions: true,
      cancellations: true,
      stopLosses: true,
    }
    expect(policy).toEqual({
      existing: 'fixed',
      ...switches,
      maxDelay: 1200,
      maxPathing: 90,
      transition: 3600,
      now: '09:30',
    })
    expect(weights).toEqual({
      ...{ deviation: 1.5, trackChange: 2, travel: 3, shift: 4, reorder: 5, cancel: 6000, shunt: 7, missedStop: 8 },
      punctuality: [{ late: 300, cost: 900 }],
      categories: [{ category: 'freight', weight: 0.5 }],
    })
  })

  it('labels every control, and follows the theme', async () => {
    const { page } = desk
    await desk.open(line())
    await desk.app.menu('add-train')
    await form().waitFor()
    await showTab(page, 'Edit')
    await field(page, 'Table of stations').waitFor()
    const unnamed = await page
      .locator('input, select, button')
      .evaluateAll(controls =>
        controls
          .filter(each => !(each.ariaLabel || each.textContent.trim() || each.labels[0]))
          .map(each => each.outerHTML),
      )
    expect(unnamed).toEqual([])

    const isDark = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)) < 128)
    await desk.app.menu('theme-dark')
    await expect.poll(isDark).toBe(true)
    await desk.app.menu('theme-light')
    await expect.poll(isDark).toBe(false)
  })

  it('remembers its panes', async () => {
    const { page } = desk
    const splitter = field(page, 'Side pane width')
    await showTab(page, 'Policy')
    await splitter.press('ArrowRight')
    const width = await splitter.getAttribute('aria-valuenow')
    await button(page, 'Fold the bottom pane').click()
    await page.reload()

    await button(page, 'Unfold the bottom pane').waitFor()
    expect(await splitter.getAttribute('aria-valuenow')).toBe(width)
    expect(await page.getByRole('tab', { selected: true }).allInnerTexts()).toEqual(['Policy', 'Edit'])
  })
})
