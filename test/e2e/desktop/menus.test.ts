import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect, it } from 'vitest'
import { wishProject } from '../../support/cases/extra-train'
import { deskSession } from '../support/desk-session'
import { button, field } from '../support/desk.js'
import { describeInWindow } from '../support/window'

describeInWindow('menus, shortcuts and the desktop', () => {
  const desk = deskSession()

  /** Unlike Playwright's key presses, these go on to the native menu. */
  const shortcut = (keyCode, ...modifiers) =>
    desk.app.window.evaluate(
      (window, key) => {
        window.focus()
        for (const type of ['keyDown', 'keyUp']) window.webContents.sendInputEvent({ type, ...key })
      },
      { keyCode, modifiers: [process.platform === 'darwin' ? 'meta' : 'control', ...modifiers] },
    )

  it('has native menus, in which no shortcut is used twice', async () => {
    const menus = await desk.app.electron.evaluate(({ Menu }) =>
      Menu.getApplicationMenu().items.map(({ label, submenu }) => ({
        label,
        shortcuts: submenu.items.flatMap(item => item.accelerator ?? []),
      })),
    )
    expect(menus.map(({ label }) => label)).toEqual(expect.arrayContaining(['&File', '&Edit', '&Plan', '&View']))
    const shortcuts = menus.flatMap(menu => menu.shortcuts)
    expect(shortcuts).toEqual([...new Set(shortcuts)])
  })

  it('undoes, solves, saves, exports and adds a train by their shortcuts', async () => {
    const { app, page } = desk
    await desk.open(wishProject())
    await button(page, 'Duplicate X').click()
    await expect.poll(app.title).toContain('•')
    await shortcut('Z')
    await expect.poll(app.title).not.toContain('•')

    await shortcut('Enter')
    await expect.poll(() => field(page, 'Solve status').innerText()).toMatch(/^Optimal/)
    await expect.poll(app.title).toContain('•')
    await shortcut('S')
    await expect.poll(app.title).not.toContain('•')

    await shortcut('E')
    await button(page.getByRole('dialog', { name: 'Export' }), 'Cancel').click()
    await shortcut('T')
    await button(page.locator('form', { hasText: 'Add request' }), 'Discard').click()
  })

  it('offers to import a dropped timetable', async () => {
    const table = 'train,station,arrival,departure\n7,Ashby,,10:00\n7,Burton,10:10,\n'
    await desk.app.drop(desk.scratch.write('times.csv', table))
    const dialog = desk.page.getByRole('dialog', { name: 'Import' })
    await expect.poll(() => field(dialog, 'What is imported').innerText()).toContain('1 train')
    await button(dialog, 'Cancel').click()
  })

  it('opens the file that a second copy of the app was started on, and that copy leaves', async () => {
    const file = desk.scratch.write('second.railslot', wishProject())
    const [executable, userData] = await desk.app.electron.evaluate(({ app }) => [
      process.execPath,
      app.getPath('userData'),
    ])
    const args = ['.', '--no-sandbox', '--disable-gpu', `--user-data-dir=${userData}`, file]
    const exited = once(spawn(executable, args, { stdio: 'ignore' }), 'exit')
    await expect.poll(desk.app.title).toBe('second.railslot – Railslot')
    expect(await exited).toEqual([0, null])
  })

  it('forgets recent files when asked', async () => {
    const latest = () =>
      desk.app.electron.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('recent-0')?.label)
    expect(await latest()).toBe(desk.scratch.path('second.railslot'))
    await desk.app.menu('clear-recent')
    expect(await latest()).toBeUndefined()
  })
})
