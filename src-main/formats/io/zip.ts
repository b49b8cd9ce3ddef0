import { Unzip, UnzipInflate, unzipSync, type UnzipFileInfo } from 'fflate'
import { InputError } from '../../railway/input-error'
import { LIMITS, refuseCount, refusePacking, refuseSize } from './limits'

const SLICE_BYTES = 32_768

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9

export function zipEntries(archive: Uint8Array): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = []
  const list = (entry: UnzipFileInfo): boolean => {
    refuseCount('', entries.push(entry), LIMITS.files, 'files')
    return false
  }
  asZip('', () => unzipSync(archive, { filter: list }))
  return entries
}

export function unzipEntry(archive: Uint8Array, entry: UnzipFileInfo): Uint8Array {
  refuseSize(entry.name, entry.originalSize, LIMITS.fileBytes, 'unpacks to')
  return Buffer.concat([...unzipPieces(archive, entry)])
}

/** Unpacks slice by slice, so that an entry that lies about its size is stopped as soon as it passes it. */
export function* unzipPieces(archive: Uint8Array, { name, size, originalSize }: UnzipFileInfo): Generator<Uint8Array> {
  refusePacking(name, Math.min(size, archive.length), originalSize)
  const ready: Uint8Array[] = []
  const state = { unpacked: 0, done: false }
  const unzip = new Unzip(file => {
    if (file.name !== name || state.done) return
    file.ondata = (error, piece, final) => {
      if (error) throw error
      if ((state.unpacked += piece.length) > originalSize) throw InputError.at(name, 'unpacks to more than it states')
      ready.push(piece)
      state.done = final
    }
    file.start()
  })
  unzip.register(UnzipInflate)
  for (let at = 0; at < archive.length && !state.done; at += SLICE_BYTES) {
    asZip(name, () => unzip.push(archive.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= archive.length))
    yield* ready.splice(0)
  }
  if (state.unpacked < originalSize) throw damaged(name)
}

const damaged = (place: string): InputError =>
  InputError.at(place, 'the zip archive is damaged, cut short or encrypted')

function asZip(place: string, work: () => void): void {
  try {
    work()
  } catch (error) {
    throw error instanceof InputError ? error : damaged(place)
  }
}
