// The blocks of an .osm.pbf file, one at a time: each is a length, a BlobHeader and a Blob (fileformat.proto).
import { inflateSync } from 'node:zlib'
import { PbfReader } from 'pbf'
import { InputError } from '../../../railway/input-error'
import { refusePacking } from '../../io/limits'

/** The format's own limits. */
const MOST_BYTES = { header: 64 * 1024, blob: 32 * 1024 * 1024 }
const OTHER_PACKINGS = new Map([
  [4, 'LZMA'],
  [5, 'bzip2'],
  [6, 'LZ4'],
  [7, 'Zstandard'],
])
const LENGTH_DELIMITED = 2

export const looksLikePbf = (start: Uint8Array): boolean =>
  Buffer.from(start.subarray(4, 15)).toString('latin1') === '\n\tOSMHeader'

/** A message's fields by number: numbers as they are, and all else as bytes. Those that repeat keep every value. */
export class Message {
  private readonly numbers = new Map<number, number>()
  private readonly parts = new Map<number, Uint8Array[]>()

  constructor(bytes: Uint8Array) {
    const reader = new PbfReader(bytes)
    for (let field = reader.nextField(); field; field = reader.nextField()) {
      if (reader.type === 0) this.numbers.set(field, reader.readVarint(true))
      else if (reader.type === LENGTH_DELIMITED) {
        if (!this.parts.has(field)) this.parts.set(field, [])
        this.all(field).push(reader.readBytes())
      }
    }
    if (reader.pos !== bytes.length) throw new Error('a field is cut short')
  }

  number(field: number): number | undefined {
    return this.numbers.get(field)
  }

  all(field: number): Uint8Array[] {
    return this.parts.get(field) ?? []
  }

  packed(field: number): number[] {
    return this.unpacked(field, reader => reader.readVarint())
  }

  /** Each value is stored as its difference from the one before. */
  deltas(field: number): number[] {
    let value = 0
    return this.unpacked(field, reader => (value += reader.readSVarint()))
  }

  private unpacked(field: number, next: (reader: PbfReader) => number): number[] {
    const values: number[] = []
    for (const bytes of this.all(field)) {
      for (const reader = new PbfReader(bytes); reader.pos < bytes.length;) values.push(next(reader))
    }
    return values
  }
}

export const textOf = (bytes: Uint8Array = new Uint8Array()): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()

export function forEachBlock(pieces: Iterable<Uint8Array>, onBlock: (type: string, bytes: Buffer) => void): void {
  const source = pieces[Symbol.iterator]()
  let held: Buffer = Buffer.alloc(0)
  let [packed, unpacked] = [0, 0]
  const holds = (length: number): boolean => {
    const parts: Uint8Array[] = [held]
    for (let total = held.length; total < length;) {
      const next = source.next()
      if (next.done) break
      total += next.value.length
      parts.push(next.value)
    }
    if (parts.length > 1) held = Buffer.concat(parts)
    return held.length >= length
  }
  const take = (length: number, most: number): Buffer => {
    if (length < 0 || length > most) throw new Error('it states an impossible size')
    if (!holds(length)) throw new Error('the file ends too soon')
    const taken = held.subarray(0, length)
    held = held.subarray(length)
    packed += length
    return taken
  }
  try {
    for (let block = 1; holds(1); block++) {
      try {
        const header = new Message(take(take(4, 4).readUInt32BE(), MOST_BYTES.header))
        const bytes = unpackBlob(new Message(take(header.number(3) ?? -1, MOST_BYTES.blob)))
        refusePacking('', packed, (unpacked += bytes.length))
        onBlock(textOf(header.all(1)[0]), bytes)
      } catch (error) {
        if (error instanceof InputError) throw error
        throw InputError.at(`block ${block}`, `is damaged (${(error as Error).message}); download the map again`)
      }
    }
  } finally {
    source.return?.()
  }
}

function unpackBlob(blob: Message): Buffer {
  const [raw, zlib] = [blob.all(1).at(0), blob.all(3).at(0)]
  if (raw) return Buffer.from(raw)
  if (zlib) return inflateSync(zlib, { maxOutputLength: MOST_BYTES.blob })
  for (const [field, name] of OTHER_PACKINGS) {
    if (blob.all(field).length > 0) throw InputError.at('', `is packed with ${name}; write it again with "osmium cat"`)
  }
  throw new Error('it holds no data')
}
