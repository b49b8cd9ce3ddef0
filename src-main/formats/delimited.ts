// Text with commas, semicolons, tabs or bars between its cells.
import Papa from 'papaparse'
import { InputError } from '../railway/input-error'
import { commonest, leastBy } from './collections'

const DELIMITERS = [',', ';', '\t', '|']
const SAMPLE = { characters: 100_000, rows: 60 }
const CHUNK_CHARACTERS = 1 << 20

/** Calls `onRow` for each row, empty ones too, so that `number` is the one that a spreadsheet shows. */
export function forEachRow(source: string, onRow: (cells: string[], number: number) => void): void {
  // Excel takes a first line such as `sep=;` for the delimiter.
  const hint = /^"?sep=(.)"?[^\r\n]*/i.exec(source)
  let text = source
    .slice(hint?.[0].length)
    .replace(/\r+\n?/g, ends => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)))
  if (text.endsWith('\x1a')) text = text.slice(0, -1)
  const delimiter = hint?.[1] ?? guessDelimiter(text.slice(0, SAMPLE.characters))
  if (text.includes(' "') && DELIMITERS.includes(delimiter)) {
    text = text.replace(new RegExp(`("[^"]*")|(?<=^|[${delimiter}]) +(?=")`, 'gm'), '$1')
  }
  let number = 0
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    // In pieces, or all the lines of a national feed would be held at once.
    chunkSize: CHUNK_CHARACTERS,
    step: ({ data, errors }) => {
      number++
      if (errors.some(error => error.type === 'Quotes')) {
        throw InputError.at(`row ${number}`, 'a quotation mark is not closed, or has text after it')
      }
      onRow(data, number)
    },
  })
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
