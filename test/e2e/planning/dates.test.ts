import fs from 'node:fs'
import { expect, it } from 'vitest'
import { nightlyLine, nightWorks, WEEKDAYS } from '../../support/cases/nightly-line'
import { maintenance, railway, train } from '../../support/cases/tiny-railway'
import { lines } from '../../support/imports'
import { button, field, find, pick, rowsOf, showTab, solve, type } from '../support/desk.js'
import { deskSession } from '../support/desk-session'
import { diagram, frameOf, pointAt } from '../support/pictures.js'
import { describeInWindow } from '../support/window'

describeInWindow('a project with a period', () => {
  const desk = deskSession()
  const dayShown = async () => (await button(desk.page, 'Day shown').innerText()).trim()
  const form = () => desk.page.locator('form')
  const expectNoRunIds = async () => expect(await desk.page.locator('body').innerText()).not.toMatch(/@\d{4}/)

  async function open(project) {
    await desk.open(project)
    await showTab(desk.page, 'Diagram')
  }

  it('steps from day to day, and scrolls on across midnight', async () => {
    const { page } = desk
    await open(nightlyLine())
    expect(await dayShown()).toBe('Tue 3 Mar 2026')
    await button(page, 'Day shown').click()
    await button(page, 'Fri 6 March 2026').click()
    await desk.app.menu('next-day')
    await expect.poll(dayShown).toBe('Sat 7 Mar 2026')
    await find(page, '22')
    expect(await dayShown()).toBe('Mon 9 Mar 2026')
    await button(page, 'Previous day').click()

    await find(page, '11')
    await pointAt(diagram(page), '24:07', 15)
    expect(await page.getByRole('tooltip').innerText()).toMatch(/^11\n[^]*Arrives Mon 00:12/)
    while ((await dayShown()).startsWith('Sun')) await diagram(page).press('ArrowRight')
    expect(await dayShown()).toBe('Mon 9 Mar 2026')
    expect((await frameOf(diagram(page))).time.shown.from).toBeLessThan(3600)
    await diagram(page).press('ArrowLeft')
    expect(await dayShown()).toBe('Sun 8 Mar 2026')
    await showTab(page, 'Timetable')
    await expect.poll(async () => (await rowsOf(page, 'Calls of 11')).at(-1)?.[1]).toBe('Mon 00:12')
    await expectNoRunIds()
  })

  it('takes requests over days as a planner would say them', async () => {
    const { page } = desk
    await open(nightlyLine())
    async function closure(first, last, more) {
      await button(page, 'Add maintenance').click()
      await type(form(), 'First day', first)
      if (last) await type(form(), 'Last day', last)
      await pick(form(), 'Section or station', 'A–B')
      await type(form(), 'Start time', '22:00')
      await more()
      await button(form(), 'Add request').click()
    }
    await closure('2 Mar', '8 weeks', async () => {
      for (const weekday of ['Fri', 'Sat', 'Sun']) await button(form(), weekday).click()
      await button(form(), 'Tue 17 March 2026').click()
      expect(await field(form(), 'Days chosen').innerText()).toBe('Mon–Thu 2 March–23 April, not 17 March · 31 days')
    })
    await closure('6 Mar', undefined, () => type(form(), 'End time', 'Mon 4:00'))
    expect(await dayShown()).toBe('Fri 6 Mar 2026')
    await closure('9 Mar', undefined, async () => {
      await button(form(), 'Mon 9 March 2026').dragTo(button(form(), 'Sun 22 March 2026'))
      await field(form(), 'Place it on').selectOption('Several, the cheapest')
      await type(form(), 'How many', '3')
      await field(form(), 'At the same times on each day').click()
      await field(form(), 'Starts').selectOption('When it costs least')
      await type(form(), 'Latest', '03:00')
    })
    await closure('9 Mar', '1 week', () => field(form(), 'Place it on').selectOption('Once, on the cheapest day'))

    expect((await desk.save()).requests).toMatchObject([
      {
        days: {
          from: '2026-03-02',
          until: '2026-04-26',
          weekdays: ['mon', 'tue', 'wed', 'thu'],
          except: ['2026-03-17'],
        },
      },
      { days: { from: '2026-03-06', until: '2026-03-06' }, duration: 54 * 3600 },
      { days: { from: '2026-03-09', until: '2026-03-22' }, count: 3, sameTimes: false, start: { latest: '27:00' } },
      { days: { from: '2026-03-09', until: '2026-03-15' }, count: 1 },
    ])
  })

  it('shows a series in the overview and in the changes, and accepts it', async () => {
    const { page } = desk
    const closures = [{ id: 'C1', days: ['2026-03-08'], closes: [{ section: 'B-C' }], start: '02:00', end: '03:00' }]
    await open(nightlyLine({ requests: [nightWorks()], closures }))
    expect(await solve(page)).toMatch(/^Optimal/)
    await showTab(page, 'Changes')
    const changes = async () => (await rowsOf(page, 'Changes')).map(cells => cells.slice(0, 3).join(' | '))
    await expect.poll(changes).toEqual(['W1 | 5–8 March | Closed', '22 | 6 and 9 March | Retimed'])
    await field(page, 'Read the changes').selectOption('By day')
    await expect.poll(async () => (await changes())[1]).toBe('Fri 6 March | 22 | Retimed')

    await showTab(page, 'Overview')
    const bar = day => page.getByRole('button', { name: new RegExp(`^Maintenance W1, ${day}`) })
    expect(await bar('Thu 5').getAttribute('aria-label')).toMatch(/Cost [1-9].*, 1 train changed$/)
    expect(await bar('Sat 7').getAttribute('aria-label')).toMatch(
      /Cost 0, .*Clash: W1 and C1 both close track 1 of B–C/,
    )
    await bar('Sun 8').click()
    expect(await diagram(page).isVisible()).toBe(true)
    expect(await dayShown()).toMatch(/^(Sun 8|Mon 9) Mar/)
    await expectNoRunIds()

    await button(page, 'Accept').click()
    await showTab(page, 'Edit')
    await page.getByText('Trains', { exact: true }).click()
    await button(page, 'Days of train night').click()
    await button(page.getByRole('dialog'), 'Sat').click()
    await button(page, 'Days of closure C1').click()
    await button(page.getByRole('dialog', { name: 'Days of closure C1' }), 'Tue 10 March 2026').click()
    await page.keyboard.press('Escape')
    const saved = await desk.save()
    expect(saved.trains.map(({ id, number }) => `${id} ${number}`)).toEqual(['night 11', 'early 22', 'early/2 22'])
    expect(saved.trains[0].days.weekdays).not.toContain('sat')
    expect(saved.closures).toMatchObject([{ days: { add: ['2026-03-10'] } }, { id: 'W1' }])
  })

  it('names the days in the way of a train, and offers variants', async () => {
    const { page } = desk
    const trains = [
      train('1', 'A 09:45, B 10:15', { days: { weekdays: ['tue'] } }),
      train('2', 'A 10:12, B 10:45', { days: { weekdays: ['wed', 'thu'] } }),
    ]
    const days = { from: '2026-03-03', until: '2026-03-05' }
    const extra = {
      type: 'train',
      id: 'X',
      days,
      from: 'A',
      to: 'B',
      speed: 100,
      departure: { earliest: '10:00', latest: '10:20' },
    }
    await open(nightlyLine({ trains, requests: [extra], policy: { existing: 'fixed' } }))
    expect(await solve(page)).toMatch(/1 day not placed/)
    await showTab(page, 'Options')
    await expect.poll(() => field(page, 'Days not placed').innerText()).toContain('Tue 3 March')
    await page.getByRole('button', { name: /^Apply: .*variants/ }).waitFor()
    await expectNoRunIds()
    await page.getByRole('button', { name: /^Apply: .*variants/ }).click()
    await page
      .getByRole('listitem', { name: 'X/2' })
      .getByText(/Runs 10:/)
      .waitFor()

    await button(page, 'Find options').click()
    // Options are listed as they are found, and the button comes back at the end.
    await button(page, 'Find options').click({ trial: true })
    await button(page, 'Preview option 1').click()
    expect(await field(page, 'Options').first().innerText()).toContain('4 and 5 March')
    expect(await dayShown()).toBe('Wed 4 Mar 2026')
  })

  it('studies and runs the day shown', async () => {
    const { page } = desk
    await open(
      nightlyLine({
        requests: [{ type: 'delay', id: 'D', days: ['2026-03-04'], train: 'early', station: 'C', departure: 600 }],
      }),
    )
    await button(page, 'Next day').click()
    await showTab(page, 'Sensitivity')
    await type(page, 'Wed 4 Mar, from', '04:30')
    await field(page, 'Control').selectOption('None')
    await button(page, 'Run study').click()
    await expect.poll(async () => (await rowsOf(page, 'Most sensitive trains')).map(row => row[1])).toEqual(['22'])

    await showTab(page, 'Live')
    await type(page, 'Wed 4 Mar, from', '05:01')
    await button(page, 'Step').click()
    await field(page, 'Live status').getByText('Wed 4 Mar 05:01').waitFor()
    await expect.poll(() => field(page, 'Decisions').innerText()).toContain('22')
    await expectNoRunIds()
    await button(page, 'Reset').click()
  })

  it('gives a one-day project a period, and lets it be edited', async () => {
    const { page } = desk
    const requests = [maintenance('W', 'A-B', 60, '12:00')]
    await open(railway('A-B', { date: '2026-03-03', trains: [train('1', 'A 10:00, B 10:10')], requests }))
    await showTab(page, 'Overview')
    await button(page, 'Give it a period…').click()
    await field(form(), 'The trains run').selectOption('Monday to Friday')
    await button(form(), 'Add').click()
    await showTab(page, 'Edit')
    await page.getByText('Project', { exact: true }).click()
    await type(page, 'Last day', '1 week')
    await page.getByText('No train runs on 7 and 8 March').waitFor()
    expect(await desk.save()).toMatchObject({
      version: 2,
      period: { from: '2026-03-03', until: '2026-03-09' },
      trains: [{ days: WEEKDAYS }],
      requests: [{ days: ['2026-03-03'] }],
    })
  })

  it('warns of a plan beyond the timetable, loads the days, and exports one of them', async () => {
    const { page, app, scratch } = desk
    const rows = ['03', '04'].flatMap(day => [`1${day},2026-03-${day},A,05:00`, `1${day},2026-03-${day},B,05:10`])
    const dialog = page.getByRole('dialog')
    await app.drop(scratch.write('two-days.csv', lines('train,date,station,departure', ...rows)))
    await expect.poll(() => field(dialog, 'What is imported').innerText()).toMatch(/3 and 4 March 2026$/)
    await field(dialog, 'Days to keep').selectOption('One day')
    await field(dialog, 'Day of service').fill('2026-03-03')
    await expect.poll(() => field(dialog, 'What is imported').innerText()).toBe('1 train, 2 stations, 1 section')
    await button(dialog, 'Import').click()
    await dialog.waitFor({ state: 'hidden' })
    await button(page, 'Add maintenance').click()
    await pick(form(), 'Section or station', 'A–B')
    await type(form(), 'Duration', '7 h')
    await type(form(), 'Start time', '23:00')
    await button(form(), 'Add request').click()
    expect(await solve(page)).toContain('Cost 0')

    await button(field(page, 'Beyond the timetable'), 'Load the days…').click()
    await button(dialog, 'Load').click()
    await dialog.waitFor({ state: 'hidden' })
    expect(await solve(page)).toMatch(/Cost [1-9]/)
    expect(await field(page, 'Beyond the timetable').count()).toBe(0)

    await app.answerSave(scratch.path('day.svg'))
    await app.menu('export')
    await dialog.getByRole('radio', { name: 'Time–distance diagram' }).check()
    await field(dialog, 'File type').selectOption('SVG')
    for (const [label, text] of Object.entries({ Day: '4 Mar', From: '04:00', Until: '07:00' }))
      await type(dialog, label, text)
    await button(dialog, 'Export').click()
    await dialog.waitFor({ state: 'hidden' })
    expect(fs.readFileSync(scratch.path('day.svg'), 'utf8')).toMatch(/Wed 4 Mar/)
  })
})
