import { expect, it } from 'vitest'
import { blockedLine, down, up } from '../../support/cases/blocked-line'
import { overtakingOnTheLine } from '../../support/cases/overtaking-on-the-line'
import { delay, meeting } from '../../support/live-run'
import { deskSession } from '../support/desk-session'
import { button, field, rowsOf, showTab, solve, type } from '../support/desk.js'
import { describeInWindow } from '../support/window'

describeInWindow('robustness, sensitivity and the live loop', () => {
  const desk = deskSession()
  const decisions = async () => (await rowsOf(desk.page, 'Decisions')).map(row => row[3])

  async function open(project, tab, label) {
    await desk.open(project)
    await showTab(desk.page, tab)
    const form = desk.page.getByRole('form', { name: label })
    await type(form, 'From', '09:59')
    return form
  }

  it('sets the revision beside the master, draws the distributions, and can be cancelled', async () => {
    const departure = { earliest: '10:24', latest: '10:24' }
    const project = meeting({ requests: [{ type: 'train', id: 'X', from: 'A', to: 'C', speed: 60, departure }] })
    const form = await open(project, 'Robustness', 'Robustness study')
    await solve(desk.page)
    await showTab(desk.page, 'Robustness')
    await type(form, '% delayed', '100')
    await button(form, 'Run study').click()
    const table = desk.page.getByRole('table', { name: 'Robustness figures' })
    await table.getByText('Mean of 10 runs').waitFor()
    await expect.poll(() => table.locator('tbody tr').count()).toBe(6)
    expect(await table.getByRole('row', { name: /Revision, uncontrolled/ }).innerText()).toMatch(/\+\d/)
    await desk.page
      .getByRole('note', { name: 'Saving' })
      .getByText(/master, against first come, first served/)
      .waitFor()
    await desk.page
      .getByRole('img', { name: /^Total delay of each run/ })
      .locator('svg')
      .waitFor()

    await type(form, 'Runs', '2000')
    await button(form, 'Run study').click()
    await form.getByText(/ [1-9]\d* of 4000/).waitFor()
    await button(form, 'Cancel study').click()
    await form.getByText('Cancelled, so incomplete').waitFor()
  })

  it('shows the warnings of a study', async () => {
    const warnings = () => desk.page.getByRole('alert', { name: 'Warnings' })
    const form = await open(overtakingOnTheLine(), 'Robustness', 'Robustness study')
    await type(form, '% delayed', '50')
    await type(form, 'Runs', '30')
    await button(form, 'Run study').click()
    await warnings()
      .getByText(/of 30 runs on the master, first come, first served could not/)
      .waitFor()

    await showTab(desk.page, 'Sensitivity')
    const sensitivity = desk.page.getByRole('form', { name: 'Sensitivity study' })
    await type(sensitivity, 'From', '09:59')
    await button(sensitivity, 'Run study').click()
    await warnings()
      .getByText(/uncontrolled probes, the held orders left trains waiting/)
      .waitFor()
  })

  it('ranks trains and sections by sensitivity', async () => {
    const form = await open(meeting(), 'Sensitivity', 'Sensitivity study')
    await button(form, 'Run study').click()
    await expect
      .poll(async () => (await rowsOf(desk.page, 'Most sensitive trains')).map(row => row.slice(0, 4)))
      .toEqual([
        ['1', '2', '10:01 B–C', '14'],
        ['2', '1', '10:00 A–B', '10'],
      ])
    await expect.poll(async () => (await rowsOf(desk.page, 'Most sensitive sections'))[0]?.[1]).toBe('B–C')
    await field(form, 'Rank by').waitFor()
  })

  it('steps, plays and pauses a simulated day', async () => {
    const form = await open(meeting({ requests: [delay('1', 'A', 2400)] }), 'Live', 'Live run')
    const status = field(form, 'Live status')
    await type(form, '% delayed', '0')
    await button(form, 'Step').click()
    await status.filter({ hasText: /09:59\s*Nominal/ }).waitFor()
    await button(form, 'Step').click()
    await status.filter({ hasText: /10:00\s*Delay/ }).waitFor()
    await expect.poll(decisions).toEqual(['Train 1 leaves A 40 min late', '2 goes before 1 on A–B'])
    await desk.page.getByText('Live plan').waitFor()
    // Nothing that a user can do makes a solve fail.
    await desk.page.evaluate(() => {
      const live = document.querySelector('#app').__vue_app__.config.globalProperties.$pinia._s.get('live')
      live.steps = live.steps.with(-1, { ...live.steps.at(-1), warnings: [{ kind: 'solver', message: 'Set aside.' }] })
    })
    await desk.page.getByRole('alert', { name: 'Warnings' }).getByText('Set aside.').waitFor()
    await expect
      .poll(async () => (await rowsOf(desk.page, 'Decisions'))[1])
      .toEqual(['10:00', 'Warning', '', 'Set aside.'])
    await button(form, 'Play').click()
    await status.filter({ hasText: /1 train late/ }).waitFor()
    await button(form, 'Pause').click()
    await expect.poll(() => button(form, 'Step').isEnabled()).toBe(true)
    await button(form, 'Reset').click()
    await desk.page.getByText('Live plan').waitFor({ state: 'hidden' })
  })

  it('replays a file of reports, and notes a bad row', async () => {
    const form = await open(blockedLine({ trains: [down(), up()], requests: [] }), 'Live', 'Live run')
    await field(form, 'Reports').selectOption({ label: 'A file, replayed' })
    const rows = ['train,station,departure,section,from,until', ',,,B-C,10:00,18:00', '<b>9</b>,A,10:00,,,']
    await desk.app.answerOpen(desk.scratch.write('reports.csv', rows.join('\n')))
    await button(form, 'Choose a file…').click()
    await button(form, 'reports.csv').waitFor()
    await type(form, 'Until', '10:00')
    await button(form, 'Play').click()
    await field(form, 'Live status')
      .filter({ hasText: /Disruption.*Finished/ })
      .waitFor()
    await expect
      .poll(async () => (await decisions()).slice(0, 3))
      .toEqual([
        'B–C is blocked from 10:00 until 18:00',
        'row 3: there is no train <b>9</b>; ignored',
        expect.stringContaining('turns at'),
      ])
  })
})
