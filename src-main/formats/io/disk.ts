// Reading and writing whole files.
import { randomUUID } from 'node:crypto'
import fs from 'node:fs/promises'
import path from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { InputError } from '../../railway/input-error'
import { explain, isBusy, isDenied, isWindows } from './disk-errors'

export const MEGABYTE = 1024 * 1024

const PAUSES_MILLISECONDS = [20, 40, 80, 160, 320, 640, 1280, 2560]

/** On Windows a virus scanner or an indexer holds a fresh file for a moment, so a step is tried for five seconds. */
async function whenReleased<Value>(step: () => Promise<Value>, isHeld: (error: unknown) => boolean): Promise<Value> {
  for (const pause of isWindows() ? PAUSES_MILLISECONDS : []) {
    try {
      return await step()
    } catch (error) {
      if (!isHeld(error)) throw error
    }
    await setTimeout(pause)
  }
  return step()
}

/** Opening a held file fails as busy. Renaming or removing one may also fail as denied. */
const isBusyOrDenied = (error: unknown): boolean => isBusy(error) || isDenied(error)

export function renameFile(from: string, to: string): Promise<void> {
  return whenReleased(() => fs.rename(from, to), isBusyOrDenied)
}

/** Does nothing if there is no such file. */
export function removeFile(file: string): Promise<void> {
  return whenReleased(() => fs.rm(file, { force: true }), isBusyOrDenied)
}

/** Stops at the limit, also on a pipe, whose size is not known beforehand. */
export async function readBytes(file: string, maxBytes: number): Promise<Uint8Array> {
  const tooLarge = InputError.at('', `is larger than the limit of ${maxBytes / MEGABYTE} MB`).inFile(file)
  let handle: fs.FileHandle | undefined
  try {
    const stats = await fs.stat(file)
    if (stats.size > maxBytes) throw tooLarge
    if (stats.isFile()) return await whenReleased(() => fs.readFile(file), isBusy)
    handle = await fs.open(file)
    const chunks: Buffer[] = []
    for await (const chunk of handle.createReadStream({ end: maxBytes })) chunks.push(chunk)
    const bytes = Buffer.concat(chunks)
    if (bytes.length > maxBytes) throw tooLarge
    return bytes
  } catch (error) {
    throw explain(error, file, 'read')
  } finally {
    await handle?.close()
  }
}

/** What a growing file holds from `offset` on. Undefined if it has shrunk below that. */
export async function readTail(file: string, offset: number, maxBytes: number): Promise<Uint8Array | undefined> {
  let handle: fs.FileHandle | undefined
  try {
    const stats = await fs.stat(file)
    if (!stats.isFile()) throw InputError.at('', 'cannot be followed: it is not a plain file').inFile(file)
    if (stats.size < offset) return undefined
    handle = await whenReleased(() => fs.open(file), isBusy)
    const buffer = Buffer.alloc(Math.min(maxBytes, stats.size - offset))
    return buffer.subarray(0, (await handle.read(buffer, 0, buffer.length, offset)).bytesRead)
  } catch (error) {
    throw explain(error, file, 'read')
  } finally {
    await handle?.close()
  }
}

/** Fails as `writeAtomically` would, so that a long solve need not end in that. */
export async function ensureWritable(file: string): Promise<void> {
  const existing = await fs.stat(file).catch(() => undefined)
  if (existing?.isDirectory()) throw InputError.at('', 'cannot be written: it is a folder').inFile(file)
  try {
    await fs.access(existing ? file : path.dirname(file), fs.constants.W_OK)
    // Only opening it shows that Excel has it: a rename would fail just as for a lack of permission.
    if (isWindows() && existing?.isFile()) await (await whenReleased(() => fs.open(file, 'r+'), isBusy)).close()
  } catch (error) {
    throw explain(error, file, 'written')
  }
}

/** Whatever goes wrong, the file holds either all of the old content or all of the new. */
export async function writeAtomically(file: string, content: string | Uint8Array): Promise<void> {
  await ensureWritable(file)
  try {
    const existing = await fs.stat(file).catch(() => undefined)
    // A device or a pipe, such as /dev/stdout, must not be replaced.
    if (existing && !existing.isFile()) await fs.writeFile(file, content)
    else await replace(existing ? await fs.realpath(file) : file, content, existing?.mode)
  } catch (error) {
    throw explain(error, file, 'written')
  }
}

// The write-file-atomic package takes a short write, which a full disk gives, for success.
async function replace(file: string, content: string | Uint8Array, mode: number | undefined): Promise<void> {
  const temporary = path.join(path.dirname(file), `.railslot-${randomUUID()}.tmp`)
  try {
    await fs.writeFile(temporary, content, { flag: 'wx', flush: true, mode })
    if (mode !== undefined) await fs.chmod(temporary, mode)
    await renameFile(temporary, file)
  } catch (error) {
    // The first failure is the one to report.
    await removeFile(temporary).catch(() => {})
    throw error
  }
}
