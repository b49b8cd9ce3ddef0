// Text with commas, semicolons, tabs or bars between its cells.
import Papa from 'papaparse'
import { InputError } from '../../railway/input-error'
import { commonest, leastBy } from '../collections'
import { LIMITS, refuseCount } from './limits'

const DELIMITERS = [',', ';', '\t', '|']
const SAMPLE = { characters: 100_000, rows: 60 }
const PIECE_CHARACTERS = 1 << 20

/**
 * Calls `onRow` for each row, empty ones too, so that `number` is the one that a spreadsheet shows.
 * The text may come in pieces, and is parsed in pieces: all the rows of a national feed would not fit in memory.
 */
export function forEachRow(pieces: Iterable<string>, onRow: (cells: string[], number: number) => void): void {
  let delimiter: string | undefined
  let unfinished = ''
  let number = 0
  for (const { lines, isLast } of wholeLines(pieces)) {
    // Excel takes a first line such as `sep=;` for the delimiter.
    const hint = delimiter === undefined ? /^"?sep=([,;\t|])"?.*/i.exec(lines) : null
    delimiter ??= hint?.[1] ?? guessDelimiter(lines.slice(0, SAMPLE.characters))
    const text = withoutSpaceBeforeQuotes(unfinished + lines.slice(hint?.[0].length), delimiter)
    const parsed: Papa.ParseResult<string[]> = new Papa.Parser({ delimiter, newline: '\n' }).parse(text, 0, !isLast)
    const misquoted = parsed.errors.find(error => error.type === 'Quotes')?.row
    unfinished = isLast ? '' : text.slice(parsed.meta.cursor)
    for (const cells of parsed.data.slice(0, misquoted)) onRow(cells, ++number)
    if (misquoted !== undefined || unfinished.length > LIMITS.rowCharacters) {
      throw InputError.at(`row ${number + 1}`, 'a quotation mark is not closed, or has text after it')
    }
  }
}

/** Blocks of text that end with a line, with every kind of line end made `\n`. */
export function* wholeLines(pieces: Iterable<string>): Generator<{ lines: string; isLast: boolean }> {
  const unified = (text: string): string =>
    /\r(?!\n)/.test(text)
      ? text.replace(/\r+\n?/g, ends => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)))
      : text.replaceAll('\r\n', '\n')
  let rest = ''
  for (const piece of pieces) {
    for (let at = 0; at < piece.length; at += PIECE_CHARACTERS) {
      rest += piece.slice(at, at + PIECE_CHARACTERS)
      if (rest.length < PIECE_CHARACTERS) continue
      const end = rest.lastIndexOf('\n') + 1 || rest.lastIndexOf('\r', rest.length - 2) + 1
      refuseCount('', rest.length - end, LIMITS.rowCharacters, 'characters in one row')
      if (end > 0) yield { lines: unified(rest.slice(0, end)), isLast: false }
      rest = rest.slice(end)
    }
  }
  yield { lines: `${unified(rest.endsWith('\x1a') ? rest.slice(0, -1) : rest)}\n`, isLast: true }
}

/** In `a, "b, c"` the quotes still count. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text
  return text.replace(new RegExp(`("[^"]*")|(?<=^|[${delimiter}]) +(?=")`, 'gm'), '$1')
}

/** The one that gives the most rows of one width. Decimal commas lose, since the header has none. */
function guessDelimiter(sample: string): string {
  const score = (delimiter: string): number => {
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: SAMPLE.rows })
    const widths = data.map(row => row.length).filter(width => width > 1)
    const width = commonest(widths) ?? 0
    return -(widths.length + Math.min(width, 99) / 100)
  }
  return leastBy(DELIMITERS, score) ?? ','
}
