import { dialog, type BrowserWindow, type FileFilter, type OpenDialogOptions } from 'electron'
import path from 'node:path'
import type { ReadPurpose } from './api'

export const PROJECT_EXTENSIONS = ['railslot', 'json']

const ALL_FILES: FileFilter = { name: 'All files', extensions: ['*'] }
const PROJECTS: FileFilter = { name: 'Railslot projects', extensions: PROJECT_EXTENSIONS }
const MAP_EXTENSIONS = ['osm', 'pbf', 'geojson', 'json']
const TABLE_EXTENSIONS = ['csv', 'tsv', 'txt', 'xlsx']

const OPEN_DIALOGS: Record<ReadPurpose | 'project', OpenDialogOptions> = {
  project: { title: 'Open a project', properties: ['openFile'], filters: [PROJECTS, ALL_FILES] },
  feed: {
    title: 'The GTFS feed that was imported',
    properties: ['openFile'],
    filters: [{ name: 'GTFS feeds', extensions: ['zip'] }, ALL_FILES],
  },
  timetable: {
    title: 'Import a timetable',
    properties: ['openFile', 'multiSelections'],
    filters: [
      {
        name: 'Timetables and maps',
        extensions: [...TABLE_EXTENSIONS, ...MAP_EXTENSIONS, 'zip', 'xml', 'railml', 'cif', 'mca', 'gz'],
      },
      ALL_FILES,
    ],
  },
  map: {
    title: 'Add a map',
    properties: ['openFile', 'multiSelections'],
    filters: [{ name: 'OpenStreetMap', extensions: MAP_EXTENSIONS }, ALL_FILES],
  },
  'timetable-folder': { title: 'Import a GTFS folder', properties: ['openDirectory'] },
  table: {
    title: 'Choose a table',
    properties: ['openFile'],
    filters: [{ name: 'Tables', extensions: TABLE_EXTENSIONS }, ALL_FILES],
  },
  'rolling-stock': {
    title: 'Import rolling stock',
    properties: ['openFile'],
    filters: [{ name: 'railtoolkit files', extensions: ['yaml', 'yml', 'json'] }, ALL_FILES],
  },
  reports: {
    title: 'Choose a file of reports',
    properties: ['openFile'],
    filters: [{ name: 'Reports', extensions: ['csv', 'jsonl', 'ndjson', 'txt'] }, ALL_FILES],
  },
}

/** The native dialogs of one window. */
export class Dialogs {
  /** Where the last choice was made, which is where the next most likely is. */
  folder = ''

  constructor(private readonly window: BrowserWindow) {}

  async chooseToRead(purpose: ReadPurpose | 'project'): Promise<string[]> {
    const options = { ...OPEN_DIALOGS[purpose], defaultPath: this.folder || undefined }
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, options)
    if (canceled) return []
    this.folder = path.dirname(filePaths[0])
    return filePaths
  }

  async chooseToWrite(suggestedName: string): Promise<string | undefined> {
    const name = suggestedName.replace(/[\\/:*?"<>|\p{Cc}]/gu, '-')
    const extension = path.extname(name).slice(1)
    const filter = extension === 'railslot' ? PROJECTS : { name: extension.toUpperCase(), extensions: [extension] }
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: path.join(this.folder, name),
      filters: [filter, ALL_FILES],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    })
    if (canceled) return undefined
    this.folder = path.dirname(filePath)
    return filePath
  }

  askAboutUnsaved(name: string): Promise<'save' | 'discard' | 'cancel'> {
    return this.ask(`Save the changes to “${name}”?`, 'They will be lost if you do not save them.', [
      ['save', 'Save'],
      ['discard', 'Don’t Save'],
      ['cancel', 'Cancel'],
    ])
  }

  askAboutChangedFile(file: string): Promise<'elsewhere' | 'overwrite' | 'cancel'> {
    const message = `“${path.basename(file)}” has been changed on disk since you opened it.`
    return this.ask(message, 'If you overwrite it, those changes will be lost.', [
      ['elsewhere', 'Save As…'],
      ['overwrite', 'Overwrite'],
      ['cancel', 'Cancel'],
    ])
  }

  async tell(message: string, detail: string): Promise<void> {
    await dialog.showMessageBox(this.window, { type: 'info', message, detail, buttons: ['OK'] })
  }

  /** Enter gives the first answer and Escape the last. */
  private async ask<Answer extends string>(
    message: string,
    detail: string,
    answers: [Answer, string][],
  ): Promise<Answer> {
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'warning',
      message,
      detail,
      buttons: answers.map(([, label]) => label),
      defaultId: 0,
      cancelId: answers.length - 1,
      noLink: true,
    })
    return answers[response][0]
  }
}
