import type { BrowserWindow } from 'electron'
import path from 'node:path'
import { writeAtomically } from '../formats/io/disk'
import type { Command, OpenedProject } from './api'
import type { Handlers } from './calls'
import { CHANNELS } from './channels'
import { Dialogs, PROJECT_EXTENSIONS } from './dialogs'
import type { Draft } from './document/draft'
import { ProjectDocument } from './document/project-document'
import { grant, grantedPath, type Grants } from './grants'
import { HeldTexts } from './held-texts'
import { printToPdf } from './pdf'
import type { Settings } from './settings'
import type { Troubles } from './troubles'
import { WindowJobs } from './window-jobs'

const isProjectPath = (file: string): boolean => PROJECT_EXTENSIONS.includes(path.extname(file).slice(1).toLowerCase())

/** One window with its project, its chosen files and its jobs. It answers the window's calls. */
export class Workspace {
  private readonly grants: Grants = new Map()
  private readonly jobs = new WindowJobs(this.grants, progress => this.post(CHANNELS.jobProgress, progress))
  private readonly texts = new HeldTexts()
  private readonly dialogs: Dialogs
  private readonly document: ProjectDocument
  /** Being read while the page loads. */
  private firstProject: Promise<OpenedProject> | undefined
  /** Commands wait here until the page shows a project. */
  private heldCommands: Command[] | undefined = []

  constructor(
    private readonly window: BrowserWindow,
    private readonly settings: Settings,
    draft: Draft,
    private readonly troubles: Troubles,
    givenPath: string | undefined,
  ) {
    this.dialogs = new Dialogs(window)
    this.document = new ProjectDocument(draft, settings, this.dialogs)
    this.firstProject = this.findFirstProject(givenPath)
    // Its failure is reported when the page asks for it.
    this.firstProject.catch(() => {})

    window.on('close', event => {
      if (!this.document.dirty) return
      event.preventDefault()
      void this.askBeforeClosing()
    })
    window.webContents.on('render-process-gone', (_, { reason }) => {
      this.jobs.abandonAll()
      // The new page starts clean, and then recovers the draft.
      this.document.dirty = false
      if (reason === 'crashed' || reason === 'oom' || reason === 'killed') window.webContents.reload()
      else if (reason !== 'clean-exit')
        void this.dialogs.tell(
          `The window has stopped (${reason}).`,
          'Close Railslot and start it again. It will open the recovery draft, if there is one.',
        )
    })
  }

  send(command: Command): void {
    if (this.heldCommands) this.heldCommands.push(command)
    else this.post(CHANNELS.command, command)
  }

  /** Opens a project, or offers to import anything else. */
  openFiles(paths: string[]): void {
    const files = paths.map(file => grant(this.grants, file, 'read'))
    const isProject = isProjectPath(paths[0]) || this.settings.values.recentFiles.includes(paths[0])
    this.send(isProject ? { name: 'open', file: files[0] } : { name: 'import', files })
  }

  readonly handlers: Handlers = {
    openFirstProject: () => {
      this.troubles.tellTo(trouble => this.post(CHANNELS.trouble, trouble))
      const opening = this.firstProject ?? this.findFirstProject(this.document.origin?.path)
      this.firstProject = undefined
      opening.catch(() => this.releaseCommands())
      return opening
    },
    openProject: async handle => {
      const [file] = handle ? [grantedPath(this.grants, handle, 'read')] : await this.dialogs.chooseToRead('project')
      return file === undefined ? undefined : this.document.open(file)
    },
    openExample: () => this.document.openExample(),
    detachProject: () => this.document.detach(),
    holdText: (name, text) => this.texts.hold(name, text),
    saveProject: (json, where) => this.document.save(this.texts.join(json), where),
    showState: ({ name, dirty }) => this.showState(name, dirty),
    keepDraft: json => this.document.keepDraft(this.texts.join(json)),
    askAboutUnsaved: () => this.dialogs.askAboutUnsaved(this.document.name),
    closeWindow: () => this.closeWithoutAsking(),
    setTheme: theme => this.settings.update({ theme }),

    chooseFiles: async purpose =>
      (await this.dialogs.chooseToRead(purpose)).map(file => grant(this.grants, file, 'read')),
    chooseTarget: async suggestedName => {
      const file = await this.dialogs.chooseToWrite(suggestedName)
      return file === undefined ? undefined : grant(this.grants, file, 'write')
    },
    writeBytes: (handle, bytes) => writeAtomically(grantedPath(this.grants, handle, 'write'), bytes),
    writePdf: async (handle, page) =>
      writeAtomically(grantedPath(this.grants, handle, 'write'), await printToPdf(page)),
    dropFiles: paths => this.openFiles(paths),

    runJob: (id, name, inputJson) => this.jobs.run(id, name, this.texts.join(inputJson)),
    tellJob: (id, json) => this.jobs.tell(id, json),
    cancelJob: id => this.jobs.cancel(id),
  }

  private async findFirstProject(givenPath: string | undefined): Promise<OpenedProject> {
    const recovered = await this.document.recover()
    if (givenPath === undefined) return recovered ?? this.document.openExample()
    if (!recovered) return this.document.open(givenPath)
    // Opening it will ask what is to become of the recovered work.
    if (givenPath !== this.document.origin?.path) this.openFiles([givenPath])
    return recovered
  }

  private async showState(name: string, dirty: boolean): Promise<void> {
    this.document.name = name
    this.window.setTitle(`${dirty ? '• ' : ''}${name} – Railslot`)
    this.window.setDocumentEdited(dirty)
    this.window.setRepresentedFilename(this.document.origin?.path ?? '')
    this.releaseCommands()
    await this.document.setDirty(dirty)
  }

  private releaseCommands(): void {
    const held = this.heldCommands
    this.heldCommands = undefined
    held?.forEach(command => this.send(command))
  }

  private async askBeforeClosing(): Promise<void> {
    const answer = await this.dialogs.askAboutUnsaved(this.document.name)
    if (answer === 'save') this.send({ name: 'save-and-close' })
    if (answer === 'discard') await this.closeWithoutAsking()
  }

  private async closeWithoutAsking(): Promise<void> {
    await this.document.setDirty(false)
    this.window.close()
  }

  private post(channel: string, payload: unknown): void {
    if (!this.window.isDestroyed()) this.window.webContents.send(channel, payload)
  }
}
