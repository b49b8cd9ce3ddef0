import { expect, it } from 'vitest'
import { TRAIN_YAML } from '../../support/formats/railtoolkit-files'
import { railway, train } from '../../support/cases/tiny-railway'
import { deskSession } from '../support/desk-session'
import { button, field, pick, showTab, solve, type } from '../support/desk.js'
import { describeInWindow } from '../support/window'

function line() {
  const file = railway('Alby-Berg Berg-Dal', { trains: [train('101', 'Alby 10:00, Berg 10:10 10:12, Dal 10:20')] })
  Object.assign(file.sections[0], {
    speed: 100,
    speeds: [
      { km: 4, speed: 60 },
      { km: 5, speed: 120 },
    ],
  })
  Object.assign(file.sections[1], { speed: 120, gradients: [{ km: 2, gradient: 20 }] })
  return file
}

describeInWindow('running times', () => {
  const desk = deskSession()
  const form = () => desk.page.locator('form')
  const chart = scope => field(scope, 'Speed against distance')
  const edit = async name => {
    await showTab(desk.page, 'Edit')
    await field(desk.page, 'What to edit').getByText(name).click()
  }

  it('times an extra train by its locomotive and load, and says where it would stall', async () => {
    await desk.open(line())
    await desk.app.menu('add-train')
    await pick(form(), 'From', 'Alby')
    await pick(form(), 'To', 'Dal')
    await field(form(), 'Runs').selectOption('By its rolling stock')
    await field(form(), 'Locomotive or unit').selectOption('Diesel locomotive')
    await type(form(), 'Load (t)', '2500 t')
    expect(await form().getByRole('status').innerText()).toMatch(/with 2500 t would stall \d\.\d km after Berg/)

    await type(form(), 'Load (t)', '900')
    await type(form(), 'Supplement (%)', '7')
    await type(form(), 'Wished', '10:15')
    expect(await chart(form()).innerText()).toMatch(/20\.0 km at up to \d+ km\/h: .* with 7\s% supplement/)
    await chart(form()).locator('svg').hover()
    await chart(form())
      .getByText(/km\/h, limit/)
      .waitFor()
    await button(form(), 'Add request').click()
    expect((await desk.save()).requests).toMatchObject([{ traction: 'diesel-locomotive', load: 900, supplement: 7 }])

    expect(await solve(desk.page)).toMatch(/^Optimal/)
    await showTab(desk.page, 'Timetable')
    await desk.page.getByRole('group', { name: 'Trains', exact: true }).getByText('X1').click()
    await field(desk.page, 'Show its speed').check()
    expect(await chart(desk.page).innerText()).toContain('20.0 km')
    await showTab(desk.page, 'Policy')
  })

  it('imports rolling stock, gives it to a master train, and edits the limits of its line', async () => {
    await desk.open(line())
    await edit('Rolling stock')
    await desk.app.answerOpen(desk.scratch.write('goods.yaml', TRAIN_YAML))
    await button(desk.page, 'Import a railtoolkit file…').click()
    await type(desk.page, 'Speed (km/h) of Goods', '90')
    await button(desk.page, 'Copy a generic type').click()
    await desk.page.getByText('Diesel unit, 2 cars').click()
    await expect.poll(() => desk.page.getByLabel(/^Speed \(km\/h\) of /).count()).toBe(2)

    await edit('Sections')
    await type(desk.page, 'Speed (km/h) of Alby–Berg', '80')
    await button(desk.page, 'Add a gradient change').click()
    await type(desk.page, 'Gradient (‰) of gradient change 1', '-4,5')

    await edit('Trains')
    await desk.page.getByText('Rolling stock and speed').click()
    await field(desk.page, 'Locomotive or unit').selectOption('Goods')
    expect(await chart(desk.page).innerText()).toContain('20.0 km at up to 90 km/h')
    const { rollingStock, sections, trains } = await desk.save()
    expect(rollingStock[0]).toMatchObject({ id: 'goods', maxSpeed: 90, hauls: { load: 120 } })
    expect(sections[0]).toMatchObject({ speed: 80, gradients: [{ km: 5, gradient: -4.5 }] })
    expect(trains[0].traction).toBe('goods')
  })
})
