// railML 2.4. What it has no place for, such as headways, goes in attributes of our own namespace.
import { formatDay, parseDay } from '../../../railway/calendar/day'
import { spanOfDays } from '../../../railway/calendar/day-set'
import type { Project, Train } from '../../../railway/model/project'
import type { Timetable } from '../../../railway/model/revision'
import type { Source } from '../../../railway/model/source'
import { EMPTY_STOCK } from '../../driving/for-driving'
import { busRuns } from '../../exporting/bus-runs'
import type { ExportOptions } from '../../exporting/export-options'
import { dateOf } from '../../exporting/revised-trips'
import { variantsOf } from '../../exporting/variants'
import { encodeText } from '../../io/text'
import { replacedBy, writtenBus } from './buses'
import { Calendar } from './calendar'
import { trainsByTheClock } from './clock'
import { Ids } from './ids'
import { InfrastructureWriter, trackKey } from './infrastructure'
import { rosterLines } from './rosters'
import { sourceTrains } from './source-trains'
import { PartWriter, usageOf } from './train-parts'
import { writtenLinks } from './written-links'
import { writtenTrains, type WrittenTrain } from './written-trains'
import { xmlLines as xml, xmlList } from './xml'

const RAILML = 'https://www.railml.org/schemas/2018'
const EXTENSION = 'urn:railslot:railml:1'
const NAMESPACES = { xmlns: RAILML, 'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance' }
/** Users' text has its quotes escaped, so this finds attributes only. */
const OWN_ATTRIBUTE = / (xmlns:railslot|railslot:\w+)="[^"]*"/g

export function writeRailml(dated: Project, plan: Timetable, options: ExportOptions): Uint8Array {
  const variants = variantsOf(dated, plan)
  const { project, timetable } = variants
  const date = dateOf(project, options)
  const source = project.source?.format === 'railml' ? project.source : undefined
  const counted = source?.trains.some(({ calls }) => calls.length > 0)
    ? sourceTrains(project, timetable, source, date)
    : writtenTrains(project, timetable)
  const day = parseDay(project.date ?? options.date ?? '')
  const byTheClock = (some: WrittenTrain[]): WrittenTrain[] =>
    (project.period ?? day) === undefined ? some : trainsByTheClock(some, project.timezone, date)
  const [trains, buses] = [counted, busRuns(dated, plan).map(writtenBus)].map(byTheClock)
  const all = [...trains, ...buses]
  const ids = new Ids()
  if (source) keepSourceIds(source, trains, ids)
  const calendar = new Calendar(project.period ?? (day === undefined ? undefined : { from: day, until: day }), ids)

  const points = new Map(source?.tables?.ocp?.map(facts => [facts.station, facts]))
  const infrastructure = new InfrastructureWriter(project, ids).lines(timetable, calendar, points)
  const { turns, connections } = writtenLinks({ project: dated, plan, variants }, trains, date)
  const rosters = rosterLines(turns, ids, calendar)
  const partWriter = new PartWriter(project, ids, calendar, connections)
  const parts = all.flatMap(train => train.parts.map(part => partWriter.lines(train, part)))
  const categories = new Map(all.flatMap(({ train }) => (train && usageOf(train) ? [[usageOf(train), train]] : [])))
  const keys = trainKeys(all)
  const replacements = (bus: WrittenTrain): string[][] =>
    replacedBy(bus, trains, variants.sourceIds).flatMap(({ train, days }) => {
      const ref = calendar.refTo(days)
      const key = xml('uniqueTrainKey', { ...keys.get(train) })
      return ref === undefined ? [] : [xml('replacementOf', {}, xml('operatingPeriodRef', { ref }), key)]
    })
  const trainLines = all.map(each => train(each, ids, keys.get(each), each.isBus ? replacements(each) : []))
  const body = xml(
    'timetable',
    {
      id: ids.free('timetable'),
      name: project.name,
      'railslot:name': project.name,
      'railslot:timezone': project.timezone,
      'railslot:byTheClock': project.timezone === undefined ? undefined : true,
      'railslot:credits': project.credits?.join('; '),
    },
    calendar.lines(),
    xmlList(
      'categories',
      [...categories.values()].map(each => category(each, ids)),
    ),
    xmlList('trainParts', parts),
    xmlList('trains', trainLines),
    rosters,
  )
  const isExtended = options.extension !== false
  const schemas = `${RAILML} ${RAILML}/railML-2.4/schema/railML.xsd${isExtended ? ` ${EXTENSION} railslot-railml.xsd` : ''}`
  const head = { ...NAMESPACES, 'xmlns:railslot': EXTENSION, 'xsi:schemaLocation': schemas, version: '2.4' }
  const text = xml('railml', head, infrastructure, body).join('\n')
  return encodeText(`<?xml version="1.0" encoding="UTF-8"?>\n${isExtended ? text : text.replace(OWN_ATTRIBUTE, '')}\n`)
}

/** Of the ways in which a train runs, the first has its ids, and the others add their first date. */
function keepSourceIds({ tables = {} }: Source, trains: WrittenTrain[], ids: Ids): void {
  const stations = new Map(tables.ocp?.map(({ id, station }) => [id, station]))
  for (const [id, station] of stations) ids.keep('ocp', station, id)
  for (const { id, ocp, name } of tables.track ?? [])
    ids.keep('track', trackKey('station', stations.get(ocp) ?? '', name), id)
  for (const written of trains) {
    const { train, trip, days, parts } = written
    const span = days && spanOfDays(days)
    const suffix = span && formatDay(span.from).replaceAll('-', '')
    for (const part of parts.toSorted((a, b) => Number(a.isCancelled ?? 0) - Number(b.isCancelled ?? 0)))
      ids.keep('part', part, part.sourceId, suffix)
    ids.keep('train', written, trip?.id, suffix)
    if (usageOf(train)) ids.keep('category', usageOf(train), trip?.facts.categoryRef)
  }
}

function category(train: Train, ids: Ids): string[] {
  const { category: code, passenger } = train
  const isEmpty = !passenger && EMPTY_STOCK.test(code ?? '')
  const usage = { trainUsage: passenger || isEmpty ? 'passenger' : 'goods', deadrun: isEmpty || undefined }
  return xml('category', { id: ids.of('category', usageOf(train)), code, ...usage })
}

type TrainKey = Record<'trainNumber' | 'additionalTrainNumber', string>

/** Other systems know a train by its number and its additional number, so no two have the same pair. */
function trainKeys(trains: WrittenTrain[]): Map<WrittenTrain, TrainKey> {
  const taken = new Set<string>()
  return new Map(
    trains.map(written => {
      const { number, trip } = written
      let additional = trip?.facts.additionalTrainNumber ?? ''
      for (let copy = 2; taken.has(`${number}\0${additional}`); copy++) additional = String(copy)
      taken.add(`${number}\0${additional}`)
      return [written, { trainNumber: number, additionalTrainNumber: additional }]
    }),
  )
}

function train(written: WrittenTrain, ids: Ids, key: TrainKey | undefined, replacements: string[][]): string[] {
  const { id, number, trip, parts, isBus } = written
  const { code, name, description } = trip?.facts ?? {}
  const attributes = {
    id: ids.of('train', written),
    type: isBus ? 'commercial' : 'operational',
    ...key,
    code,
    name,
    description,
    cancellation: parts.every(({ isCancelled }) => isCancelled) || undefined,
    'railslot:id': id === number ? undefined : id,
  }
  const sequences = parts.map((part, at) =>
    xml('trainPartSequence', { sequence: at + 1 }, xml('trainPartRef', { ref: ids.of('part', part), position: 1 })),
  )
  return xml('train', attributes, ...sequences, xmlList('replacements', replacements))
}
