import { beforeEach, expect, it } from 'vitest'
import { eventfulDay, MARKUP_ID } from '../../support/cases/eventful-day'
import { railway, train } from '../../support/cases/tiny-railway'
import { deskSession } from '../support/desk-session'
import { button, field, find, pick, rowsOf, showTab, solve, type } from '../support/desk.js'
import { clickAt, diagram, drag, frameOf, occupancy, pointAt, positionOf, seconds } from '../support/pictures.js'
import { describeInWindow } from '../support/window'

const { file } = eventfulDay()
const unsolved = { ...file, revision: undefined }
const lengthOf = ({ from, to }) => to - from

describeInWindow('the diagram and the occupancy', () => {
  const desk = deskSession()
  const shown = async axis => (await frameOf(diagram(desk.page)))[axis].shown
  const nameOf = picture => picture(desk.page).getAttribute('aria-label')
  const selected = () => field(desk.page, 'Selected train').getByRole('heading').allInnerTexts()

  async function open(project) {
    await desk.open(project)
    await showTab(desk.page, 'Occupancy')
    await diagram(desk.page).press('Home')
  }

  /** Waits until the tooltip there matches. */
  const expectTip = (picture, clock, distance, pattern) =>
    expect
      .poll(async () => {
        await pointAt(picture(desk.page), clock, distance)
        return (await desk.page.getByRole('tooltip').allInnerTexts()).join().replace(/\s+/g, ' ')
      })
      .toMatch(pattern)

  /** The most colourful pixel that is painted about a point: 0 for none or grey, 255 for a pure colour. */
  async function colourfulness(clock, km) {
    const position = await positionOf(diagram(desk.page), clock, km)
    return diagram(desk.page)
      .locator('canvas')
      .evaluate((canvas, { x, y }) => {
        const { data } = canvas.getContext('2d').getImageData(x - 2, y - 2, 5, 5)
        const pixels = Array.from({ length: 25 }, (_, at) => [...data.slice(4 * at, 4 * at + 4)])
        return Math.max(...pixels.map(([r, g, b, alpha]) => ((Math.max(r, g, b) - Math.min(r, g, b)) * alpha) / 255))
      }, position)
  }

  beforeEach(() => open(file))

  it('zooms and pans on both axes, by mouse and by keys, and the occupancy keeps in step', async () => {
    const { page } = desk
    const whole = { time: await shown('time'), distance: await shown('distance') }
    await pointAt(diagram(page), '11:00', 15)
    const { x } = await positionOf(diagram(page), '11:00', 15)
    await page.mouse.wheel(0, -300)
    await expect.poll(async () => lengthOf(await shown('time'))).toBeLessThan(0.6 * lengthOf(whole.time))
    expect(Math.abs((await positionOf(diagram(page), '11:00', 15)).x - x)).toBeLessThan(2)
    expect(await shown('distance')).toEqual(whole.distance)
    await diagram(page).press('PageUp')
    expect(lengthOf(await shown('distance'))).toBeCloseTo(lengthOf(whole.distance) / 1.5)

    const before = { time: await shown('time'), distance: await shown('distance') }
    await drag(diagram(page), ['11:00', 15], ['10:40', 17])
    expect((await shown('time')).from - before.time.from).toBeCloseTo(1200, -2)
    expect((await shown('distance')).from - before.distance.from).toBeCloseTo(-2, 0)
    expect((await frameOf(occupancy(page))).time).toEqual((await frameOf(diagram(page))).time)
    await occupancy(page).press('ArrowLeft')
    expect((await frameOf(occupancy(page))).time).toEqual((await frameOf(diagram(page))).time)

    await button(page, 'Zoom to the requests and changes').click()
    expect(await shown('time')).toEqual({ from: seconds('9:30'), to: seconds('13:00') })
    await button(page, 'Show everything').click()
    expect({ time: await shown('time'), distance: await shown('distance') }).toEqual(whole)
  })

  it('swaps the axes', async () => {
    await button(desk.page, 'Swap the axes').click()
    expect((await frameOf(diagram(desk.page))).swapped).toBe(true)
    await expectTip(diagram, '11:38', 15, /^X1 · extra train/)
    await button(desk.page, 'Swap the axes').click()
  })

  it('tells of trains, closures and conflicts under the pointer, with markup in a name as text', async () => {
    await expectTip(diagram, '12:23', 15, /^301 · freight .* Birch → Cedar, track 1 Leaves 12:18 \(8 min later/)
    await expectTip(diagram, '11:50', 25, /^Maintenance W1 11:30–12:00 \(30 min\) Cedar–Damson, track 1$/)
    await expectTip(diagram, '9:00:30', 0, /^Conflict: 401 and 403/)
    await expectTip(diagram, '12:09', 5, /^301 waits 8 min on the open line/)
    await expectTip(diagram, '9:47', 5, new RegExp(`^${MARKUP_ID} · local`))
    expect(await desk.page.locator('img').count()).toBe(0)
  })

  it('dims the rest for a selected train, and shares the selection and the hours with the tables', async () => {
    const { page } = desk
    const undimmed = await colourfulness('11:38', 15)
    await clickAt(diagram(page), '12:23', 15)
    await expect.poll(selected).toEqual(['301 freight'])
    expect(await colourfulness('11:38', 15)).toBeLessThan(undimmed / 2)
    await showTab(page, 'Timetable')
    await expect.poll(() => rowsOf(page, 'Calls of 301')).toHaveLength(4)

    await field(page, 'Trains').getByText('201', { exact: true }).click()
    await expect.poll(selected).toEqual(['201 express'])
    await diagram(page).press('Escape')
    expect(await colourfulness('11:38', 15)).toBe(undimmed)
    await diagram(page).press('n')
    await expect.poll(selected).toHaveLength(1)

    for (const key of '++++') await diagram(page).press(key)
    await expect
      .poll(async () => (await rowsOf(page, 'Trains')).map(([id]) => id))
      .toEqual(['101', '102', '103', '201'])
  })

  it('finds a train and a station, and picks a corridor by its ends or by a route', async () => {
    const { page } = desk
    for (const key of '++++') await diagram(page).press(key)
    await find(page, '301')
    await expect.poll(async () => (await shown('time')).to).toBeGreaterThan(seconds('12:38'))
    await find(page, 'Elm')
    await expect.poll(() => nameOf(occupancy)).toContain('of Elm')
    expect(await nameOf(diagram)).toContain('Birch – Cedar')

    await page.getByTitle('Choose the corridor').click()
    await pick(page, 'Corridor from', 'Alder')
    await pick(page, 'Corridor to', 'Elm')
    await expect.poll(() => nameOf(diagram)).toContain('Alder – Elm')
    await pick(page, 'Or the route of train', '201')
    await page.getByTitle('Choose the corridor').click()
    await diagram(page).press('Home')
    await expectTip(diagram, '10:52', 13.5, /^201 · express .* Birch → Elm/)
  })

  it('shows the master, the revision or both', async () => {
    const [extra, master] = [
      ['11:38', 15],
      ['12:25', 25],
    ]
    await expectTip(diagram, ...master, /^301 · freight · as in the master/)
    await button(desk.page, 'Revision').click()
    await expectTip(diagram, ...extra, /^X1/)
    await expectTip(diagram, ...master, /^$/)
    await button(desk.page, 'Master').click()
    await expectTip(diagram, ...master, /^301 · freight From/)
    await expectTip(diagram, ...extra, /^$/)
    await button(desk.page, 'Both').click()
  })

  it('shows both remainders of a cut train, its turn, a shunt and a diversion', async () => {
    await expectTip(diagram, '10:05', 5, /^101 · local From/)
    await expectTip(diagram, '10:29', 27, /^101 · local From/)
    await expectTip(diagram, '10:36', 15, /^103 is cancelled Birch → Cedar/)
    await expectTip(diagram, '10:17', 10.6, /^101 turns to form 102 Birch 10:10–10:22/)
    await expectTip(diagram, '10:30', 10.6, /^103 is shunted to the yard/)
    await expectTip(diagram, '11:03', 18, /^201 is diverted Birch → Elm → Cedar/)
    await expectTip(occupancy, '10:16', 0.5, /^101 · local .* Turns in 12 min to form 102/)
  })

  it('shows the occupancy of a station or a section that is clicked beside the diagram', async () => {
    const { page } = desk
    const clickAxis = async (left, km) => {
      const { y } = await positionOf(diagram(page), '10:00', km)
      await diagram(page).click({ position: { x: (await frameOf(diagram(page))).plot.x - left, y } })
    }
    await clickAxis(40, 20)
    await expect.poll(() => nameOf(occupancy)).toContain('of Cedar,')
    await clickAxis(10, 25)
    await expect.poll(() => nameOf(occupancy)).toContain('of Cedar–Damson')
    await expectTip(occupancy, '11:45', 0.5, /^Maintenance W1/)
    await clickAt(occupancy(page), '9:25', 1.5)
    await expect.poll(selected).toEqual([`${MARKUP_ID} local`])
    await button(page, 'Next place on the corridor').click()
    await expect.poll(() => nameOf(occupancy)).toContain('of Damson')
  })

  it('makes requests of a closure and a blockade drawn on the diagram, and of a track drawn on the occupancy', async () => {
    const { page } = desk
    await open({ ...unsolved, requests: [] })
    for (const [tool, picture, from, to] of [
      ['Draw a closure', diagram, ['11:01', 2], ['11:44', 18]],
      ['Draw a blockade', diagram, ['10:30', 28], ['9:30', 22]],
      ['Draw a closure', occupancy, ['12:00', 2.3], ['12:30', 2.7]],
    ]) {
      await button(page, tool).click()
      await drag(picture(page), from, to)
      await button(page, 'Add request').click()
    }
    expect((await desk.save()).requests).toMatchObject([
      {
        closes: [{ section: 'A-B' }, { section: 'B-C' }],
        duration: 2700,
        start: { earliest: '11:00', latest: '11:00' },
      },
      { type: 'blockade', section: 'C-D', from: '09:30', until: '10:30' },
      { closes: [{ station: 'B', track: '3' }], duration: 1800 },
    ])
  })

  it('shows a request on the diagram while its form is open', async () => {
    const { page } = desk
    await button(page, 'Draw a blockade').click()
    await drag(diagram(page), ['8:40', 22], ['8:50', 28])
    await expectTip(diagram, '8:45', 25, /^B2/)
    await type(page.locator('form'), 'Until', '9')
    await expectTip(diagram, '8:55', 25, /^B2/)
    await button(page, 'Discard').click()
    await expectTip(diagram, '8:45', 25, /^$/)
  })

  it('copies a train as a request from its menu', async () => {
    await clickAt(diagram(desk.page), '12:23', 15, { button: 'right' })
    await desk.page.getByRole('menuitem', { name: 'Copy as request' }).click()
    await button(desk.page, 'Add request').click()
    expect((await desk.save()).requests.at(-1)).toMatchObject({ type: 'train', like: '301' })
  })

  it('draws the window of a requested train until a solve has placed it', async () => {
    const request = {
      type: 'train',
      id: 'X',
      from: 'A',
      to: 'B',
      like: '1',
      departure: { earliest: '11:00', latest: '11:40', wish: '11:00' },
    }
    await open(
      railway('A-B', { trains: [train('1', 'A 10:00, B 10:10'), train('2', 'A 12:00, B 12:10')], requests: [request] }),
    )
    await expectTip(diagram, '11:35', 0, /^X is requested, not placed/)
    expect(await colourfulness('11:35', 0)).toBeGreaterThan(30)
    await solve(desk.page)
    await expectTip(diagram, '11:05', 5, /^X · extra train/)
    expect(await colourfulness('11:35', 0)).toBeLessThan(30)
  })
})
