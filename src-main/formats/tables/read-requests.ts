// Requests from a table, one a row, and the closures in force from a workbook that was exported.
import { parseDay } from '../../railway/calendar/day'
import { DAY, formatClock, MINUTE, type Time } from '../../railway/calendar/time'
import type { ClosesEntry, ProjectFile, RequestEntry, WindowEntry } from '../../railway/file/project-file'
import { groupBy } from '../../railway/group-by'
import { claimId } from '../claim-id'
import type { Notes } from '../importing/notes'
import { edgeKey } from '../inference/station-graph'
import { TableClock } from './clock'
import { plain, type CLOSURE_COLUMNS, type REQUEST_COLUMNS } from './columns'
import type { SheetRow } from './sheet'
import { StationNames } from './station-names'
import type { Table } from './table'

type RequestField = keyof typeof REQUEST_COLUMNS
type RequestType = Exclude<RequestEntry['type'], 'restriction'>

const TYPES = new Map<string, RequestType>([
  ['train', 'train'],
  ['extratrain', 'train'],
  ['maintenance', 'maintenance'],
  ['closure', 'maintenance'],
  ['possession', 'maintenance'],
  ['delay', 'delay'],
  ['blockade', 'blockade'],
])
const TIME_FIELDS: RequestField[] = [
  'earliest',
  'latest',
  'wish',
  'arrivalEarliest',
  'arrivalLatest',
  'arrivalWish',
  'until',
]
const ID_PREFIXES = { train: 'X', maintenance: 'W', delay: 'D', blockade: 'B' }

export const requestTypeOf = (text: string): RequestType | undefined => TYPES.get(plain(text))

export function readRequests(table: Table<RequestField>, project: ProjectFile, notes: Notes): RequestEntry[] {
  const day = parseDay(project.date ?? '')
  const reader = new RequestReader(table, project, new TableClock(table.cells(...TIME_FIELDS), notes, day), day)
  const ids = new Set([...project.trains, ...(project.requests ?? [])].map(({ id }) => id))
  return table.body(notes).map((row, index) => {
    const type = table.parsed(row, 'type', 'train, maintenance, delay or blockade', requestTypeOf)
    if (!type) throw table.error(row, 'type', 'is empty')
    const written = table.text(row, 'id')
    if (written !== undefined && ids.has(written)) throw table.error(row, 'id', `the project already has "${written}"`)
    return reader[type](row, claimId(written ?? `${ID_PREFIXES[type]}${index + 1}`, ids))
  })
}

class RequestReader {
  private readonly names: StationNames

  constructor(
    private readonly table: Table<RequestField>,
    private readonly project: ProjectFile,
    private readonly clock: TableClock,
    private readonly day: number | undefined,
  ) {
    this.names = new StationNames(project.stations)
  }

  train(row: SheetRow, id: string): RequestEntry {
    const { table } = this
    const departure = this.window(row, 'earliest', 'latest', 'wish')
    const arrival = this.window(row, 'arrivalEarliest', 'arrivalLatest', 'arrivalWish')
    if (!departure && !arrival) throw table.error(row, 'wish', 'a train needs a time to depart or to arrive')
    const [like, speed] = [table.text(row, 'like') && this.masterTrain(row, 'like'), table.number(row, 'speed')]
    if (!like && !speed) throw table.error(row, 'like', 'name a train that this one runs like, or give its speed')
    const [from, to] = [this.station(row, 'from'), this.station(row, 'to')]
    const route = { from, to, via: this.stations(row, 'via'), stops: this.stations(row, 'stops'), like, speed }
    const traits = { category: table.text(row, 'category'), length: table.metres(row, 'length') }
    return { type: 'train', id, ...traits, passenger: table.flag(row, 'passenger'), ...route, departure, arrival }
  }

  maintenance(row: SheetRow, id: string): RequestEntry {
    const window = this.window(row, 'earliest', 'latest', 'wish')
    const earliest = window?.earliest ?? window?.wish
    if (earliest === undefined) throw this.table.error(row, 'earliest', 'maintenance needs a time to start')
    const start = { earliest, latest: window?.latest ?? window?.wish ?? earliest, wish: window?.wish }
    const { from, until } = this.span(row)
    return { type: 'maintenance', id, closes: [this.closed(row)], duration: until - from, start }
  }

  blockade(row: SheetRow, id: string): RequestEntry {
    const { section, track } = this.closed(row)
    if (section === undefined) throw this.table.error(row, 'section', 'a blockade closes a section')
    const { from, until } = this.span(row)
    return { type: 'blockade', id, section, track, from: formatClock(from), until: formatClock(until) }
  }

  delay(row: SheetRow, id: string): RequestEntry {
    const [departure, run] = (['delay', 'runDelay'] as const).map(field => this.table.duration(row, field, MINUTE))
    if (departure === undefined && run === undefined) throw this.table.error(row, 'delay', 'is empty')
    return {
      type: 'delay',
      id,
      train: this.masterTrain(row, 'train'),
      station: this.station(row, 'station'),
      departure,
      run,
    }
  }

  private time(row: SheetRow, field: RequestField): Time | undefined {
    const cellTime = this.table.cellTime(row, field, this.clock)
    const time =
      cellTime && cellTime.time + (cellTime.day === undefined ? 0 : cellTime.day - (this.day ?? cellTime.day)) * DAY
    if (time !== undefined && time < 0) throw this.table.error(row, field, `is before ${this.project.date}`)
    return time
  }

  /** A window such as 23:30 to 00:30 runs over midnight. */
  private window(row: SheetRow, ...fields: [RequestField, RequestField, RequestField]): WindowEntry | undefined {
    const times = fields.map(field => this.time(row, field))
    if (times.every(time => time === undefined)) return undefined
    const [earliest, latest, wish] = times.map(time =>
      time === undefined ? undefined : formatClock((times[0] ?? 0) - time > DAY / 2 ? time + DAY : time),
    )
    return { earliest, latest, wish }
  }

  private span(row: SheetRow): { from: Time; until: Time } {
    const from = this.time(row, 'wish') ?? this.time(row, 'earliest')
    if (from === undefined) throw this.table.error(row, 'earliest', 'a closure needs a time to start')
    const duration = this.table.duration(row, 'duration', MINUTE)
    const until = duration === undefined ? this.time(row, 'until') : from + duration
    if (until === undefined || until === from)
      throw this.table.error(row, 'duration', 'a closure needs a duration or an end')
    return { from, until: until < from ? until + DAY : until }
  }

  private station(row: SheetRow, field: RequestField, text = this.table.required(row, field)): string {
    const station = this.names.find(text)
    if (!station) throw this.table.error(row, field, `there is no station "${text}"`)
    return station.id
  }

  private stations(row: SheetRow, field: RequestField): string[] | undefined {
    const text = this.table.text(row, field)
    const list = this.table.list(row, field, text !== undefined && !this.names.find(text))
    return text === undefined ? undefined : list.map(name => this.station(row, field, name))
  }

  private masterTrain(row: SheetRow, field: RequestField): string {
    const text = this.table.required(row, field)
    const { trains } = this.project
    const train =
      trains.find(({ id }) => id === text) ?? trains.find(({ id }) => id.toLowerCase() === text.toLowerCase())
    if (!train) throw this.table.error(row, field, `the timetable has no train "${text}"`)
    return train.id
  }

  /** A station, or a section by its id or by its two ends. */
  private closed(row: SheetRow): ClosesEntry[number] {
    const { table, project } = this
    const [track, named] = [table.text(row, 'track'), table.text(row, 'section')]
    if (named === undefined && table.text(row, 'station')) return { station: this.station(row, 'station'), track }
    const byId = project.sections.find(({ id }) => id.toLowerCase() === named?.toLowerCase())
    const ends = named?.split(/ ?[-–] ?/).map(end => this.names.find(end)?.id ?? '') ?? []
    const [from, to = ''] = named === undefined ? [this.station(row, 'from'), this.station(row, 'to')] : ends
    const section = byId ?? project.sections.find(other => edgeKey(other.from, other.to) === edgeKey(from, to))
    if (!section) throw table.error(row, 'section', `there is no section ${named ?? `from ${from} to ${to}`}`)
    return { section: section.id, track }
  }
}

export function readClosures(table: Table<keyof typeof CLOSURE_COLUMNS>, notes: Notes): ProjectFile['closures'] {
  const clock = new TableClock(table.cells('start', 'end'), notes)
  return [...groupBy(table.body(notes), row => table.required(row, 'closure'))].map(([id, rows]) => {
    const [start, end] = (['start', 'end'] as const).map(field => {
      const cellTime = table.cellTime(rows[0], field, clock)
      if (!cellTime) throw table.error(rows[0], field, 'is empty')
      return formatClock(cellTime.time)
    })
    notes.assumed('Closures of the workbook stay in force', id)
    const closes = rows.map(row => ({
      section: table.text(row, 'section'),
      station: table.text(row, 'station'),
      track: table.text(row, 'track'),
    }))
    return { id, closes, start, end }
  })
}
