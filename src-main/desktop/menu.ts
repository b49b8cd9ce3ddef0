import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron'
import type { Command, Theme } from './api'
import type { Settings } from './settings'
import type { Workspace } from './workspace'

const IS_MAC = process.platform === 'darwin'
const SEPARATOR: Item = { type: 'separator' }
const THEMES: [Theme, string][] = [
  ['system', 'As the System'],
  ['light', 'Light'],
  ['dark', 'Dark'],
]

/** An item that sends a command has the command's name as its id. */
export function buildMenu(settings: Settings, workspace: Workspace): Menu {
  const { recentFiles, theme } = settings.values
  const item = (name: Command['name'], label: string, accelerator?: string): Item => ({
    id: name,
    label,
    accelerator,
    click: () => workspace.send({ name }),
  })
  const recent: Item[] = [
    ...recentFiles.map((file, index) => ({
      id: `recent-${index}`,
      label: file.replaceAll('&', '&&'),
      click: () => workspace.openFiles([file]),
    })),
    SEPARATOR,
    { id: 'clear-recent', label: 'Clear the List', click: () => settings.update({ recentFiles: [] }) },
  ]
  const themes = THEMES.map(([name, label]): Item => ({
    id: `theme-${name}`,
    label,
    type: 'radio',
    checked: theme === name,
    click: () => settings.update({ theme: name }),
  }))

  const file: Item[] = [
    item('new', '&New Project', 'CmdOrCtrl+N'),
    item('open', '&Open…', 'CmdOrCtrl+O'),
    { label: 'Open &Recent', enabled: recentFiles.length > 0, submenu: recent },
    item('open-example', 'Open the E&xample'),
    SEPARATOR,
    item('save', '&Save', 'CmdOrCtrl+S'),
    item('save-as', 'Save &As…', 'CmdOrCtrl+Shift+S'),
    SEPARATOR,
    item('import', '&Import…', 'CmdOrCtrl+I'),
    item('update-timetable', '&Update Timetable…'),
    item('export', '&Export…', 'CmdOrCtrl+E'),
    SEPARATOR,
    IS_MAC ? { role: 'close' } : { role: 'quit', accelerator: 'Ctrl+Q' },
  ]
  const edit: Item[] = [
    item('undo', '&Undo', 'CmdOrCtrl+Z'),
    item('redo', '&Redo', process.platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z'),
    SEPARATOR,
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    { role: 'selectAll' },
    SEPARATOR,
    item('find', '&Find a Train or Station', 'CmdOrCtrl+F'),
  ]
  const plan: Item[] = [
    item('add-train', 'Add an Extra &Train…', 'CmdOrCtrl+T'),
    item('add-maintenance', 'Add &Maintenance…', 'CmdOrCtrl+Shift+M'),
    item('add-delay', 'Add a &Delay…', 'CmdOrCtrl+D'),
    item('add-blockade', 'Add a &Blockade…', 'CmdOrCtrl+B'),
    item('add-restriction', 'Add a Restrictio&n…', 'CmdOrCtrl+L'),
    SEPARATOR,
    item('solve', '&Solve', 'CmdOrCtrl+Enter'),
    item('cancel-solve', '&Cancel the Solve', 'CmdOrCtrl+.'),
    item('accept', '&Accept the Revision'),
  ]
  const view: Item[] = [
    item('zoom-in', 'Zoom &In', 'CmdOrCtrl+='),
    item('zoom-out', 'Zoom &Out', 'CmdOrCtrl+-'),
    item('zoom-fit', 'Show &Everything', 'CmdOrCtrl+0'),
    SEPARATOR,
    item('previous-day', '&Previous Day', 'CmdOrCtrl+PageUp'),
    item('next-day', '&Next Day', 'CmdOrCtrl+PageDown'),
    SEPARATOR,
    { label: '&Theme', submenu: themes },
    { role: 'togglefullscreen' },
    ...(app.isPackaged ? [] : [{ role: 'toggleDevTools' } as const]),
  ]
  const menus: Item[] = [
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&Plan', submenu: plan },
    { label: '&View', submenu: view },
  ]
  return Menu.buildFromTemplate(
    IS_MAC
      ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }]
      : [...menus, { label: '&Help', submenu: [{ role: 'about' }] }],
  )
}
