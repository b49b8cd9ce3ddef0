// The files behind what the user chose: folders and archives opened, within the limits. Nothing is written to disk.
import fs from 'node:fs'
import path from 'node:path'
import { gunzipSync } from 'node:zlib'
import { Unzip, UnzipInflate, unzipSync, type UnzipFileInfo } from 'fflate'
import { InputError } from '../railway/input-error'
import { LIMITS, refuseCount, refuseSize } from './limits'

export interface SourceFile {
  /** With its folders, between `/`, inside a folder or an archive. */
  name: string
  read(): Uint8Array
}

const SLICE_BYTES = 16_384
const CLUTTER = /(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|~\$)/i

export const baseName = (name: string): string => name.slice(name.lastIndexOf('/') + 1)
export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9
const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b

export function filesAt(location: string): SourceFile[] {
  const files: SourceFile[] = []
  const visit = (at: string, name: string, depth: number): void => {
    const stats = readable(name, () => fs.statSync(at))
    if (stats.isDirectory()) {
      refuseCount('', depth, LIMITS.folderDepth, 'levels of folders')
      const children = readable(name, () => fs.readdirSync(at)).filter(child => !child.startsWith('.'))
      for (const child of children.sort()) visit(path.join(at, child), `${name}/${child}`, depth + 1)
    } else if (depth === 0 || (stats.isFile() && !CLUTTER.test(name))) {
      refuseCount('', files.length + 1, LIMITS.files, 'files')
      const place = depth === 0 ? '' : name
      const read = (): Uint8Array => {
        refuseSize(place, stats.size, LIMITS.fileBytes)
        return readable(place, () => fs.readFileSync(at))
      }
      files.push({ name, read })
    }
  }
  visit(location, path.basename(path.resolve(location)), 0)
  return files
}

function readable<Value>(place: string, read: () => Value): Value {
  try {
    return read()
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    throw InputError.at(place, code === 'ENOENT' ? 'there is no such file or folder' : `cannot be read: ${message}`)
  }
}

/** Replaces archives by what they hold. Workbooks, which are archives too, stay whole. */
export function unpack(files: readonly SourceFile[]): SourceFile[] {
  let unpacked = 0
  let count = 0
  const spend = (bytes: number): void => refuseSize('', (unpacked += bytes), LIMITS.unpackedBytes, 'unpacks to')
  const open = (file: SourceFile, depth: number, alone: boolean): SourceFile[] => {
    refuseCount('', ++count, LIMITS.files, 'files')
    if (!alone && !/\.(zip|gz)$/i.test(file.name)) return [file]
    const bytes = file.read()
    if (!isZip(bytes) && !isGzip(bytes)) return [{ name: file.name, read: () => bytes }]
    refuseCount('', depth + 1, LIMITS.archiveDepth, 'archives inside each other')
    if (isGzip(bytes)) {
      const inner = gunzip(bytes)
      spend(inner.length)
      return open({ name: file.name.replace(/\.gz$/i, ''), read: () => inner }, depth + 1, true)
    }
    const entries = zipEntries(bytes)
    if (entries.some(({ name }) => /^xl\/workbook\./.test(name))) return [{ name: file.name, read: () => bytes }]
    return entries.flatMap(entry => {
      const name = entry.name.replaceAll('\\', '/')
      if (name.endsWith('/') || CLUTTER.test(name)) return []
      const read = (): Uint8Array => {
        spend(entry.originalSize)
        return unzipEntry(bytes, entry)
      }
      return open({ name: `${file.name}/${name}`, read }, depth + 1, false)
    })
  }
  return files.flatMap(file => open(file, 0, files.length === 1))
}

function gunzip(bytes: Uint8Array): Uint8Array {
  // The last four bytes state the size, which allows a refusal without any work.
  if (bytes.length > 4) refuseSize('', Buffer.from(bytes.subarray(-4)).readUInt32LE(), LIMITS.fileBytes, 'unpacks to')
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.fileBytes })
  } catch {
    throw InputError.at('', 'is a damaged gzip file, or unpacks to more than it states')
  }
}

export function zipEntries(archive: Uint8Array): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = []
  const list = (entry: UnzipFileInfo): boolean => {
    refuseCount('', entries.push(entry), LIMITS.files, 'files')
    return false
  }
  asZip('', () => unzipSync(archive, { filter: list }))
  return entries
}

/** Unpacks slice by slice, so that an entry that lies about its size is stopped as soon as it passes it. */
export function unzipEntry(archive: Uint8Array, { name, originalSize }: UnzipFileInfo): Uint8Array {
  refuseSize(name, originalSize, LIMITS.fileBytes, 'unpacks to')
  const bytes = new Uint8Array(originalSize)
  const state = { filled: 0, done: false }
  const unzip = new Unzip(file => {
    if (file.name !== name || state.done) return
    file.ondata = (error, chunk, final) => {
      if (error) throw error
      if (state.filled + chunk.length > originalSize) throw InputError.at(name, 'unpacks to more than it states')
      bytes.set(chunk, state.filled)
      state.filled += chunk.length
      state.done = final
    }
    file.start()
  })
  unzip.register(UnzipInflate)
  asZip(name, () => {
    for (let at = 0; at < archive.length && !state.done; at += SLICE_BYTES) {
      unzip.push(archive.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= archive.length)
    }
    if (state.filled < originalSize) throw new Error('it ends early')
  })
  return bytes
}

function asZip(place: string, work: () => void): void {
  try {
    work()
  } catch (error) {
    if (error instanceof InputError) throw error
    throw InputError.at(place, 'the zip archive is damaged, cut short or encrypted')
  }
}

/** Names `file` in any input error of `work`, where the user chose more than that one file. */
export function within<Value>(file: string, work: () => Value): Value {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof InputError) || file === '') throw error
    throw new InputError(
      error.faults.map(fault => ({ ...fault, place: [file, fault.place].filter(Boolean).join(', ') })),
    )
  }
}
