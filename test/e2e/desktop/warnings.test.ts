import fs from 'node:fs'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { wishProject } from '../../support/cases/extra-train'
import { readJson, scratchFolder } from '../../support/scratch'
import { button } from '../support/desk.js'
import { describeInWindow, launchApp } from '../support/window'

const scratch = scratchFolder()
const userData = scratch.path('settings')
const draft = scratch.path('settings', 'draft.railslot')
const settings = scratch.path('settings', 'settings.json')
const misspelt = scratch.write('misspelt.railslot', wishProject({ weigths: { shift: 9 } }))

describeInWindow('warnings in the window', () => {
  let app
  const warning = title => app.page.getByRole('alert').filter({ hasText: title })
  const dismiss = title => button(warning(title), 'Dismiss').click()
  const edit = () => button(app.page, 'Duplicate X').click()

  /** A folder in a file's place stops even root. */
  function obstruct(file) {
    fs.rmSync(file, { force: true })
    fs.mkdirSync(file)
  }

  beforeAll(async () => {
    fs.mkdirSync(userData)
    fs.writeFileSync(settings, '{"theme": "da')
    fs.writeFileSync(draft, '{"format": "railslot", "ver')
    app = await launchApp({ file: misspelt, userData, size: [1366, 768] })
  })
  afterAll(() => app.close())

  it('say that the settings were damaged', async () => {
    expect(await warning('The settings could not be read').innerText()).toContain(`${settings}: is damaged`)
    await dismiss('The settings could not be read')
  })

  it('name a misspelt field, which a save keeps, until another project opens', async () => {
    expect(await warning('look misspelt').innerText()).toMatch(/weigths: .* Did you mean "weights"\?/)
    await edit()
    await app.menu('save')
    await expect.poll(() => readJson(misspelt).requests.length).toBe(2)
    expect(readJson(misspelt).weigths).toEqual({ shift: 9 })
    await expect.poll(app.title).toBe('misspelt.railslot – Railslot')
    await app.answerOpen(scratch.write('clean.railslot', wishProject()))
    await app.menu('open')
    await expect.poll(app.title).toBe('clean.railslot – Railslot')
    expect(await app.page.getByRole('alert').count()).toBe(0)
  })

  it('say that the draft cannot be written, until it can', async () => {
    obstruct(draft)
    await edit()
    const text = await warning('Unsaved work is not protected').innerText()
    expect(text).toContain(`${draft}: cannot be written: it is a folder`)
    expect(text).toContain('save often')
    fs.rmdirSync(draft)
    await edit()
    await warning('Unsaved work is not protected').waitFor({ state: 'detached' })
    await expect.poll(() => readJson(draft).requests.length).toBe(3)
  })

  it('say that the settings cannot be written, until they can', async () => {
    obstruct(settings)
    await app.menu('theme-dark')
    expect(await warning('The settings are not being saved').innerText()).toContain('it is a folder')
    fs.rmdirSync(settings)
    await app.menu('theme-light')
    await warning('The settings are not being saved').waitFor({ state: 'detached' })
    expect(app.errors).toEqual([])
  })

  it('do not come back at every edit once they are dismissed, nor keep the window from closing', async () => {
    obstruct(draft)
    await edit()
    await dismiss('Unsaved work is not protected')
    // Each try removes this file first, and begins when the one before has ended.
    for (let tries = 0; tries < 2; tries++) {
      const origin = scratch.write('settings/draft-origin.json', {})
      await edit()
      await expect.poll(() => fs.existsSync(origin)).toBe(false)
    }
    expect(await app.page.getByRole('alert').count()).toBe(0)
    await app.answerQuestion('Don’t Save')
    await app.window.evaluate(window => void setImmediate(() => window.close()))
    expect(await app.exited).toBe(0)
  })

  it('have set the damaged draft aside, whole', () => {
    const aside = fs.readdirSync(userData).filter(name => name.startsWith('unreadable-draft-'))
    expect(aside.map(name => fs.readFileSync(scratch.path('settings', name), 'utf8'))).toEqual([
      '{"format": "railslot", "ver',
    ])
  })
})
