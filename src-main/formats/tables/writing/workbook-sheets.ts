// The sheets of the workbook beside the timetable. The import reads the closures, stations and sections again.
import { DAY, formatClock, MINUTE, type Time } from '../../../railway/calendar/time'
import { groupBy } from '../../../railway/group-by'
import { eventsOf } from '../../../railway/model/events'
import type { TrackEvent } from '../../../railway/model/track-event'
import type { Project } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import { lineProfileCells, PROFILE_COLUMNS } from '../../driving/running-columns'
import { stationName, type PublishedCall, type PublishedTrain } from '../../exporting/published'
import { daysCell } from '../../exporting/variants'
import { SHAPE_COLUMNS, shapeCells, slowingCells } from './driving-sheets'
import { timeCell, yesNo, type OutputCell } from './timetable-sheet'

/** The final `;` tells one track named 2 from two tracks. */
const listCell = (items: { id: string }[]): string =>
  items.map(({ id }) => id).join('; ') + (items.length === 1 ? ';' : '')

/** Over several days, a sheet has the days in its second column. */
const withDays = (project: Project, row: OutputCell[], days: OutputCell): OutputCell[] =>
  project.period ? row.toSpliced(1, 0, days) : row

export function changesSheet(
  project: Project,
  timetable: Timetable,
  trains: readonly PublishedTrain[],
): OutputCell[][] {
  const header = ['train or request', 'where', 'change', 'was', 'becomes', 'minutes later']
  const rows = trains.flatMap(({ train, extra, calls, missedStops }) => {
    const own = [
      ...calls.flatMap(call => changesAt(call, extra).map(change => [stationName(project, call.station), ...change])),
      ...missedStops.map(({ station }) => [stationName(project, station), 'stop not served']),
    ]
    const days = own.length > 0 ? daysCell(train) : undefined
    return own.map(row => withDays(project, [train.id, ...row], days))
  })
  const unplaced = timetable.unplaced.map(request =>
    withDays(project, [request.id, undefined, `not placed: ${request.reason}`], daysCell(request)),
  )
  return [withDays(project, header, 'days'), ...rows, ...unplaced]
}

function changesAt(call: PublishedCall, extra: boolean): OutputCell[][] {
  const { planned, remarks } = call
  const retimed = (what: string, was: Time | undefined, now: Time | undefined): OutputCell[][] =>
    was === undefined || now === undefined || was === now
      ? []
      : [[what, formatClock(was), formatClock(now), Math.round(((now - was) / MINUTE) * 100) / 100]]
  const moved = (what: string, was: string | undefined, now: string | undefined): OutputCell[][] =>
    extra || was === undefined || now === undefined || was === now ? [] : [[what, was, now]]
  return [
    ...remarks.map(remark => [remark]),
    ...retimed('arrival', planned?.arrival, call.arrival),
    ...retimed('departure', planned?.departure, call.departure),
    ...moved('track', planned?.track, call.track),
    ...moved('line track', planned?.run?.line, call.line),
  ]
}

/** Who holds each track when, in the order of the stations and then the sections. */
export function allocationSheet(project: Project, timetable: Timetable): OutputCell[][] {
  const ranks = {
    station: new Map([...project.stations.keys()].map((id, index) => [id, index])),
    section: new Map([...project.sections.keys()].map((id, index) => [id, project.stations.size + index])),
  }
  const events = holdsOf(project, timetable).map(event => ({
    ...event,
    rank: ranks[event.kind].get(event.place) ?? 0,
  }))
  const byTrack = new Intl.Collator('en', { numeric: true }).compare
  events.sort(
    (a, b) => a.rank - b.rank || (a.track === b.track ? 0 : byTrack(a.track ?? '', b.track ?? '')) || a.begin - b.begin,
  )
  return [
    [
      'kind of place',
      'at',
      'track',
      'held from',
      'held until',
      'by train',
      'by closure',
      ...(project.period ? ['days'] : []),
    ],
    ...events.map(({ kind, place, track, begin, end, train, closure, days }) => [
      kind,
      kind === 'station' ? stationName(project, place) : place,
      track,
      timeCell(begin),
      timeCell(end),
      train,
      closure,
      ...(project.period ? [days] : []),
    ]),
  ]
}

type Hold = Pick<TrackEvent, 'kind' | 'place' | 'track' | 'begin' | 'end' | 'train' | 'closure'> & { days?: string }

/** Over several days a train may form others on other days, so there each turn and each closure is taken by itself. */
function holdsOf(project: Project, timetable: Timetable): Hold[] {
  if (!project.period) return eventsOf(project, timetable)
  const trains = new Map(timetable.trains.map(train => [train.id, { ...train, cell: daysCell(train) }]))
  const runs = eventsOf({ ...project, closures: [] }, { ...timetable, closures: [], turns: [] })
  const turns = timetable.turns.flatMap(({ station, from, to, daysLater = 0, ...days }): Hold[] => {
    const arrives = trains.get(from)?.calls.findLast(call => call.station === station && call.arrival !== undefined)
    const leaves = trains.get(to)?.calls.find(call => call.station === station && call.departure !== undefined)
    if (arrives?.arrival === undefined || leaves?.departure === undefined) return []
    const times = { begin: arrives.arrival, end: leaves.departure + daysLater * DAY }
    return [{ kind: 'station', place: station, track: arrives.track, ...times, train: from, days: daysCell(days) }]
  })
  const closed = new Map(project.closures.map(({ id, tracks }) => [id, tracks]))
  const closures = timetable.closures.flatMap(({ id, start, end, ...days }) =>
    (closed.get(id) ?? []).map(track => ({ ...track, begin: start, end, closure: id, days: daysCell(days) })),
  )
  return [...runs.map(event => ({ ...event, days: trains.get(event.train ?? '')?.cell })), ...turns, ...closures]
}

export function closuresSheet(project: Project, timetable: Timetable): OutputCell[][] {
  const placed = groupBy(timetable.closures, ({ id }) => id)
  const hasTerms = project.closures.some(({ buffer, beside }) => buffer || beside)
  const terms = hasTerms ? ['buffer (s)', 'beside_add (s)', 'beside_speed', 'beside_length'] : []
  const rows = project.closures.flatMap(({ id, kind, tracks, start, duration, days, buffer, beside }) => {
    const inForce = kind === 'accepted' ? [{ days, start: start.earliest, end: start.earliest + duration }] : []
    return (placed.get(id) ?? inForce).flatMap(times =>
      tracks.map(({ kind: of, place, track }) => {
        const where = of === 'section' ? [place, undefined] : [undefined, place]
        return withDays(
          project,
          [
            id,
            kind,
            ...where,
            track,
            timeCell(times.start),
            timeCell(times.end),
            ...(hasTerms ? [buffer, ...slowingCells(beside)] : []),
          ],
          daysCell(times),
        )
      }),
    )
  })
  return [
    withDays(project, ['closure', 'kind', 'section', 'station', 'track', 'start', 'end', ...terms], 'days'),
    ...rows,
  ]
}

export function stationsSheet(project: Project): OutputCell[][] {
  const header = 'station name km tracks track_lengths no_platform clearance switches simultaneous_arrivals lat lon'
  const rows = [...project.stations.values()].map(station => {
    const { id, name, km, tracks, clearance, switches, simultaneousArrivals, lat, lon } = station
    const lengths = tracks.map(({ length }) => (Number.isFinite(length) ? String(length) : '-'))
    const stated = lengths.some(length => length !== '-') ? lengths.join('; ') : undefined
    const noPlatform = listCell(tracks.filter(track => !track.platform))
    return [
      id,
      name,
      km,
      listCell(tracks),
      stated,
      noPlatform,
      clearance,
      yesNo(switches),
      yesNo(simultaneousArrivals),
      lat,
      lon,
      ...shapeCells(project, station),
    ]
  })
  return [[...header.split(' '), ...SHAPE_COLUMNS], ...rows]
}

export function sectionsSheet({ sections }: Project): OutputCell[][] {
  const rows = [...sections.values()].map(section => {
    const { id, from, to, km, tracks, headway, clearance } = section
    const normal = ['forward', 'backward'].map(way => listCell(tracks.filter(track => track.normal === way)))
    return [
      id,
      from,
      to,
      km,
      listCell(tracks),
      ...normal,
      listCell(tracks.filter(track => track.oneWay)),
      headway,
      clearance,
      ...lineProfileCells(section),
      section.wrongLine?.add,
      section.wrongLine && yesNo(section.wrongLine.block),
      section.roadTime,
    ]
  })
  return [
    [
      ...'section from to km tracks forward backward one_way headway clearance'.split(' '),
      ...PROFILE_COLUMNS,
      'wrong_line_add (s)',
      'wrong_line_block',
      'road_time (s)',
    ],
    ...rows,
  ]
}
