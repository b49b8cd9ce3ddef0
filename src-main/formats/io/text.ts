// The one place where bytes become text.
import { InputError } from '../../railway/input-error'

export interface DecodedText {
  text: string
  encoding: string
  /** The file does not say which code page it is in, so the letters decided. */
  guessed: boolean
}

const SAMPLE_BYTES = 65_536
/** Bytes 0x80 to 0x9f. Some Node 20 releases decode windows-1252 as Latin-1, which has control codes there. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
/** Letters of windows-1250 (ł, ą, ż, ş, ť, š, ž…) that windows-1252 reads as signs, or as letters rare in the West. */
const CENTRAL_EUROPEAN_BYTES = new Set([
  0x8a, 0x8d, 0x8e, 0x8f, 0x9a, 0x9d, 0x9e, 0x9f, 0xa3, 0xa5, 0xaf, 0xb3, 0xb9, 0xbc, 0xbe, 0xbf,
])

/** Reads UTF-8 and UTF-16 with or without a byte-order mark, UTF-32 with one, and Windows code pages. */
export function decodeText(bytes: Uint8Array, encoding?: string): string {
  return detectText(bytes, encoding).text
}

/** `declared` is the encoding that the user or the file names. A byte-order mark outranks it. */
export function detectText(bytes: Uint8Array, declared?: string): DecodedText {
  const known = markedEncoding(bytes) ?? wideEncoding(bytes) ?? declared
  if (known) return { text: decodeAs(bytes, known), encoding: known, guessed: false }
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), encoding: 'utf-8', guessed: false }
  } catch {
    refuseDamagedUtf8(bytes)
    const encoding = guessCodePage(bytes)
    return { text: decodeAs(bytes, encoding), encoding, guessed: true }
  }
}

/** For text too large to hold whole. Without a sign of UTF-16 at its start, it is `declared` or else UTF-8. */
export function* decodePieces(pieces: Iterable<Uint8Array>, declared = 'utf-8'): Generator<string> {
  let decoder: ReturnType<typeof decoderFor> | undefined
  for (const piece of pieces) {
    if (piece.length === 0) continue
    decoder ??= decoderFor(markedEncoding(piece) ?? wideEncoding(piece) ?? declared)
    yield decoder.decode(piece, { stream: true })
  }
}

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text)
}

function markedEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8'
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? 'utf-32le' : 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  if (first === 0 && second === 0 && third === 0xfe && fourth === 0xff) return 'utf-32be'
  return undefined
}

/** Digits and separators fill our files, and in UTF-16 every second byte of those is zero. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const length = Math.min(bytes.length, SAMPLE_BYTES)
  const zeros = [0, 0]
  for (let index = 0; index < length; index++) if (bytes[index] === 0) zeros[index % 2]++
  if (zeros[1] > length / 8 && zeros[1] > 8 * zeros[0]) return 'utf-16le'
  if (zeros[0] > length / 8 && zeros[0] > 8 * zeros[1]) return 'utf-16be'
  return undefined
}

/** Letters of a code page hardly ever form UTF-8. Where most do, reading the file as a code page would garble them. */
function refuseDamagedUtf8(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes)
  let sound = 0
  for (let index = 0; index < text.length; index++) {
    if (text.charCodeAt(index) >= 0x80) sound += text[index] === '\ufffd' ? -1 : 1
  }
  if (sound < 0) return
  const line = text.slice(0, text.indexOf('\ufffd')).split(/\r\n?|\n/).length
  throw InputError.at(
    `line ${line}`,
    'has a character in another encoding than the rest, which is UTF-8; type it again',
  )
}

function guessCodePage(bytes: Uint8Array): string {
  let high = 0
  let inRuns = 0
  let centralEuropean = 0
  for (let index = 0; index < bytes.length && high < SAMPLE_BYTES; index++) {
    if (bytes[index] < 0x80) continue
    high++
    if (bytes[index - 1] >= 0xc0 && bytes[index + 1] >= 0xc0) inRuns++
    if (CENTRAL_EUROPEAN_BYTES.has(bytes[index]) && (bytes[index + 1] | 0x20) >= 0x61) centralEuropean++
  }
  // Cyrillic words are all high bytes, whereas accented Latin letters seldom stand three in a row.
  if (inRuns > high / 3) return 'windows-1251'
  return centralEuropean > high / 20 ? 'windows-1250' : 'windows-1252'
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding.endsWith('le'))
  const decoder = decoderFor(encoding)
  const text = decoder.decode(bytes)
  if (decoder.encoding !== 'windows-1252') return text
  return text.replace(/[\x80-\x9f]/g, control => WINDOWS_1252_EXTRAS[control.charCodeAt(0) - 0x80])
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding)
  } catch {
    throw InputError.at('', `"${encoding}" is not a known encoding; try utf-8, windows-1252 or windows-1250`)
  }
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  let text = ''
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const point = view.getUint32(offset, littleEndian)
    text += point > 0x10ffff ? '\ufffd' : String.fromCodePoint(point)
  }
  return text.replace(/^\ufeff/, '')
}

const WIDE = /[！-～]/
/** From a full-width form to its ASCII character. */
const FULL_WIDTH = 0xfee0

/** Full-width digits as digits. Beside letters, which may be a name, only the signs inside a number follow them. */
export function withPlainDigits(text: string): string {
  if (!WIDE.test(text)) return text
  return text.replace(/\p{L}/u.test(text) ? /[０-９]|(?<=[\d０-９])[：．]/g : /[！-～]/g, wide =>
    String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH),
  )
}
