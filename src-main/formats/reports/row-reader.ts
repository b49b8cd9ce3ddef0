// Rows as reports, in the project's own ids and times.
import { parseDay, type Day } from '../../railway/calendar/day'
import { DAY, formatClock, formatDuration, HOUR, type Time } from '../../railway/calendar/time'
import { groupBy } from '../../railway/group-by'
import { InputError } from '../../railway/input-error'
import { nameOf } from '../../railway/model/names'
import { TIME_FIELDS, type Call, type Project, type Train } from '../../railway/model/project'
import type { Report } from '../../railway/model/report'
import { Notes } from '../importing/notes'
import { TableClock } from '../tables/clock'
import { isNameOf, plain } from '../tables/columns'
import type { SheetRow } from '../tables/sheet'
import { StationNames } from '../tables/station-names'
import type { ReportField, ReportRow, ReportTable } from './report-rows'

/** A time further than this from the master's is a slip, or of another day. It would drag a followed clock along. */
const PLAUSIBLE = { early: HOUR, late: 8 * HOUR }
const CLOCK_FIELDS = ['at', 'arrival', 'departure', 'time', 'date', 'from', 'until'] as const

interface ClockedRow {
  table: ReportTable
  row: SheetRow
  clock: TableClock
}

export class RowReader {
  /** By each id and name that a report may give. Runs of several days, or several trains, may share a name. */
  private readonly trains: Map<string, { train: Train }[]>
  private readonly stations: StationNames
  private readonly notes = new Notes()
  private day?: Day
  /** When the last actual time above was reported. */
  private lastActual?: Time
  private lastAt: Time = 0

  constructor(private readonly project: Project) {
    const names = (train: Train): Set<string> => new Set([train.id, nameOf({ id: train.id }), nameOf(train)])
    const named = project.trains.flatMap(train => Array.from(names(train), name => ({ name, train })))
    this.trains = groupBy(named, ({ name }) => name)
    this.stations = new StationNames([...project.stations.values()].map(({ id, name }) => ({ id, name })))
    this.day = parseDay(project.date ?? '')
  }

  read(rows: readonly ReportRow[]): Report[] {
    const cells = rows.flatMap(each => ('row' in each ? CLOCK_FIELDS.map(f => each.table.written(each.row, f)) : []))
    const clock = new TableClock(cells, this.notes, this.day)
    const [assumedBefore, at] = [this.notes.list().length, this.lastAt]
    const reports = rows.flatMap(each =>
      'row' in each ? this.readRow({ ...each, clock }) : this.ignored(`row ${each.number}`, each.fault),
    )
    const assumed = this.notes.list().slice(assumedBefore)
    return [...assumed.map(({ text }): Report => ({ type: 'note', at, text })), ...reports]
  }

  private ignored(source: string, cause: string): Report {
    return { type: 'note', at: this.lastAt, source, text: `${cause}; ignored` }
  }

  private readRow(line: ClockedRow): Report[] {
    const { table, row } = line
    try {
      const type = plain(table.text(row, 'type') ?? '') || impliedType(line)
      const reports =
        type === 'blockade' ? [this.blockade(line)] : type === 'delay' ? [this.delay(line)] : this.times(line, type)
      this.lastAt = reports[reports.length - 1].at
      return reports.map(report => ({ ...report, source: table.place(row) }))
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      return [this.ignored(error.faults[0].place, error.faults[0].cause)]
    }
  }

  private times(line: ClockedRow, type: string): Report[] {
    const { table, row } = line
    const named = TIME_FIELDS.find(field => isNameOf(field, type))
    if (!named && !isNameOf('time', type))
      throw table.error(row, 'type', `"${table.text(row, 'type')}" is not arrival, departure, pass, delay or blockade`)
    const { train, station, calls } = this.callsOf(line)
    const reports = TIME_FIELDS.flatMap((field): Report[] => {
      const planned = calls.flatMap(call => call[field] ?? [])
      const column = table.text(row, field) !== undefined ? field : (named ?? field) === field ? 'time' : undefined
      // Feeds often repeat the one time of a train's first or last call in both columns.
      const time = column && planned.length > 0 ? this.timeOf(line, column, planned[0]) : undefined
      if (time === undefined) return []
      if (!planned.some(master => time >= master - PLAUSIBLE.early && time <= master + PLAUSIBLE.late)) {
        const off = `${formatDuration(Math.abs(time - planned[0]))} from the timetable's ${formatClock(planned[0])}`
        throw table.error(row, column, `"${table.text(row, column ?? field)}" is ${off}`)
      }
      const at = Math.max(time, this.timeOf(line, 'at', time) ?? time)
      const [track, onLine] = [table.text(row, 'track'), field === 'departure' ? table.text(row, 'line') : undefined]
      return [{ type: field, at, time, train, station, track, line: onLine }]
    })
    if (reports.length === 0) throw table.error(row, undefined, `gives no time that train ${train} has at ${station}`)
    this.lastActual = reports[reports.length - 1].at
    return reports
  }

  private delay(line: ClockedRow): Report {
    const { table, row } = line
    const { train, station, calls } = this.callsOf(line)
    // As in a delay request, it may be called `departure`.
    const departure = table.duration(row, table.text(row, 'delay') === undefined ? 'departure' : 'delay', 1)
    const run = table.duration(row, 'run', 1)
    if (departure === undefined && run === undefined) throw table.error(row, undefined, 'gives no delay')
    if (Math.max(departure ?? 0, run ?? 0) > DAY) throw table.error(row, undefined, 'gives a delay of over a day')
    const at = this.knownAt(line, calls[0].departure ?? calls[0].arrival ?? 0)
    return { type: 'delay', at, train, station, departure: departure ?? 0, run: run ?? 0 }
  }

  private blockade(line: ClockedRow): Report {
    const { table, row } = line
    const written = table.required(row, 'section')
    const section = this.project.sections.has(written)
      ? written
      : [...this.project.sections.keys()].find(id => plain(id) === plain(written))
    if (section === undefined) throw table.error(row, 'section', `there is no section ${written}`)
    const from = this.timeOf(line, 'from', this.lastActual)
    const until = this.timeOf(line, 'until', from === undefined ? from : from + DAY / 4)
    if (from === undefined || until === undefined) throw table.error(row, undefined, 'a blockade needs from and until')
    const track = table.text(row, 'track')
    const id = table.text(row, 'id') ?? ['blockade', section, track, formatClock(from)].filter(Boolean).join(' ')
    return { type: 'blockade', at: this.knownAt(line, from), id, section, track, from, until }
  }

  /** Without `at`, an incident is known with the actual time above it in the file, or else when it takes effect. */
  private knownAt(line: ClockedRow, effect: Time): Time {
    return this.timeOf(line, 'at', effect - DAY / 4) ?? this.lastActual ?? effect
  }

  private callsOf(line: ClockedRow): { train: string; station: string; calls: Call[] } {
    const { table, row } = line
    const [id, place] = [table.required(row, 'train'), table.required(row, 'station')]
    const named = this.trains.get(id)
    if (!named) throw table.error(row, undefined, `there is no train ${id}`)
    const station = this.stations.find(place)?.id
    if (station === undefined) throw table.error(row, undefined, `there is no station ${place}`)
    const exact = named.filter(({ train }) => train.id === id)
    const calling = (exact.length > 0 ? exact : named)
      .map(({ train }) => ({ train: train.id, station, calls: train.calls.filter(call => call.station === station) }))
      .filter(({ calls }) => calls.length > 0)
    if (calling.length === 0) throw table.error(row, undefined, `train ${id} does not call at ${place}`)
    if (calling.length === 1) return calling[0]
    const near = this.roughTimeOf(line)
    const away = ({ calls: [call] }: { calls: Call[] }): number =>
      Math.abs((call.departure ?? call.arrival ?? 0) - near)
    return calling.sort((a, b) => away(a) - away(b))[0]
  }

  /** About when a row is of: enough to tell last night's run of a train from tonight's. */
  private roughTimeOf(line: ClockedRow): Time {
    const isDelay = (plain(line.table.text(line.row, 'type') ?? '') || impliedType(line)) === 'delay'
    const fields = isDelay ? (['at'] as const) : (['at', 'time', 'arrival', 'departure'] as const)
    const field = fields.find(each => line.table.text(line.row, each) !== undefined)
    return (field && this.timeOf(line, field, this.lastActual)) ?? this.lastActual ?? DAY / 2
  }

  /** A time of day without a date is on the day that brings it closest to `near`. */
  private timeOf({ table, row, clock }: ClockedRow, field: ReportField, near?: Time): Time | undefined {
    const cellTime = table.cellTime(row, field, clock)
    if (!cellTime) return undefined
    const days = near === undefined || cellTime.time >= DAY ? 0 : Math.max(0, Math.round((near - cellTime.time) / DAY))
    const day = cellTime.day ?? table.parsed(row, 'date', 'a date', text => clock.date(text))
    if (day === undefined) return cellTime.time + days * DAY
    this.day ??= day - days
    // A date in a column of its own may be the day of service, which runs past midnight.
    const offset = day - this.day
    const time =
      cellTime.time + DAY * (cellTime.day === undefined && offset === days - 1 && offset >= 0 ? days : offset)
    if (time < 0) throw table.error(row, field, "is before the project's date")
    return time
  }
}

function impliedType({ table, row }: ClockedRow): string {
  const has = (...fields: ReportField[]): boolean => fields.some(field => table.text(row, field) !== undefined)
  if (has('section') && !has('train')) return 'blockade'
  return has('delay', 'run') && !has('arrival', 'departure', 'time') ? 'delay' : 'time'
}
