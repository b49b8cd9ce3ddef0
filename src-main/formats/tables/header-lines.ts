// A header of several lines, such as `Planned` over `Arr` and `Dep`, as one.
import { recognise, type ColumnNames } from './columns'
import { isUnit, type Sheet } from './sheet'

/** Only a grid is wider, and it reads its own header. */
const MOST_COLUMNS = 60

/** The sheet with these rows made one, and their repeats left out. Undefined where they cannot be one header. */
export function withJoinedHeader<Field extends string>(
  sheet: Sheet,
  index: number,
  count: number,
  names: ColumnNames<Field>,
): Sheet | undefined {
  const lines = sheet.rows.slice(index, index + count)
  const isLine = ({ cells }: Sheet['rows'][number]): boolean =>
    cells.length > 1 && cells.length <= MOST_COLUMNS && !cells.some(cell => /\d/.test(cell))
  if (lines.length < count || !lines.every(isLine)) return undefined
  const isKnown = (title: string): boolean => Object.keys(recognise([title], names)).length > 0
  // A row of data has no word of a header in it, or only by chance.
  const isHeading = (cells: string[]): boolean => {
    const words = cells.filter(Boolean)
    return words.filter(word => isUnit(word) || isKnown(word) || isKnown(`arrival ${word}`)).length > words.length / 2
  }
  if (!lines.slice(1).every(({ cells }) => isHeading(cells))) return undefined
  const cells = lines.map(line => line.cells).reduceRight((lower, upper) => joined(upper, lower, isKnown))
  const texts = lines.map(line => line.cells.join())
  const below = sheet.rows.slice(index + count).filter(row => !isLine(row) || !texts.includes(row.cells.join()))
  return { ...sheet, rows: [...sheet.rows.slice(0, index), { number: lines[count - 1].number, cells }, ...below] }
}

function joined(upper: string[], lower: string[], isKnown: (title: string) => boolean): string[] {
  let group = ''
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    const [above = '', below = ''] = [upper.at(column), lower.at(column)]
    // In CSV, a title that was merged across several columns stands over the first of them.
    group = above || (below && lower[column - 1] ? group : '')
    if (below === '' || below === above) return above
    if (above && isUnit(below)) return `${above} (${below.replace(/[()[\]]/g, '')})`
    const both = `${group} ${below}`.trim()
    const standsAlone = isKnown(below) && lower.indexOf(below) === lower.lastIndexOf(below)
    return standsAlone && !(above && isKnown(both)) ? below : both
  })
}
