import { InputError } from '../../railway/input-error'
import { MEGABYTE, readBytes, readTail } from '../io/disk'
import { detectText, type DecodedText } from '../io/text'

const MAX_BYTES = 256 * MEGABYTE
const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d]
const LINE_END = /\r*\n|\r/

export interface NewLines {
  lines: string[]
  /** The file has shrunk, so it is a new one, and these are its first lines. */
  restarted: boolean
}

/** A stray byte, or a character that is only half written, spoils its own row and no other. */
function decode(bytes: Uint8Array, encoding?: string): DecodedText {
  try {
    return detectText(bytes, encoding)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return { text: new TextDecoder().decode(bytes), encoding: 'utf-8', guessed: true }
  }
}

/** A text file that another program may still be writing. */
export class GrowingText {
  private offset = 0
  /** Only the start of a file shows that it is UTF-16 or UTF-32. */
  private wideEncoding?: string
  private endedInReturn = false

  /** Without `follow`, the file is complete, and is read once. */
  constructor(
    private readonly path: string,
    private readonly follow: boolean,
  ) {}

  /** The lines that were finished since the last call. */
  async read(): Promise<NewLines> {
    if (!this.follow) {
      const bytes = this.offset > 0 ? new Uint8Array() : await readBytes(this.path, MAX_BYTES)
      this.offset = Infinity
      return { lines: bytes.length > 0 ? decode(bytes).text.split(LINE_END) : [], restarted: false }
    }
    const bytes = await readTail(this.path, this.offset, MAX_BYTES)
    if (bytes) return { lines: this.finishedLines(bytes), restarted: false }
    this.offset = 0
    this.wideEncoding = undefined
    return { ...(await this.read()), restarted: true }
  }

  private finishedLines(bytes: Uint8Array): string[] {
    const encoding = this.wideEncoding ?? /^utf-(16|32).*/.exec(decode(bytes.subarray(0, 1024)).encoding)?.[0]
    const unit = encoding ? Number(encoding.slice(4, 6)) / 8 : 1
    const lastEnd = bytes.findLastIndex(byte => byte === LINE_FEED || byte === CARRIAGE_RETURN)
    if (lastEnd < 0 && bytes.length >= MAX_BYTES) throw InputError.at('', 'has a line that never ends')
    const length = Math.ceil((lastEnd + 1) / unit) * unit
    if (length === 0 || length > bytes.length) return []
    this.wideEncoding = encoding
    this.offset += length
    const { text } = decode(bytes.subarray(0, length), encoding)
    const lines = (this.endedInReturn ? text.replace(/^\n/, '') : text).split(LINE_END)
    this.endedInReturn = text.endsWith('\r')
    return lines.at(-1) === '' ? lines.slice(0, -1) : lines
  }
}
