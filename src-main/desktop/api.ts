// The one interface between the window and the main process: `window.railslot`. This file holds types only.
// Projects and job data cross as JSON text, which costs a fraction of a copy made object by object.
import type { InputFault } from '../railway/input-error'
import type { JobName } from './jobs/runner/job-table'

export type { JobInput, JobMessage, JobName, JobOutput, JobProgress } from './jobs/runner/job-table'

export interface Failure {
  /** `input`: the user can mend it. `cancelled`: a job was ended before it answered. `internal`: our fault. */
  kind: 'input' | 'cancelled' | 'internal'
  /** For the user. Never a stack trace. */
  message: string
  faults?: readonly InputFault[]
}

/** Failures cross as values. */
export type Outcome<Value> = { ok: true; value: Value } | { ok: false; failure: Failure }

/** JSON, whole or in parts, of which some were sent ahead through `holdText`. */
export type JsonText = string | (string | { held: string })[]

/** A file or folder that the user chose. The window knows it by its handle and never by its path. */
export interface ChosenFile {
  handle: string
  name: string
}

export interface OpenedProject {
  /** The output of the `open` job: a `ProjectFile` that has passed `readProject`, and its warnings. */
  json: string
  /** Absent for a project that has no file of its own yet, such as the example. */
  fileName?: string
  /** Unsaved work from a run that was killed. It starts dirty. */
  recovered: boolean
}

/** A failure in the background, such as of the recovery draft. It comes again without `detail` when it is over. */
export interface Trouble {
  title: string
  detail?: string
}

export type ReadPurpose = 'timetable' | 'timetable-folder' | 'feed' | 'map' | 'table' | 'reports' | 'rolling-stock'
export type Theme = 'system' | 'light' | 'dark'

export interface PdfPage {
  /** A whole HTML page or an SVG picture. It is printed without scripts or network. */
  markup: string
  paper: 'A4' | 'A3'
  landscape: boolean
}

export type PlainCommandName =
  | 'new'
  | 'open-example'
  | 'save'
  | 'save-as'
  /** The user answered "Save" on closing the window: save, and if that worked call `closeWindow`. */
  | 'save-and-close'
  | 'update-timetable'
  | 'export'
  | 'undo'
  | 'redo'
  | 'find'
  | 'add-train'
  | 'add-maintenance'
  | 'add-delay'
  | 'add-blockade'
  | 'add-restriction'
  | 'solve'
  | 'cancel-solve'
  | 'accept'
  | 'zoom-in'
  | 'zoom-out'
  | 'zoom-fit'
  | 'previous-day'
  | 'next-day'

/** What the menus, their shortcuts, a dropped file or the operating system ask of the window. */
export type Command =
  | { name: PlainCommandName }
  /** With a file when it was dropped or picked from the recent ones. */
  | { name: 'open'; file?: ChosenFile }
  | { name: 'import'; files?: ChosenFile[] }

/** What the window can ask for. A value of `undefined` means that the user cancelled a dialog. */
export interface Calls {
  /** The project to start on: recovered work, else the path given, else the example. */
  openFirstProject(): Promise<Outcome<OpenedProject>>
  /** Without a handle, asks which. */
  openProject(handle?: string): Promise<Outcome<OpenedProject | undefined>>
  openExample(): Promise<Outcome<OpenedProject>>
  /** After New or an import: the project in the window no longer belongs to a file. */
  detachProject(): Promise<Outcome<void>>
  /** Keeps a part of later texts, in place of the last of that name. */
  holdText(name: string, text: string): Promise<Outcome<void>>
  /** Asks where if the project has no file yet, or if `where` is `ask`. Gives the file's name. */
  saveProject(json: JsonText, where: 'same' | 'ask'): Promise<Outcome<string | undefined>>
  /** Sets the title and its dirty mark, and whether closing asks first. A clean project has no draft. */
  showState(state: { name: string; dirty: boolean }): Promise<Outcome<void>>
  /** Keeps unsaved work for recovery. Call it shortly after each edit. A failure comes as a `Trouble`. */
  keepDraft(json: JsonText): Promise<Outcome<void>>
  /** The question before unsaved work is discarded. */
  askAboutUnsaved(): Promise<Outcome<'save' | 'discard' | 'cancel'>>
  closeWindow(): Promise<Outcome<void>>
  /** The page follows it through `prefers-color-scheme`. The View menu sets it too. */
  setTheme(theme: Theme): Promise<Outcome<void>>

  /** Files for a job to read. Empty if the user cancelled. */
  chooseFiles(purpose: ReadPurpose): Promise<Outcome<ChosenFile[]>>
  /** A file to write, by a job or by the two calls below. The name's extension sets the dialog's filter. */
  chooseTarget(suggestedName: string): Promise<Outcome<ChosenFile | undefined>>
  writeBytes(handle: string, bytes: Uint8Array): Promise<Outcome<void>>
  writePdf(handle: string, page: PdfPage): Promise<Outcome<void>>

  // `runJob` in src-renderer/run-job.ts puts the job table's types on these three.
  runJob(id: number, name: JobName, inputJson: JsonText): Promise<Outcome<string>>
  tellJob(id: number, messageJson: string): Promise<Outcome<void>>
  cancelJob(id: number): Promise<Outcome<void>>
}

/** Each gives back a function that stops the listening. */
export interface Events {
  onCommand(listener: (command: Command) => void): () => void
  onTrouble(listener: (trouble: Trouble) => void): () => void
  onJobProgress(listener: (progress: { id: number; json: string }) => void): () => void
}

export type RailslotApi = Calls & Events
