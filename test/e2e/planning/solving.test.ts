import { expect, it } from 'vitest'
import { blockedLine, down } from '../../support/cases/blocked-line'
import { extraTrain, wishProject } from '../../support/cases/extra-train'
import { maintenance, railway, train } from '../../support/cases/tiny-railway'
import { railslot } from '../../support/cli'
import { EXAMPLE, readJson } from '../../support/scratch'
import { deskSession } from '../support/desk-session'
import { button, field, find, pick, rowsOf, showTab, solve, type } from '../support/desk.js'
import { diagram, pointAt } from '../support/pictures.js'
import { describeInWindow } from '../support/window'

/** The closure holds train 1 at A until 10:10:30. */
const heldTrain = () =>
  railway('A-B', { trains: [train('1', 'A 10:00, B 10:10')], requests: [maintenance('W', 'A-B', 1200, '09:50')] })

describeInWindow('solving, and what changed', () => {
  const desk = deskSession()
  const status = () => field(desk.page, 'Solve status').innerText()
  const totals = () => field(desk.page, 'Totals').innerText()
  const details = () => field(desk.page, 'Details of the change').innerText()

  async function changesOf(project) {
    await desk.open(project)
    await solve(desk.page)
    await showTab(desk.page, 'Changes')
    await field(desk.page, 'Totals').waitFor()
    await expect.poll(() => rowsOf(desk.page, 'Changes')).not.toEqual([])
    return rowsOf(desk.page, 'Changes')
  }

  /** Halfway between A and B. */
  async function tooltipAt(clock) {
    await pointAt(diagram(desk.page), clock, 5)
    return (await desk.page.getByRole('tooltip').allInnerTexts()).join()
  }

  const selectChange = text =>
    desk.page.locator('[role=group][aria-label=Changes] tr', { hasText: text }).first().click()

  it('opens a project, adds a train and a closure, solves, shows both and exports them', async () => {
    const { page, app } = desk
    const form = page.locator('form')
    await desk.open(wishProject({ requests: [] }))
    await button(page, 'Add train').click()
    await pick(form, 'From', 'A')
    await pick(form, 'To', 'B')
    await pick(form, 'Like train', '1')
    await type(form, 'Earliest', '10')
    await type(form, 'Wished', '10')
    await button(form, 'Add request').click()
    await button(page, 'Add maintenance').click()
    await pick(form, 'Section or station', 'A–B')
    await type(form, 'Start time', '11')
    await button(form, 'Add request').click()

    expect(await solve(page)).toMatch(/^Optimal.*\s+Cost 990 · /)
    await page.getByRole('listitem', { name: 'W1' }).getByText('Closed 11:00–12:00').waitFor()
    await app.menu('zoom-fit')
    await expect.poll(() => tooltipAt('10:11:15')).toContain('X1')
    await expect.poll(() => tooltipAt('11:05')).toContain('W1')
    await page.getByRole('listitem', { name: 'X1' }).getByText('Runs 10:06–10:16:30').click()
    await showTab(page, 'Timetable')
    await expect
      .poll(async () => (await rowsOf(page, 'Calls of X1')).map(row => row.slice(0, 3)))
      .toEqual([
        ['A', '', '10:06'],
        ['B', '10:16:30', ''],
      ])

    const target = desk.scratch.path('revised.csv')
    await app.answerSave(target)
    await button(page, 'Export…').click()
    const dialog = page.getByRole('dialog')
    await dialog.getByRole('radio', { name: /CSV/ }).check()
    await dialog.getByRole('button', { name: /^(Export|Save)/ }).click()
    await dialog.waitFor({ state: 'detached' })
    expect(railslot('import', target, '-o', desk.scratch.path('back.railslot')).status).toBe(0)
    expect(readJson(desk.scratch.path('back.railslot')).trains.find(({ id }) => id === 'X1').calls).toMatchObject([
      { station: 'A', departure: expect.stringMatching(/^10:06(:00)?$/) },
      { station: 'B', arrival: '10:16:30' },
    ])
  })

  it('shows a wait over midnight as fifteen minutes', async () => {
    await desk.open(railway('A-B B-C', { trains: [train('night', 'A 23:40, B 23:55 24:10, C 24:20')] }))
    await find(desk.page, 'night')
    await button(desk.page, 'Times').click()
    await expect
      .poll(async () => (await rowsOf(desk.page, 'Calls of night'))[1]?.slice(0, 4))
      .toEqual(['B', '23:55', '24:10', '15 min'])
  })

  it('lists how much a train is retimed, where, and what holds it, under the totals', async () => {
    expect(await changesOf(heldTrain())).toEqual([
      ['W', 'Closed', '20 min', '09:50', 'A–B', ''],
      ['1', 'Retimed', '+10 min 30 s', '10:10:30', 'A', 'closure W'],
    ])
    expect(await totals()).toMatch(/1 closure\s+1 retimed\s+0 re-tracked\s+10 min 30 s greatest delay/)
    await selectChange('Retimed')
    await expect.poll(details).toContain('Loses 10 min 30 s for closure W')
  })

  it('sorts the changes by a column, up and down', async () => {
    await changesOf(heldTrain())
    const subjects = async () => (await rowsOf(desk.page, 'Changes')).map(([subject]) => subject)
    for (const [title, order] of [
      ['Train', ['1', 'W']],
      ['Train ↑', ['W', '1']],
      ['Train ↓', ['W', '1']],
    ]) {
      await button(desk.page, title).click()
      await expect.poll(subjects).toEqual(order)
    }
  })

  it('counts a punctuality step and the weight of a category that are set in the policy', async () => {
    const { page } = desk
    await desk.open({ ...heldTrain(), trains: [train('1', 'A 10:00, B 10:10', { category: 'express' })] })
    await showTab(page, 'Policy')
    await button(page, 'Add a step').click()
    await type(page, 'express', '2')
    await showTab(page, 'Requests')
    await solve(page)
    await showTab(page, 'Changes')
    await page.getByRole('button', { name: /^Cost/ }).click()
    await expect
      .poll(() => field(page, 'What the cost is made of').innerText())
      .toMatch(/master\s+2\s520\s+Punctuality steps\s+[12]\s000/)
    await page.getByRole('button', { name: /^Cost/ }).click()
  })

  it('places each repeat of a periodic request', async () => {
    const request = {
      type: 'train',
      id: 'X',
      from: 'A',
      to: 'B',
      speed: 60,
      departure: { earliest: '8:00', wish: '8:00' },
    }
    const rows = await changesOf(railway('A-B', { requests: [{ ...request, repeat: { every: 1800, until: '9:00' } }] }))
    expect(rows.map(([id, , , from]) => `${id} ${from}`)).toEqual(['X 08:00', 'X#2 08:30', 'X#3 09:00'])
    await desk.page.getByRole('listitem', { name: 'X' }).getByText('3 trains run').waitFor()
  })

  it('keeps the revision in the saved project, and marks it stale while a request differs', async () => {
    await changesOf(heldTrain())
    const saved = await desk.save()
    await desk.open(saved)
    await expect.poll(status).toMatch(/^Optimal/)
    await expect.poll(totals).toContain('1 retimed')

    await field(desk.page, 'Include W').uncheck()
    await expect.poll(status).toMatch(/^Stale/)
    expect(await button(desk.page, 'Accept').isDisabled()).toBe(true)
    const savedStale = await desk.save()
    await desk.app.menu('undo')
    await expect.poll(status).toMatch(/^Optimal/)
    await desk.open(savedStale)
    await expect.poll(status).toMatch(/^Stale/)
  })

  it('does not show a saved revision that breaks the rules', async () => {
    await changesOf(heldTrain())
    const saved = await desk.save()
    saved.revision.trains = saved.trains
    await desk.open(saved)
    await desk.page.getByRole('alert').getByText('The revision does not fit this project').waitFor()
    await button(desk.page, 'Dismiss').click()
    expect(await status()).toMatch(/^Not solved/)
  })

  it('accepts a revision as the master, keeps its closure in force, and can undo that', async () => {
    await changesOf(heldTrain())
    await button(desk.page, 'Accept').click()
    await field(desk.page, 'Closures in force').getByText('09:50–10:10').waitFor()
    const { trains, closures, requests = [], revision } = await desk.save()
    expect([trains[0].calls[0].departure, closures[0].id, requests, revision]).toEqual(['10:10:30', 'W', [], undefined])

    await desk.app.menu('undo')
    await expect.poll(totals).toContain('1 retimed')
  })

  it('says which request is not placed, and when no plan is possible', async () => {
    const departure = { earliest: '10:00', latest: '10:01' }
    await desk.open(wishProject({ requests: [extraTrain('X', 'A B', { departure })] }))
    expect(await solve(desk.page)).toContain('1 request not placed')
    await desk.page.getByRole('listitem', { name: 'X' }).getByText('Not placed').waitFor()

    const trains = [train('1', 'A 10:00, B 10:10'), train('2', 'B 10:15, A 10:25')]
    const requests = [{ type: 'delay', id: 'D', train: '1', station: 'A', run: 600 }]
    await desk.open(railway('A-B', { trains, requests, policy: { existing: 'fixed', now: '10:01' } }))
    expect(await solve(desk.page)).toMatch(/^No plan is possible/)
  })

  it('flags a long wait on the open line', async () => {
    const requests = [{ ...maintenance('W', '', 600, '10:09'), closes: [{ station: 'B' }] }]
    await changesOf(railway('A-B', { trains: [train('1', 'A 10:00, B 10:10')], requests }))
    expect(await totals()).toContain('1 long wait on the line')
  })

  it('lists a diversion and the stop that it misses', async () => {
    const trains = [train('1', 'A 10:00, B 10:10 10:11, C 10:21')]
    const requests = [maintenance('W', 'A-B', 6 * 3600, '09:00')]
    await changesOf(railway('A-B B-C A-E E-C', { trains, requests, policy: { diversions: true } }))
    await selectChange('Diverted')
    await expect.poll(details).toMatch(/Runs via E\s+Stops missed: B/)
  })

  it('lists the cancellations, turns, shunts and unserved stops of a blockade', async () => {
    const turned = await changesOf(blockedLine())
    expect(turned.filter(row => row[1] === 'Turns').map(row => row.slice(0, 3))).toEqual(
      expect.arrayContaining([['down', 'Turns', 'into up']]),
    )
    expect(await totals()).toMatch(/2 runs cancelled\s+2 turns/)

    const requests = [{ ...blockedLine().requests[0], until: '40:00' }]
    const stations = { B: { yard: { places: 1 } } }
    const shunted = await changesOf(blockedLine({ trains: [down()], stations, requests, policy: { now: '10:02' } }))
    expect(shunted).toContainEqual(['down', 'Shunted', 'to the yard', '10:10', 'B', ''])
    await selectChange('Cancelled')
    await expect.poll(details).toContain('Stops left unserved: C, D')
  })

  it('shows cost and bound while it solves, and keeps the best plan on Cancel, and goes on from it', async () => {
    const { page } = desk
    // Far too hard to prove, however fast the machine, so only Cancel can end it.
    const requests = ['TÖ-HÖ', 'E-DAT', 'HJP-ÅKN'].map(section => maintenance(section, section, 7200, '15:00', '18:00'))
    await desk.open({ ...readJson(EXAMPLE), requests })
    expect(await field(page, 'Time limit').inputValue()).toBe('Until settled')
    await field(page, 'Time limit').selectOption('Up to 10 min')
    await button(page, 'Solve').click()
    await expect.poll(status).toMatch(/^Improving the plan…\s+Cost [\d\s]+ · /)
    await page.getByRole('progressbar').waitFor()
    // A cost is reported before its plan is judged, and a slow job is ended without another word.
    await expect.poll(() => button(page, 'Revision').isEnabled()).toBe(true)
    await button(page, 'Cancel').click()
    await expect.poll(status).toMatch(/^Valid, not proven optimal/)
    expect(await button(page, 'Accept').isEnabled()).toBe(true)

    const cost = async () => Number(/Cost ([\d\s]+)/.exec(await status())[1].replace(/\s/g, ''))
    const before = await cost()
    await button(page, 'Go on').click()
    await button(page, 'Cancel').click()
    await button(page, 'Go on').waitFor()
    expect(await cost()).toBeLessThanOrEqual(before)
  })
})
