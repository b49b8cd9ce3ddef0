import { BrowserWindow, nativeTheme, screen, type Rectangle } from 'electron'
import path from 'node:path'
import icon from '../../resources/icon.png?asset'
import { LOCKED_PREFERENCES } from './security'
import type { Settings } from './settings'

const FIRST_SIZE = { width: 1600, height: 1000 }
const LEAST_SIZE = { minWidth: 960, minHeight: 600 }

/** Where it was, unless that screen has gone. */
function placement(remembered: Rectangle | undefined): Partial<Rectangle> {
  if (remembered) {
    const area = screen.getDisplayMatching(remembered).workArea
    const overlapsAcross = remembered.x < area.x + area.width && remembered.x + remembered.width > area.x
    const overlapsDown = remembered.y < area.y + area.height && remembered.y + remembered.height > area.y
    if (overlapsAcross && overlapsDown) return remembered
  }
  const { width, height } = screen.getPrimaryDisplay().workAreaSize
  return { width: Math.min(FIRST_SIZE.width, width), height: Math.min(FIRST_SIZE.height, height) }
}

export function createWindow(settings: Settings, buildFolder: string): BrowserWindow {
  const window = new BrowserWindow({
    ...placement(settings.values.bounds),
    ...LEAST_SIZE,
    title: 'Railslot',
    icon,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#18181c' : '#ffffff',
    webPreferences: { ...LOCKED_PREFERENCES, preload: path.join(buildFolder, 'preload', 'preload.cjs') },
  })
  if (settings.values.maximized) window.maximize()
  window.on('page-title-updated', event => event.preventDefault())
  window.on('close', () => settings.update({ bounds: window.getNormalBounds(), maximized: window.isMaximized() }))
  return window
}
