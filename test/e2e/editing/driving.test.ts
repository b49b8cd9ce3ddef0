import { expect, it } from 'vitest'
import { doubleLine } from '../../support/cases/double-line'
import { junctionWorks } from '../../support/cases/junction-works'
import { train } from '../../support/cases/tiny-railway'
import { deskSession } from '../support/desk-session'
import { button, field, pick, rowsOf, showTab, solve, type } from '../support/desk.js'
import { describeInWindow } from '../support/window'

describeInWindow('the rules of driving', () => {
  const desk = deskSession()
  const form = () => desk.page.locator('form')
  const edit = async name => {
    await showTab(desk.page, 'Edit')
    await field(desk.page, 'What to edit').getByText(name).click()
  }

  it('takes a restriction, slow running beside works, a window at a stop and a resolution', async () => {
    const works = { ...junctionWorks().requests[0], beside: undefined, buffer: undefined }
    const extra = {
      type: 'train',
      id: 'X',
      from: 'A',
      to: 'C',
      stops: ['B'],
      speed: 60,
      departure: { earliest: '12:00' },
    }
    await desk.open({ ...junctionWorks(), requests: [works, extra] })
    await desk.app.menu('add-restriction')
    await pick(form(), 'Section', 'B–C')
    for (const [label, text] of Object.entries({ From: '10', Until: '11', 'Limit (km/h)': '30' }))
      await type(form(), label, text)
    await button(form(), 'Add request').click()

    await button(desk.page, 'Edit W').click()
    await field(form(), 'Trains slow down on the other tracks').click()
    await field(form(), 'Slowed by').selectOption('The same time for every train')
    await type(form(), 'Each run loses', '1')
    await type(form(), 'Buffer, to take and hand back the track', '2')
    await button(form(), 'Update request').click()

    await button(desk.page, 'Edit X').click()
    await button(form(), 'Times at B').click()
    await type(form(), 'B: departure, earliest', '1230')
    await button(form(), 'Update request').click()
    await showTab(desk.page, 'Policy')
    await field(desk.page, 'New and revised times fall on').selectOption('Whole minutes')

    expect(await desk.save()).toMatchObject({
      policy: { resolution: 60 },
      requests: [
        { beside: { add: 60 }, buffer: 120 },
        { stops: [{ station: 'B', departure: { earliest: '12:30' } }] },
        { type: 'restriction', section: 'B-C', from: '10:00', until: '11:00', speed: 30 },
      ],
    })
    expect(await solve(desk.page)).toMatch(/^Optimal/)
    await showTab(desk.page, 'Changes')
    await desk.page.getByRole('cell', { name: /Restricted/ }).waitFor()
    await desk.page.getByRole('cell', { name: /wrong line/ }).waitFor()
  })

  it('shapes a junction, connects two trains, and says what a removal takes along', async () => {
    const trains = [
      train('1', 'A 10:00, B 10:10 10:12, C 10:20', { forms: '2', inferred: ['forms'] }),
      train('2', 'C 11:00, B 11:10 11:12, A 11:20'),
      train('3', 'A 12:00, B 12:10 12:12, D 12:20'),
    ]
    await desk.open(doubleLine('A-B B-C B-D', { trains }))
    await edit('Stations')
    await field(desk.page, 'Name of B').click()
    await field(desk.page, 'To D of track 2').click()
    await button(desk.page, 'Suggest…').click()
    await form().getByRole('checkbox').first().check()
    await button(form(), 'Add').click()
    await edit('Sections')
    await type(desk.page, 'A run on the wrong line loses', '3')
    await button(desk.page, 'Use everywhere').click()

    await edit('Connections')
    await button(desk.page, 'Confirm the turn of 1 into 2').click()
    await button(desk.page, 'Add connection').click()
    await pick(form(), 'At station', 'B')
    await pick(form(), 'Train that arrives', '11:10')
    await pick(form(), 'Train that waits', '12:12')
    await button(form(), 'Add').click()
    await expect
      .poll(async () => (await rowsOf(desk.page, 'Table of connections'))[0]?.slice(1, 5))
      .toEqual(['B', '2', '3', 'Change'])

    const saved = await desk.save()
    expect(saved.stations[1]).toMatchObject({
      tracks: [{}, { sections: ['A-B', 'B-C'] }],
      conflicts: [{ margin: 120 }],
    })
    expect(saved.sections.map(({ wrongLine }) => wrongLine.add)).toEqual([180, 180, 180])
    expect([saved.trains[0].inferred, saved.connections]).toEqual([
      undefined,
      [{ station: 'B', from: '2', to: '3', min: 300, cost: 6000 }],
    ])

    await edit('Trains')
    await button(desk.page, 'Remove train 3').click()
    await desk.page.getByText('Also removed: the connection from 2 to 3 at B').waitFor()
  })
})
