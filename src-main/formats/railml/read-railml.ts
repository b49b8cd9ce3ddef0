import type { Day } from '../../railway/calendar/day'
import type { Period } from '../../railway/calendar/day-set'
import { DAY, HOUR, MINUTE, type Duration, type Time } from '../../railway/calendar/time'
import { InputError } from '../../railway/input-error'
import { leastBy, sum } from '../collections'
import type { Notes } from '../importing/notes'
import { daysAround, type Schedule } from '../importing/schedule'
import type { StatedCall, StatedTimetable, StatedTrain } from '../importing/stated-timetable'
import { byTheClock } from '../importing/wall-clock'
import { journeysOf, type Journey } from './journeys'
import { readLinks } from './links'
import { readOperatingDays } from './operating-days'
import { readInfrastructure, type Infrastructure } from './read-infrastructure'
import { parseXml, type XmlElement } from '../io/xml'

/** A train is a row of sequences. The parts in one sequence are coupled, or run on different days. */
interface RailmlTrain {
  element: XmlElement
  sequences: XmlElement[][]
}

const IGNORED = new Set(['infrastructureVisualizations', 'trackElements', 'ocsElements', 'engine', 'wagon'])
const SCOPES = ['scheduled', 'published', 'calculated', 'earliest', 'latest', 'actual']

const bySequence = (elements: XmlElement[]): XmlElement[] =>
  elements.toSorted((a, b) => (a.number('sequence') ?? 0) - (b.number('sequence') ?? 0))
const byId = (elements: XmlElement[]): Map<string | undefined, XmlElement> =>
  new Map(elements.map(element => [element.get('id') ?? '', element]))

export function readRailml(text: string, knownZone: string | undefined, notes: Notes): Schedule {
  const root = parseXml([text], { ignored: IGNORED })
  if (root.name.toLowerCase() !== 'railml') throw InputError.at('', `is XML but not railML: its root is <${root.name}>`)
  const version = root.get('version') ?? '2'
  if (!version.startsWith('2')) throw InputError.at('', `is railML ${version}, and only 2.x is read`)
  const timetable = root.first('timetable')
  if (!timetable?.first('trainParts', 'trainPart')) {
    throw InputError.at('', `holds no timetable${root.first('infrastructure') ? ', only infrastructure' : ''}`)
  }

  const infrastructure = readInfrastructure(root, notes)
  const categories = byId(timetable.all('categories', 'category'))
  const lengths = formationLengths(root)
  const trains = findTrains(timetable, notes)
  const statedTrain = (element: XmlElement, { parts, calls, days }: Journey): StatedTrain => {
    const category = categories.get(parts[0].get('categoryRef'))
    const formation = parts[0].first('formationTT')
    const names = ['trainNumber', 'name', 'code', 'id'].flatMap(key => [element.get(key), parts[0].get(key)])
    const number = names.find(Boolean) ?? 'train'
    return {
      id: element.get('railslot:id') ?? number,
      number,
      days,
      category: category?.get('code') ?? category?.get('abbreviation') ?? category?.get('name'),
      length: formation?.number('length') ?? lengths.get(formation?.get('formationRef')),
      passenger:
        parts[0].flag('railslot:passenger') ?? (category?.get('trainUsage') !== 'goods' && !category?.flag('deadrun')),
      calls,
    }
  }
  const callsOf = (part: XmlElement): StatedCall[] =>
    bySequence(part.all('ocpsTT', 'ocpTT')).map(call => readCall(call, infrastructure))

  const calendar = readOperatingDays(timetable)
  const read = (kept: Period): StatedTimetable => {
    const around = daysAround(kept)
    const withRuns = trains.map(({ element, sequences }) => ({
      element,
      parts: sequences.flat(),
      runs: journeysOf(sequences, callsOf, calendar, around).map(journey => statedTrain(element, journey)),
    }))
    const running = withRuns.flatMap(({ runs }) => runs)
    const stationOf = (ref = ''): string | undefined => infrastructure.points.get(ref)?.id
    // Our own export has the times of a project, and names its time zone.
    const isOwn = root.get('railslot:name') !== undefined
    const timezone = root.get('railslot:timezone') ?? knownZone
    return {
      name: root.get('railslot:name') ?? timetable.get('name'),
      timezone,
      isOneDayOnly: isOwn && !calendar.span,
      lists: running.some(({ calls }) => calls.some(call => !call.stop)) ? 'junctions' : 'stops',
      trains: isOwn ? running : byTheClock(running, around, timezone, notes),
      stations: new Map([...infrastructure.points.values()].map(station => [station.id, station])),
      sections: infrastructure.sections,
      links: readLinks({ timetable, trains: withRuns, stationOf, durationOf: readDuration, calendar, period: around }),
    }
  }
  const countOn = (day: Day): number =>
    trains.filter(({ sequences }) => sequences.some(parts => parts.some(part => calendar.runsOn(part, day)))).length
  return { span: calendar.span, countOn, read }
}

const isGivenUp = (element: XmlElement): boolean => element.get('pathStatus') === 'cancelled'

/** The operational trains, and any part that none of them holds. Commercial trains tell of the same parts again. */
function findTrains(timetable: XmlElement, notes: Notes): RailmlTrain[] {
  const all = timetable.all('trainParts', 'trainPart')
  const parts = byId(all)
  const elements = timetable.all('trains', 'train')
  const operational = elements.filter(train => train.get('type') !== 'commercial')
  const trains = (operational.length > 0 ? operational : elements).map(element => ({
    element,
    sequences: bySequence(element.all('trainPartSequence')).map(sequence =>
      sequence.all('trainPartRef').map(reference => {
        const part = parts.get(reference.get('ref'))
        if (!part) throw reference.error('ref', 'is not a train part of this file')
        return { part, isCancelled: part.flag('cancellation') || isGivenUp(sequence) }
      }),
    ),
  }))
  const held = new Set(trains.flatMap(train => train.sequences.flat().map(({ part }) => part)))
  const loose = all
    .filter(part => !held.has(part))
    .map(part => ({ element: part, sequences: [[{ part, isCancelled: part.flag('cancellation') }]] }))
  return [...trains, ...loose].flatMap(({ element, sequences }) => {
    const running = sequences.map(choices => choices.flatMap(({ part, isCancelled }) => (isCancelled ? [] : part)))
    if (!element.flag('cancellation') && !isGivenUp(element) && running.flat().length > 0)
      return [{ element, sequences: running }]
    notes.skipped('Trains that are cancelled or have no parts', element.get('trainNumber') ?? element.get('id'))
    return []
  })
}

function formationLengths(root: XmlElement): Map<string | undefined, number | undefined> {
  const vehicles = byId(root.all('rollingstock', 'vehicles', 'vehicle'))
  const lengthOf = (reference: XmlElement): number =>
    (vehicles.get(reference.get('vehicleRef'))?.number('length') ?? 0) * (reference.number('vehicleCount') ?? 1)
  return new Map(
    root.all('rollingstock', 'formations', 'formation').map(formation => {
      const added = sum(formation.all('trainOrder', 'vehicleRef').map(lengthOf))
      return [formation.get('id') ?? '', formation.number('length') ?? (added || undefined)]
    }),
  )
}

function readCall(element: XmlElement, { points, trackNames, sections }: Infrastructure): StatedCall {
  const reference = element.get('ocpRef')
  if (reference === undefined) throw element.error('ocpRef', 'names no point')
  // A timetable may come without the infrastructure that it refers to.
  if (!points.has(reference)) points.set(reference, { id: reference })
  const timed = element.all('times').filter(times => times.get('arrival') ?? times.get('departure'))
  const times = leastBy(
    timed,
    each => (SCOPES.indexOf(each.get('scope') ?? '') + SCOPES.length + 1) % (SCOPES.length + 1),
  )
  const [arrival, departure] = ['arrival', 'departure'].map(side => times && readTime(times, side))
  const description = element.first('stopDescription')
  const type = element.get('ocpType')
  const stands = type === undefined ? arrival !== undefined || description !== undefined : type !== 'pass'
  const section = element.first('sectionTT')
  const stopTrack = description?.first('trackInfo')
  const metres = section?.number('distance')
  const stop = stands && description?.flag('commercial') !== false
  // A stop that the infrastructure manager has put in is a wait for other trains.
  const isOperational =
    stands && !stop && (description?.flag('operationalStopOrdered') !== false || element.flag('trainReverse'))
  const stood = (departure ?? NaN) - (arrival ?? NaN)
  const runTimes = section?.first('runTimes')
  const reserves = ['operationalReserve', 'additionalReserve'].map(reserve => readDuration(runTimes, reserve) ?? 0)
  return {
    station: points.get(reference)?.id ?? reference,
    arrival,
    departure,
    stop,
    track: element.get('trackInfo') ?? stopTrack?.get('track') ?? trackNames.get(element.get('trackRef') ?? '\0'),
    minDwell:
      readDuration(description?.first('stopTimes'), 'minimalTime') ??
      (isOperational && !Number.isNaN(stood) ? (stood + DAY) % DAY : undefined),
    line: sections.length > 0 ? trackNames.get(section?.first('trackRef')?.get('ref') ?? '\0') : undefined,
    runningLine: section?.get('trackInfo') || undefined,
    distance: metres !== undefined && metres > 0 ? metres / 1000 : undefined,
    minRun: readDuration(runTimes, 'minimalTime'),
    allowance: sum(reserves) || undefined,
  }
}

function readTime(times: XmlElement, side: string): Time | undefined {
  const text = times.get(side)
  if (text === undefined) return undefined
  const match = /^(\d\d?):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?(?:Z|[+-]\d\d:\d\d)?$/.exec(text)
  if (!match) throw times.error(side, 'is not a time such as 07:05:00')
  const clock = Number(match[1]) * HOUR + Number(match[2]) * MINUTE + Number(match[3] ?? 0)
  return Math.round((times.number(`${side}Day`) ?? 0) * DAY + clock)
}

function readDuration(element: XmlElement | undefined, attribute: string): Duration | undefined {
  const text = element?.get(attribute)
  if (!element || text === undefined) return undefined
  const match = /^P(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/.exec(text)
  if (!match) throw element.error(attribute, 'is not a duration such as PT1M30S')
  return Math.round(sum([DAY, HOUR, MINUTE, 1].map((unit, index) => unit * Number(match[index + 1] ?? 0))))
}
