// Drives the built app (`npm run build`) in real Electron. Plain JavaScript, so that benchmarks can use it too.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { _electron } from 'playwright-core'
import { findElectron } from '../../../scripts/find-electron.js'

const root = path.resolve(import.meta.dirname, '../../..')
const WAIT_MILLISECONDS = 60_000

/** Runs in the main process. A dialog with no answer waiting is cancelled. */
function stubDialogs({ dialog }) {
  const stub = (globalThis.dialogStub = { open: [], save: [], message: [], shown: [] })
  const answer = (kind, options) => {
    stub.shown.push({ kind, ...options })
    return stub[kind].shift()
  }
  dialog.showOpenDialog = async (_, options) => {
    const filePaths = answer('open', options) ?? []
    return { canceled: filePaths.length === 0, filePaths }
  }
  dialog.showSaveDialog = async (_, options) => {
    const filePath = answer('save', options) ?? ''
    return { canceled: filePath === '', filePath }
  }
  dialog.showMessageBox = async (_, options) => {
    const button = options.buttons.indexOf(answer('message', options))
    return { response: button >= 0 ? button : (options.cancelId ?? 0) }
  }
}

/**
 * Starts the app on the project `file`, or on the example, with settings of its own unless `userData` names a folder.
 * `size` is the page's `[width, height]`. `packaged` is the executable of a packaged app, to run in place of `out/`.
 */
export async function launchApp({ file, userData, size, packaged } = {}) {
  const { executable, obstacle } = findElectron()
  if (obstacle) throw new Error(`No window can open: ${obstacle}.`)
  const dataFolder = userData ?? fs.mkdtempSync(path.join(os.tmpdir(), 'railslot-settings-'))
  const electron = await _electron.launch({
    executablePath: packaged ?? executable,
    args: [...(packaged ? [] : [root]), `--user-data-dir=${dataFolder}`, '--disable-gpu', ...(file ? [file] : [])],
    // Chromium's sandbox does not run as root, nor in most containers.
    chromiumSandbox: false,
    colorScheme: null,
    timeout: WAIT_MILLISECONDS,
  })
  const child = electron.process()
  const exited = new Promise(resolve => child.once('exit', resolve))
  await electron.evaluate(stubDialogs)
  const page = await electron.firstWindow({ timeout: WAIT_MILLISECONDS })
  page.setDefaultTimeout(WAIT_MILLISECONDS)
  const errors = []
  page.on('pageerror', error => errors.push(error.message))
  page.on('console', message => message.type() === 'error' && errors.push(message.text()))
  const window = await electron.browserWindow(page)
  // The display's own pointer would come and go with the windows of other tests, and end a hover or upset a drag.
  await window.evaluate(window => window.setIgnoreMouseEvents(true))
  /** Messages between the two processes keep their order, so after a round trip each has heard all that the other sent. */
  const catchUp = () => window.evaluate(({ webContents }) => webContents.executeJavaScript('0'))
  const queue = (kind, value) =>
    electron.evaluate((_, [kind, value]) => globalThis.dialogStub[kind].push(value), [kind, value])

  const app = {
    electron,
    page,
    /** A handle on the `BrowserWindow`. */
    window,
    /** Settles when the process has gone. */
    exited,
    /** Whatever the page has thrown or logged as an error. */
    errors,
    /** Each answers the next native dialog of its kind. */
    answerOpen: (...paths) => queue('open', paths),
    answerSave: target => queue('save', target),
    answerQuestion: buttonLabel => queue('message', buttonLabel),
    /** Drops the answers that no question has taken. */
    forgetAnswers: () => electron.evaluate(() => void globalThis.dialogStub.message.splice(0)),
    /** The options of every native dialog so far. */
    dialogsShown: () => electron.evaluate(() => globalThis.dialogStub.shown),
    /** Clicks a native menu item, and waits until the page has its command. `id` names that, as `save` or `solve`. */
    async menu(id) {
      await electron.evaluate(({ Menu }, id) => void Menu.getApplicationMenu().getMenuItemById(id).click(), id)
      await catchUp()
    },
    /** It reflects every edit that the page has made by now. */
    title: () => catchUp().then(() => window.evaluate(window => window.getTitle())),
    resize: (width, height) => window.evaluate((window, size) => window.setContentSize(...size), [width, height]),
    /** Drops files on the window, as from a file manager. */
    async drop(...files) {
      const session = await page.context().newCDPSession(page)
      for (const type of ['dragEnter', 'dragOver', 'drop'])
        await session.send('Input.dispatchDragEvent', {
          type,
          x: 300,
          y: 300,
          data: { items: [], files, dragOperationsMask: 1 },
        })
      await session.detach()
    },
    /** Ends the app at once, with no question about unsaved work. */
    async close() {
      await electron.evaluate(({ app }) => app.exit()).catch(() => {})
      await exited
      if (!userData) fs.rmSync(dataFolder, { recursive: true, force: true, maxRetries: 5 })
    },
  }
  if (size) await app.resize(...size)
  return app
}
