import { expect, test } from 'vitest'
import { pixelOf } from '../../../src-main/pictures/map/map-view'
import { placeStations } from '../../../src-main/pictures/map/station-places'
import { readProject } from '../../../src-main/railway/file/read-project'
import { forkedLine } from '../../support/cases/forked-line'
import { journeys, lines, trackCounts } from '../../support/imports'
import { asPbf, station, straight } from '../../support/formats/maps.js'
import { button, field, showTab, solve } from '../support/desk.js'
import { deskSession } from '../support/desk-session'
import { diagram, positionOf } from '../support/pictures.js'
import { describeInWindow } from '../support/window'

describeInWindow('the railway', () => {
  const desk = deskSession()
  const dialog = () => desk.page.getByRole('dialog')
  const trackAt = name => button(desk.page, name)

  async function addedClosure() {
    await button(desk.page, 'Add request').click()
    return (await desk.save()).requests[0].closes
  }

  test('two stations on the map give a corridor, or a closure', async () => {
    await desk.open(forkedLine())
    await showTab(desk.page, 'Map')
    const map = desk.page.locator('[aria-label^="Map of"][data-view]')
    const view = JSON.parse(await map.getAttribute('data-view'))
    const { spots } = placeStations(readProject(forkedLine()).project)
    for (const [x, y] of ['B', 'E'].map(id => pixelOf(view, view, spots.get(id))))
      await map.click({ position: { x, y } })
    await button(desk.page, 'Close the stretch…').click()
    expect(await addedClosure()).toEqual([{ section: 'BC' }, { section: 'CE' }])
    await button(desk.page, 'Show the diagram').click()
    expect(await diagram(desk.page).getAttribute('aria-label')).toContain('Burton – Elm')
  })

  test('one drag on the schematic closes a track with the stations between, and tracks are edited there', async () => {
    await desk.open(forkedLine())
    await showTab(desk.page, 'Tracks')
    await trackAt('Ashby–Burton, track 1').dragTo(trackAt('Dale, track 1'))
    expect(await field(desk.page, 'Chosen track').innerText()).toBe(
      'Track 1 and 2 from Ashby to Dale, with 2 stations between',
    )
    await button(desk.page, 'Close…').click()
    expect((await addedClosure()).map(closed => Object.values(closed).join(' '))).toEqual([
      'AB 1',
      'B 3',
      'BC 1',
      'C 1',
      'DC 2',
    ])

    await trackAt('Colby, track 1').click()
    await button(desk.page, 'Add track').click()
    await field(desk.page, 'Crossovers between the line’s tracks').click()
    await trackAt('Colby, track 3').waitFor()
    expect((await desk.save()).stations[2]).toMatchObject({ tracks: [{}, {}, { id: '3' }], crossovers: false })
  })

  const MEETING = {
    type: 'train',
    id: 'X',
    from: 'C',
    to: 'B',
    like: '2',
    departure: { earliest: '07:10', latest: '08:00', wish: '07:10' },
  }
  const guesses = () => field(desk.page, 'Guesses that the plan rests on')

  test('a guess that is confirmed on the diagram leaves the plan standing', async () => {
    await desk.open({ ...forkedLine(), requests: [MEETING] })
    await solve(desk.page)
    await button(guesses(), 'track 2 of Burton–Colby').click()
    await diagram(desk.page).click({ position: await positionOf(diagram(desk.page), '07:12', 15) })
    await button(field(desk.page, 'Guess'), 'Confirm').click()
    await guesses().waitFor({ state: 'hidden' })
    expect(await button(desk.page, 'Accept').isEnabled()).toBe(true)
    const { sections, revision } = await desk.save()
    expect([sections[1].inferred, revision.warnings, revision.stale]).toEqual([undefined, undefined, undefined])
  })

  test('a guess that is not there goes, and the plan is made again; the policy can avoid it too', async () => {
    const leaves = ({ revision }) => revision.trains.find(({ id }) => id === 'X').calls[0].departure
    await desk.open({ ...forkedLine(), requests: [MEETING] })
    await solve(desk.page)
    await button(guesses(), 'It isn’t there').click()
    await guesses().waitFor({ state: 'hidden' })
    await expect.poll(() => button(desk.page, 'Accept').isEnabled()).toBe(true)
    const corrected = await desk.save()
    expect([trackCounts(corrected)['B-C'], leaves(corrected)]).toEqual([1, '07:20:30'])

    await desk.app.menu('undo')
    await showTab(desk.page, 'Policy')
    await field(desk.page, 'Guessed tracks, crossovers and headways').selectOption('Are used only as the master does')
    expect(await desk.save()).toMatchObject({
      policy: { guesses: 'avoid' },
      sections: [{}, { inferred: ['tracks'] }, {}, {}],
    })
  })

  test('a new timetable goes onto the railway, and can be undone', async () => {
    await desk.open({ ...forkedLine(), requests: [MEETING] })
    await desk.app.menu('update-timetable')
    await desk.app.answerOpen(
      desk.scratch.write('next.csv', lines('train,station,departure', '5,Ashby,09:00', '5,Colby,09:20')),
    )
    await button(dialog(), 'Choose files…').click()
    expect(await field(dialog(), 'Assumed and skipped').innerText()).toContain(
      'Requests that no longer fit are switched off',
    )
    await button(dialog(), 'Update').click()
    await dialog().waitFor({ state: 'hidden' })
    const saved = await desk.save()
    expect([journeys(saved), saved.sections, saved.requests[0].enabled]).toEqual([
      { 5: 'A 09:00, (B 09:10), C 09:20' },
      forkedLine().sections,
      false,
    ])
    await desk.app.menu('undo')
    expect((await desk.save()).trains).toHaveLength(2)
  })

  test('a map is added to an import', async () => {
    const map = asPbf([
      station([100, 9], 'Ashby'),
      station([3900, 9], 'Burton'),
      straight(0, 4000, 0),
      straight(0, 4000, 4),
    ])
    await desk.app.drop(
      desk.scratch.write('times.csv', lines('train,station,departure', '5,Ashby,09:00', '5,Burton,09:05')),
    )
    await desk.app.answerOpen(desk.scratch.write('line.osm.pbf', map))
    await button(dialog(), 'Add a map…').click()
    await dialog().getByText('line.osm.pbf').waitFor()
    await button(dialog(), 'Import').click()
    await dialog().waitFor({ state: 'hidden' })
    expect(trackCounts(await desk.saveAs())).toEqual({ 'Ashby-Burton': 2 })
  })
})
