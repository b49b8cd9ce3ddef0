// Lines of CSV or of JSON as rows with named fields. A line that cannot be read spoils no other.
import { InputError } from '../../railway/input-error'
import { LAYOUT_COLUMNS, recognise, STATION_COLUMNS } from '../tables/columns'
import { readCsvSheet, type SheetRow, isUnreadable } from '../tables/sheet'
import { Table } from '../tables/table'

const COLUMNS = {
  type: 'type event reporttype',
  at: 'at reported reportedat received',
  id: 'id blockade',
  train: LAYOUT_COLUMNS.calls.train,
  station: STATION_COLUMNS.station,
  arrival: `actualarrival ata ${LAYOUT_COLUMNS.calls.arrival?.replace(/planned\w+|scheduled\w+|\bsta\b/g, '')}`,
  departure: `actualdeparture atd ${LAYOUT_COLUMNS.calls.departure?.replace(/planned\w+|scheduled\w+|\bstd\b/g, '')}`,
  time: `actualtime actual ${LAYOUT_COLUMNS.calls.time}`,
  date: LAYOUT_COLUMNS.calls.date,
  track: LAYOUT_COLUMNS.calls.track,
  line: 'line linetrack',
  delay: 'delay',
  run: 'run rundelay',
  section: 'section',
  from: 'from start',
  until: 'until end',
}
const DELIMITERS = [',', ';', '\t', '|']
const MOST_LINES_ABOVE_HEADER = 20
const NO_HEADER =
  'holds no reports: it needs a header that names train, station and arrival or departure, or a JSON object on each line'

export type ReportField = keyof typeof COLUMNS
export type ReportTable = Table<ReportField>
export type ReportRow = { table: ReportTable; row: SheetRow } | { fault: string; number: number }

function tableOf(header: string[]): ReportTable {
  return new Table({ name: '', rows: [{ number: 0, cells: header }] }, 0, recognise(header, COLUMNS))
}

export class ReportRows {
  private layout?: 'json' | { table: ReportTable; delimiter: string }
  private count = 0
  private linesAbove = 0
  private readonly jsonTables = new Map<string, ReportTable>()

  /** Takes the file's next lines. `isLast` says that no more will come. */
  read(lines: readonly string[], isLast: boolean): ReportRow[] {
    let start = 0
    while (!this.layout && start < lines.length) {
      if (lines[start].trimStart().startsWith('{')) this.layout = 'json'
      else this.seekHeader(lines[start++])
    }
    const { layout } = this
    if (!layout && isLast) throw InputError.at('', this.linesAbove > 0 ? NO_HEADER : 'is empty')
    const before = this.count + start
    this.count += lines.length
    if (!layout) return []
    const body = lines.slice(start)
    if (layout === 'json') return body.flatMap((line, index) => this.jsonRow(line.trim(), before + index + 1))
    return csvRows(layout.table, layout.delimiter, body, before)
  }

  private seekHeader(line: string): void {
    if (line.trim() === '') return
    for (const delimiter of DELIMITERS) {
      const [first] = csvRows(tableOf([]), delimiter, [line], 0, false)
      const table = tableOf(first && 'row' in first ? first.row.cells : [])
      const has = (...fields: ReportField[]): boolean => fields.some(field => table.has(field))
      const namesTimes = has('train') && has('station') && has('arrival', 'departure', 'time', 'delay', 'run')
      if (namesTimes || (has('section') && has('until'))) this.layout ??= { table, delimiter }
    }
    if (!this.layout && ++this.linesAbove > MOST_LINES_ABOVE_HEADER) throw InputError.at('', NO_HEADER)
  }

  private jsonRow(line: string, number: number): ReportRow[] {
    if (line === '' || line === '\x1a') return []
    let value: unknown
    try {
      value = JSON.parse(line)
    } catch {
      return [{ number, fault: 'is not a whole JSON object' }]
    }
    if (typeof value !== 'object' || value === null || Array.isArray(value))
      return [{ number, fault: 'is not a JSON object' }]
    const fields = Object.entries(value).filter(([, field]) => typeof field !== 'object')
    const header = fields.map(([name]) => name)
    const table = this.jsonTables.get(header.join()) ?? tableOf(header)
    this.jsonTables.set(header.join(), table)
    return [{ table, row: { number, cells: fields.map(([, field]) => String(field).trim().normalize()) } }]
  }
}

/** `before` lines of the file come before these. */
function csvRows(table: ReportTable, delimiter: string, lines: string[], before: number, isBody = true): ReportRow[] {
  try {
    const header = table.header.cells
    const { rows } = readCsvSheet('', `sep=${delimiter}\n${lines.join('\n')}`)
    return rows.flatMap(({ cells, number: own }): ReportRow[] => {
      const number = before + own - 1
      if (!isBody) return [{ table, row: { number, cells } }]
      const isComment = cells[0].startsWith('#') && !isUnreadable(cells[0])
      if (isComment || cells.join() === header.join()) return []
      if (cells.length <= header.length) return [{ table, row: { number, cells } }]
      return [{ number, fault: `has ${cells.length} cells, but the header has ${header.length}` }]
    })
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    if (lines.length === 1) return [{ number: before + 1, fault: error.faults[0].cause }]
    return lines.flatMap((line, index) => csvRows(table, delimiter, [line], before + index, isBody))
  }
}
