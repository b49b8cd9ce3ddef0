import fs from 'node:fs'
import path from 'node:path'
import * as z from 'zod'
import { writeAtomically } from '../formats/io/disk'
import { explain } from '../formats/io/disk-errors'
import { InputError } from '../railway/input-error'
import { failureOf } from './failure'
import type { Troubles } from './troubles'

const RECENT_FILES_KEPT = 10
const NOT_READ = 'The settings could not be read'
const NOT_WRITTEN = 'The settings are not being saved'
const REMEMBERED = 'The theme, the window’s place and the recent files'

export const themeSchema = z.enum(['system', 'light', 'dark'])

// A setting that cannot be read falls back to its default, and the others stand.
const settingsSchema = z.looseObject({
  theme: themeSchema.catch('system'),
  recentFiles: z.array(z.string()).catch([]),
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }).optional().catch(undefined),
  maximized: z.boolean().catch(false),
})

type Values = z.infer<typeof settingsSchema>

/** What the app remembers between runs. */
export class Settings {
  values: Values
  onChange = (): void => {}
  /** Settles when every change so far is on disk. */
  written: Promise<void> = Promise.resolve()
  private readonly file: string

  constructor(
    folder: string,
    private readonly troubles: Troubles,
  ) {
    this.file = path.join(folder, 'settings.json')
    this.values = this.read() ?? settingsSchema.parse({})
  }

  update(change: Partial<Values>): void {
    this.values = { ...this.values, ...change }
    this.written = this.written
      .then(() => writeAtomically(this.file, JSON.stringify(this.values, null, 2)))
      .then(
        () => this.troubles.end(NOT_WRITTEN),
        error => this.troubles.raise(NOT_WRITTEN, `${REMEMBERED} will not be remembered.\n${failureOf(error).message}`),
      )
    this.onChange()
  }

  addRecentFile(file: string): void {
    const others = this.values.recentFiles.filter(other => other !== file)
    this.update({ recentFiles: [file, ...others].slice(0, RECENT_FILES_KEPT) })
  }

  private read(): Values | undefined {
    try {
      return settingsSchema.parse(JSON.parse(fs.readFileSync(this.file, 'utf8')))
    } catch (error) {
      // A first start has none.
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined
      const explained = explain(error, this.file, 'read')
      const cause = explained instanceof InputError ? explained.message : `${this.file}: is damaged`
      this.troubles.raise(NOT_READ, `${REMEMBERED} start afresh. Your projects are unharmed.\n${cause}`)
      return undefined
    }
  }
}
