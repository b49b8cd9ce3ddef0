import fs from 'node:fs'
import path from 'node:path'
import * as z from 'zod'
import { writeAtomically } from '../formats/io/disk'

const RECENT_FILES_KEPT = 10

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

  constructor(folder: string) {
    this.file = path.join(folder, 'settings.json')
    try {
      this.values = settingsSchema.parse(JSON.parse(fs.readFileSync(this.file, 'utf8')))
    } catch {
      this.values = settingsSchema.parse({})
    }
  }

  update(change: Partial<Values>): void {
    this.values = { ...this.values, ...change }
    this.written = this.written
      .then(() => writeAtomically(this.file, JSON.stringify(this.values, null, 2)))
      .catch((error: Error) => console.error(error.message))
    this.onChange()
  }

  addRecentFile(file: string): void {
    const others = this.values.recentFiles.filter(other => other !== file)
    this.update({ recentFiles: [file, ...others].slice(0, RECENT_FILES_KEPT) })
  }
}
