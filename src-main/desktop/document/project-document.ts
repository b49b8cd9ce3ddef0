import path from 'node:path'
import examplePath from '../../../resources/examples/karlskrona-malmo.railslot?asset'
import type { OpenedProject } from '../api'
import type { Dialogs } from '../dialogs'
import { failureOf } from '../failure'
import type { Settings } from '../settings'
import type { Draft, Origin } from './draft'
import { oneAtATime } from './one-at-a-time'
import { loadProject, stampOf, storeProject } from './project-storage'

/** The main process's side of the project in the window: its file, and whether it has unsaved work. */
export class ProjectDocument {
  name = 'Untitled'
  dirty = false
  origin: Origin | undefined
  /** A save that overtook another could leave the older project in the file, or take that one for a colleague's. */
  private readonly inTurn = oneAtATime()

  constructor(
    private readonly draft: Draft,
    private readonly settings: Settings,
    private readonly dialogs: Dialogs,
  ) {}

  async open(file: string): Promise<OpenedProject> {
    const stamp = await stampOf(file)
    const json = await loadProject(file)
    this.belongTo({ path: file, stamp })
    return { json, fileName: path.basename(file), recovered: false }
  }

  async openExample(): Promise<OpenedProject> {
    const json = await loadProject(examplePath, { isExample: true })
    this.detach()
    return { json, recovered: false }
  }

  /** The unsaved work of a run that was killed, if there is any. */
  async recover(): Promise<OpenedProject | undefined> {
    if ((await stampOf(this.draft.file)) === undefined) return undefined
    try {
      const json = await loadProject(this.draft.file)
      this.origin = await this.draft.origin()
      return { json, fileName: this.origin && path.basename(this.origin.path), recovered: true }
    } catch (error) {
      const whereabouts = await this.draft.setAside().then(
        aside => `It is kept as ${aside}`,
        () => 'It could not be set aside either. To keep it, copy it elsewhere before you edit anything.',
      )
      void this.dialogs.tell(
        'Unsaved work was found, but it does not open.',
        `${failureOf(error).message}\n\n${whereabouts}`,
      )
      return undefined
    }
  }

  detach(): void {
    this.origin = undefined
  }

  /** Gives the file's name, or nothing if the user thought better of it. */
  save(json: string, where: 'same' | 'ask'): Promise<string | undefined> {
    return this.inTurn(async () => {
      const file = await this.target(where)
      if (file === undefined) return undefined
      await storeProject(file, json)
      this.belongTo({ path: file, stamp: await stampOf(file) })
      return path.basename(file)
    })
  }

  async setDirty(dirty: boolean): Promise<void> {
    const wasDirty = this.dirty
    this.dirty = dirty
    if (wasDirty && !dirty) await this.draft.clear()
  }

  async keepDraft(json: string): Promise<void> {
    // A draft may arrive just after the save that made it needless.
    if (this.dirty) await this.draft.keep(json, this.origin)
  }

  private async target(where: 'same' | 'ask'): Promise<string | undefined> {
    const { origin } = this
    if (origin && where === 'same') {
      const stamp = await stampOf(origin.path)
      if (stamp === undefined || stamp === origin.stamp) return origin.path
      const answer = await this.dialogs.askAboutChangedFile(origin.path)
      if (answer !== 'elsewhere') return answer === 'overwrite' ? origin.path : undefined
    }
    return this.dialogs.chooseToWrite(`${origin ? path.parse(origin.path).name : this.name}.railslot`)
  }

  private belongTo(origin: Origin): void {
    this.origin = origin
    this.dialogs.folder = path.dirname(origin.path)
    this.settings.addRecentFile(origin.path)
  }
}
