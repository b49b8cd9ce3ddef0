// railML 2.4. What it has no place for, such as headways, goes in attributes of our own namespace.
import { parseDay } from '../../railway/calendar/day'
import { daySetOf, hasDay, keyOfDays, type DaySet, type Period } from '../../railway/calendar/day-set'
import { writePeriod } from '../../railway/calendar/days-entry'
import { daysInWords } from '../../railway/calendar/days-in-words'
import { DAY, formatTime, type Time } from '../../railway/calendar/time'
import type { Project, Section, Station, Train } from '../../railway/model/project'
import type { Timetable } from '../../railway/model/revision'
import { linksOf, sectionLength } from '../../railway/routes/routes'
import { EMPTY_STOCK } from '../driving/for-driving'
import type { ExportOptions } from '../exporting/export-options'
import { leastStand, publishedTrains, type PublishedCall, type PublishedPart } from '../exporting/published'
import { variantsOf } from '../exporting/variants'
import { encodeText } from '../io/text'
import { Ids } from './written-ids'
import { writtenTrains, type WrittenPart } from './written-trains'
import { xmlLines as xml } from './xml'

const RAILML = 'https://www.railml.org/schemas/2018'
const EXTENSION = 'urn:railslot:railml:1'
const NAMESPACES = { xmlns: RAILML, 'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance' }
/** Users' text has its quotes escaped, so this finds attributes only. */
const OWN_ATTRIBUTE = / (xmlns:railslot|railslot:\w+)="[^"]*"/g

/** Freight and passenger trains of one category need a category each. */
const usageOf = ({ category, passenger }: Train): string | undefined =>
  category === undefined && passenger ? undefined : JSON.stringify([category, passenger])

function category(train: Train, ids: Ids): string[] {
  const { category: code, passenger } = train
  const isEmpty = !passenger && EMPTY_STOCK.test(code ?? '')
  const usage = { trainUsage: passenger || isEmpty ? 'passenger' : 'goods', deadrun: isEmpty || undefined }
  return xml('category', { id: ids.of('category', usageOf(train)), code, ...usage })
}

/** Trains, their parts and stations keep the ids that they had in an imported railML file. */
function keepSourceIds({ source, stations }: Project, trains: WrittenPart[][], ids: Ids): void {
  if (source?.format !== 'railml') return
  for (const { id, station } of source.tables?.ocp ?? []) ids.keep('ocp', stations.get(station), id)
  for (const [part] of trains) {
    const trip = part.train.source === undefined ? undefined : source.trains.at(part.train.source)?.trips.at(0)
    ids.keep('part', part, trip?.facts.part)
    ids.keep('train', part, trip?.id)
  }
}

export function writeRailml(source: Project, plan: Timetable, options: ExportOptions): Uint8Array {
  const { project, timetable } = variantsOf(source, plan)
  const ids = new Ids()
  const day = parseDay(project.date ?? options.date ?? '')
  const period = project.period ?? (day === undefined ? undefined : { from: day, until: day })
  const daysOf = ({ train }: PublishedPart): DaySet | undefined => train.days ?? (period && daySetOf([period.from]))
  const written = writtenTrains(project, publishedTrains(project, timetable))
  const parts = written.flat()
  keepSourceIds(project, written, ids)
  const categories = new Map(parts.map(({ train }) => [usageOf(train), train]))
  categories.delete(undefined)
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
    {
      id: 'timetable',
      name: project.name,
      'railslot:name': project.name,
      'railslot:timezone': project.timezone,
      'railslot:credits': project.credits?.join('; '),
    },
    period &&
      calendar(
        period,
        parts.flatMap(part => daysOf(part) ?? []),
        ids,
      ),
    list(
      'categories',
      [...categories.values()].map(each => category(each, ids)),
    ),
    list(
      'trainParts',
      parts.map(part => trainPart(project, part, daysOf(part), ids)),
    ),
    list(
      'trains',
      written.map(its => train(its, ids)),
    ),
  )
  const isExtended = options.extension !== false
  const schemas = `${RAILML} ${RAILML}/railML-2.4/schema/railML.xsd${isExtended ? ` ${EXTENSION} railslot-railml.xsd` : ''}`
  const head = { ...NAMESPACES, 'xmlns:railslot': EXTENSION, 'xsi:schemaLocation': schemas, version: '2.4' }
  const text = xml('railml', head, infrastructure, trains).join('\n')
  return encodeText(`<?xml version="1.0" encoding="UTF-8"?>\n${isExtended ? text : text.replace(OWN_ATTRIBUTE, '')}\n`)
}

function train(parts: WrittenPart[], ids: Ids): string[] {
  const [{ id, number }] = parts
  const attributes = {
    id: ids.of('train', parts[0]),
    type: 'operational',
    trainNumber: number,
    cancellation: parts.every(({ isCancelled }) => isCancelled) || undefined,
    'railslot:id': id === number ? undefined : id,
  }
  const sequences = parts.map((part, at) =>
    xml('trainPartSequence', { sequence: at + 1 }, xml('trainPartRef', { ref: ids.of('part', part), position: 1 })),
  )
  return xml('train', attributes, ...sequences)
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

function trainPart(project: Project, part: WrittenPart, days: DaySet | undefined, ids: Ids): string[] {
  const { length, operator } = part.train
  const usage = usageOf(part.train)
  const categoryRef = usage && ids.of('category', usage)
  return xml(
    'trainPart',
    {
      id: ids.of('part', part),
      trainNumber: part.number,
      categoryRef,
      remarks: part.remark,
      operator,
      cancellation: part.isCancelled,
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
