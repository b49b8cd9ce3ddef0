// Requests from a table, one a row.
import { countDays, daysInBoth, hasNoDays } from '../../../railway/calendar/day-set'
import { readDays, readPeriod } from '../../../railway/calendar/days-entry'
import { formatClock, MINUTE, type Time } from '../../../railway/calendar/time'
import type {
  ClosesEntry,
  ProjectFile,
  RequestEntry,
  TrainRequestEntry,
  WindowEntry,
} from '../../../railway/file/project-file'
import { claimId } from '../../claim-id'
import type { Notes } from '../../importing/notes'
import { afterMidnights } from '../../importing/stated-timetable'
import { isBlank } from '../clock'
import { plain } from '../columns'
import { RequestCalendar, type RequestDays, type RequestField, type TimeField } from '../days/request-days'
import { slowingIn } from '../../driving/driving-columns'
import { readTraction } from '../../driving/running-columns'
import type { SheetRow } from '../sheet'
import { sectionBetween, sectionNamed, StationNames } from '../station-names'
import type { Table } from '../table'
import { oneTrackIn } from './track-lists'

/** A `stop` belongs to the train above it. */
type RequestType = RequestEntry['type'] | 'stop'

const TYPES = new Map<string, RequestType>([
  ['train', 'train'],
  ['extratrain', 'train'],
  ['maintenance', 'maintenance'],
  ['closure', 'maintenance'],
  ['possession', 'maintenance'],
  ['delay', 'delay'],
  ['blockade', 'blockade'],
  ['restriction', 'restriction'],
  ['speedrestriction', 'restriction'],
  ['tsr', 'restriction'],
  ['stop', 'stop'],
])
const ID_PREFIXES = { train: 'X', maintenance: 'W', delay: 'D', blockade: 'B', restriction: 'R' }

const rowTypeOf = (text: string): RequestType | undefined => TYPES.get(plain(text))
export const requestTypeOf = (text: string): RequestType | undefined =>
  rowTypeOf(text) === 'stop' ? undefined : rowTypeOf(text)

export function readRequests(table: Table<RequestField>, project: ProjectFile, notes: Notes): RequestEntry[] {
  const calendar = new RequestCalendar(table, project, notes)
  const names = new StationNames(project.stations)
  const ids = new Set([...project.trains, ...(project.requests ?? [])].map(({ id }) => id))
  let above: { request: RequestEntry; when: RequestDays } | undefined
  return table.body(notes).flatMap((row, index) => {
    const type = table.parsed(row, 'type', 'train, stop, maintenance, delay, blockade or restriction', rowTypeOf)
    if (!type) throw table.error(row, 'type', 'is empty')
    const written = table.text(row, 'id')
    if (type === 'stop') {
      if (above?.request.type !== 'train' || (written ?? above.request.id) !== above.request.id)
        throw table.error(row, 'type', 'a stop must come right below its train')
      new RequestReader(table, project, names, calendar.readWithin(row, above.when)).stop(row, above.request)
      return []
    }
    if (written !== undefined && ids.has(written)) throw table.error(row, 'id', `the project already has "${written}"`)
    const id = claimId(written ?? `${ID_PREFIXES[type]}${index + 1}`, ids)
    const when = calendar.read(row, id)
    const isSeries = type === 'train' || type === 'maintenance'
    if (!isSeries && when.series.count !== undefined) throw table.error(row, 'count', `a ${type} holds on all its days`)
    const request = new RequestReader(table, project, names, when)[type](row, id)
    above = { request: { ...request, ...when.entry, ...(isSeries && when.series) }, when }
    return above.request
  })
}

/** Reads one row. */
class RequestReader {
  constructor(
    private readonly table: Table<RequestField>,
    private readonly project: ProjectFile,
    private readonly names: StationNames,
    private readonly when: RequestDays,
  ) {}

  train(row: SheetRow, id: string): RequestEntry {
    const { table } = this
    const departure = this.window('earliest', 'latest', 'wish')
    const arrival = this.window('arrivalEarliest', 'arrivalLatest', 'arrivalWish')
    if (!departure && !arrival) throw table.error(row, 'wish', 'a train needs a time to depart or to arrive')
    const [like, speed] = [table.text(row, 'like') && this.masterTrain(row, 'like'), table.speed(row, 'speed')]
    const running = readTraction(table, row, this.project)
    if (!like && !speed && !running.traction)
      throw table.error(row, 'like', 'name a train that this one runs like, or give its speed, or its traction')
    const [from, to] = [this.station(row, 'from'), this.station(row, 'to')]
    const route = { from, to, via: this.stations(row, 'via'), stops: this.stations(row, 'stops'), like, speed }
    const traits = { category: table.text(row, 'category'), length: table.metres(row, 'length') }
    return {
      type: 'train',
      id,
      ...traits,
      passenger: table.flag(row, 'passenger'),
      buffer: table.duration(row, 'buffer', MINUTE),
      ...route,
      ...running,
      departure,
      arrival,
    }
  }

  /** Gives the train a stop with its own dwell and windows. */
  stop(row: SheetRow, train: TrainRequestEntry): void {
    const station = this.station(row, 'station')
    if (train.like && !train.stops)
      throw this.table.error(
        row,
        'station',
        `${train.id} stops where ${train.like} does; list its stops in its own row first`,
      )
    const stop = {
      station,
      dwell: this.table.duration(row, 'duration', MINUTE),
      arrival: this.window('arrivalEarliest', 'arrivalLatest', 'arrivalWish'),
      departure: this.window('earliest', 'latest', 'wish'),
    }
    const stops = train.stops ?? []
    train.stops = stops.includes(station) ? stops.with(stops.indexOf(station), stop) : [...stops, stop]
  }

  maintenance(row: SheetRow, id: string): RequestEntry {
    const window = this.window('earliest', 'latest', 'wish')
    const earliest = window?.earliest ?? window?.wish
    if (earliest === undefined) throw this.table.error(row, 'earliest', 'maintenance needs a time to start')
    const { from, until, spare } = this.span(row)
    // With both a duration and an end, it may start as late as ends in time.
    const latest = window?.latest ?? (spare > 0 ? formatClock(from + spare) : (window?.wish ?? earliest))
    const start = { earliest, latest, wish: window?.wish }
    const beside = slowingIn(this.table, row, ['besideAdd', 'besideSpeed', 'besideLength'], MINUTE)
    const buffer = this.table.duration(row, 'buffer', MINUTE)
    return { type: 'maintenance', id, closes: [this.closed(row)], duration: until - from, start, beside, buffer }
  }

  blockade(row: SheetRow, id: string): RequestEntry {
    const { section, track } = this.closed(row)
    if (section === undefined) throw this.table.error(row, 'section', 'a blockade closes a section')
    const { from, until } = this.span(row)
    return { type: 'blockade', id, section, track, from: formatClock(from), until: formatClock(until) }
  }

  restriction(row: SheetRow, id: string): RequestEntry {
    const { section, track } = this.closed(row)
    if (section === undefined) throw this.table.error(row, 'section', 'a restriction is on a section')
    const slowing = slowingIn(this.table, row, ['add', 'speed', 'length'], MINUTE)
    if (!slowing) throw this.table.error(row, 'speed', 'a restriction needs a speed, or the time that it adds')
    const { from, until } = this.span(row, 'restriction')
    return { type: 'restriction', id, section, track, from: formatClock(from), until: formatClock(until), ...slowing }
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

  /** A window such as 23:30 to 00:30 runs over midnight, and so does a train that leaves at 23:30 to arrive at 00:30. */
  private window(...fields: [TimeField, TimeField, TimeField]): WindowEntry | undefined {
    const times = fields.map(field => this.when.times.get(field))
    if (times.every(time => time === undefined)) return undefined
    const [start] = this.when.times.values()
    const [earliest, latest, wish] = times.map(time =>
      time === undefined ? undefined : formatClock(afterMidnights(time, start)),
    )
    return { earliest, latest, wish }
  }

  private span(row: SheetRow, noun = 'closure'): { from: Time; until: Time; spare: number } {
    const from = this.when.times.get('wish') ?? this.when.times.get('earliest')
    if (from === undefined) throw this.table.error(row, 'earliest', `a ${noun} needs a time to start`)
    const duration = this.table.duration(row, 'duration', MINUTE)
    const until = duration === undefined ? this.when.times.get('until') : from + duration
    if (until === undefined || until === from)
      throw this.table.error(row, 'duration', `a ${noun} needs a duration or an end`)
    const [end, stated] = [afterMidnights(until, from, 0), this.when.times.get('until')]
    const spare = stated === undefined ? 0 : afterMidnights(stated, from, 0) - end
    if (spare < 0 || (spare > 0 && rowTypeOf(this.table.required(row, 'type')) !== 'maintenance'))
      throw this.table.error(row, 'until', `does not agree with the duration, by which it ends at ${formatClock(end)}`)
    return { from, until: end, spare }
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

  /** By its id or its number. Of several with that number, the one that runs on the request's days. */
  private masterTrain(row: SheetRow, field: RequestField): string {
    const text = this.table.required(row, field)
    const { trains, period, calendars } = this.project
    const { days } = this.when
    const called = (name: (text: string) => string): typeof trains =>
      [
        trains.filter(({ id }) => name(id) === name(text)),
        trains.filter(({ id, number }) => number !== undefined && id !== text && name(number) === name(text)),
      ].flat()
    const exact = called(same => same)
    const named = exact.length > 0 ? exact : called(name => name.toLowerCase())
    if (named.length === 0) throw this.table.error(row, field, `the timetable has no train "${text}"`)
    if (!period || !days) return named[0].id
    const running = named.filter(
      train => !hasNoDays(daysInBoth(days, readDays(train.days, readPeriod(period), calendars))),
    )
    const isMeant = running[0]?.id === text && (running.length === 1 || countDays(days) === 1)
    if (field === 'train' && running.length > 1 && !isMeant) {
      const ids = running.map(({ id }) => `"${id}"`).join(', ')
      throw this.table.error(row, field, `on these days ${text} runs as ${ids}; give each a row, with its own days`)
    }
    return (running.at(0) ?? named[0]).id
  }

  /** A station, or a section by its id or by its two ends. */
  private closed(row: SheetRow): ClosesEntry[number] {
    const { table, project } = this
    const [named, station] = (['section', 'station'] as const).map(field => {
      const text = table.text(row, field) ?? ''
      return isBlank(text) ? undefined : text
    })
    const track = oneTrackIn(table, row)
    if (named !== undefined && station !== undefined)
      throw table.error(row, 'station', 'the row names a section too; give each a row of its own')
    if (station !== undefined) return { station: this.station(row, 'station'), track }
    const [from, to] = named === undefined ? [this.station(row, 'from'), this.station(row, 'to')] : []
    const section = named === undefined ? sectionBetween(project, from, to) : sectionNamed(project, this.names, named)
    if (!section) throw table.error(row, 'section', `there is no section ${named ?? `from ${from} to ${to}`}`)
    return { section, track }
  }
}
