import { app, Menu, nativeTheme, session } from 'electron'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import * as z from 'zod'
import { answerCalls } from './calls'
import { Draft } from './document/draft'
import { projectArgument } from './launch-arguments'
import { buildMenu } from './menu'
import { filesOf, lockApp, lockSession, PAGE_URL } from './security'
import { Settings } from './settings'
import { Troubles } from './troubles'
import { createWindow } from './window'
import { Workspace } from './workspace'

const buildFolder = path.dirname(path.dirname(fileURLToPath(import.meta.url)))

let givenPath = projectArgument(process.argv, process.cwd(), !process.defaultApp)
let started: Workspace | undefined

function start(): Workspace {
  const troubles = new Troubles()
  const settings = new Settings(app.getPath('userData'), troubles)
  nativeTheme.themeSource = settings.values.theme
  lockSession(session.defaultSession, filesOf(path.join(buildFolder, 'renderer')))
  const window = createWindow(settings, buildFolder)
  const workspace = new Workspace(window, settings, new Draft(app.getPath('userData'), troubles), troubles, givenPath)
  answerCalls(window.webContents, workspace.handlers)
  void window.loadURL(PAGE_URL)

  settings.onChange = () => {
    nativeTheme.themeSource = settings.values.theme
    Menu.setApplicationMenu(buildMenu(settings, workspace))
  }
  settings.onChange()
  app.setAboutPanelOptions({
    applicationName: 'Railslot',
    applicationVersion: app.getVersion(),
    copyright: 'MIT licence',
  })

  app.on('second-instance', (_event, _argv, _folder, data) => {
    if (window.isMinimized()) window.restore()
    window.focus()
    const other = z.object({ givenPath: z.string() }).safeParse(data)
    if (other.success) workspace.openFiles([other.data.givenPath])
  })
  // Quitting waits until the window's place is on disk.
  app.once('will-quit', event => {
    event.preventDefault()
    void settings.written.then(() => app.exit())
  })
  window.on('closed', () => app.quit())
  return workspace
}

// One instance owns the draft and the settings. A second hands over its file and leaves.
if (app.requestSingleInstanceLock({ givenPath })) {
  lockApp()
  // How macOS hands over a file, at launch or later.
  app.on('open-file', (event, file) => {
    event.preventDefault()
    if (started) started.openFiles([file])
    else givenPath = file
  })
  void app.whenReady().then(() => (started = start()))
} else app.quit()
