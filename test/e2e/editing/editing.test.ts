import { expect, it } from 'vitest'
import { maintenance, railway, train } from '../../support/cases/tiny-railway'
import { deskSession } from '../support/desk-session'
import { button, field, pick, rowsOf, showTab, type } from '../support/desk.js'
import { describeInWindow } from '../support/window'

const line = (fields = {}) =>
  railway('A-B B-C', {
    trains: [train('1', 'A 10:00, B 10:10 10:12, C 10:20'), train('2', 'C 11:00, B 11:10, A 11:20')],
    ...fields,
  })
const timesOf = ({ calls }) => calls.flatMap(({ arrival, departure }) => [arrival ?? [], departure ?? []].flat())

describeInWindow('editing the master', () => {
  const desk = deskSession()
  const main = () => field(desk.page, 'Main pane').first()
  const edit = name => main().getByRole('radiogroup').getByText(name).click()

  async function openInEditor(project, name) {
    await desk.open(project)
    await showTab(desk.page, 'Edit')
    await edit(name)
  }

  it('builds a project from nothing', async () => {
    const { page } = desk
    const dialog = page.getByRole('dialog')
    await desk.app.menu('new')
    for (const [id, name, km] of [
      ['S1', 'Alby', '0'],
      ['S2', 'Berg', '12,5'],
    ]) {
      await button(main(), 'Add station').click()
      await type(page, `Km of ${id}`, km)
      await type(page, `Name of ${id}`, name)
    }
    await type(page, 'Length (m) of track 2', '400')
    await edit('Sections')
    await button(main(), 'Add section').click()
    await field(dialog, 'Tracks').selectOption('Double track')
    await button(dialog, 'Add').click()
    await type(page, 'Headway of Alby–Berg', '2 min')
    await field(page, 'One way of track 2').check()
    await edit('Trains')
    await button(main(), 'Add train').click()
    await type(dialog, 'Departs', '800')
    await pick(dialog, 'From', 'Alby')
    await pick(dialog, 'To', 'Berg')
    await type(dialog, 'Speed (km/h)', '75')
    await button(dialog, 'Add').click()
    await edit('Project')
    await type(page, 'Project name', 'Branch line')
    await type(page, 'Date', '2025-10-04')

    expect(await desk.saveAs()).toMatchObject({
      name: 'Branch line',
      date: '2025-10-04',
      policy: { maxPathing: 180 },
      stations: [{ name: 'Alby' }, { name: 'Berg', km: 12.5, tracks: [{ id: '1' }, { id: '2', length: 400 }] }],
      sections: [{ from: 'S1', to: 'S2', headway: 120, tracks: [{ normal: 'forward' }, { oneWay: true }] }],
      trains: [{ id: '1', calls: [{ departure: '08:00' }, { arrival: '08:10:45' }] }],
    })
  })

  it('rechecks conflicts as a time is typed, and undoes the typing in one step', async () => {
    const { page } = desk
    await openInEditor(line(), 'Trains')
    await showTab(page, 'Master conflicts')
    const departure = field(page, 'Departure of the call at A')
    await departure.fill('1')
    await expect.poll(() => field(page, 'Arrival of the call at C').inputValue()).toBe('01:20')
    await departure.pressSequentially('055')

    await expect
      .poll(() => rowsOf(page, 'Conflicts in the master'))
      .toContainEqual(['11:07', 'B–C', '1', '2 and 1', 'Clearance', '3 min 30 s'])
    expect(await departure.evaluate(input => input === document.activeElement)).toBe(true)
    expect(timesOf((await desk.save()).trains[0])).toEqual(['10:55', '11:05', '11:07', '11:15'])

    await desk.app.menu('undo')
    await button(main(), 'No conflicts').waitFor()
    expect(await departure.inputValue()).toBe('10:00')
  })

  it('refuses an edit that would break the project, and says why in place', async () => {
    const { page } = desk
    await openInEditor(line(), 'Trains')
    await field(page, 'Arrival of the call at C').fill('10:05')
    await main().getByRole('alert').getByText('10:05 is before the departure at B, 10:12').waitFor()
    await page.keyboard.press('Escape')
    await expect.poll(() => field(page, 'Arrival of the call at C').inputValue()).toBe('10:20')

    await edit('Stations')
    await button(main(), 'Remove B').click()
    await page.getByRole('alert').getByText('it is used by 2 trains').waitFor()
    await button(page, 'Dismiss').click()
    expect(await desk.app.title()).not.toContain('•')
  })

  it('renames a station and its track wherever they are named, and sets turning and a yard', async () => {
    const { page } = desk
    await openInEditor(
      line({ requests: [{ ...maintenance('W', '', 60, '9:00'), closes: [{ station: 'A', track: '1' }] }] }),
      'Stations',
    )
    await type(page, 'Least turn time', '8')
    await type(page, 'Places in the yard', '3')
    await type(page, 'Stock in the yard', 'X61, X61')
    await type(page, 'Code of A', '__proto__')
    await type(page, 'Name of track 1', '1a')
    await field(page, 'Code of B').click()
    await field(page, 'Trains can turn here').uncheck()

    const { stations, sections, trains, requests } = await desk.save()
    expect(stations[0]).toMatchObject({ id: '__proto__', minTurn: 480, yard: { places: 3, stock: ['X61', 'X61'] } })
    expect(stations[1].turning).toBe(false)
    expect(sections[0].from).toBe('__proto__')
    for (const named of [trains[0].calls[0], trains[1].calls[2], requests[0].closes[0]])
      expect(named).toMatchObject({ station: '__proto__', track: '1a' })
  })

  it('sets a train’s stock, the train that it forms and how it repeats, and shortens and extends it', async () => {
    const { page } = desk
    await openInEditor(line(), 'Trains')
    await button(page, 'Remove the call at C').click()
    await button(page, 'Extend to…').click()
    await page.locator('.n-dropdown-option').getByText('C').click()
    await page.getByText('length, stock and repeats').click()
    await type(page, 'Kind of stock', 'X61')
    await type(page, 'Goes on as train', '2')
    await type(page, 'Repeats every', '2 h')
    await type(page, 'Repeats until', '14')

    const [first] = (await desk.save()).trains
    expect(first).toMatchObject({ stock: 'X61', forms: '2', repeat: { every: 7200, until: '14:00' } })
    expect(first.calls.map(call => call.station)).toEqual(['A', 'B', 'C'])
    await showTab(page, 'Timetable')
    await field(page, 'In the time range').uncheck()
    await expect.poll(async () => (await rowsOf(page, 'Trains')).map(([id]) => id)).toEqual(['1', '2', '1#2', '1#3'])
  })

  it('marks inferred values until they are corrected or confirmed', async () => {
    const { page } = desk
    const project = line()
    Object.assign(project.sections[1], { headway: 180, inferred: ['tracks', 'headway'] })
    await openInEditor(project, 'Sections')
    await field(page, 'Inferred (1)').check()
    await expect.poll(async () => (await rowsOf(page, 'Table of sections')).length).toBe(1)
    await expect.poll(() => main().locator('.inferred').count()).toBe(2)

    await type(page, 'Headway of B–C', '150')
    expect((await desk.save()).sections[1]).toMatchObject({ headway: 150, inferred: ['tracks'] })
    await button(page, 'Confirm').click()
    await expect.poll(() => main().locator('.inferred').count()).toBe(0)
    expect((await desk.save()).sections[1].inferred).toBeUndefined()
  })

  it('draws only the rows in sight of a long table', async () => {
    const trains = Array.from({ length: 2000 }, (_, hour) => train(`T${hour}`, `A ${hour}:00, B ${hour}:10`))
    await openInEditor(line({ trains }), 'Trains')
    await field(desk.page, 'Number of train T0').waitFor()
    expect((await rowsOf(desk.page, 'Table of trains')).length).toBeLessThan(40)
    await field(desk.page, 'Table of trains').press('End')
    await field(desk.page, 'Number of train T1999').waitFor()
  })
})
