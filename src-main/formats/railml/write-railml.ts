// railML 2.2. What it has no place for, such as headways, goes in attributes of our own namespace.
import { parseDay } from '../../railway/calendar/day'
import { daySetOf, hasDay, keyOfDays, type DaySet, type Period } from '../../railway/calendar/day-set'
import { writePeriod } from '../../railway/calendar/days-entry'
import { daysInWords } from '../../railway/calendar/days-in-words'
import { DAY, formatTime, type Time } from '../../railway/calendar/time'
import type { Project, Section, Station } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { linksOf, sectionLength } from '../../railway/routes/routes'
import type { ExportOptions } from '../exporting/export-options'
import {
  leastStand,
  publishedTrains,
  runningParts,
  type PublishedCall,
  type PublishedPart,
} from '../exporting/published'
import { variantsOf } from '../exporting/variants'
import { encodeText } from '../io/text'
import { xmlLines as xml } from './xml'

const NAMESPACES = { xmlns: 'http://www.railml.org/schemas/2013', 'xmlns:railslot': 'urn:railslot:railml:1' }

/** XML ids may hold few of the characters that ours do, so things are numbered, and ours go in `code` or `name`. */
class Ids {
  private readonly numbers = new Map<unknown, number>()

  of(prefix: string, thing: unknown): string {
    const number = this.numbers.get(thing) ?? this.numbers.size + 1
    this.numbers.set(thing, number)
    return `${prefix}${number}`
  }
}

export function writeRailml(source: Project, plan: Timetable, options: ExportOptions): Uint8Array {
  const { project, timetable } = variantsOf(source, plan)
  const ids = new Ids()
  const day = parseDay(project.date ?? options.date ?? '')
  const period = project.period ?? (day === undefined ? undefined : { from: day, until: day })
  const daysOf = ({ train }: PublishedPart): DaySet | undefined => train.days ?? (period && daySetOf([period.from]))
  const parts = runningParts(project, publishedTrains(project, timetable))
  const categories = [...new Set(parts.flatMap(({ train }) => train.category ?? []))]
  const [stations, sections] = [[...project.stations.values()], [...project.sections.values()]]
  const list = (name: string, items: string[][]): string[] | false => items.length > 0 && xml(name, {}, items.flat())

  const infrastructure = xml(
    'infrastructure',
    { id: 'infrastructure' },
    list('tracks', [
      ...sections.map(one => sectionTracks(project, one, ids)),
      ...stations.map(one => stationTracks(one, ids)),
    ]),
    list(
      'operationControlPoints',
      stations.map(station => controlPoint(station, ids)),
    ),
  )
  const trains = xml(
    'timetable',
    { id: 'timetable' },
    period &&
      calendar(
        period,
        parts.flatMap(part => daysOf(part) ?? []),
        ids,
      ),
    list(
      'categories',
      categories.map(code => xml('category', { id: ids.of('category', code), code })),
    ),
    list(
      'trainParts',
      parts.map(part => trainPart(project, part, daysOf(part), ids)),
    ),
    list(
      'trains',
      parts.map(part =>
        xml(
          'train',
          {
            id: ids.of('train', part),
            type: 'operational',
            trainNumber: part.number,
            'railslot:id': part.id === part.number ? undefined : part.id,
          },
          xml('trainPartSequence', { sequence: 1 }, xml('trainPartRef', { ref: ids.of('part', part), position: 1 })),
        ),
      ),
    ),
  )
  const own = {
    'railslot:name': project.name,
    'railslot:timezone': project.timezone,
    'railslot:credits': project.credits?.join('; '),
  }
  const root = xml('railml', { ...NAMESPACES, version: '2.2', ...own }, infrastructure, trains)
  return encodeText(`<?xml version="1.0" encoding="UTF-8"?>\n${root.join('\n')}\n`)
}

const operatingPeriodId = (days: DaySet, ids: Ids): string => ids.of('days', `\0${keyOfDays(days)}`)

/** The timetable period, and an operating period for each set of days. */
function calendar(period: Period, sets: DaySet[], ids: Ids): string[] {
  const { from: startDate, until: endDate } = writePeriod(period)
  const distinct = new Map(sets.map(days => [operatingPeriodId(days, ids), days]))
  const operating = [...distinct].map(([id, days]) => {
    const bits = Array.from({ length: period.until - period.from + 1 }, (_, at) =>
      Number(hasDay(days, period.from + at)),
    )
    return xml('operatingPeriod', {
      id,
      description: daysInWords(days),
      timetablePeriodRef: 'period',
      bitMask: bits.join(''),
    })
  })
  return [
    ...xml('timetablePeriods', {}, xml('timetablePeriod', { id: 'period', startDate, endDate })),
    ...(operating.length > 0 ? xml('operatingPeriods', {}, operating.flat()) : []),
  ]
}

function topology(id: string, metres: number, ends: (string | undefined)[], ...rest: string[][]): string[] {
  const end = (name: string, pos: number, ocpRef: string | undefined): string[] =>
    xml(
      name,
      { id: `${id}_${name}`, pos },
      ocpRef ? xml('macroscopicNode', { ocpRef }) : xml('openEnd', { id: `${id}_${name}_open` }),
    )
  return xml('trackTopology', {}, end('trackBegin', 0, ends[0]), end('trackEnd', metres, ends[1]), ...rest)
}

function sectionTracks(project: Project, section: Section, ids: Ids): string[] {
  const metres = Math.round((sectionLength(project, section) ?? 0) * 1000)
  const ends = [section.from, section.to].map(station => ids.of('ocp', project.stations.get(station)))
  return section.tracks.flatMap(track => {
    const id = ids.of('track', track)
    const attributes = {
      id,
      name: track.id,
      type: 'mainTrack',
      mainDir: track.normal && (track.normal === 'forward' ? 'up' : 'down'),
      'railslot:section': section.id,
      'railslot:headway': section.headway,
      'railslot:clearance': section.clearance,
      'railslot:oneWay': track.oneWay || undefined,
    }
    return xml('track', attributes, topology(id, metres, ends))
  })
}

function stationTracks(station: Station, ids: Ids): string[] {
  return station.tracks.flatMap(track => {
    const id = ids.of('track', track)
    const place = xml('crossSection', { id: `${id}_middle`, pos: 0, ocpRef: ids.of('ocp', station) })
    return xml(
      'track',
      { id, name: track.id, type: 'stationTrack', 'railslot:platform': track.platform && undefined },
      topology(id, Number.isFinite(track.length) ? track.length : 0, [], xml('crossSections', {}, place)),
    )
  })
}

function controlPoint(station: Station, ids: Ids): string[] {
  const { id: code, name, km, lat, lon, clearance, switches, simultaneousArrivals, tracks } = station
  const own = {
    'railslot:km': km,
    'railslot:clearance': clearance,
    'railslot:switches': switches && undefined,
    'railslot:simultaneousArrivals': simultaneousArrivals && undefined,
  }
  return xml(
    'ocp',
    { id: ids.of('ocp', station), code, name, ...own },
    xml('propEquipment', {}, ...tracks.map(track => xml('trackRef', { ref: ids.of('track', track) }))),
    lat !== undefined &&
      lon !== undefined &&
      xml('geoCoord', { coord: `${lat} ${lon}`, epsgCode: 'urn:ogc:def:crs:EPSG::4326' }),
  )
}

function trainPart(project: Project, part: PublishedPart, days: DaySet | undefined, ids: Ids): string[] {
  const { category, length, passenger } = part.train
  const categoryRef = category === undefined ? undefined : ids.of('category', category)
  return xml(
    'trainPart',
    {
      id: ids.of('part', part),
      trainNumber: part.number,
      categoryRef,
      remarks: part.remark,
      'railslot:passenger': passenger && undefined,
    },
    length > 0 && xml('formationTT', { length }),
    days && xml('operatingPeriodRef', { ref: operatingPeriodId(days, ids) }),
    xml(
      'ocpsTT',
      {},
      part.calls.flatMap((call, index) => timingPoint(project, call, part.calls.at(index + 1), index, ids)),
    ),
  )
}

function timingPoint(
  project: Project,
  call: PublishedCall,
  next: PublishedCall | undefined,
  index: number,
  ids: Ids,
): string[] {
  const station = project.stations.get(call.station)
  const track = station?.tracks.find(({ id }) => id === call.track)
  const line =
    next &&
    linksOf(project)
      .get(call.station)
      ?.get(next.station)
      ?.section.tracks.find(({ id }) => id === call.line)
  const least = leastStand(call)
  const stands = call.stop || call.arrival !== call.departure
  const time = (side: string, value: Time | undefined): Record<string, string | number | undefined> =>
    value === undefined ? {} : { [side]: formatTime(value % DAY), [`${side}Day`]: Math.floor(value / DAY) || undefined }
  return xml(
    'ocpTT',
    {
      sequence: index + 1,
      ocpRef: ids.of('ocp', station),
      ocpType: stands ? 'stop' : 'pass',
      trackRef: track && ids.of('track', track),
      trackInfo: call.track,
      remarks: call.remarks.join('; '),
    },
    xml('times', { scope: 'scheduled', ...time('arrival', call.arrival), ...time('departure', call.departure) }),
    call.public &&
      xml('times', {
        scope: 'published',
        ...time('arrival', call.public.arrival),
        ...time('departure', call.public.departure),
      }),
    line && xml('sectionTT', { trackInfo: line.id }, xml('trackRef', { ref: ids.of('track', line) })),
    stands &&
      xml(
        'stopDescription',
        { commercial: call.stop },
        least !== undefined && xml('stopTimes', { minimalTime: `PT${least}S` }),
      ),
  )
}
