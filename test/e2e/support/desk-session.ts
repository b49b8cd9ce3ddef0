import { statSync } from 'node:fs'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { readJson, scratchFolder } from '../../support/scratch'
import { launchApp } from './window'

/** One launch for a suite, in which each test opens a project of its own. The page must never throw. */
export function deskSession() {
  const scratch = scratchFolder()
  let count = 0
  let current

  const desk = {
    scratch,
    app: undefined,
    page: undefined,
    /** The path of the project that is open. */
    file: () => current,

    /** Gives the project as it is in the file afterwards. */
    async save() {
      // With nothing edited the title would not tell, so wait for the new file, which is renamed over the old one.
      const { ino } = statSync(current)
      await desk.app.menu('save')
      await expect.poll(() => statSync(current).ino).not.toBe(ino)
      await expect.poll(desk.app.title).not.toContain('•')
      return readJson(current)
    },

    async saveAs() {
      current = scratch.path(`project-${++count}.railslot`)
      await desk.app.answerSave(current)
      await desk.app.menu('save-as')
      await expect.poll(desk.app.title).toBe(`project-${count}.railslot – Railslot`)
      return readJson(current)
    },

    async open(project) {
      current = scratch.write(`project-${++count}.railslot`, project)
      // A solve that is still running may leave unsaved work at any moment.
      await desk.app.answerQuestion('Don’t Save')
      await desk.app.answerOpen(current)
      await desk.app.menu('open')
      await expect.poll(desk.app.title).toContain(`project-${count}.railslot – Railslot`)
      await desk.app.forgetAnswers()
    },
  }

  beforeAll(async () => {
    desk.app = await launchApp({ size: [1366, 768] })
    desk.page = desk.app.page
    // Every click would otherwise wait for a menu or a dialog to come to rest.
    await desk.page.emulateMedia({ reducedMotion: 'reduce' })
    await desk.page.getByRole('tab', { name: 'Requests' }).waitFor()
  })
  afterEach(() => expect(desk.app.errors.splice(0)).toEqual([]))
  afterAll(() => desk.app.close())
  return desk
}
