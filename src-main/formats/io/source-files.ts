// The files behind what the user chose: folders and archives opened, within the limits. Nothing is written to disk.
import fs from 'node:fs'
import path from 'node:path'
import { Gunzip } from 'fflate'
import { InputError } from '../../railway/input-error'
import { MEGABYTE } from './disk'
import { describeDiskError } from './disk-errors'
import { LIMITS, refuseCount, refusePacking, refuseSize } from './limits'
import { isZip, unzipEntry, unzipPieces, zipEntries } from './zip'

export interface SourceFile {
  /** With its folders, between `/`, inside a folder or an archive. */
  name: string
  size: number
  read(): Uint8Array
  /** For a file that may be too large to hold whole. */
  pieces(): Iterable<Uint8Array>
}

/** Text that can be read again, in pieces. The name is empty if it is the only file. */
export interface TextFile {
  name: string
  pieces: () => Iterable<string>
}

const PIECE_BYTES = 1 << 20
const PACKED_PIECE_BYTES = 32_768
const LARGE_BYTES = 30 * MEGABYTE
const CLUTTER = /(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|~\$)/i

export const baseName = (name: string): string => name.slice(name.lastIndexOf('/') + 1)
const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b
const isArchive = (bytes: Uint8Array): boolean => isZip(bytes) || isGzip(bytes)

/** Formats that can, read such a file in pieces. */
export const isLarge = (file: SourceFile): boolean => file.size > LARGE_BYTES

export function firstPiece(file: SourceFile): Uint8Array {
  for (const piece of file.pieces()) if (piece.length > 0) return piece
  return new Uint8Array()
}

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
      files.push({ name, size: stats.size, read, pieces: () => piecesOnDisk(at, place, stats.size) })
    }
  }
  visit(location, path.basename(path.resolve(location)), 0)
  return files
}

export function fileInMemory(name: string, bytes: Uint8Array): SourceFile {
  return { name, size: bytes.length, read: () => bytes, pieces: () => [bytes] }
}

function* piecesOnDisk(location: string, place: string, size: number): Generator<Uint8Array> {
  refuseSize(place, size, LIMITS.unpackedBytes)
  const descriptor = readable(place, () => fs.openSync(location, 'r'))
  try {
    for (let at = 0; at < size; at += PIECE_BYTES) {
      const piece = new Uint8Array(PIECE_BYTES)
      const length = readable(place, () => fs.readSync(descriptor, piece))
      yield piece.subarray(0, length)
    }
  } finally {
    fs.closeSync(descriptor)
  }
}

function readable<Value>(place: string, read: () => Value): Value {
  try {
    return read()
  } catch (error) {
    const failure = error as NodeJS.ErrnoException
    throw InputError.at(
      place,
      failure.code === 'ENOENT' ? 'there is no such file or folder' : describeDiskError(failure, 'read'),
    )
  }
}

/** Replaces archives by what they hold. Workbooks, which are archives too, stay whole. */
export function unpack(files: readonly SourceFile[]): SourceFile[] {
  let unpacked = 0
  let count = 0
  /** A file counts towards the limit when it is first read. */
  const counted = (file: SourceFile): SourceFile => {
    let uncounted = file.size
    const spent = (): SourceFile => {
      refuseSize('', (unpacked += uncounted), LIMITS.unpackedBytes, 'unpacks to')
      uncounted = 0
      return file
    }
    return { ...file, read: () => spent().read(), pieces: () => spent().pieces() }
  }
  const open = (file: SourceFile, depth: number, alone: boolean): SourceFile[] => {
    refuseCount('', ++count, LIMITS.files, 'files')
    if (!alone && !/\.(zip|gz)$/i.test(file.name)) return [file]
    if (isLarge(file) && !isArchive(firstPiece(file))) return [file]
    const bytes = file.read()
    if (!isArchive(bytes)) return [fileInMemory(file.name, bytes)]
    refuseCount('', depth + 1, LIMITS.archiveDepth, 'archives inside each other')
    if (isGzip(bytes)) {
      return open(counted(gunzipped(file.name.replace(/\.gz$/i, ''), bytes)), depth + 1, true)
    }
    const entries = zipEntries(bytes)
    if (entries.some(({ name }) => /^xl\/workbook\./.test(name))) return [fileInMemory(file.name, bytes)]
    if (entries.some(({ name }) => name === 'content.xml')) {
      throw InputError.at('', 'is an OpenDocument file; save it as .xlsx or CSV')
    }
    return entries.flatMap(entry => {
      const name = entry.name.replaceAll('\\', '/')
      if (name.endsWith('/') || CLUTTER.test(name)) return []
      const content = { read: () => unzipEntry(bytes, entry), pieces: () => unzipPieces(bytes, entry) }
      return open(counted({ name: `${file.name}/${name}`, size: entry.originalSize, ...content }), depth + 1, false)
    })
  }
  return files.flatMap(file => open(file, 0, files.length === 1))
}

function gunzipped(name: string, bytes: Uint8Array): SourceFile {
  // The last four bytes state the size, which allows a refusal without any work.
  const size = bytes.length > 4 ? Buffer.from(bytes.subarray(-4)).readUInt32LE() : 0
  refusePacking('', bytes.length, size)
  const damaged = InputError.at('', 'is a damaged gzip file, or unpacks to more than it states')
  function* pieces(): Generator<Uint8Array> {
    const ready: Uint8Array[] = []
    let unpacked = 0
    const gunzip = new Gunzip(piece => {
      if ((unpacked += piece.length) > size) throw damaged
      ready.push(piece)
    })
    for (let at = 0; at < bytes.length; at += PACKED_PIECE_BYTES) {
      try {
        gunzip.push(bytes.subarray(at, at + PACKED_PIECE_BYTES), at + PACKED_PIECE_BYTES >= bytes.length)
      } catch {
        throw damaged
      }
      yield* ready.splice(0)
    }
    if (unpacked < size) throw damaged
  }
  const read = (): Uint8Array => {
    refuseSize('', size, LIMITS.fileBytes, 'unpacks to')
    return Buffer.concat([...pieces()])
  }
  return { name, size, read, pieces }
}

/** Names `file` in any input error of `work`, where the user chose more than that one file. */
export function within<Value>(file: string, work: () => Value): Value {
  try {
    return work()
  } catch (error) {
    throw placed(file, error)
  }
}

/** An input error with `place` before its own. Any other error stays as it is. */
export function placed(place: string, error: unknown): unknown {
  if (!(error instanceof InputError) || place === '') return error
  return new InputError(
    error.faults.map(fault => ({ ...fault, place: [place, fault.place].filter(Boolean).join(', ') })),
  )
}
