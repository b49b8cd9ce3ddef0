import fs from 'node:fs'
import { beforeEach, expect, it } from 'vitest'
import { eventfulDay, MARKUP_ID } from '../../support/cases/eventful-day'
import { deskSession } from '../support/desk-session'
import { button, field, type } from '../support/desk.js'
import { describeInWindow } from '../support/window'

/** In whole millimetres. */
function pageSizeOf(pdf) {
  const [, ...points] = pdf.match(/\/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/)
  return points.map(length => Math.round((length * 25.4) / 72))
}

describeInWindow('exporting pictures and the notice', () => {
  const desk = deskSession()
  const dialog = () => desk.page.getByRole('dialog')
  beforeEach(() => desk.open(eventfulDay().file))

  async function choose(what, fileType, paper) {
    await button(desk.page, 'Export…').click()
    await dialog().getByRole('radio', { name: what }).check()
    await field(dialog(), 'File type').selectOption(fileType)
    if (paper) await field(dialog(), 'Paper').selectOption(paper)
  }

  async function saved(name) {
    await desk.app.answerSave(desk.scratch.path(name))
    await button(dialog(), 'Export').click()
    await dialog().waitFor({ state: 'detached' })
    return fs.readFileSync(desk.scratch.path(name))
  }

  it('previews the diagram, refuses hours that run backwards, and saves it as SVG', async () => {
    await choose('Time–distance diagram', 'SVG', 'A4')
    await type(dialog(), 'From', '9')
    await type(dialog(), 'Until', '8')
    await dialog().getByRole('alert').getByText('08:00 is not after 09:00').waitFor()
    await type(dialog(), 'Until', '1230')
    await dialog().getByRole('img', { name: 'Preview' }).waitFor()

    const svg = (await saved('diagram.svg')).toString()
    const texts = await desk.page.evaluate(
      svg =>
        [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text')].map(
          text => text.textContent,
        ),
      svg,
    )
    expect(texts).toEqual(expect.arrayContaining(['Eventful day · 2026-03-02 · 09:00–12:30', 'X1', MARKUP_ID]))
  })

  it('saves the diagram as one page of vector PDF on A3', async () => {
    await choose('Time–distance diagram', 'PDF', 'A3')
    const pdf = (await saved('diagram.pdf')).toString('latin1')
    expect(pageSizeOf(pdf)).toEqual([420, 297])
    expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(1)
    expect(pdf).toContain('/Type /Font')
    expect(pdf).not.toContain('/Subtype /Image')
  })

  it('saves the occupancy as a PNG of A4 at 300 dots an inch', async () => {
    await choose('Track occupancy', 'PNG', 'A4')
    const png = await saved('occupancy.png')
    expect(png.toString('latin1', 1, 4)).toBe('PNG')
    expect([16, 20].map(at => Math.round((png.readUInt32BE(at) / 300) * 25.4))).toEqual([297, 210])
    // A blank sheet packs into much less.
    expect(png.length).toBeGreaterThan(200_000)
  })

  it('previews the notice, and saves it as HTML and as an upright PDF', async () => {
    await choose('Revision notice', 'HTML')
    await dialog().frameLocator('iframe').getByRole('heading', { name: 'Turns' }).waitFor()
    expect((await saved('notice.html')).toString()).toContain('<h2>Extra trains</h2>')
    await choose('Revision notice', 'PDF', 'A4')
    const pdf = (await saved('notice.pdf')).toString('latin1')
    expect(pageSizeOf(pdf)).toEqual([210, 297])
    expect(pdf.match(/\/Type \/Page\b/g).length).toBeGreaterThan(1)
  })
})
