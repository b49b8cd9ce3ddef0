import fs from 'node:fs'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { wishProject } from '../../support/cases/extra-train'
import { train } from '../../support/cases/tiny-railway'
import { readJson, scratchFolder } from '../../support/scratch'
import { describeInWindow, launchApp } from '../support/window'

const scratch = scratchFolder()
const userData = scratch.path('settings')
const draft = scratch.path('settings', 'draft.railslot')

const project = wishProject({ name: 'First', fromTheFuture: { kept: [1] } })
project.trains[0].calls[0].platformNote = 'kept too'
const first = scratch.write('first.railslot', project)
const second = scratch.write('second.json', wishProject({ name: 'Second' }))

describeInWindow('a project as a document', () => {
  let app
  const expectTitle = title => expect.poll(app.title).toBe(`${title} – Railslot`)
  const lastDialog = async () => (await app.dialogsShown()).at(-1)
  const requestsIn = file => readJson(file).requests.length
  const closeWindow = () => app.window.evaluate(window => void setImmediate(() => window.close()))

  async function edit(name) {
    await app.page.getByRole('button', { name: 'Duplicate X', exact: true }).click()
    await expectTitle(`• ${name}`)
  }

  async function expectAlert(...words) {
    const alert = app.page.getByRole('alert').filter({ hasText: words[0] })
    const text = await alert.innerText()
    for (const word of words) expect(text).toContain(word)
    expect(text).not.toMatch(/\.js:\d/)
    await alert.getByRole('button', { name: 'Dismiss' }).click()
  }

  beforeAll(async () => void (app = await launchApp({ file: first, userData })))
  afterAll(() => app.close())

  it('opens the path given, marks an edit, and saves it with the fields that it does not know', async () => {
    await expectTitle('first.railslot')
    await edit('first.railslot')
    await app.menu('save')
    await expectTitle('first.railslot')
    expect(requestsIn(first)).toBe(2)
    expect(readJson(first)).toMatchObject({ fromTheFuture: { kept: [1] }, trains: project.trains })
  })

  it('takes a second Save during the first for its own, not for someone else’s', async () => {
    const json = fs.readFileSync(first, 'utf8')
    const saveTwice = json =>
      Promise.all([json.replace('First', 'Older'), json].map(text => window.railslot.saveProject(text, 'same')))
    expect(await app.page.evaluate(saveTwice, json)).toEqual(Array(2).fill({ ok: true, value: 'first.railslot' }))
    expect([readJson(first).name, await app.dialogsShown()]).toEqual(['First', []])
  })

  it('asks before overwriting what someone else has changed', async () => {
    await edit('first.railslot')
    scratch.write('first.railslot', wishProject({ name: 'Changed by a colleague' }))
    await app.answerQuestion('Save As…')
    await app.answerSave(scratch.path('mine.railslot'))
    await app.menu('save')
    await expectTitle('mine.railslot')
    expect((await app.dialogsShown()).at(-2).message).toContain('“first.railslot” has been changed on disk')
    expect(readJson(first).name).toBe('Changed by a colleague')
    expect(requestsIn(scratch.path('mine.railslot'))).toBe(3)
  })

  it('says why a save failed, and stays unsaved', async () => {
    await edit('mine.railslot')
    await app.answerSave(scratch.path('gone', 'lost.railslot'))
    await app.menu('save-as')
    await expectAlert('lost.railslot', 'no such file or folder')
    await expectTitle('• mine.railslot')
  })

  it('asks before a dropped project replaces unsaved work', async () => {
    await app.answerQuestion('Cancel')
    await app.drop(second)
    await expect.poll(async () => (await lastDialog()).message).toBe('Save the changes to “mine.railslot”?')
    await expectTitle('• mine.railslot')
    await app.answerQuestion('Don’t Save')
    await app.drop(second)
    await expectTitle('second.json')
    await expect.poll(() => fs.existsSync(draft)).toBe(false)
  })

  it('names the file, the train and the cause of a broken project, and keeps the one that is open', async () => {
    await app.answerOpen(scratch.write('broken.json', wishProject({ trains: [train('77', 'A 10:00, Q 10:10')] })))
    await app.menu('open')
    await expectAlert('broken.json', 'train 77', 'Q')
    await expectTitle('second.json')
  })

  it('lists recent files, the latest first', async () => {
    await app.menu('recent-1')
    await expectTitle('mine.railslot')
  })

  it('recovers unsaved work after its page has crashed', async () => {
    await edit('mine.railslot')
    await expect.poll(() => fs.existsSync(draft) && requestsIn(draft)).toBe(4)
    await expect.poll(() => fs.existsSync(scratch.path('settings', 'draft-origin.json'))).toBe(true)
    const notice = await app.window.evaluate(async ({ webContents }) => {
      const reloaded = new Promise(resolve => webContents.once('did-finish-load', resolve))
      process.kill(webContents.getOSProcessId(), 'SIGKILL')
      await reloaded
      return webContents.executeJavaScript(`new Promise(function look(found) {
        const notice = document.querySelector('.notice')
        notice ? found(notice.innerText) : setTimeout(look, 50, found)
      })`)
    })
    expect(notice).toContain('Unsaved work was recovered')
  })

  it('recovers unsaved work after the app is killed, and still knows its file', async () => {
    app.electron.process().kill('SIGKILL')
    await app.exited
    app = await launchApp({ userData })
    await app.page.getByText('Unsaved work was recovered').waitFor()
    await expectTitle('• mine.railslot')
  })

  it('stays open on Cancel, and on Save saves before it closes', async () => {
    await app.answerQuestion('Cancel')
    await closeWindow()
    await expect.poll(async () => (await lastDialog())?.message).toContain('Save the changes')
    await app.menu('theme-dark')
    await app.window.evaluate(window => window.setSize(1111, 666))
    await app.answerQuestion('Save')
    await closeWindow()
    await app.exited
    expect(requestsIn(scratch.path('mine.railslot'))).toBe(4)
    expect(fs.existsSync(draft)).toBe(false)
  })

  it('starts next on the example, with the window and the theme as they were', async () => {
    app = await launchApp({ userData })
    await expect.poll(app.title).toContain('(generated timetable)')
    expect(await app.window.evaluate(window => window.getSize())).toEqual([1111, 666])
    expect(await app.page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches)).toBe(true)
  })
})
