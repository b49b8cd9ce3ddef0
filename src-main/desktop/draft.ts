import fs from 'node:fs/promises'
import path from 'node:path'
import * as z from 'zod'
import { writeAtomically } from '../formats/io/disk'

const originSchema = z.object({ path: z.string(), stamp: z.string().optional() })

/** The file that a project came from, and that file's stamp when it was last read or written. */
export type Origin = z.infer<typeof originSchema>

/** Unsaved work, kept on disk as an ordinary project file in case the app is killed. */
export class Draft {
  readonly file: string
  private readonly originFile: string
  private queue: Promise<unknown> = Promise.resolve()

  constructor(folder: string) {
    this.file = path.join(folder, 'draft.railslot')
    this.originFile = path.join(folder, 'draft-origin.json')
  }

  keep(json: string, origin: Origin | undefined): Promise<void> {
    return this.inTurn(async () => {
      // With no origin in between, a kill can never pair one project's draft with another's file.
      await fs.rm(this.originFile, { force: true })
      await writeAtomically(this.file, json)
      if (origin) await writeAtomically(this.originFile, JSON.stringify(origin))
    })
  }

  clear(): Promise<void> {
    return this.inTurn(async () => {
      await fs.rm(this.file, { force: true })
      await fs.rm(this.originFile, { force: true })
    })
  }

  /** Moves a draft that does not open out of the way of the next, and gives its new path. */
  setAside(): Promise<string> {
    const aside = path.join(path.dirname(this.file), `unreadable-draft-${Date.now()}.railslot`)
    return this.inTurn(() => fs.rename(this.file, aside).then(() => aside))
  }

  async origin(): Promise<Origin | undefined> {
    return fs
      .readFile(this.originFile, 'utf8')
      .then(text => originSchema.parse(JSON.parse(text)))
      .catch(() => undefined)
  }

  private inTurn<Value>(step: () => Promise<Value>): Promise<Value> {
    const done = this.queue.then(step)
    this.queue = done.catch(() => {})
    return done
  }
}
