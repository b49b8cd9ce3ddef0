import fs from 'node:fs/promises'
import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import * as z from 'zod'
import { removeFile, renameFile, writeAtomically } from '../../formats/io/disk'
import { explain } from '../../formats/io/disk-errors'
import { failureOf } from '../failure'
import type { Troubles } from '../troubles'
import { oneAtATime } from './one-at-a-time'

const RETRY_MILLISECONDS = 10_000
const NOT_KEPT = 'Unsaved work is not protected'
const NOT_REMOVED = 'An old recovery draft is left behind'

const originSchema = z.object({ path: z.string(), stamp: z.string().optional() })

/** The file that a project came from, and that file's stamp when it was last read or written. */
export type Origin = z.infer<typeof originSchema>

/** Unsaved work, kept on disk as an ordinary project file in case the app is killed. */
export class Draft {
  readonly file: string
  private readonly originFile: string
  private readonly inTurn = oneAtATime()
  private retry: NodeJS.Timeout | undefined
  /** Counts the calls of `keep` and `clear`. Only the last is worth doing, or trying again. */
  private latest = 0

  constructor(
    private readonly folder: string,
    private readonly troubles: Troubles,
  ) {
    this.file = path.join(folder, 'draft.railslot')
    this.originFile = path.join(folder, 'draft-origin.json')
  }

  keep(json: string, origin: Origin | undefined): Promise<void> {
    const meaning =
      'The recovery draft cannot be kept. A crash could lose your changes since the last save, so save often.'
    return this.persevere(NOT_KEPT, meaning, async () => {
      await fs.mkdir(this.folder, { recursive: true })
      const staysWithFile = origin !== undefined && isDeepStrictEqual(await this.origin(), origin)
      // With no origin in between, a kill can never pair one project's draft with another's file.
      if (!staysWithFile) await removeFile(this.originFile)
      await writeAtomically(this.file, json)
      if (origin && !staysWithFile) await writeAtomically(this.originFile, JSON.stringify(origin))
      this.troubles.end(NOT_REMOVED)
    })
  }

  clear(): Promise<void> {
    const meaning = 'The next start may offer it as unsaved work, though it is out of date. Do not save it then.'
    return this.persevere(NOT_REMOVED, meaning, async () => {
      // The origin goes first, so that a draft which stays cannot be saved over a newer file unasked.
      for (const file of [this.originFile, this.file]) if (await isFile(file)) await removeFile(file)
    })
  }

  /** Moves a draft that does not open out of the way of the next, and gives its new path. */
  setAside(): Promise<string> {
    const aside = path.join(this.folder, `unreadable-draft-${Date.now()}.railslot`)
    return this.inTurn(() => renameFile(this.file, aside).then(() => aside))
  }

  async origin(): Promise<Origin | undefined> {
    return fs
      .readFile(this.originFile, 'utf8')
      .then(text => originSchema.parse(JSON.parse(text)))
      .catch(() => undefined)
  }

  /** A step that fails stands as a trouble, and is tried again until it works or a later one replaces it. */
  private persevere(title: string, meaning: string, step: () => Promise<void>): Promise<void> {
    const turn = ++this.latest
    clearTimeout(this.retry)
    return this.inTurn(async () => {
      if (turn !== this.latest) return
      try {
        await step()
        this.troubles.end(title)
      } catch (error) {
        const cause = failureOf(explain(error, this.file, 'written')).message
        this.troubles.raise(title, `${meaning}\n${cause}`)
        if (turn === this.latest)
          this.retry = setTimeout(() => void this.persevere(title, meaning, step), RETRY_MILLISECONDS).unref()
      }
    })
  }
}

/** A disk that refused the draft may refuse to remove it too, though it is not there. */
async function isFile(file: string): Promise<boolean> {
  return (await fs.stat(file).catch(() => undefined))?.isFile() ?? false
}
