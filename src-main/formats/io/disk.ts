// Reading and writing whole files, with the system's errors put in the user's words.
import { randomUUID } from 'node:crypto'
import fs from 'node:fs/promises'
import path from 'node:path'
import { InputError } from '../../railway/input-error'

export const MEGABYTE = 1024 * 1024

const NO_PERMISSION = 'it is read-only, or you lack the permission'
const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'a part of its path is not a folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', NO_PERMISSION],
  ['EPERM', NO_PERMISSION],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'your share of the disk is full'],
  ['EFBIG', 'there is no room for a file of this size'],
  ['EBUSY', 'another program is using it'],
  ['ENAMETOOLONG', 'its name is too long'],
])

function explain(error: unknown, file: string, verb: 'read' | 'written'): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error
  const cause = CAUSES.get(String(error.code)) ?? `the system reports ${error.code}`
  const denied = verb === 'read' && cause === NO_PERMISSION
  return InputError.at('', `cannot be ${verb}: ${denied ? 'you lack the permission' : cause}`).inFile(file)
}

/** Stops at the limit, also on a pipe, whose size is not known beforehand. */
export async function readBytes(file: string, maxBytes: number): Promise<Uint8Array> {
  const tooLarge = InputError.at('', `is larger than the limit of ${maxBytes / MEGABYTE} MB`).inFile(file)
  let handle: fs.FileHandle | undefined
  try {
    const stats = await fs.stat(file)
    if (stats.size > maxBytes) throw tooLarge
    if (stats.isFile()) return await fs.readFile(file)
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
    handle = await fs.open(file)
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
    await fs.rename(temporary, file)
  } catch (error) {
    await fs.rm(temporary, { force: true })
    throw error
  }
}
